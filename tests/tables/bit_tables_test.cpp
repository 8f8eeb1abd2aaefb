#include <gtest/gtest.h>

#include <hashcheck/reference/dictionaries/direct_addressing.hpp>
#include <hashcheck/tables/bloom_filter.hpp>
#include <hashcheck/tables/direct_set.hpp>

namespace hashcheck {
namespace {

static_assert(std::ranges::forward_range<direct_set<int>>);

TEST(DirectSet, AgreesWithItsTwin) {
  direct_set<std::size_t> set(0, 129);
  textbook::BitArray twin(130);
  std::mt19937 random(1);
  for (int step = 0; step < 2000; ++step) {
    const std::size_t key = random() % 130;
    ASSERT_EQ(set.contains(key), twin.contains(key));
    ASSERT_TRUE(random() % 2 == 0 ? set.insert(key).second == twin.insert(key)
                                  : (set.erase(key) == 1) == twin.erase(key));
    ASSERT_EQ(set.size(), twin.size());
  }
}

TEST(DirectSet, IteratesInOrderOverAWholeType) {
  direct_set<std::int8_t> set;
  for (const int key : {127, -128, 0, -65, -64}) set.insert(static_cast<std::int8_t>(key));
  EXPECT_EQ(*set.erase(set.find(0)), 127);
  EXPECT_TRUE(std::ranges::equal(set, std::vector{-128, -65, -64, 127}));
}

TEST(DirectSet, BeginFollowsTheLeastKey) {
  direct_set<int> set(-500, 500);
  for (const int key : {400, 100, 300}) set.insert(key);
  set.erase(set.begin());
  EXPECT_EQ(*set.begin(), 300);
  set.insert(-500);
  direct_set<int> other(0, 9);
  other.swap(set);
  set.insert(3);
  EXPECT_TRUE(*other.begin() == -500 && *set.begin() == 3);
}

TEST(DirectSet, KeepsToItsRange) {
  direct_set<std::int64_t> set(INT64_MAX - 3, INT64_MAX);
  set.insert(INT64_MAX);
  EXPECT_FALSE(set.contains(INT64_MIN) || set.contains(-1));
  EXPECT_THROW(set.insert(INT64_MAX - 4), std::out_of_range);
  EXPECT_THROW(direct_set<std::int64_t>(1, 0), std::invalid_argument);
  EXPECT_THROW(direct_set<std::int64_t>(INT64_MIN, INT64_MAX), std::length_error);

  const auto moved = std::move(set);
  set.insert(INT64_MAX);  // NOLINT(bugprone-use-after-move)
  EXPECT_TRUE(set == moved);
}

TEST(BloomFilter, KeepsEveryKeyUntilItIsCleared) {
  for (std::size_t hashes = 1; hashes <= 9; ++hashes) {
    bloom_filter<std::string> filter(65 * hashes, hashes, Seed(hashes));
    for (int i = 0; i < 100; ++i) filter.insert(std::to_string(i));
    for (int i = 0; i < 100; ++i) ASSERT_TRUE(filter.contains(std::to_string(i)));
    filter.clear();
    for (int i = 0; i < 100; ++i) ASSERT_FALSE(filter.contains(std::to_string(i)));
  }
}

TEST(BloomFilter, RefusesImpossibleShapes) {
  using Filter = bloom_filter<std::string>;
  EXPECT_THROW(Filter(0, 1), std::invalid_argument);
  EXPECT_THROW(Filter(1, 0), std::invalid_argument);
  EXPECT_THROW(Filter(SIZE_MAX, 1), std::length_error);
  EXPECT_THROW(Filter::with_rate(SIZE_MAX, 0.01), std::length_error);
  for (const double rate : {0.0, 1.0, std::nan("")}) EXPECT_THROW(Filter::with_rate(1, rate), std::invalid_argument);
}

}  // namespace
}  // namespace hashcheck
