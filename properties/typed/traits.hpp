#pragma once

#include <hashcheck/properties/typed/elements.hpp>

namespace hashcheck::properties::detail {

/// An answer whose type says what form the table gave it in.
template <Form result_form>
struct Formed {
  static constexpr Form form = result_form;
  Answer answer{};
};

using Missing = Formed<Form::missing>;
using Done = Formed<Form::nothing>;
using Scalar = Formed<Form::scalar>;

template <class Position, class K>
concept LeadsToPair = requires(Position at) {
  K((*at).first);
  (*at).second;
};

template <class Position, class K>
concept LeadsToKey = requires(Position at) {
  K(*at);
};

template <class Position, class K, bool map>
concept LeadsToElement = (map && LeadsToPair<Position, K>) || (!map && LeadsToKey<Position, K>);

template <class Table>
concept HasEnds = requires(Table& t) {
  t.begin() != t.end();
};

template <class Table, class K, bool map>
concept Iterates = HasEnds<Table> && LeadsToElement<decltype(std::declval<Table&>().begin()), K, map>;

template <class Table, class K, bool map>
concept FindsIterators = requires(Table& t, const K& key) {
  t.find(key) != t.end();
  requires LeadsToElement<decltype(t.find(key)), K, map>;
};

/// An `erase` that takes any type and returns a count is for keys, and would not compile with an iterator.
template <class Table, class K>
concept TakesIteratorForKey = requires(Table& t, const K& key) {
  { t.erase(t.find(key)) } -> std::integral;
  t.erase(NoValue());
};

template <class Table, class K, bool map>
concept ErasesFound =
    FindsIterators<Table, K, map> && !TakesIteratorForKey<Table, K> && requires(Table & t, const K& key) {
  t.erase(t.find(key));
};

/// What the calls on a table need to know of it.
template <class Table, Kind kind>
struct Traits {
  using K = KeyOf<Table>;
  using V = ValueOf<Table, kind>;
  static constexpr bool map = is_map(kind);
  static constexpr bool copyable = std::is_copy_constructible_v<K> && std::is_copy_constructible_v<V>;
  static constexpr bool comparable = copyable && std::equality_comparable<K> && (!map || std::equality_comparable<V>);

  static_assert(Coded<K>, "hashcheck: specialise hashcheck::properties::Codec for the key type");
  static_assert(!map || Coded<V>, "hashcheck: specialise hashcheck::properties::Codec for the value type");

  static auto entry_type() {
    if constexpr (!map) {
      return std::type_identity<K>();
    } else if constexpr (requires { requires std::is_constructible_v<typename Table::value_type, K, V>; }) {
      return std::type_identity<typename Table::value_type>();
    } else {
      return std::type_identity<std::pair<K, V>>();
    }
  }
  using Element = typename decltype(entry_type())::type;

  static constexpr bool inserts_entries = map && requires(Table t, Element entry) { t.insert(std::move(entry)); };

  static constexpr bool iterates = kind != Kind::filter && Iterates<Table, K, map>;

  /// Looks through the const interface where there is one.
  using Viewed = std::conditional_t<HasEnds<const Table>, const Table, Table>;

  static Value number_of(const auto& value) { return Codec<V>::to(value); }

  static Entry entry_of(const auto& element) {
    if constexpr (map) {
      return {erased_key<K>(element.first), number_of(element.second)};
    } else {
      return {erased_key<K>(element)};
    }
  }
};

}  // namespace hashcheck::properties::detail
