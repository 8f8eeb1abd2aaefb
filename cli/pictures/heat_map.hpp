#pragma once

#include <hashcheck/cli/pictures/collision_bound.hpp>
#include <hashcheck/exhaustive/costs/delta_map.hpp>

namespace hashcheck::cli {

/// For a page: the map with its scale, and the spread of collision probabilities.
std::string heat_map(const detail::costs::DeltaMap& map, const CollisionBound& bound);

}  // namespace hashcheck::cli
