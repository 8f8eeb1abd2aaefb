#pragma once

#include <chrono>
#include <cstdint>
#include <hashcheck/reference/numbers.hpp>
#include <string>

namespace hashcheck::cli {

/// Reads the value of `option` exactly: 12, 0.01, 1e-6, 1/100, 1%, 2^30, 10**9, 0x400, 1_000 or 1,000,000.
Rational typed_number(const std::string& option, const std::string& text);

/// The same, for a whole number from `least` to `most`.
std::uint64_t typed_count(const std::string& option, const std::string& text, std::uint64_t least = 0,
                          std::uint64_t most = UINT64_MAX);

/// The same, for a whole number of any size from 1 up.
Integer typed_positive(const std::string& option, const std::string& text);

/// The same, for seconds. A time that no run could last counts as 30 years.
std::chrono::milliseconds typed_time(const std::string& option, const std::string& text);

}  // namespace hashcheck::cli
