#pragma once

#include <atomic>
#include <cstddef>

namespace hashcheck::detail {

/// No entry lies before this position. Without it, emptying a table through begin() would take quadratic time.
/// begin() raises it, and may be called from several threads at once.
class FirstEntryHint {
 public:
  FirstEntryHint() = default;
  FirstEntryHint(const FirstEntryHint& other) noexcept : position_(other.get()) {}

  FirstEntryHint& operator=(const FirstEntryHint& other) noexcept {
    set(other.get());
    return *this;
  }

  std::size_t get() const noexcept { return position_.load(std::memory_order_relaxed); }
  void set(std::size_t position) const noexcept { position_.store(position, std::memory_order_relaxed); }

  void note_entry_at(std::size_t position) noexcept {
    if (position < get()) set(position);
  }

 private:
  mutable std::atomic<std::size_t> position_{0};
};

}  // namespace hashcheck::detail
