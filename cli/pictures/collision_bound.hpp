#pragma once

#include <hashcheck/reference/numbers.hpp>

namespace hashcheck::cli {

/// The collision probability that a picture is read against.
struct CollisionBound {
  Rational probability;
  /// Whether reaching it already breaks it.
  bool strict = false;
  /// The claim that sets it, or "" for 1/m, which no one has claimed.
  std::string claim;

  bool is_broken_by(const Rational& found) const { return strict ? found >= probability : found > probability; }
};

}  // namespace hashcheck::cli
