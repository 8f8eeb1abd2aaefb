#pragma once

#include <algorithm>
#include <cmath>
#include <hashcheck/tables/detail/drawn_hash.hpp>
#include <hashcheck/tables/families/offset_multiply_shift.hpp>
#include <hashcheck/tables/key_hash.hpp>
#include <stdexcept>
#include <vector>

namespace hashcheck {

/// A Bloom filter of m bits, with k functions that are drawn independently and each range over all the bits.
///
/// Deriving the k bits from two hashes, or keeping them in one cache line, would be quicker. Both put a floor under the
/// false-positive rate, which small filters and low rates then hit.
template <class Key, class Hash = KeyHash<Key>, class Family = OffsetMultiplyShift<>>
class bloom_filter {
 public:
  using key_type = Key;
  using size_type = std::size_t;
  using hasher = Hash;

  bloom_filter(size_type bits, size_type hashes, Seed seed = detail::random_seed(), const Hash& hash = Hash())
      : bloom_filter(bits, hashes, detail::SeedStream(seed), hash) {}

  bloom_filter(const bloom_filter&) = default;
  bloom_filter(bloom_filter&&) = default;  // NOLINT(performance-noexcept-move-constructor): that depends on Hash.
  bloom_filter& operator=(bloom_filter&&) = default;  // NOLINT(performance-noexcept-move-constructor)

  /// Member by member, a failed allocation would leave more bits than words.
  bloom_filter& operator=(const bloom_filter& other) requires std::is_move_assignable_v<Hash> {
    return *this = bloom_filter(other);
  }

  /// A filter that, with `items` keys in it and fully random functions, errs on at most `rate` of the other keys.
  static bloom_filter with_rate(size_type items, double rate, Seed seed = detail::random_seed(),
                                const Hash& hash = Hash()) {
    if (!(rate > 0 && rate < 1)) throw std::invalid_argument("hashcheck: a false-positive rate lies between 0 and 1");
    // The textbook figure is too low. Goel and Gupta's upper bound is that figure with a bit less and half a key more.
    const double hashes = std::max(1.0, std::round(-std::log2(rate)));
    const double bits =
        std::ceil(1 - hashes * (static_cast<double>(items) + 0.5) / std::log1p(-std::pow(rate, 1 / hashes)));
    if (bits > static_cast<double>(max_bits)) throw std::length_error("hashcheck: that filter would be too large");
    return bloom_filter(static_cast<size_type>(bits), static_cast<size_type>(hashes), seed, hash);
  }

  void insert(const Key& key) {
    if (words_.empty()) throw std::logic_error("hashcheck: this filter was moved from");
    const std::uint64_t word = hash_(key);
    const size_type bits = bits_;
    for (const Family& function : functions_) {
      const size_type bit = detail::scale(function(word), bits);
      words_[bit / 64] |= std::uint64_t{1} << bit % 64;
    }
  }

  /// True for every key that was inserted, and for a few others.
  bool contains(const Key& key) const {
    const std::uint64_t word = hash_(key);
    const auto bit_under = [this, word](const Family& function) {
      const size_type bit = detail::scale(function(word), bits_);
      return words_[bit / 64] >> bit % 64;
    };
    // Each bit is set about half the time, so a test after every one would be mispredicted.
    const Family* next = functions_.data();
    size_type left = functions_.size();
    for (; left >= 4; left -= 4, next += 4) {
      if ((bit_under(next[0]) & bit_under(next[1]) & bit_under(next[2]) & bit_under(next[3]) & 1) == 0) return false;
    }
    switch (left) {
      case 3: return (bit_under(next[0]) & 1) != 0 && (bit_under(next[1]) & 1) != 0 && (bit_under(next[2]) & 1) != 0;
      case 2: return (bit_under(next[0]) & bit_under(next[1]) & 1) != 0;
      case 1: return (bit_under(next[0]) & 1) != 0;
      default: return !functions_.empty();
    }
  }

  void clear() noexcept { std::fill(words_.begin(), words_.end(), 0); }
  size_type bit_count() const noexcept { return bits_; }
  size_type hash_count() const noexcept { return functions_.size(); }

  /// The bit that function number `function` gives to `key`.
  size_type bit_of(const Key& key, size_type function) const {
    return detail::scale(functions_.at(function)(hash_(key)), bits_);
  }

 private:
  static constexpr size_type max_bits = size_type{1} << 48;
  static constexpr size_type max_hashes = 2048;

  bloom_filter(size_type bits, size_type hashes, detail::SeedStream random, const Hash& hash)
      : bits_(bits), hash_(detail::redraw(hash, random.next_seed())) {
    if (bits == 0 || hashes == 0)
      throw std::invalid_argument("hashcheck: a filter needs at least one bit and one hash");
    if (bits > max_bits || hashes > max_hashes) {
      throw std::length_error("hashcheck: a filter has at most 2^48 bits and 2048 hashes");
    }
    words_.resize((bits + 63) / 64);
    while (functions_.size() < hashes) functions_.push_back(Family::draw(random.next_seed()));
  }

  size_type bits_;
  [[no_unique_address]] Hash hash_;
  std::vector<Family> functions_;
  std::vector<std::uint64_t> words_;
};

}  // namespace hashcheck
