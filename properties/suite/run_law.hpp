#pragma once

#include <hashcheck/properties/suite/laws.hpp>

namespace hashcheck::properties::detail {

/// A failure, with all that is needed to print it.
struct Counterexample {
  Failure failure;
  bool instrumented = false;
  Contract contract;
  RunRules rules;
  std::size_t unshrunk_steps = 0;
  bool reproduced = true;
  std::optional<std::size_t> saved_number;  ///< Of the saved script that failed again.
};

struct Verdict {
  Effort search;  ///< Up to the first failure.
  std::optional<Counterexample> counterexample;
  std::vector<std::size_t> passed_over;  ///< The numbers of the saved scripts that do not suit the table.
};

/// Replays the saved scripts that suit the table, and then tries new ones until one fails.
Verdict search_law(Law law, const Suite& suite, const Settings& settings, const std::vector<Script>& saved = {});

Counterexample shrunk(const Suite& suite, Counterexample counterexample);

}  // namespace hashcheck::properties::detail
