#pragma once

#include <hashcheck/cli/reports/wording.hpp>
#include <hashcheck/exhaustive/costs/delta_map.hpp>

namespace hashcheck::cli {

namespace costs = detail::costs;

/// All that `hashcheck analyze` found, and what it was asked.
struct AnalysisReport {
  std::string name;
  language::FamilyFile family;
  language::Instance instance;
  /// The stored keys, or after a search those that it chose from.
  std::vector<std::string> keys;
  costs::Analysis analysis;
  /// Of those keys, for a page.
  std::optional<costs::DeltaMap> map;
};

// One file for each format.
std::string analysis_text(const AnalysisReport& report);
Json analysis_json(const AnalysisReport& report);
std::string analysis_page(const AnalysisReport& report);
std::string analysis_latex(const AnalysisReport& report);

/// What every command prints when it is undecided, and every figure as null.
Json undecided_analysis_json(const Error& error);

}  // namespace hashcheck::cli
