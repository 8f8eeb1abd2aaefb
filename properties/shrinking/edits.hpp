#pragma once

#include <functional>
#include <hashcheck/properties/core/contract.hpp>
#include <hashcheck/properties/generators/random.hpp>

namespace hashcheck::properties::detail {

/// A change to a script. Lists of edits are cheap, and only the ones that get tried are carried out.
using Edit = std::function<void(Script&)>;
using Edits = std::vector<Edit>;

/// Past this length, edits to single operations cost more replays than their result is worth to a reader.
inline constexpr std::size_t longest_to_polish = 48;

/// Whether `a` is shorter than `b`, or as long and plainer. No endless chain of scripts gets ever simpler.
bool is_simpler(const Contract& contract, const Script& a, const Script& b);

/// The distinct keys, in order of first use.
std::vector<Key> keys_of(const Script& script);

/// Drops each run of `length` operations, from the last to the first.
Edits chunk_removals(const Script& script, std::size_t length);

// Each of these lists its boldest edits first.
Edits verb_removals(const Contract& contract, const Script& script);
Edits key_removals(const Contract& contract, const Script& script);
Edits key_pairings(const Contract& contract, const Script& script);
Edits pair_removals(const Contract& contract, const Script& script);
/// Puts one operation, of any verb, in the place of two neighbours.
Edits fusions(const Contract& contract, const Script& script);
Edits setup_changes(const Contract& contract, const Script& script);
Edits overload_changes(const Contract& contract, const Script& script);
Edits verb_changes(const Contract& contract, const Script& script);
Edits renumberings(const Contract& contract, const Script& script);
Edits key_changes(const Contract& contract, const Script& script);
Edits value_changes(const Contract& contract, const Script& script);

/// A script that is like this one in a few random ways, and mostly shorter.
Script variation_of(const Contract& contract, Script script, Random& random);

}  // namespace hashcheck::properties::detail
