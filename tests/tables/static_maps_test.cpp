#include <gtest/gtest.h>

#include <hashcheck/tables/families/as_given.hpp>
#include <hashcheck/tables/fks_map.hpp>
#include <hashcheck/tables/perfect_map.hpp>
#include <map>

#include "support.hpp"

namespace hashcheck::testing_support {
namespace {

struct Perfect {
  template <class... Parameters>
  using Map = perfect_map<Parameters...>;
};

struct TwoLevel {
  template <class... Parameters>
  using Map = fks_map<Parameters...>;
};

template <class Scheme>
struct StaticMaps : testing::Test {};

using StaticSchemes = testing::Types<Perfect, TwoLevel>;
TYPED_TEST_SUITE(StaticMaps, StaticSchemes);

TYPED_TEST(StaticMaps, FindTheirKeysAndNoOthers) {
  std::map<std::string, int> entries;
  for (int n = 0; n < 60; ++n) {
    const typename TypeParam::template Map<std::string, int> map(entries, Seed(entries.size()));
    ASSERT_TRUE(std::ranges::equal(map, entries));
    for (int i = 0; i < n; ++i) ASSERT_EQ(map.at(std::string(static_cast<std::size_t>(i), '\0')), i);
    for (int i = 0; i < 50; ++i) ASSERT_FALSE(map.contains(std::to_string(i)));
    entries[std::string(entries.size(), '\0')] = n;
  }
}

TYPED_TEST(StaticMaps, CopyMoveAndLetValuesChange) {
  typename TypeParam::template Map<std::string, int> map{{"one", 1}, {"two", 2}};
  decltype(map) copy;
  copy = map;
  copy.at("one") = 11;
  const auto moved = std::move(map);
  EXPECT_EQ(moved.at("one") + copy.at("one"), 12);
  EXPECT_FALSE(map.contains("one"));  // NOLINT(bugprone-use-after-move)
  EXPECT_THROW(moved.at("three"), std::out_of_range);
}

TYPED_TEST(StaticMaps, NameARepeatedKey) {
  try {
    const typename TypeParam::template Map<std::string, int> map{{"a", 0}, {"b", 1}, {"a", 2}};
    FAIL() << "built with " << map.size() << " entries";
  } catch (const RepeatedKey& error) {
    EXPECT_STREQ(error.what(), "hashcheck: entries 0 and 2 of a static map have the same key");
  }
}

TYPED_TEST(StaticMaps, RefuseAHopelessHashOrFamily) {
  const std::map<int, int> two{{1, 0}, {2, 0}};
  const std::map<int, int> five{{1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}};
  using Constant = typename TypeParam::template Map<int, int, ConstantHash>;
  using Unscattered = typename TypeParam::template Map<int, int, KeyHash<int>, std::equal_to<>, AsGiven>;
  EXPECT_THROW(Constant{two}, HopelessHash);
  EXPECT_THROW(Unscattered{two}, HopelessHash);
  EXPECT_THROW(Unscattered{five}, HopelessHash);
}

TEST(PerfectMap, RefusesMoreKeysThanItsLimit) {
  using Map = perfect_map<std::string, int>;
  const std::vector<std::pair<std::string, int>> entries(Map::max_size() + 1);
  EXPECT_THROW(Map{entries}, std::length_error);
}

TEST(FksMap, IsBuiltFromAViewThatCannotBeConst) {
  const std::map<int, int> entries{{1, 10}, {2, 20}};
  const fks_map<int, int> map(entries | std::views::filter([](const auto& entry) { return entry.first > 1; }));
  EXPECT_TRUE(map.size() == 1 && map.at(2) == 20);
}

TEST(FksMap, TakesMoveOnlyValues) {
  std::vector<std::pair<int, std::unique_ptr<int>>> entries;
  entries.emplace_back(1, std::make_unique<int>(7));
  const fks_map<int, std::unique_ptr<int>> map(std::move_iterator(entries.begin()), std::move_iterator(entries.end()));
  EXPECT_EQ(*map.at(1), 7);
}

}  // namespace
}  // namespace hashcheck::testing_support
