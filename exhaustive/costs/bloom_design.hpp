#pragma once

#include <hashcheck/exhaustive/costs/bloom_rate.hpp>

/// Chooses the shape of a Bloom filter by its true rate, not by the textbook figure.
namespace hashcheck::detail::costs {

/// At this many bits for each item, the best rate is below 10^-40.
inline constexpr std::uint64_t most_bits_per_item = 200;

/// The number of hashes with the lowest rate, and the fewer of two that tie. None above most_bits_per_item.
std::optional<std::uint64_t> best_bloom_hashes(std::uint64_t bits, std::uint64_t items);

/// The filter with the fewest bits whose rate is at most `rate`, with `hashes` hashes or else the best number.
/// Throws an Error for a rate that is not from 10^-30 to below 1, and if 2^63 bits are not enough.
BloomShape smallest_bloom(std::uint64_t items, const Rational& rate, std::optional<std::uint64_t> hashes = {});

}  // namespace hashcheck::detail::costs
