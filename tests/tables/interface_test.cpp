#include <gtest/gtest.h>

#include <atomic>
#include <hashcheck/tables/chained_set.hpp>
#include <hashcheck/tables/cuckoo_set.hpp>
#include <hashcheck/tables/linear_set.hpp>
#include <map>
#include <numeric>

#include "support.hpp"

namespace hashcheck::testing_support {
namespace {

template <class Scheme>
struct MapInterface : testing::Test {
  using Words = typename Scheme::template Map<std::string, std::string, KeyHash<std::string>, std::equal_to<>>;
  using Owners = typename Scheme::template Map<int, std::unique_ptr<int>>;

  static_assert(std::ranges::forward_range<Words> && std::ranges::forward_range<const Words>);
  static_assert(std::is_nothrow_move_constructible_v<Words> && std::is_nothrow_move_assignable_v<Words>);
  static_assert(!std::is_nothrow_copy_assignable_v<Words> && !std::is_copy_assignable_v<Owners>);
  static_assert(std::is_copy_assignable_v<Words> && !std::is_copy_constructible_v<Owners>);
};

using DynamicSchemes = testing::Types<Chained, Linear, Cuckoo>;
TYPED_TEST_SUITE(MapInterface, DynamicSchemes);

/// Too long to be stored inside a std::string, so that the sanitizer sees each copy.
std::string long_word(int number) { return std::to_string(number) + std::string(30, '.'); }

TYPED_TEST(MapInterface, InsertsAsTheStandardMapDoes) {
  typename TestFixture::Words map{{"a", "1"}, {"a", "ignored"}};
  EXPECT_TRUE(map.insert({"b", "2"}).second);
  EXPECT_TRUE(map.insert(std::pair("c", "3")).second);
  EXPECT_FALSE(map.emplace("c", "ignored").second);
  EXPECT_TRUE(map.try_emplace("d", 2, '4').second);
  EXPECT_FALSE(map.insert_or_assign("b", "two").second);
  EXPECT_TRUE(map.emplace_hint(map.end(), "e", "5")->second == "5");
  map["f"] += "6";
  const std::map<std::string, std::string> expected{{"a", "1"},  {"b", "two"}, {"c", "3"},
                                                    {"d", "44"}, {"e", "5"},   {"f", "6"}};
  EXPECT_TRUE(decltype(expected)(map.cbegin(), map.cend()) == expected);
  EXPECT_TRUE(map == typename TestFixture::Words(expected.begin(), expected.end()));
  EXPECT_TRUE(map.contains(std::string_view("d")));
  EXPECT_EQ(std::distance(map.equal_range("a").first, map.equal_range("a").second), 1);
  EXPECT_THROW(map.at("z"), std::out_of_range);
}

TYPED_TEST(MapInterface, ArgumentsMayReferToEntriesWhileItGrows) {
  typename TestFixture::Words map{{long_word(0), long_word(1)}};
  for (int i = 1; i < 100; ++i) map[map.at(long_word(i - 1))] = long_word(i + 1);
  for (int i = 100; i < 200; ++i) map.try_emplace(long_word(i), map.at(long_word(0)));
  for (int i = 0; i < 200; ++i) ASSERT_TRUE(map.at(long_word(i)) == long_word(i < 100 ? i + 1 : 1));
  EXPECT_EQ(map.erase(map.begin()->first), 1U);
}

TYPED_TEST(MapInterface, CopiesAreIndependentAndMovedFromMapsWork) {
  typename TestFixture::Words map(Seed(1));
  for (int i = 0; i < 50; ++i) map[long_word(i)] = long_word(i);
  for (int i = 0; i < 50; i += 3) map.erase(long_word(i));
  auto copy = map;
  EXPECT_TRUE(copy.state() == map.state());
  copy.begin()->second = "changed";
  EXPECT_TRUE(copy != map);

  const auto first = map.begin();
  copy = std::move(map);
  EXPECT_EQ(std::distance(first, copy.end()), 33);
  // NOLINTBEGIN(bugprone-use-after-move)
  EXPECT_TRUE(map.empty() && !map.contains("a") && map.begin() == map.end());
  map["a"] = "1";
  // NOLINTEND(bugprone-use-after-move)
  swap(map, copy);
  EXPECT_TRUE(map.size() == 33 && copy.size() == 1 && map.invariants_hold() && copy.invariants_hold());
}

TYPED_TEST(MapInterface, HoldsMoveOnlyValuesAndErasesWhileIterating) {
  typename TestFixture::Owners map;
  for (int i = 0; i < 300; ++i) map.try_emplace(i, std::make_unique<int>(i));
  auto spare = std::make_unique<int>(0);
  map.try_emplace(1, std::move(spare));
  EXPECT_TRUE(spare != nullptr);  // NOLINT(bugprone-use-after-move)

  int visited = 0;
  for (auto at = map.begin(); at != map.end(); ++visited) {
    const auto current = at++;
    if (*current->second % 2 == 0) map.erase(current);
  }
  EXPECT_EQ(visited, 300);
  EXPECT_EQ(erase_if(map, [](const auto& entry) { return entry.first < 100; }), 50U);
  EXPECT_TRUE(map.erase(map.begin(), map.end()) == map.end());
  EXPECT_TRUE(map.empty() && map.invariants_hold());
}

TYPED_TEST(MapInterface, ReserveMakesRoomAndRehashGivesItBack) {
  for (const int n : {1, 3, 4, 7, 96, 97, 227, 228, 256}) {
    typename TestFixture::Owners map(Seed(2));
    map.reserve(static_cast<std::size_t>(n));
    const std::size_t buckets = map.bucket_count();
    for (int i = 0; i < n; ++i) map[i];
    EXPECT_EQ(map.bucket_count(), buckets);
    EXPECT_LE(map.load_factor(), map.max_load_factor());
    for (int i = 1; i < n; ++i) map.erase(i);
    map.rehash(0);
    EXPECT_TRUE(map.bucket_count() == (std::is_same_v<TypeParam, Chained> ? 2 : 4) && map.contains(0));
    EXPECT_THROW(map.reserve(SIZE_MAX), std::length_error);
    EXPECT_THROW(map.rehash(SIZE_MAX), std::length_error);
    EXPECT_TRUE(map.invariants_hold());
  }
}

TYPED_TEST(MapInterface, TheSeedAloneFixesTheLayout) {
  const auto layout = [](typename TestFixture::Words map) {
    for (int i = 0; i < 100; ++i) map[std::to_string(i)];
    return map.layout();
  };
  using Map = typename TestFixture::Words;
  EXPECT_TRUE(layout(Map(Seed(1))) == layout(Map(Seed(1))));
  EXPECT_FALSE(layout(Map(Seed(1))) == layout(Map(Seed(2))));
  EXPECT_FALSE(layout(Map()) == layout(Map()));
}

struct alignas(128) WideKey {
  int number;
  bool operator==(const WideKey&) const = default;
};

TYPED_TEST(MapInterface, HoldsOverAlignedKeysAndReferences) {
  const auto hash = [](const WideKey& key) { return key.number; };
  typename TypeParam::template Map<WideKey, int&, decltype(hash)> map;
  int target = 0;
  for (int i = 0; i < 50; ++i) map.emplace(WideKey{i}, target);
  for (const auto& [key, value] : map) value += reinterpret_cast<std::uintptr_t>(&key) % 128 == 0 ? 1 : 0;
  EXPECT_EQ(target, 50);
}

TEST(ChainedMap, EmplacesValuesThatCannotMove) {
  chained_map<std::string, std::atomic<int>> map;
  EXPECT_TRUE(map.emplace(long_word(1), 5).second);
  EXPECT_FALSE(map.emplace(long_word(1), 6).second);
  EXPECT_TRUE(map.emplace(std::piecewise_construct, std::tuple(2, 'a'), std::tuple(7)).second);
  EXPECT_EQ(map.at(long_word(1)) + map.at("aa"), 12);
}

template <class Set>
void expect_set_interface() {
  static_assert(std::is_const_v<std::remove_reference_t<decltype(*Set().begin())>>);
  Set set{3, 1, 3};
  EXPECT_TRUE(set.emplace(5).second);
  EXPECT_FALSE(set.insert(1).second);
  set.erase(set.find(3));
  EXPECT_EQ(std::accumulate(set.begin(), set.end(), 0), 6);
}

TEST(SetInterface, IsThatOfTheStandardSet) {
  expect_set_interface<chained_set<int>>();
  expect_set_interface<linear_set<int>>();
  expect_set_interface<coin_flip_cuckoo_set<int>>();
}

TEST(KeyHash, UsesAllOfAWideKey) {
  const auto wide = KeyHash<detail::DoubleWord>::draw(Seed(1));
  EXPECT_NE(wide(detail::DoubleWord{1} << 100), wide(0));
  const auto text = KeyHash<std::u32string>::draw(Seed(1));
  EXPECT_NE(text(U"abc"), text(U"abd"));
  EXPECT_EQ(KeyHash<double>()(0.0), KeyHash<double>()(-0.0));
}

}  // namespace
}  // namespace hashcheck::testing_support
