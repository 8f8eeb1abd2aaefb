#include <algorithm>
#include <functional>
#include <hashcheck/language/space.hpp>
#include <iterator>
#include <numeric>
#include <ranges>
#include <set>
#include <span>

namespace hashcheck::detail::language {
namespace {

std::string nested_text(std::span<const std::size_t> dimensions, const Integer*& entry) {
  if (dimensions.empty()) return to_string(*entry++);
  std::string text = "[";
  for (std::size_t i = 0; i < dimensions[0]; ++i)
    text += (i == 0 ? "" : ",") + nested_text(dimensions.subspan(1), entry);
  return text + "]";
}

}  // namespace

Domain Domain::range(const Integer& first, const Integer& last, const Integer& step) {
  return {first, step, std::max<Integer>(0, floor_div(last - first, step) + 1)};
}

Domain Domain::of(const std::vector<Integer>& values) {
  Domain domain;
  std::set<Integer> seen;
  std::ranges::copy_if(values, std::back_inserter(domain.listed),
                       [&](const Integer& v) { return seen.insert(v).second; });
  const std::vector<Integer>& kept = domain.listed;
  domain.count = kept.size();
  if (kept.empty()) return domain;
  const Integer step = kept.size() > 1 ? kept[1] - kept[0] : 1;
  const auto uneven = [&](const Integer& a, const Integer& b) { return b - a != step; };
  return std::ranges::adjacent_find(kept, uneven) == kept.end() ? range(kept.front(), kept.back(), step) : domain;
}

Integer Domain::at(const Integer& position) const {
  return listed.empty() ? first + step * position : listed[static_cast<std::size_t>(position)];
}

bool Domain::contains(const Integer& value) const {
  if (!listed.empty()) return std::ranges::find(listed, value) != listed.end();
  const Integer position = floor_div(value - first, step);
  return position >= 0 && position < count && at(position) == value;
}

Integer Domain::lowest() const { return listed.empty() ? std::min(first, at(count - 1)) : std::ranges::min(listed); }

Integer Domain::highest() const { return listed.empty() ? std::max(first, at(count - 1)) : std::ranges::max(listed); }

std::size_t Variable::entries() const {
  return std::accumulate(dimensions.begin(), dimensions.end(), std::size_t{1}, std::multiplies());
}

std::size_t Variable::used_entries(const Point& point) const {
  return shortest ? static_cast<std::size_t>(point[first_slot]) : entries();
}

Integer Variable::count() const {
  if (!shortest) return power(domain.count, entries());
  if (domain.count == 1) return entries() + 1 - *shortest;
  return (power(domain.count, entries() + 1) - power(domain.count, *shortest)) / (domain.count - 1);
}

Integer Space::candidates() const {
  Integer total = 1;
  for (const Variable& variable : variables) total *= variable.count();
  return total;
}

Cursor::Cursor(const Space& space, const Integer& position)
    : space_(&space), point_(space.slots()), digits_(space.slots()) {
  Integer rest = position;
  for (const Variable& variable : std::views::reverse(space.variables)) {
    const Integer count = rest == 0 ? 1 : variable.count();
    seek(variable, rest % count);
    rest /= count;
  }
}

void Cursor::seek(const Variable& variable, Integer position) {
  const Domain& domain = variable.domain;
  if (variable.shortest) {
    std::size_t length = *variable.shortest;
    for (Integer strings = power(domain.count, length); position >= strings; strings *= domain.count, ++length) {
      position -= strings;
    }
    point_[variable.first_slot] = length;
  }
  const std::size_t used = variable.used_entries(point_);
  for (std::size_t i = variable.entries(); i-- > 0;) {
    const std::size_t slot = variable.first_entry_slot() + i;
    digits_[slot] = i < used ? position % domain.count : 0;
    point_[slot] = i < used ? domain.at(digits_[slot]) : 0;
    if (i < used) position /= domain.count;
  }
}

bool Cursor::next(const Variable& variable) {
  const std::size_t used = variable.used_entries(point_);
  for (std::size_t i = used; i-- > 0;) {
    const std::size_t slot = variable.first_entry_slot() + i;
    const bool carries = ++digits_[slot] == variable.domain.count;
    if (carries) digits_[slot] = 0;
    point_[slot] = variable.domain.at(digits_[slot]);
    if (!carries) return true;
  }
  if (!variable.shortest) return false;
  if (used == variable.entries() || variable.domain.count == 0) {
    seek(variable, 0);
    return false;
  }
  ++point_[variable.first_slot];
  point_[variable.first_entry_slot() + used] = variable.domain.at(0);
  return true;
}

bool Cursor::next() {
  return std::any_of(space_->variables.rbegin(), space_->variables.rend(),
                     [this](const Variable& variable) { return next(variable); });
}

std::string value_text(const Variable& variable, const Point& point) {
  const Integer* entry = point.data() + variable.first_entry_slot();
  return nested_text(variable.shortest ? std::vector{variable.used_entries(point)} : variable.dimensions, entry);
}

}  // namespace hashcheck::detail::language
