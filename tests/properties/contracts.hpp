#pragma once

#include <hashcheck/properties/core/contract.hpp>

namespace hashcheck::properties::detail {

/// A dynamic map with every verb.
inline Contract full_map_contract() {
  Contract contract{.has_values = true};
  for (const Verb verb : all_verbs) {
    if (verb != Verb::stage && verb != Verb::build) contract.verbs.add(verb);
  }
  return contract;
}

}  // namespace hashcheck::properties::detail
