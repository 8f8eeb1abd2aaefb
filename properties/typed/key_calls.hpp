#pragma once

#include <hashcheck/properties/typed/traits.hpp>

namespace hashcheck::properties::detail {

// NOLINTBEGIN(bugprone-branch-clone): each `Missing` cuts off the cases below it.

/// The call that each verb with a key stands for. A call that the table lacks returns `Missing`, so the code that makes
/// a call is also what detects it. report/statements.cpp must spell the same calls.
template <class Table, Kind kind>
struct KeyCalls {
  using Is = Traits<Table, kind>;
  using K = typename Is::K;
  using V = typename Is::V;
  static constexpr bool map = is_map(kind);

  template <class Call>
  static auto outcome_of(Table& t, Call call) {
    using Result = decltype(call());
    if constexpr (std::is_same_v<Result, bool>) {
      return Scalar{{.flag = call()}};
    } else if constexpr (requires(Result result) {
                           { +result.second } -> std::same_as<int>;
                           result.first;
                         }) {
      const Result result = call();
      Formed<Form::pair> outcome{{.flag = static_cast<bool>(result.second)}};
      if constexpr (map && LeadsToElement<decltype(result.first), K, map>) {
        // A table that declines a key has no position to give.
        if (result.second || is_position(t, result.first))
          outcome.answer.number = Is::number_of((*result.first).second);
      }
      return outcome;
    } else {
      static_cast<void>(call());
      return Done{};
    }
  }

  static bool is_position(Table& t, const auto& position) {
    if constexpr (requires { position != t.end(); }) {
      return position != t.end();
    } else {
      return false;
    }
  }

  /// `key` and `value` are both rvalues, or both const lvalues.
  template <Verb verb, class KeyArgument, class ValueArgument>
  static auto add(Table& t, KeyArgument&& key, ValueArgument&& value) {
    const auto k = [&]() -> KeyArgument&& { return std::forward<KeyArgument>(key); };
    const auto v = [&]() -> ValueArgument&& { return std::forward<ValueArgument>(value); };
    if constexpr (is_static(kind)) {
      return Missing{};
    } else if constexpr (!map) {
      if constexpr (verb == Verb::insert && requires { t.insert(k()); }) {
        return outcome_of(t, [&] { return t.insert(k()); });
      } else if constexpr (verb == Verb::emplace && requires { t.emplace(k()); }) {
        return outcome_of(t, [&] { return t.emplace(k()); });
      } else {
        return Missing{};
      }
    } else if constexpr (verb == Verb::insert && Is::inserts_entries) {
      return insert_entry(t, typename Is::Element(k(), v()));
    } else if constexpr (verb == Verb::insert && requires { t.insert(k(), v()); }) {
      return outcome_of(t, [&] { return t.insert(k(), v()); });
    } else if constexpr (verb == Verb::emplace && requires { t.emplace(k(), v()).second; }) {
      return outcome_of(t, [&] { return t.emplace(k(), v()); });
    } else if constexpr (verb == Verb::try_emplace && requires { t.try_emplace(k(), v()); }) {
      return outcome_of(t, [&] { return t.try_emplace(k(), v()); });
    } else if constexpr (verb == Verb::assign && requires { t.insert_or_assign(k(), v()); }) {
      return outcome_of(t, [&] { return t.insert_or_assign(k(), v()); });
    } else if constexpr (!std::is_default_constructible_v<V> || !requires {
                           { t[k()] } -> std::same_as<V&>;
                         }) {
      return Missing{};
    } else if constexpr (verb == Verb::store) {
      t[k()] = v();
      return Done{};
    } else if constexpr (verb == Verb::subscript) {
      return Scalar{{.number = Is::number_of(t[k()])}};
    } else {
      return Missing{};
    }
  }

  template <class Argument>
  static auto insert_entry(Table& t, Argument&& entry) {
    return outcome_of(t, [&] { return t.insert(std::forward<Argument>(entry)); });
  }

  /// `View` is the table, const or not.
  template <class View>
  static auto find(View& t, const K& key) {
    using Result = decltype(t.find(key));
    if constexpr (FindsIterators<View, K, map>) {
      const auto position = t.find(key);
      if (!(position != t.end())) return Formed<Form::iterator>{{.flag = false}};
      return Formed<Form::iterator>{{.flag = true, .number = Is::entry_of(*position).value}};
    } else if constexpr (std::is_same_v<Result, bool>) {
      return Scalar{{.flag = t.find(key)}};
    } else if constexpr (!requires(Result pointer) { static_cast<bool>(pointer), *pointer; }) {
      return Missing{};
    } else if constexpr (!map) {
      return Formed<Form::pointer>{{.flag = static_cast<bool>(t.find(key))}};
    } else if constexpr (std::is_convertible_v<decltype(*t.find(key)), const V&>) {
      const auto pointer = t.find(key);
      if (!pointer) return Formed<Form::pointer>{{.flag = false}};
      return Formed<Form::pointer>{{.flag = true, .number = Is::number_of(*pointer)}};
    } else if constexpr (LeadsToElement<Result, K, map>) {
      const auto pointer = t.find(key);
      if (!pointer) return Formed<Form::entry_pointer>{{.flag = false}};
      return Formed<Form::entry_pointer>{{.flag = true, .number = Is::number_of((*pointer).second)}};
    } else {
      return Missing{};
    }
  }

  static Scalar at(auto& t, const K& key) {
    try {
      return {{.flag = true, .number = Is::number_of(t.at(key))}};
    } catch (...) {
      return {{.flag = false}};
    }
  }

  static auto erase(Table& t, const K& key) {
    if constexpr (std::is_integral_v<decltype(t.erase(key))>) {
      return Scalar{{.flag = t.erase(key) != 0}};
    } else {
      static_cast<void>(t.erase(key));
      return Done{};
    }
  }

  template <Verb verb>
  static auto look_up(auto& t, const K& key) {
    if constexpr (verb == Verb::find && requires { t.find(key); }) {
      return find(t, key);
    } else if constexpr (verb == Verb::contains && requires { static_cast<bool>(t.contains(key)); }) {
      return Scalar{{.flag = static_cast<bool>(t.contains(key))}};
    } else if constexpr (verb == Verb::count && requires { t.count(key) != 0; }) {
      return Scalar{{.flag = t.count(key) != 0}};
    } else if constexpr (verb == Verb::at && map && requires {
                           { t.at(key) } -> std::convertible_to<const V&>;
                         }) {
      return at(t, key);
    } else {
      return Missing{};
    }
  }

  /// Whether a const table has the lookup too, with the same form of result.
  template <Verb verb>
  static constexpr bool has_both_views() {
    if constexpr (verb == Verb::find || verb == Verb::at) {
      using Mutable = decltype(look_up<verb>(std::declval<Table&>(), std::declval<const K&>()));
      using Constant = decltype(look_up<verb>(std::declval<const Table&>(), std::declval<const K&>()));
      return Mutable::form != Form::missing && Mutable::form == Constant::form;
    } else {
      return false;
    }
  }

  template <Verb verb>
  static auto remove(Table& t, const K& key) {
    if constexpr (is_static(kind)) {
      return Missing{};
    } else if constexpr (verb == Verb::erase && requires { t.erase(key); }) {
      return erase(t, key);
    } else if constexpr (verb == Verb::erase_found && ErasesFound<Table, K, map>) {
      const auto position = t.find(key);
      const bool present = position != t.end();
      if (present) static_cast<void>(t.erase(position));
      return Scalar{{.flag = present}};
    } else if constexpr (verb == Verb::extract && requires { t.insert(t.extract(key)).inserted; }) {
      auto node = t.extract(key);
      Formed<Form::node> outcome{{.flag = !node.empty()}};
      if constexpr (map) {
        if (!node.empty()) outcome.answer.number = Is::number_of(node.mapped());
      }
      return outcome;
    } else {
      return Missing{};
    }
  }
};

// NOLINTEND(bugprone-branch-clone)

}  // namespace hashcheck::properties::detail
