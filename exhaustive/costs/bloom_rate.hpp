#pragma once

#include <cstdint>
#include <hashcheck/reference/numbers.hpp>
#include <optional>

/// The false-positive rate of a Bloom filter with fully random functions, at any size.
namespace hashcheck::detail::costs {

struct BloomShape {
  std::uint64_t bits;
  std::uint64_t hashes;
  std::uint64_t items;
};

inline constexpr std::uint64_t most_bloom_hashes = 1024;

/// A number that lies between two fractions.
struct Enclosure {
  Rational low;
  Rational high;
};

// Each of these throws an Error for no bits or no hashes, and above most_bloom_hashes.

/// The true rate, unless its denominator before cancelling has more than `most_digits` digits.
std::optional<Rational> bloom_rate_fraction(const BloomShape& shape, std::size_t most_digits);

/// Likewise the textbook figure, (1 - (1 - 1/m)^kn)^k.
std::optional<Rational> bloom_textbook_fraction(const BloomShape& shape, std::size_t most_digits);

/// The true rate, between ends that differ by at most 10^-digits of it. The time grows with log m and log n.
Enclosure bloom_rate(const BloomShape& shape, std::size_t digits);

/// Likewise the textbook figure.
Enclosure bloom_textbook_rate(const BloomShape& shape, std::size_t digits);

}  // namespace hashcheck::detail::costs
