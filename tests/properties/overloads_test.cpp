#include <gmock/gmock.h>

#include <hashcheck/properties/suite/check_law.hpp>
#include <hashcheck/properties/suite/make_suite.hpp>
#include <map>

namespace hashcheck::properties::detail {
namespace {

enum class WrongOverload : std::uint8_t { none, const_find, const_at, mutable_at, constant_entry, constant_parts };

WrongOverload wrong_overload = WrongOverload::none;

class TwiceWrittenMap {
  using Map = std::map<int, int>;

 public:
  using key_type = int;
  using mapped_type = int;
  using value_type = std::pair<int, int>;

  auto end() { return map_.end(); }
  auto end() const { return map_.end(); }
  auto find(int key) { return map_.find(key); }
  auto find(int key) const {
    return wrong_overload == WrongOverload::const_find ? map_.lower_bound(key) : map_.find(key);
  }
  int at(int key) { return wrong_overload == WrongOverload::mutable_at ? map_[key] : map_.at(key); }
  int at(int key) const { return wrong_overload == WrongOverload::const_at && map_.empty() ? 0 : map_.at(key); }
  auto insert(value_type&& entry) { return map_.insert(entry); }
  auto insert(const value_type& entry) { return add(entry, WrongOverload::constant_entry); }
  auto try_emplace(int&& key, int&& value) { return map_.try_emplace(key, value); }
  auto try_emplace(const int& key, const int& value) { return add({key, value}, WrongOverload::constant_parts); }

 private:
  std::pair<Map::iterator, bool> add(const value_type& entry, WrongOverload overload) {
    return wrong_overload == overload ? map_.insert_or_assign(entry.first, entry.second) : map_.insert(entry);
  }

  Map map_;
};

std::string report_with_wrong(WrongOverload overload) {
  wrong_overload = overload;
  return check_law(Law::model, make_suite<TwiceWrittenMap, Kind::map>("Twice", "Twice", {}), {.seed = 1}, "");
}

TEST(Overloads, AreEachTriedAndPrintedAsTheyWereCalled) {
  using testing::HasSubstr;
  EXPECT_EQ(report_with_wrong(WrongOverload::none), "");
  EXPECT_THAT(report_with_wrong(WrongOverload::const_find),
              HasSubstr("EXPECT_FALSE(std::as_const(t).find(0) != std::as_const(t).end());"));
  EXPECT_THAT(report_with_wrong(WrongOverload::const_at), HasSubstr("EXPECT_ANY_THROW((void)std::as_const(t).at(0));"));
  EXPECT_THAT(report_with_wrong(WrongOverload::mutable_at), HasSubstr("EXPECT_ANY_THROW((void)t.at(0));"));
  EXPECT_THAT(report_with_wrong(WrongOverload::constant_entry),
              HasSubstr("t.insert(static_cast<const std::pair<int, int>&>(std::pair<int, int>(0, 2)))"));
  EXPECT_THAT(report_with_wrong(WrongOverload::constant_parts),
              HasSubstr("t.try_emplace(static_cast<const Key&>(0), static_cast<const Value&>(2))"));
}

}  // namespace
}  // namespace hashcheck::properties::detail
