#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <type_traits>

namespace hashcheck::detail {

/// Walks a Cursor, which has `entry()`, `advance()` and `==`.
template <class Cursor, class Value>
class EntryIterator {
 public:
  using iterator_category = std::forward_iterator_tag;
  using value_type = std::remove_const_t<Value>;
  using difference_type = std::ptrdiff_t;
  using pointer = Value*;
  using reference = Value&;

  EntryIterator() = default;
  explicit EntryIterator(Cursor cursor) noexcept : cursor_(cursor) {}

  template <class Mutable, class = std::enable_if_t<std::is_same_v<const Mutable, Value>>>
  EntryIterator(const EntryIterator<Cursor, Mutable>& other) noexcept : cursor_(other.cursor()) {}

  reference operator*() const noexcept { return cursor_.entry(); }
  pointer operator->() const noexcept { return std::addressof(cursor_.entry()); }

  EntryIterator& operator++() noexcept {
    cursor_.advance();
    return *this;
  }

  EntryIterator operator++(int) noexcept {
    const EntryIterator before = *this;
    cursor_.advance();
    return before;
  }

  friend bool operator==(const EntryIterator& a, const EntryIterator& b) noexcept { return a.cursor_ == b.cursor_; }
  const Cursor& cursor() const noexcept { return cursor_; }

 private:
  Cursor cursor_{};
};

}  // namespace hashcheck::detail
