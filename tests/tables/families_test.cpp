// The word-size families against their formulas in unbounded integers. Their claims are enumerated in tests/theory/.

#include <gtest/gtest.h>

#include <algorithm>
#include <hashcheck/reference/numbers.hpp>
#include <hashcheck/tables/families/multiply_add_shift.hpp>
#include <hashcheck/tables/families/multiply_shift.hpp>
#include <hashcheck/tables/families/offset_multiply_shift.hpp>
#include <hashcheck/tables/families/simple_tabulation.hpp>
#include <hashcheck/tables/families/string_polynomial.hpp>
#include <set>

namespace hashcheck {
namespace {

/// Half the time a word beside a power of two or its complement, where carries go wrong.
std::uint64_t awkward_word(std::mt19937_64& random) {
  if (random() % 2 == 0) return random();
  const std::uint64_t near_power = (std::uint64_t{1} << random() % 64) + random() % 3 - 1;
  return random() % 2 == 0 ? near_power : ~near_power;
}

Integer permuted(Integer x, int rounds = 2) {
  for (int round = 0; round < rounds; ++round) {
    Integer product = x * 0xd6e8feb86659fd93;
    x = 0;
    for (int byte = 0; byte < 8; ++byte, product /= 256) x = x * 256 + product % 256;
  }
  return x;
}

TEST(WordFamilies, LinearOnesFollowTheirFormulas) {
  std::mt19937_64 random(1);
  const Integer word = power(2, 64);
  const auto wide = [](std::uint64_t high, std::uint64_t low) { return detail::DoubleWord{high} << 64 | low; };
  for (int round = 0; round < 1000; ++round) {
    std::array<std::uint64_t, 5> drawn{};
    for (std::uint64_t& value : drawn) value = awkward_word(random);
    const auto [x, a0, a1, b0, b1] = drawn;
    ASSERT_EQ(MultiplyShift<>(a0)(x), (a0 | 1) * permuted(x, 1) % word);
    ASSERT_EQ(OffsetMultiplyShift<>(a0, b0)(x), ((a0 | 1) * permuted(x) + b0) % word);
    ASSERT_EQ(MultiplyAddShift<>(wide(a1, a0), wide(b1, b0))(x),
              ((a1 * word + a0) * permuted(x) + b1 * word + b0) / word % word);
    ASSERT_EQ(detail::scale(a0, x), Integer(a0) * x / word);
  }
}

TEST(WordFamilies, TheFixedPermutationLosesNoKey) {
  std::vector<bool> seen(1 << 16);
  for (std::uint64_t x = 0; x < seen.size(); ++x) seen.at(detail::permute<16>(x)) = true;
  EXPECT_EQ(std::count(seen.begin(), seen.end(), false), 0);
}

TEST(WordFamilies, TabulationReadsOneEntryForEachCharacter) {
  std::mt19937_64 random(2);
  SimpleTabulation<>::Tables tables;
  for (auto& table : tables) std::ranges::generate(table, std::ref(random));
  const std::uint64_t salt = random();
  const SimpleTabulation<> h(tables, salt);
  for (int round = 0; round < 1000; ++round) {
    const std::uint64_t x = awkward_word(random);
    Integer rest = x ^ salt;
    Integer expected = 0;
    for (const auto& table : tables) {
      expected ^= table[static_cast<std::size_t>(rest % 256)];
      rest /= 256;
    }
    ASSERT_EQ(h(x), expected);
  }
}

template <unsigned Bits>
void expect_polynomial(std::uint64_t point, const std::string& text) {
  constexpr std::size_t chunk_bytes = (Bits - 1) / 8;
  const Integer p = power(2, Bits) - 1;
  Integer value = 0;
  for (std::size_t start = 0; start < text.size(); start += chunk_bytes) {
    const std::string chunk = text.substr(start, chunk_bytes);
    for (std::size_t i = 0; i < chunk.size(); ++i) value += Integer(static_cast<unsigned char>(chunk[i])) << 8 * i;
    value = value * point % p;
  }
  // A copy of exactly the right size lets the sanitizer see a read past the end.
  const std::vector<char> exact(text.begin(), text.end());
  ASSERT_EQ(StringPolynomial<Bits>(point)({exact.data(), exact.size()}), (value + text.size()) % p);
}

TEST(WordFamilies, StringsArePolynomials) {
  std::mt19937_64 random(3);
  for (std::size_t round = 0; round < 400; ++round) {
    std::string text(round % 40, '\xff');
    if (round % 3 != 0) std::ranges::generate(text, [&] { return static_cast<char>(random()); });
    const std::uint64_t point = round % 7 == 0 ? StringPolynomial<>::prime - 1 : awkward_word(random);
    expect_polynomial<61>(point, text);
    expect_polynomial<31>(point, text);
    expect_polynomial<13>(point, text);
  }
}

}  // namespace
}  // namespace hashcheck
