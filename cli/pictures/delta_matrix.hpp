#pragma once

#include <hashcheck/cli/pictures/collision_bound.hpp>
#include <hashcheck/exhaustive/costs/delta_map.hpp>

namespace hashcheck::cli {

/// δ of each pair for a terminal, from a map with one key in each bin.
std::string delta_matrix_text(const detail::costs::DeltaMap& map, const CollisionBound& bound);

}  // namespace hashcheck::cli
