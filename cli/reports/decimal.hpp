#pragma once

#include <hashcheck/reference/numbers.hpp>
#include <string>

namespace hashcheck::cli {

/// A value of at least 0, rounded to `digits` significant digits without floating point: "0.625", "1.5e-12", "40".
std::string decimal(const Rational& value, std::size_t digits);

}  // namespace hashcheck::cli
