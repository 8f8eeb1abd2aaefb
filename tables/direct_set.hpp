#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstdint>
#include <hashcheck/tables/detail/first_entry_hint.hpp>
#include <iterator>
#include <limits>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace hashcheck {

/// A set of integers from a small range, with a bit for each. It needs no hash, and iterates in increasing order.
template <std::integral Key>
class direct_set {
 public:
  using key_type = Key;
  using value_type = Key;
  using size_type = std::size_t;

  /// No key is stored as such, so an iterator yields values rather than references.
  class iterator {
   public:
    using iterator_concept = std::forward_iterator_tag;
    using iterator_category = std::input_iterator_tag;
    using value_type = Key;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Key;

    iterator() = default;
    Key operator*() const noexcept { return static_cast<Key>(static_cast<std::uint64_t>(set_->lowest_) + bit_); }
    iterator& operator++() noexcept { return *this = set_->first_from(bit_ + 1); }
    iterator operator++(int) noexcept { return std::exchange(*this, set_->first_from(bit_ + 1)); }
    bool operator==(const iterator&) const = default;

   private:
    friend direct_set;
    iterator(const direct_set* set, std::uint64_t bit) : set_(set), bit_(bit) {}

    const direct_set* set_ = nullptr;
    std::uint64_t bit_ = 0;
  };
  using const_iterator = iterator;

  /// For every value of a type of 8 or 16 bits.
  direct_set() requires(sizeof(Key) <= 2)
      : direct_set(std::numeric_limits<Key>::min(), std::numeric_limits<Key>::max()) {}

  /// For the keys from `lowest` to `highest`, both included: at most 2^36 of them.
  direct_set(Key lowest, Key highest) : lowest_(lowest), highest_(highest) {
    if (highest < lowest) throw std::invalid_argument("hashcheck: the range of a direct_set ends before it starts");
    if (bit_of(highest) >> 36 != 0) throw std::length_error("hashcheck: a direct_set covers at most 2^36 keys");
  }

  direct_set(const direct_set&) = default;
  direct_set(direct_set&& other) noexcept : lowest_(other.lowest_), highest_(other.highest_) { swap(other); }

  direct_set& operator=(const direct_set& other) { return *this = direct_set(other); }

  direct_set& operator=(direct_set&& other) noexcept {
    direct_set(std::move(other)).swap(*this);
    return *this;
  }

  void swap(direct_set& other) noexcept {
    std::swap(lowest_, other.lowest_);
    std::swap(highest_, other.highest_);
    std::swap(size_, other.size_);
    std::swap(first_, other.first_);
    words_.swap(other.words_);
  }

  iterator begin() const noexcept {
    if (empty()) return end();
    const iterator first = first_from(first_.get());
    first_.set(first.bit_);
    return first;
  }

  iterator end() const noexcept { return {}; }
  [[nodiscard]] bool empty() const noexcept { return size_ == 0; }
  size_type size() const noexcept { return size_; }

  bool contains(Key key) const noexcept {
    const std::uint64_t bit = bit_of(key);
    return bit / 64 < words_.size() && (words_[bit / 64] >> bit % 64 & 1) != 0;
  }

  size_type count(Key key) const noexcept { return contains(key) ? 1 : 0; }
  iterator find(Key key) const noexcept { return contains(key) ? iterator(this, bit_of(key)) : end(); }

  /// Throws std::out_of_range for a key outside the range.
  std::pair<iterator, bool> insert(Key key) {
    if (key < lowest_ || key > highest_) {
      throw std::out_of_range("hashcheck: the key " + std::to_string(key) + " is outside the range of the direct_set");
    }
    if (words_.empty()) words_.resize(bit_of(highest_) / 64 + 1);
    const bool is_new = !contains(key);
    words_[bit_of(key) / 64] |= mask_of(key);
    if (size_ == 0) first_.set(bit_of(key));
    first_.note_entry_at(bit_of(key));
    size_ += is_new;
    return {iterator(this, bit_of(key)), is_new};
  }

  size_type erase(Key key) noexcept {
    if (!contains(key)) return 0;
    words_[bit_of(key) / 64] ^= mask_of(key);
    --size_;
    return 1;
  }

  iterator erase(iterator at) noexcept {
    erase(*at);
    return ++at;
  }

  void clear() noexcept {
    std::fill(words_.begin(), words_.end(), 0);
    size_ = 0;
  }

  friend bool operator==(const direct_set& a, const direct_set& b) noexcept {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  }

 private:
  /// A key below the range wraps round to a bit beyond it.
  std::uint64_t bit_of(Key key) const noexcept {
    return static_cast<std::uint64_t>(key) - static_cast<std::uint64_t>(lowest_);
  }

  std::uint64_t mask_of(Key key) const noexcept { return std::uint64_t{1} << bit_of(key) % 64; }

  iterator first_from(std::uint64_t bit) const noexcept {
    for (; bit / 64 < words_.size(); bit += 64 - bit % 64) {
      const std::uint64_t rest = words_[bit / 64] >> bit % 64;
      if (rest != 0) return iterator(this, bit + static_cast<unsigned>(std::countr_zero(rest)));
    }
    return end();
  }

  static_assert(sizeof(Key) <= sizeof(std::uint64_t));

  Key lowest_;
  Key highest_;
  size_type size_ = 0;
  detail::FirstEntryHint first_;
  /// Allocated by the first insert.
  std::vector<std::uint64_t> words_;
};

}  // namespace hashcheck
