#include <algorithm>
#include <cmath>
#include <hashcheck/properties/core/judge.hpp>
#include <hashcheck/properties/generators/keys.hpp>
#include <hashcheck/properties/generators/scripts.hpp>

namespace hashcheck::properties::detail {
namespace {

/// The number of distinct keys that `plain_key` gives, up to 2^62.
std::uint64_t plain_key_count(const KeySpace& space) {
  constexpr std::uint64_t plenty = std::uint64_t{1} << 62;
  if (space.strings) return space.alphabet.size() > 1 ? plenty : space.max_length;
  return std::min(static_cast<std::uint64_t>(space.max) - static_cast<std::uint64_t>(space.min), plenty) + 1;
}

Script empty_script(const Contract& contract, std::uint64_t seed) {
  return {{.hash = contract.hashes.front(), .capacity = contract.capacities.front(), .seed = scramble(seed) >> 32}};
}

Operation addition(const Contract& contract, Verb verb, std::size_t key) {
  return {verb, plain_key(contract.keys, key), contract.has_values && dictionary::takes_value(verb) ? 1 : 0};
}

/// Chernoff: a sum of independent trials with this mean exceeds the result with probability below 10^-9.
std::size_t most_plausible(double mean) {
  const double log_risk = std::log(1e9);
  return static_cast<std::size_t>(std::ceil(mean + log_risk / 2 + std::sqrt(log_risk * (log_risk / 4 + 2 * mean))));
}

Script false_positive_script(const Contract& contract, FilterLoad load, Random& random) {
  const std::uint64_t available = plain_key_count(contract.keys);
  const std::size_t stored = std::min<std::uint64_t>(load.keys, available / 2);
  const std::size_t queries = std::min(static_cast<std::uint64_t>(std::min(400 / load.rate, 3e5)), available - stored);
  // A right filter's own rate varies with its draw, by about 1.3 / sqrt(n) of itself.
  const double slack = 1.25 + 16 / std::sqrt(static_cast<double>(load.keys));
  Script script{{.hash = contract.hashes.front(),
                 .capacity = load.keys,
                 .seed = random.next() >> 32,
                 .rate = load.rate,
                 .max_false_positives = most_plausible(slack * load.rate * static_cast<double>(queries))}};
  const Verb add = contract.verbs.those(dictionary::adds_key).front();
  const Verb ask = contract.verbs.those(dictionary::looks_up_key).front();
  const std::uint64_t first = random.below(std::min<std::uint64_t>(available - stored - queries, 1000000) + 1);
  script.operations.reserve(stored + queries);
  for (std::size_t i = 0; i < stored + queries; ++i) {
    script.operations.push_back({i < stored ? add : ask, plain_key(contract.keys, first + i)});
  }
  return script;
}

}  // namespace

Script churning_script(const Contract& contract, std::uint64_t seed, std::size_t steps) {
  Script script = empty_script(contract, seed);
  const std::vector<Verb> removers = contract.verbs.those(dictionary::removes_key);
  const Verb add = contract.verbs.those(dictionary::adds_key).front();
  script.operations.reserve(2 * steps);
  const std::size_t held = std::min(contract.max_keys, keys_in_churn);
  for (std::size_t i = 0; i < steps && !removers.empty(); ++i) {
    if (i >= held) script.operations.push_back({removers.front(), plain_key(contract.keys, i - held)});
    script.operations.push_back(addition(contract, add, i));
  }
  return script;
}

Script copying_script(const Contract& contract, std::uint64_t seed) {
  Script script = empty_script(contract, seed);
  const Verb add = contract.verbs.those(dictionary::adds_key).front();
  const std::size_t keys = std::min<std::uint64_t>(contract.max_keys, plain_key_count(contract.keys));
  script.operations.reserve(keys + 1);
  for (std::size_t i = 0; i < keys; ++i) script.operations.push_back(addition(contract, add, i));
  script.operations.push_back({.verb = Verb::insert_all, .table = 1});
  return repaired(contract, std::move(script));
}

ScriptSource false_positive_scripts(const Contract& contract, std::vector<FilterLoad> loads, std::uint64_t seed) {
  return [contract, loads = std::move(loads), seed, next = std::size_t{0}]() mutable -> std::optional<Script> {
    if (next == loads.size()) return std::nullopt;
    Random random(seed, next);
    return false_positive_script(contract, loads[next++], random);
  };
}

}  // namespace hashcheck::properties::detail
