#pragma once

#include <bit>
#include <cstddef>
#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace hashcheck::detail {

/// What a set stores.
template <class K>
struct SetEntries {
  using Key = K;
  using Entry = K;
  /// What an iterator refers to.
  using Exposed = const K;
  /// An entry on its way in.
  using Movable = K;

  static constexpr bool moves_safely = std::is_nothrow_move_constructible_v<K>;
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): an entry outlives every use of its key.
  static const Key& key_of(const Entry& entry) noexcept { return entry; }
  static K&& moved(Entry& entry) noexcept { return std::move(entry); }
};

/// What a map stores.
template <class K, class V>
struct MapEntries {
  using Key = K;
  using Entry = std::pair<const K, V>;
  using Exposed = Entry;
  using Movable = std::pair<K, V>;

  static constexpr bool moves_safely = std::is_nothrow_move_constructible_v<Movable>;
  static const Key& key_of(const Entry& entry) noexcept { return entry.first; }
  static const Key& key_of(const Movable& entry) noexcept { return entry.first; }

  /// Moves the constant key too, as node handles do. The entry is only destroyed afterwards.
  static std::pair<K&&, V&&> moved(Entry& entry) noexcept {
    return {std::move(const_cast<K&>(entry.first)), std::forward<V>(entry.second)};
  }
};

/// Room for an entry, whose life is managed from outside.
template <class Entry>
union Uninitialized {
  Uninitialized() noexcept {}
  ~Uninitialized() {}
  Entry entry;
};

template <class T>
[[gnu::always_inline]] inline void prefetch(const T& object) noexcept {
  __builtin_prefetch(static_cast<const void*>(&object));
}

/// The last step of a map's at().
template <class Iterator>
auto& value_at(Iterator found, Iterator end) {
  if (found == end) throw std::out_of_range("hashcheck: at() was given a key that is not in the map");
  return found->second;
}

/// The least power of two that is at least `wanted` and at least `least`.
inline std::size_t cells_for(std::size_t wanted, std::size_t least, std::size_t most) {
  if (wanted > most) throw std::length_error("hashcheck: the table would be larger than its maximum size");
  return wanted <= least ? least : std::bit_ceil(wanted);
}

}  // namespace hashcheck::detail
