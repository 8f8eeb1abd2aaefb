#pragma once

#include <algorithm>
#include <hashcheck/tables/detail/drawn_hash.hpp>
#include <hashcheck/tables/detail/entries.hpp>
#include <hashcheck/tables/errors.hpp>
#include <initializer_list>
#include <ranges>
#include <string>
#include <vector>

namespace hashcheck::detail {

/// Each draw of a static build succeeds more often than not, so this many failures in a row blame the Hash or Family.
inline constexpr int static_draw_limit = 64;

[[noreturn]] inline void throw_hopeless_family() {
  throw HopelessHash("hashcheck: no function drawn from the Family separates the keys; check that it is universal");
}

/// A map whose keys are fixed when it is built. Entries lie in an array, in the order given.
///
/// Hash first gives the keys distinct words. Index is built on those, and names for any word the one entry that could
/// have it. So a search compares one key, and the cells of the Index stay small whatever the entries are.
template <class Key, class Value, class Hash, class Equal, class Index>
class StaticMap {
 public:
  using key_type = Key;
  using mapped_type = Value;
  using value_type = std::pair<const Key, Value>;
  using size_type = std::size_t;
  using hasher = Hash;
  using key_equal = Equal;
  using iterator = typename std::vector<value_type>::iterator;
  using const_iterator = typename std::vector<value_type>::const_iterator;

  StaticMap() = default;

  /// Throws RepeatedKey, HopelessHash if Hash cannot tell two keys apart, or std::length_error above max_size().
  template <std::input_iterator Iterator, std::sentinel_for<Iterator> End>
  StaticMap(Iterator first, End last, Seed seed = random_seed(), const Hash& hash = Hash(),
            const Equal& equal = Equal())
      : entries_(collect(std::move(first), last)), hash_(hash), equal_(equal) {
    SeedStream random(seed);
    if (!empty()) index_ = Index(distinct_words(random), random);
  }

  template <class Range>
  requires std::ranges::input_range<const Range>
  explicit StaticMap(const Range& entries, Seed seed = random_seed(), const Hash& hash = Hash(),
                     const Equal& equal = Equal())
      : StaticMap(std::ranges::begin(entries), std::ranges::end(entries), seed, hash, equal) {}

  /// For a view that cannot be read when it is const, such as a filter.
  template <std::ranges::input_range Range>
  requires(!std::ranges::range<const std::remove_reference_t<Range>>)
      // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): a map is no such view.
      explicit StaticMap(Range&& entries, Seed seed = random_seed(), const Hash& hash = Hash(),
                         const Equal& equal = Equal())
      : StaticMap(std::ranges::begin(entries), std::ranges::end(entries), seed, hash, equal) {}

  StaticMap(std::initializer_list<value_type> entries, Seed seed = random_seed(), const Hash& hash = Hash(),
            const Equal& equal = Equal())
      : StaticMap(entries.begin(), entries.end(), seed, hash, equal) {}

  StaticMap(const StaticMap&) requires std::is_copy_constructible_v<value_type>
  = default;
  StaticMap(StaticMap&&) = default;  // NOLINT(performance-noexcept-move-constructor): that depends on Hash.

  StaticMap& operator=(const StaticMap& other) requires std::is_copy_constructible_v<value_type> {
    StaticMap(other).swap(*this);
    return *this;
  }

  StaticMap& operator=(StaticMap&& other) noexcept {
    StaticMap(std::move(other)).swap(*this);
    return *this;
  }

  void swap(StaticMap& other) noexcept {
    entries_.swap(other.entries_);
    std::swap(hash_, other.hash_);
    std::swap(equal_, other.equal_);
    std::swap(index_, other.index_);
  }

  iterator begin() noexcept { return entries_.begin(); }
  iterator end() noexcept { return entries_.end(); }
  const_iterator begin() const noexcept { return entries_.begin(); }
  const_iterator end() const noexcept { return entries_.end(); }
  [[nodiscard]] bool empty() const noexcept { return entries_.empty(); }
  size_type size() const noexcept { return entries_.size(); }
  static constexpr size_type max_size() noexcept { return Index::max_size; }

  iterator find(const Key& key) { return begin() + position_of(key); }
  const_iterator find(const Key& key) const { return begin() + position_of(key); }
  bool contains(const Key& key) const { return find(key) != end(); }
  size_type count(const Key& key) const { return contains(key) ? 1 : 0; }
  Value& at(const Key& key) { return value_at(find(key), end()); }
  const Value& at(const Key& key) const { return value_at(find(key), end()); }

  /// The cells that keys are hashed to: n² in a perfect_map, and at most 4n on the second level of an fks_map.
  size_type cell_count() const noexcept { return empty() ? 0 : index_.cell_count(); }

  /// The cell of a perfect_map, or the first-level bucket of an fks_map, that `key` falls in. The map is not empty.
  size_type bucket(const Key& key) const { return index_.bucket(hash_(key)); }

 private:
  template <class Iterator, class End>
  static std::vector<value_type> collect(Iterator first, End last) {
    std::vector<std::pair<Key, Value>> movable;
    for (; first != last; ++first) {
      if (movable.size() == max_size()) {
        throw std::length_error("hashcheck: this static map holds at most " + std::to_string(max_size()) + " keys");
      }
      movable.emplace_back(*first);
    }
    return {std::make_move_iterator(movable.begin()), std::make_move_iterator(movable.end())};
  }

  std::ptrdiff_t position_of(const Key& key) const {
    if (empty()) return 0;
    const std::size_t candidate = index_.candidate(hash_(key));
    return static_cast<std::ptrdiff_t>(equal_(key, entries_[candidate].first) ? candidate : size());
  }

  std::vector<std::uint64_t> distinct_words(SeedStream& random) {
    std::vector<std::uint64_t> words(size());
    for (int draws = 0; draws < (Drawable<Hash> ? static_draw_limit : 1); ++draws) {
      if constexpr (Drawable<Hash>) hash_ = Hash::draw(random.next_seed());
      for (std::size_t i = 0; i < size(); ++i) words[i] = hash_(entries_[i].first);
      if (are_distinct(words)) return words;
    }
    throw HopelessHash("hashcheck: the Hash of a static map gives two different keys the same value");
  }

  bool are_distinct(const std::vector<std::uint64_t>& words) const {
    std::vector<std::pair<std::uint64_t, std::size_t>> sorted(words.size());
    for (std::size_t i = 0; i < words.size(); ++i) sorted[i] = {words[i], i};
    std::sort(sorted.begin(), sorted.end());
    const auto clash = std::ranges::adjacent_find(sorted, {}, [](const auto& item) { return item.first; });
    if (clash == sorted.end()) return true;
    const std::size_t one = clash[0].second;
    const std::size_t other = clash[1].second;
    if (!equal_(entries_[one].first, entries_[other].first)) return false;
    throw RepeatedKey("hashcheck: entries " + std::to_string(one) + " and " + std::to_string(other) +
                      " of a static map have the same key");
  }

  std::vector<value_type> entries_;
  [[no_unique_address]] Hash hash_{};
  [[no_unique_address]] Equal equal_{};
  Index index_;
};

}  // namespace hashcheck::detail
