#include <hashcheck/properties/generators/audit.hpp>
#include <hashcheck/properties/generators/keys.hpp>
#include <hashcheck/properties/generators/scripts.hpp>

namespace hashcheck::properties::detail {
namespace {

Operation plain_operation(const Contract& contract, Verb verb, std::uint8_t table, std::size_t key, Value amount = 0) {
  Operation operation{.verb = verb, .table = table};
  if (dictionary::takes_key(verb)) operation.key = plain_key(contract.keys, key);
  if (dictionary::takes_value(verb) && contract.has_values)
    operation.value = 1 + static_cast<Value>(key) % contract.max_value;
  if (dictionary::takes_amount(verb)) operation.value = amount + (verb == Verb::erase_if ? 1 : 0);
  return operation;
}

/// Ways to leave the first table fresh, filled, emptied, copied or moved from. Verbs that it lacks are dropped later.
std::vector<std::vector<Operation>> preparations(const Contract& contract, Verb add) {
  const auto on = [&](std::uint8_t table, Verb verb) { return plain_operation(contract, verb, table, 1); };
  std::vector<std::vector<Operation>> ways{{}, {on(0, add)}};
  for (const Verb verb : {Verb::erase, Verb::clear}) ways.push_back({on(0, add), on(0, verb)});
  for (const Verb verb : {Verb::move_construct, Verb::move_assign, Verb::swap})
    ways.push_back({on(0, add), on(1, verb)});
  for (const Verb verb : {Verb::copy_construct, Verb::copy_assign, Verb::move_construct}) {
    ways.push_back({on(0, verb)});
    ways.push_back({on(1, add), on(0, verb)});
  }
  return ways;
}

}  // namespace

ScriptSource every_verb(const Contract& contract, const Setup& setup) {
  std::vector<Script> scripts;
  const std::vector<Verb> adders = contract.verbs.those(dictionary::adds_key);
  if (adders.empty()) return listed_scripts({});
  for (const std::vector<Operation>& preparation : preparations(contract, adders.front())) {
    for (const Verb verb : contract.verbs.all()) {
      // The second form is on the other table, on a key that was never stored, or for an amount above 0.
      for (const int second : {0, 1}) {
        Script script{setup, preparation};
        const std::uint8_t table = second == 1 && dictionary::uses_both_tables(verb) ? 1 : 0;
        script.operations.push_back(plain_operation(contract, verb, table, 1 - second, second));
        script = audited(contract, std::move(script));
        script.operations.push_back(plain_operation(contract, adders.front(), table, 2));
        scripts.push_back(audited(contract, std::move(script)));
      }
    }
  }
  return listed_scripts(std::move(scripts));
}

}  // namespace hashcheck::properties::detail
