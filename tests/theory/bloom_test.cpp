// D10: the rate of a Bloom filter, from its definition to the filter that ships.

#include <gtest/gtest.h>

#include <hashcheck/exhaustive/costs/bloom_design.hpp>
#include <hashcheck/reference/bloom_rate.hpp>
#include <hashcheck/reference/dictionaries/bloom.hpp>
#include <hashcheck/tables/bloom_filter.hpp>

#include "small_cases.hpp"

namespace hashcheck::textbook {
namespace {

using hashcheck::detail::costs::best_bloom_hashes;
using hashcheck::detail::costs::bloom_rate;
using hashcheck::detail::costs::bloom_rate_fraction;
using hashcheck::detail::costs::bloom_textbook_fraction;
using hashcheck::detail::costs::bloom_textbook_rate;
using hashcheck::detail::costs::BloomShape;
using hashcheck::detail::costs::Enclosure;
using hashcheck::detail::costs::smallest_bloom;

TEST(BloomRate, TheDefinitionCountsWhatEveryFilterDoes) {
  for (const auto& [m, k, n] : {BloomShape{2, 2, 1}, {3, 2, 2}, {2, 3, 2}, {4, 1, 3}}) {
    const auto family = listed(all_functions(n + 1, m));
    const auto choices = vectors(k, table_functions(family));
    std::size_t errors = 0;
    for (const auto& functions : choices) {
      Bloom<Integer> filter(m, functions);
      for (std::size_t key = 0; key < n; ++key) filter.insert(key);
      errors += filter.contains(n);
    }
    EXPECT_EQ(fraction(errors, choices.size()), bloom_false_positive(m, k, n));
  }
}

TEST(BloomRate, IsAboveTheTextbookFigure) {
  EXPECT_EQ(bloom_rate_fraction({2, 2, 1}, 100), fraction(5, 8));
  EXPECT_EQ(bloom_textbook_fraction({2, 2, 1}, 100), fraction(9, 16));
  EXPECT_EQ(bloom_rate_fraction({16, 2, 3}, 100), fraction(28269121, 268435456));
}

void expect_encloses(const Enclosure& ends, const Rational& value, std::size_t digits) {
  ASSERT_LE(ends.low, value);
  ASSERT_GE(ends.high, value);
  ASSERT_LE((ends.high - ends.low) * Rational(power(10, digits)), value);
}

TEST(BloomRate, FastPathsAgreeWithTheDefinition) {
  for (const std::size_t m : {1, 2, 3, 7, 16, 100}) {
    for (const std::size_t k : {1, 2, 3, 5, 12}) {
      for (const std::size_t n : {0, 1, 2, 9}) {
        const Rational rate = bloom_false_positive(m, k, n);
        const Rational approximation = bloom_approximation(m, k, n);
        ASSERT_GE(rate, approximation);
        ASSERT_EQ(bloom_rate_fraction({m, k, n}, 4000), rate);
        ASSERT_EQ(bloom_textbook_fraction({m, k, n}, 4000), approximation);
        expect_encloses(bloom_rate({m, k, n}, 20), rate, 20);
        expect_encloses(bloom_textbook_rate({m, k, n}, 20), approximation, 20);
      }
    }
  }
}

TEST(BloomRate, KeepsItsPrecisionWhenTheTermsAlmostCancel) {
  for (const BloomShape shape : {BloomShape{1'000'000'000, 40, 1}, {UINT64_MAX, 9, 3}}) {
    expect_encloses(bloom_rate(shape, 30), bloom_rate_fraction(shape, 4000).value(), 30);
  }
  EXPECT_EQ(bloom_rate_fraction({1'000'000'000, 7, 100'000'000}, 4000), std::nullopt);
}

std::size_t best_hashes_by_trial(std::size_t m, std::size_t n) {
  std::size_t best = 1;
  for (std::size_t k = 2; k <= m / n + 2; ++k) {
    if (*bloom_rate_fraction({m, k, n}, 4000) < *bloom_rate_fraction({m, best, n}, 4000)) best = k;
  }
  return best;
}

TEST(BloomDesign, FindsTheBestNumberOfHashes) {
  for (std::size_t m = 1; m <= 30; ++m) {
    for (const std::size_t n : {1, 2, 5}) ASSERT_EQ(best_bloom_hashes(m, n), best_hashes_by_trial(m, n));
  }
  EXPECT_EQ(best_bloom_hashes(1'000'000'000, 100'000'000), 7U);
  EXPECT_EQ(best_bloom_hashes(1'000'000'000, 1), std::nullopt);
}

TEST(BloomDesign, FindsTheFewestBits) {
  for (const Rational& target : {fraction(9, 10), fraction(1, 2), fraction(1, 3), fraction(1, 20), fraction(1, 500)}) {
    for (const std::size_t n : {1, 2, 4}) {
      std::size_t m = 1;
      while (*bloom_rate_fraction({m, best_hashes_by_trial(m, n), n}, 4000) > target) ++m;
      const BloomShape found = smallest_bloom(n, target);
      ASSERT_EQ(found.bits, m);
      ASSERT_EQ(found.hashes, best_hashes_by_trial(m, n));
    }
  }
  EXPECT_EQ(smallest_bloom(1, fraction(5, 8), 2).bits, 2U);
  EXPECT_EQ(smallest_bloom(1, fraction(1, 3), 1).bits, 3U);
}

TEST(BloomFilter, WithRateGivesAFilterThatMeetsIt) {
  for (const std::size_t n : {1, 2, 10, 1000, 1'000'000}) {
    for (const int one_in : {2, 3, 10, 100, 1'000'000}) {
      const auto filter = bloom_filter<int>::with_rate(n, 1.0 / one_in);
      ASSERT_LE(bloom_rate({filter.bit_count(), filter.hash_count(), n}, 10).high, fraction(1, one_in));
    }
  }
}

// Filters are drawn independently, and each gives one share of errors. Their mean must lie within 6 standard errors of
// the theory, which a sound filter misses, by the normal approximation, once in 5 · 10^8 comparisons.
TEST(BloomFilter, ErrsAsOftenAsTheTheorySays) {
  constexpr std::uint64_t searches = 500;
  for (const auto& [m, k, n] : {BloomShape{2, 2, 1}, {16, 2, 3}, {64, 5, 6}, {1000, 7, 100}, {1 << 14, 3, 2000}}) {
    for (const int stride : {0, 20, 52}) {
      const std::uint64_t filters = n < 100 ? 4000 : 400;
      double sum = 0;
      double sum_of_squares = 0;
      for (std::uint64_t seed = 0; seed < filters; ++seed) {
        bloom_filter<std::uint64_t> filter(m, k, Seed(seed));
        for (std::uint64_t i = 0; i < n; ++i) filter.insert(i << stride);
        double share = 0;
        for (std::uint64_t i = n; i < n + searches; ++i) share += filter.contains(i << stride) ? 1.0 / searches : 0;
        sum += share;
        sum_of_squares += share * share;
      }
      const auto count = static_cast<double>(filters);
      const double standard_error = std::sqrt((sum_of_squares - sum * sum / count) / (count - 1) / count);
      const auto theory = bloom_rate({m, k, n}, 10).low.convert_to<double>();
      EXPECT_NEAR(sum / count, theory, 6 * standard_error) << m << " bits, stride 2^" << stride;
      EXPECT_LT(standard_error, theory / 30);
    }
  }
}

}  // namespace
}  // namespace hashcheck::textbook
