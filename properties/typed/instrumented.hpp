#pragma once

#include <hashcheck/properties/typed/elements.hpp>

// From `my::map<int, int, H, E, A>` this makes `my::map<int, Tracked, Hash, CountedEqual<int>, A'>`. The key of a map
// stays, since a table may do arithmetic on it. The key of a set is replaced only where its hash is too.
namespace hashcheck::properties::detail {

/// `Type` with every `From` in it replaced, as in an allocator's argument.
template <class Type, class From, class To>
struct Replaced {
  using type = Type;
};

template <template <class...> class Template, class... Parts, class From, class To>
requires(!std::is_same_v<Template<Parts...>, From>) struct Replaced<Template<Parts...>, From, To> {
  using type = Template<typename Replaced<Parts, From, To>::type...>;
};

template <class From, class To>
struct Replaced<From, From, To> {
  using type = To;
};

/// Only a plain function object is replaced: a table may call more of one that has a state or a seed.
template <class Argument, class Table, class K>
concept ReplaceableHash = requires(const Argument& hash, const K& key) {
  { hash(key) } -> std::integral;
  requires !std::is_constructible_v<Argument, std::uint64_t>;
  requires std::is_same_v<Argument, std::hash<K>> || std::is_same_v<Argument, typename Table::hasher>;
}
|| (std::is_same_v<Argument, std::hash<K>>);

template <class Argument, class K>
concept ReplaceableEqual = std::is_same_v<Argument, std::equal_to<K>> || std::is_same_v<Argument, std::equal_to<>>;

template <class Table, bool Map>
struct Substitution {
  using K = KeyOf<Table>;
  using V = ValueOf<Table, Map ? Kind::map : Kind::set>;
  using NewKey = std::conditional_t<Map, K, Tracked>;

  template <class Argument>
  static auto of() {
    constexpr bool is_key_equal = requires { requires std::is_same_v<Argument, typename Table::key_equal>; };
    if constexpr (ReplaceableHash<Argument, Table, K>) {
      return std::type_identity<Hash>();
    } else if constexpr (std::equality_comparable<NewKey> && (ReplaceableEqual<Argument, K> || is_key_equal)) {
      return std::type_identity<CountedEqual<NewKey>>();
    } else if constexpr (Map) {
      using Half = typename Replaced<Argument, std::pair<const K, V>, std::pair<const K, Tracked>>::type;
      return Replaced<Half, std::pair<K, V>, std::pair<K, Tracked>>();
    } else {
      return Replaced<Argument, K, Tracked>();
    }
  }

  template <class Argument>
  using Of = typename decltype(of<Argument>())::type;

  template <class... Rest>
  static constexpr bool replaces_hash = (ReplaceableHash<Rest, Table, K> || ...);
};

template <class Table, bool Map>
struct Rebound {
  using type = Table;
  static constexpr bool replaces_hash = false;
};

template <class Table, class Key, class Value>
concept MapOf = std::is_same_v<KeyOf<Table>, Key> && std::is_same_v<ValueOf<Table, Kind::map>, Value>;

template <class Table>
using InMap = Substitution<Table, true>;
template <class Table>
using InSet = Substitution<Table, false>;

/// What the cases for maps share. `Hashes` are the arguments among which the hash may be.
template <class Map, class... Hashes>
struct ReboundMap {
  static constexpr bool replaces_hash = InMap<Map>::template replaces_hash<Hashes...>;
};

template <class Map, class Argument>
using ForMap = typename InMap<Map>::template Of<Argument>;

template <template <class...> class M, class K, class V, class... Rest>
requires MapOf<M<K, V, Rest...>, K, V> && requires { typename M<K, Tracked, ForMap<M<K, V, Rest...>, Rest>...>; }
struct Rebound<M<K, V, Rest...>, true> : ReboundMap<M<K, V, Rest...>, Rest...> {
  using type = M<K, Tracked, ForMap<M<K, V, Rest...>, Rest>...>;
};

template <template <class...> class S, class K, class... Rest>
requires std::is_same_v<KeyOf<S<K, Rest...>>, K> &&(InSet<S<K, Rest...>>::template replaces_hash<Rest...>)&&requires {
  typename S<Tracked, typename InSet<S<K, Rest...>>::template Of<Rest>...>;
}
struct Rebound<S<K, Rest...>, false> {
  using type = S<Tracked, typename InSet<S<K, Rest...>>::template Of<Rest>...>;
  static constexpr bool replaces_hash = true;
};

// No pack takes both types and numbers, so each known order of them has its own case: those of tsl::robin_map,
// tsl::hopscotch_map and ankerl::unordered_dense::map, and of tsl::robin_set.

template <template <class, class, class, class, class, auto, class...> class M, class K, class V, class H, class E,
          class A, auto flag, class... Rest>
requires MapOf<M<K, V, H, E, A, flag, Rest...>, K, V>
struct Rebound<M<K, V, H, E, A, flag, Rest...>, true> : ReboundMap<M<K, V, H, E, A, flag, Rest...>, H> {
  using Map = M<K, V, H, E, A, flag, Rest...>;
  using type = M<K, Tracked, ForMap<Map, H>, ForMap<Map, E>, ForMap<Map, A>, flag, Rest...>;
};

template <template <class, class, class, class, class, auto, auto, class> class M, class K, class V, class H, class E,
          class A, auto number, auto flag, class Policy>
requires MapOf<M<K, V, H, E, A, number, flag, Policy>, K, V>
struct Rebound<M<K, V, H, E, A, number, flag, Policy>, true> : ReboundMap<M<K, V, H, E, A, number, flag, Policy>, H> {
  using Map = M<K, V, H, E, A, number, flag, Policy>;
  using type = M<K, Tracked, ForMap<Map, H>, ForMap<Map, E>, ForMap<Map, A>, number, flag, Policy>;
};

template <template <class, class, class, class, class, class, class, auto> class M, class K, class V, class H, class E,
          class A, class B, class C, auto flag>
requires MapOf<M<K, V, H, E, A, B, C, flag>, K, V>
struct Rebound<M<K, V, H, E, A, B, C, flag>, true> : ReboundMap<M<K, V, H, E, A, B, C, flag>, H> {
  using Map = M<K, V, H, E, A, B, C, flag>;
  using type = M<K, Tracked, ForMap<Map, H>, ForMap<Map, E>, ForMap<Map, A>, B, C, flag>;
};

template <template <class, class, class, class, auto, class...> class S, class K, class H, class E, class A, auto flag,
          class... Rest>
requires ReplaceableHash<H, S<K, H, E, A, flag, Rest...>, K>
struct Rebound<S<K, H, E, A, flag, Rest...>, false> {
  template <class Argument>
  using Of = typename InSet<S<K, H, E, A, flag, Rest...>>::template Of<Argument>;
  using type = S<Tracked, Of<H>, Of<E>, Of<A>, flag, Rest...>;
  static constexpr bool replaces_hash = true;
};

}  // namespace hashcheck::properties::detail

namespace hashcheck::properties {

/// The map with `Tracked` values and, if it has a parameter for one, with `Hash`. It is the map itself if that is not
/// a template.
template <class Map>
using InstrumentedMap = typename detail::Rebound<Map, true>::type;

/// The set with `Tracked` keys and `Hash`. It is the set itself if that has no parameter for a hash.
template <class Set>
using InstrumentedSet = typename detail::Rebound<Set, false>::type;

}  // namespace hashcheck::properties
