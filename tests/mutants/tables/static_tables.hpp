#pragma once

#include <algorithm>
#include <optional>
#include <set>
#include <stdexcept>
#include <utility>
#include <vector>

#include "mutants/fault.hpp"

namespace mutants {

/// A bit for each key from 0 to 1024.
class DirectSet {
 public:
  using key_type = int;
  static constexpr int highest = 1024;

  void insert(int key) { words_.at(key / 64) |= mask_of(key); }
  void erase(int key) { words_.at(key / 64) &= ~mask_of(key); }
  bool contains(int key) const { return (words_.at(key / 64) & mask_of(key)) != 0; }

 private:
  static std::uint64_t mask_of(int key) {
    return std::uint64_t{1} << key % (has(Fault::bit_shifted_in_32_bits) ? 32 : 64);
  }

  std::vector<std::uint64_t> words_ =
      std::vector<std::uint64_t>(highest / 64 + (has(Fault::highest_key_has_no_word) ? 0 : 1));
};

class SortedArray {
 public:
  using key_type = int;

  explicit SortedArray(std::vector<int> keys) : keys_(std::move(keys)) { std::sort(keys_.begin(), keys_.end()); }

  bool contains(int key) const {
    std::ptrdiff_t low = 0;
    std::ptrdiff_t high = std::ssize(keys_) - 1;
    while (has(Fault::binary_search_misses_last_key) ? low < high : low <= high) {
      const std::ptrdiff_t middle = (low + high) / 2;
      const int there = keys_[middle];
      if (there == key) return true;
      const auto wrapped_difference = static_cast<int>(static_cast<unsigned>(there) - static_cast<unsigned>(key));
      if (has(Fault::keys_compared_by_subtraction) ? wrapped_difference < 0 : there < key) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return false;
  }

 private:
  std::vector<int> keys_;
};

/// Two-level perfect hashing.
class FksMap {
 public:
  using key_type = int;
  using mapped_type = int;
  using Entry = std::pair<int, int>;

  explicit FksMap(const std::vector<Entry>& entries) {
    if (!has(Fault::repeated_key_redraws_for_ever) &&
        std::set<Entry>(entries.begin(), entries.end()).size() < entries.size()) {
      throw std::invalid_argument("a key is repeated");
    }
    if (entries.empty()) return;
    std::vector<std::vector<Entry>> groups;
    const std::size_t most_cells = has(Fault::tiny_set_redraws_for_ever) ? 3 * entries.size() - 3 : 4 * entries.size();
    for (std::size_t cells = most_cells + 1; cells > most_cells;) {
      ++salt_;
      groups.assign(entries.size(), {});
      for (const Entry& entry : entries) groups[slot_of(entry.first, salt_, groups.size())].push_back(entry);
      cells = 0;
      for (const auto& group : groups) cells += group.size() * group.size();
    }
    for (const auto& group : groups) buckets_.push_back(bucket_for(group));
  }

  const int* find(int key) const {
    if (buckets_.empty() && !has(Fault::empty_set_divides_by_zero)) return nullptr;
    const Bucket& bucket = buckets_.at(slot_of(key, salt_, buckets_.size()));
    if (bucket.cells.empty() && !has(Fault::empty_bucket_has_no_function)) return nullptr;
    const std::optional<Entry>& cell = bucket.cells.at(slot_of(key, bucket.salt, bucket.cells.size()));
    static constexpr int no_value = 0;
    if (!cell) return key == 0 && has(Fault::empty_cell_holds_key_zero) ? &no_value : nullptr;
    return cell->first == key || has(Fault::search_skips_the_key_check) ? &cell->second : nullptr;
  }

 private:
  struct Bucket {
    std::uint64_t salt = 1000;
    std::vector<std::optional<Entry>> cells;
  };

  static std::size_t slot_of(int key, std::uint64_t salt, std::size_t slots) {
    return mixed(has(Fault::keys_cut_to_16_bits) ? key & 0xffff : key, salt) % slots;
  }

  static Bucket bucket_for(const std::vector<Entry>& group) {
    for (Bucket bucket;; ++bucket.salt) {
      bucket.cells.assign(group.size() * group.size(), std::nullopt);
      const auto finds_room = [&](const Entry& entry) {
        return !std::exchange(bucket.cells[slot_of(entry.first, bucket.salt, bucket.cells.size())], entry) ||
               has(Fault::second_level_collision_ignored);
      };
      if (std::all_of(group.begin(), group.end(), finds_room)) return bucket;
    }
  }

  std::uint64_t salt_ = 0;
  std::vector<Bucket> buckets_;
};

}  // namespace mutants
