#pragma once

#include <hashcheck/properties/codec.hpp>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <vector>

// Right tables with interfaces unlike the standard's.
namespace plain {

/// Its insert overwrites and always says true, its find gives an optional, and it is not a template.
class OverwritingMap {
 public:
  using key_type = std::string;
  using mapped_type = double;

  bool insert(const std::string& key, double value) {
    entries_[key] = value;
    return true;
  }

  void erase(const std::string& key) { entries_.erase(key); }
  int size() const { return static_cast<int>(entries_.size()); }

  std::optional<double> find(const std::string& key) const {
    return entries_.contains(key) ? std::optional(entries_.at(key)) : std::nullopt;
  }

 private:
  std::map<std::string, double> entries_;
};

struct Point {
  int x = 0;
  int y = 0;
  auto operator<=>(const Point&) const = default;
};

/// It has no member types, needs a size, cannot be copied, says when it is full, and finds a pointer.
template <class Key, class Value>
class BoundedMap {
 public:
  explicit BoundedMap(std::size_t capacity) : capacity_(capacity) {}
  BoundedMap(const BoundedMap&) = delete;

  void insert(const Key& key, const Value& value) {
    if (entries_.size() == capacity_ && !entries_.contains(key)) throw std::length_error("full");
    entries_.insert({key, value});
  }

  Value* find(const Key& key) { return entries_.contains(key) ? &entries_.at(key) : nullptr; }

 private:
  std::size_t capacity_;
  std::map<Key, Value> entries_;
};

/// It takes no negative key, keeps a buffer for the whole program, and starts with 4 MiB.
class NaturalSet {
 public:
  using key_type = int;

  void insert(int key) {
    static const std::vector<char> buffer(100);
    if (key < 0) throw std::invalid_argument("negative");
    if (room_.capacity() == 0) room_.reserve(4 << 20);
    keys_.insert(key);
  }

  bool contains(int key) const { return keys_.contains(key); }

 private:
  std::vector<char> room_;
  std::set<int> keys_;
};

/// Its constructor takes a load factor, its `at` throws what is no std::exception, and its `erase` takes any type.
class LooseMap {
 public:
  using key_type = int;
  using mapped_type = int;
  struct Missing {};

  explicit LooseMap(double load = 0.7) {
    if (load >= 1) throw std::invalid_argument("a load factor is below 1");
  }

  auto insert(const std::pair<int, int>& entry) { return entries_.insert(entry); }
  auto find(int key) { return entries_.find(key); }
  auto end() { return entries_.end(); }
  std::size_t erase(const auto& key) { return entries_.erase(static_cast<int>(key)); }
  int at(int key) const { return entries_.contains(key) ? entries_.at(key) : throw Missing(); }

 private:
  std::map<int, int> entries_;
};

/// It has room for 16 keys, however they come.
class SmallSet {
 public:
  using key_type = int;

  SmallSet() = default;
  explicit SmallSet(const std::vector<int>& keys) {
    for (const int key : keys) insert(key);
  }

  void reserve(std::size_t keys) const {
    if (keys > 16) throw std::length_error("16 keys at most");
  }

  void insert(int key) {
    if (!contains(key)) reserve(size() + 1);
    keys_.insert(key);
  }

  bool contains(int key) const { return keys_.contains(key); }
  std::size_t size() const { return keys_.size(); }

 private:
  std::set<int> keys_;
};

/// A key without `==`.
struct Label {
  std::int64_t number = 0;
};

struct LabelHash {
  std::size_t operator()(const Label& key) const { return static_cast<std::size_t>(key.number); }
};

struct LabelEqual {
  bool operator()(const Label& a, const Label& b) const { return a.number == b.number; }
};

}  // namespace plain

template <>
struct hashcheck::properties::Codec<plain::Label> {
  static plain::Label from(std::int64_t number) { return {number}; }
  static std::int64_t to(const plain::Label& label) { return label.number; }
};

template <>
struct hashcheck::properties::Codec<plain::Point> {
  static plain::Point from(std::int64_t number) {
    return {static_cast<int>(number / 1000), static_cast<int>(number % 1000)};
  }
  static std::int64_t to(const plain::Point& point) { return std::int64_t{point.x} * 1000 + point.y; }
};
