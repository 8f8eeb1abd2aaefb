#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <hashcheck/properties/core/judge.hpp>
#include <hashcheck/properties/generators/scripts.hpp>
#include <set>

#include "properties/contracts.hpp"

namespace hashcheck::properties::detail {
namespace {

std::vector<Contract> narrow_contracts() {
  std::vector<Contract> contracts(4, full_map_contract());
  contracts[0].keys = {.min = -3, .max = 40};
  contracts[1].keys = {.strings = true, .alphabet = "xy", .min_length = 1, .max_length = 6};
  contracts[2].repeated_key = RepeatedKey::forbidden;
  contracts[2].may_erase_missing = false;
  contracts[2].max_keys = 9;
  contracts[3] = {
      .structure = Structure::built_once, .verbs = {Verb::stage, Verb::build, Verb::contains}, .max_keys = 50};
  return contracts;
}

TEST(Generators, KeepToTheirContract) {
  for (const Contract& contract : narrow_contracts()) {
    for (const ScriptSource& source : {random_scripts(contract, 1, runs_in_round), every_verb(contract, {})}) {
      while (const std::optional<Script> script = source()) {
        Judge judge(contract, script->setup);
        for (const Operation& operation : script->operations) {
          ASSERT_TRUE(judge.allows(operation));
          ASSERT_TRUE(!dictionary::takes_key(operation.verb) || contract.keys.holds(operation.key));
          judge.assume(operation);
        }
      }
    }
  }
}

TEST(Generators, DependOnTheSeedAlone) {
  EXPECT_TRUE(random_script(full_map_contract(), 7, 50) == random_script(full_map_contract(), 7, 50));
  EXPECT_FALSE(random_script(full_map_contract(), 7, 50) == random_script(full_map_contract(), 8, 50));
}

TEST(Generators, OneRoundUsesEveryVerbAndReachesTheMostKeys) {
  const Contract contract = full_map_contract();
  std::set<Verb> verbs;
  std::size_t most_keys = 0;
  for (std::size_t run = 0; run < runs_in_round; ++run) {
    dictionary::Model model;
    for (const Operation& operation : random_script(contract, 1, run).operations) {
      verbs.insert(operation.verb);
      model.apply(operation);
      most_keys = std::max(most_keys, model.contents(0).size());
    }
  }
  EXPECT_EQ(verbs.size(), static_cast<std::size_t>(Verb::stage));
  EXPECT_EQ(most_keys, contract.max_keys);
}

TEST(Generators, EverySequenceComesOnceAndShortestFirst) {
  ScriptSource source = every_script({.verbs = {Verb::insert, Verb::erase, Verb::contains}}, {}, {5, 6}, 3);
  std::vector<Script> scripts;
  while (std::optional<Script> script = source()) {
    EXPECT_EQ(std::count(scripts.begin(), scripts.end(), *script), 0);
    scripts.push_back(*script);
  }
  EXPECT_EQ(scripts.size(), 1U + 6 + 36 + 216);
  EXPECT_TRUE(scripts.front().operations.empty());
}

// The binomial tail, summed term by term, at the highest rate that the check is to let pass.
TEST(Generators, TheLimitOnFalsePositivesKeepsItsFalseAlarmBound) {
  const Contract filter{.structure = Structure::filter, .verbs = {Verb::insert, Verb::contains}};
  for (const FilterLoad load : {FilterLoad{64, 0.01}, FilterLoad{1000, 0.01}, FilterLoad{30000, 0.03}}) {
    const Script script = *false_positive_scripts(filter, {load}, 1)();
    const auto queries = static_cast<double>(script.operations.size() - load.keys);
    const double rate = load.rate * (1.25 + 16 / std::sqrt(static_cast<double>(load.keys)));
    double tail = 0;
    for (std::size_t count = *script.setup.max_false_positives + 1; count <= script.operations.size() - load.keys;
         ++count) {
      const auto k = static_cast<double>(count);
      tail += std::exp(std::lgamma(queries + 1) - std::lgamma(k + 1) - std::lgamma(queries - k + 1) +
                       k * std::log(rate) + (queries - k) * std::log1p(-rate));
    }
    EXPECT_LT(tail, 1e-9);
    EXPECT_GT(tail, 1e-14);
  }
}

}  // namespace
}  // namespace hashcheck::properties::detail
