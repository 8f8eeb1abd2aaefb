#pragma once

#include <hashcheck/tables/detail/drawn_hash.hpp>
#include <hashcheck/tables/detail/entries.hpp>
#include <hashcheck/tables/detail/entry_iterator.hpp>
#include <initializer_list>
#include <tuple>
#include <vector>

namespace hashcheck::detail {

template <class Hash, class Equal>
concept Transparent = requires {
  typename Hash::is_transparent;
  typename Equal::is_transparent;
};

/// The interface that std::unordered_set and std::unordered_map have in common, over a Core that holds one scheme.
/// In every Core, a default Cursor is the end.
template <class Core>
class DynamicTable {
  using Entries = typename Core::Entries;
  using Function = decltype(Core::hash);
  static constexpr bool moves_safely =
      std::is_nothrow_copy_constructible_v<Function> && std::is_nothrow_copy_constructible_v<decltype(Core::equal)>;
  static constexpr bool swaps_safely =
      std::is_nothrow_swappable_v<Function> && std::is_nothrow_swappable_v<decltype(Core::equal)>;

 public:
  using key_type = typename Entries::Key;
  using value_type = typename Entries::Entry;
  using size_type = std::size_t;
  using difference_type = std::ptrdiff_t;
  using hasher = std::remove_cvref_t<decltype(std::declval<Function>().to_word())>;
  using key_equal = decltype(Core::equal);
  using reference = value_type&;
  using const_reference = const value_type&;
  using pointer = value_type*;
  using const_pointer = const value_type*;
  using iterator = EntryIterator<typename Core::Cursor, typename Entries::Exposed>;
  using const_iterator = EntryIterator<typename Core::Cursor, const value_type>;

  DynamicTable() : DynamicTable(size_type{0}) {}

  explicit DynamicTable(size_type buckets, const hasher& hash = hasher(), const key_equal& equal = key_equal())
      : core_(Function(hash, std::nullopt), equal) {
    if (buckets > 0) rehash(buckets);
  }

  explicit DynamicTable(Seed seed, const hasher& hash = hasher(), const key_equal& equal = key_equal())
      : core_(Function(hash, seed), equal) {}

  template <std::input_iterator Iterator>
  DynamicTable(Iterator first, Iterator last, size_type buckets = 0, const hasher& hash = hasher(),
               const key_equal& equal = key_equal())
      : DynamicTable(buckets, hash, equal) {
    insert(first, last);
  }

  DynamicTable(std::initializer_list<value_type> entries, size_type buckets = 0, const hasher& hash = hasher(),
               const key_equal& equal = key_equal())
      : DynamicTable(entries.begin(), entries.end(), buckets, hash, equal) {}

  DynamicTable(const DynamicTable&) requires std::is_copy_constructible_v<value_type>
  = default;

  /// Leaves `other` empty, and fit for any use.
  // NOLINTNEXTLINE(performance-noexcept-move-constructor): it copies the user's Hash and KeyEqual.
  DynamicTable(DynamicTable&& other) noexcept(moves_safely) : core_(other.core_.hash, other.core_.equal) {
    core_.swap_contents(other.core_);
  }

  // One noexcept operator that takes its argument by value would do, but g++ then marks the copy assignment of a
  // derived class noexcept too.
  DynamicTable& operator=(const DynamicTable& other) requires std::is_copy_constructible_v<value_type> {
    DynamicTable(other).swap(*this);
    return *this;
  }

  // NOLINTNEXTLINE(performance-noexcept-move-constructor)
  DynamicTable& operator=(DynamicTable&& other) noexcept(moves_safely&& swaps_safely) {
    DynamicTable(std::move(other)).swap(*this);
    return *this;
  }

  // NOLINTNEXTLINE(performance-noexcept-swap): it swaps the user's Hash and KeyEqual.
  void swap(DynamicTable& other) noexcept(swaps_safely) {
    std::swap(core_.hash, other.core_.hash);
    std::swap(core_.equal, other.core_.equal);
    core_.swap_contents(other.core_);
  }

  iterator begin() noexcept { return iterator(core_.begin()); }
  const_iterator begin() const noexcept { return const_iterator(core_.begin()); }
  const_iterator cbegin() const noexcept { return begin(); }
  iterator end() noexcept { return {}; }
  const_iterator end() const noexcept { return {}; }
  const_iterator cend() const noexcept { return {}; }

  [[nodiscard]] bool empty() const noexcept { return size() == 0; }
  size_type size() const noexcept { return core_.size(); }
  size_type max_size() const noexcept { return Core::max_size; }

  [[gnu::always_inline]] iterator find(const key_type& key) { return iterator(core_.find(key)); }
  [[gnu::always_inline]] const_iterator find(const key_type& key) const { return const_iterator(core_.find(key)); }
  [[gnu::always_inline]] bool contains(const key_type& key) const { return find(key) != end(); }
  size_type count(const key_type& key) const { return contains(key) ? 1 : 0; }
  std::pair<iterator, iterator> equal_range(const key_type& key) { return range_at(find(key)); }
  std::pair<const_iterator, const_iterator> equal_range(const key_type& key) const { return range_at(find(key)); }

  template <class Query>
  iterator find(const Query& key) requires Transparent<hasher, key_equal> {
    return iterator(core_.find(key));
  }

  template <class Query>
  const_iterator find(const Query& key) const requires Transparent<hasher, key_equal> {
    return const_iterator(core_.find(key));
  }

  template <class Query>
  bool contains(const Query& key) const requires Transparent<hasher, key_equal> {
    return find(key) != end();
  }

  template <class Query>
  size_type count(const Query& key) const requires Transparent<hasher, key_equal> {
    return contains(key) ? 1 : 0;
  }

  std::pair<iterator, bool> insert(const value_type& entry) { return find_or_create(Entries::key_of(entry), entry); }

  std::pair<iterator, bool> insert(value_type&& entry) {
    return find_or_create(Entries::key_of(entry), std::move(entry));
  }

  iterator insert(const_iterator /*hint*/, const value_type& entry) { return insert(entry).first; }
  iterator insert(const_iterator /*hint*/, value_type&& entry) { return insert(std::move(entry)).first; }
  void insert(std::initializer_list<value_type> entries) { insert(entries.begin(), entries.end()); }

  template <std::input_iterator Iterator>
  void insert(Iterator first, Iterator last) {
    for (; first != last; ++first) emplace(*first);
  }

  template <class... Arguments>
  std::pair<iterator, bool> emplace(Arguments&&... arguments) {
    if constexpr (std::is_move_constructible_v<typename Entries::Movable>) {
      typename Entries::Movable entry(std::forward<Arguments>(arguments)...);
      return find_or_create(Entries::key_of(entry), std::move(entry));
    } else {
      return emplace_in_place(std::forward<Arguments>(arguments)...);
    }
  }

  template <class... Arguments>
  iterator emplace_hint(const_iterator /*hint*/, Arguments&&... arguments) {
    return emplace(std::forward<Arguments>(arguments)...).first;
  }

  [[gnu::always_inline]] size_type erase(const key_type& key) {
    if constexpr (requires { core_.erase_key(key); }) {
      return core_.erase_key(key) ? 1 : 0;
    } else {
      const auto found = core_.find(key);
      if (found == typename Core::Cursor{}) return 0;
      core_.erase(found);
      return 1;
    }
  }

  iterator erase(const_iterator at) noexcept {
    core_.erase(at.cursor());
    return ++iterator(at.cursor());
  }

  iterator erase(const_iterator first, const_iterator last) noexcept {
    while (first != last) first = erase(first);
    return iterator(last.cursor());
  }

  void clear() noexcept { core_.clear(); }
  void reserve(size_type entries) { core_.reserve(entries); }
  void rehash(size_type buckets) { core_.rehash(buckets); }

  size_type bucket_count() const noexcept { return core_.bucket_count(); }
  float load_factor() const noexcept {
    return empty() ? 0 : static_cast<float>(size()) / static_cast<float>(bucket_count());
  }
  float max_load_factor() const noexcept { return Core::max_load; }
  /// The standard makes this a hint. Each scheme keeps the load for which its bound is stated.
  void max_load_factor(float /*hint*/) noexcept {}
  hasher hash_function() const { return core_.hash.to_word(); }
  key_equal key_eq() const { return core_.equal; }

  /// The buckets where a search for `key` starts: two in a cuckoo table, one in the others, none before any exists.
  std::vector<size_type> home_buckets(const key_type& key) const {
    return bucket_count() == 0 ? std::vector<size_type>() : core_.homes(key);
  }

  /// The keys that each bucket holds.
  std::vector<std::vector<key_type>> layout() const {
    std::vector<std::vector<key_type>> buckets(bucket_count());
    core_.for_each_placed([&](size_type bucket, const key_type& key) { buckets[bucket].push_back(key); });
    return buckets;
  }

  /// All that decides where keys go next, other than the function and the coins. Its type may change between releases.
  auto state() const { return core_.state(); }

  /// Walks the whole structure.
  bool invariants_hold() const { return core_.invariants_hold(); }

  friend bool operator==(const DynamicTable& a, const DynamicTable& b) {
    if (a.size() != b.size()) return false;
    for (const value_type& entry : a) {
      const const_iterator match = b.find(Entries::key_of(entry));
      if (match == b.end() || !(*match == entry)) return false;
    }
    return true;
  }

  template <class Predicate>
  friend size_type erase_if(DynamicTable& table, Predicate unwanted) {
    const size_type before = table.size();
    for (iterator at = table.begin(); at != table.end();) at = unwanted(*at) ? table.erase(at) : std::next(at);
    return before - table.size();
  }

 protected:
  /// Builds an entry from the arguments only if `key` is absent.
  template <class... Arguments>
  std::pair<iterator, bool> find_or_create(const key_type& key, Arguments&&... arguments) {
    const auto [cursor, created] = core_.find_or_create(key, std::forward<Arguments>(arguments)...);
    return {iterator(cursor), created};
  }

 private:
  /// For a value that cannot move, such as an atomic: only the key is made beforehand.
  template <class KeyParts, class ValueParts>
  std::pair<iterator, bool> emplace_in_place(std::piecewise_construct_t piecewise, KeyParts&& key_parts,
                                             ValueParts&& value_parts) {
    auto key = std::make_from_tuple<key_type>(std::forward<KeyParts>(key_parts));
    // NOLINTNEXTLINE(bugprone-use-after-move): the tuple holds a reference, and the key moves after the search.
    return find_or_create(key, piecewise, std::forward_as_tuple(std::move(key)), std::forward<ValueParts>(value_parts));
  }

  template <class Key, class Value>
  std::pair<iterator, bool> emplace_in_place(Key&& key, Value&& value) {
    return emplace_in_place(std::piecewise_construct, std::forward_as_tuple(std::forward<Key>(key)),
                            std::forward_as_tuple(std::forward<Value>(value)));
  }

  template <class Iterator>
  static std::pair<Iterator, Iterator> range_at(Iterator found) {
    return {found, found == Iterator() ? found : std::next(found)};
  }

  Core core_;
};

}  // namespace hashcheck::detail
