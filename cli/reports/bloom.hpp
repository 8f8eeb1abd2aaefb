#pragma once

#include <hashcheck/cli/output.hpp>
#include <hashcheck/exhaustive/costs/bloom_rate.hpp>

namespace hashcheck::cli {

namespace costs = detail::costs;

/// A rate as a decimal, and as a fraction where that is affordable.
struct BloomRate {
  std::optional<Rational> fraction;
  std::string decimal;

  std::string most_exact() const { return fraction ? to_string(*fraction) : decimal; }
};

struct BloomReport {
  costs::BloomShape shape;
  std::optional<Rational> target;
  std::size_t digits;
  BloomRate rate;
  BloomRate textbook;
  std::optional<std::uint64_t> best_hashes;
  std::string best_rate;
};

Json bloom_json(const BloomReport& report);

/// A long fraction is shown only if `whole_fraction`.
std::string bloom_text(const BloomReport& report, bool whole_fraction);

}  // namespace hashcheck::cli
