#pragma once

#include <hashcheck/cli/reports/analyze/formats.hpp>

/// What the formats of an analysis that people read have in common.
namespace hashcheck::cli {

/// "Entries that a chaining hit inspects".
std::string_view meaning_of(costs::Cost cost);

/// "universal" or "fully random".
std::string_view basis_text(const costs::Bound& bound);

/// Whether a fraction is short enough to read.
bool is_readable(const Rational& value);

/// "2", "2/5 (0.4)", or only the decimal of a long fraction.
std::string figure_text(const Rational& value);

/// The same for the value of a bound.
std::string bound_text(const costs::Bound& bound);

/// Which functions, keys and misses the figures are about.
std::string setting_sentences(const AnalysisReport& report);

/// Which bounds are not met, and what follows.
std::string verdict_sentences(const costs::Analysis& analysis);

std::vector<std::string> worst_keys(const AnalysisReport& report, const costs::Figure& figure);

}  // namespace hashcheck::cli
