// The edits that make a script shorter.

#include <algorithm>
#include <hashcheck/properties/shrinking/edits.hpp>
#include <set>

namespace hashcheck::properties::detail {
namespace {

void erase_operations(Script& script, std::size_t first, std::size_t end) {
  const auto begin = script.operations.begin();
  script.operations.erase(begin + static_cast<std::ptrdiff_t>(first), begin + static_cast<std::ptrdiff_t>(end));
}

}  // namespace

Edits chunk_removals(const Script& script, std::size_t length) {
  Edits edits;
  for (std::size_t end = script.operations.size(); end > 0; end -= std::min(end, length)) {
    edits.emplace_back([=](Script& edited) { erase_operations(edited, end - std::min(end, length), end); });
  }
  return edits;
}

Edits verb_removals(const Contract& contract, const Script& /*script*/) {
  // The last operation stays, since it is the one that shows the fault.
  const auto removal = [](const auto& unwanted) {
    return [=](Script& edited) {
      auto& operations = edited.operations;
      if (operations.empty()) return;
      const auto last = operations.end() - 1;
      auto is_unwanted = unwanted;  // NOLINT(performance-unnecessary-copy-initialization): it may have a state.
      operations.erase(std::remove_if(operations.begin(), last, std::ref(is_unwanted)), last);
    };
  };
  const auto all_but_first_insertions = [seen = std::set<Key>()](const Operation& operation) mutable {
    return !dictionary::adds_key(operation.verb) || !seen.insert(operation.key).second;
  };
  Edits edits{removal(all_but_first_insertions),
              removal([](const Operation& operation) { return dictionary::only_observes(operation.verb); }),
              removal([](const Operation& operation) { return operation.fault > 0; })};
  for (const Verb verb : contract.verbs.those([](Verb any) { return !dictionary::takes_key(any); })) {
    edits.emplace_back(removal([=](const Operation& operation) { return operation.verb == verb; }));
  }
  return edits;
}

Edits key_removals(const Contract& /*contract*/, const Script& script) {
  const std::vector<Key> keys = keys_of(script);
  Edits edits;
  if (keys.size() + 1 >= script.operations.size()) return edits;
  for (const Key& key : keys) {
    edits.emplace_back([=](Script& edited) {
      std::erase_if(edited.operations, [&](const Operation& operation) {
        return dictionary::takes_key(operation.verb) && operation.key == key;
      });
    });
  }
  return edits;
}

Edits key_pairings(const Contract& contract, const Script& script) {
  Edits edits;
  const std::size_t length = script.operations.size();
  if (length <= longest_to_polish || length > 4000 || !dictionary::takes_key(script.operations.back().verb))
    return edits;
  // Two keys that meet only in a table of one size still meet in the smallest.
  const std::size_t smallest = *std::min_element(contract.capacities.begin(), contract.capacities.end(),
                                                 [](std::size_t a, std::size_t b) { return a - 1 < b - 1; });
  for (const Key& key : keys_of(script)) {
    edits.emplace_back([key, smallest, last = script.operations.back().key](Script& edited) {
      edited.setup.capacity = smallest;
      std::erase_if(edited.operations, [&](const Operation& operation) {
        if (!dictionary::takes_key(operation.verb)) return operation.verb != Verb::build;
        return operation.key != key && operation.key != last;
      });
    });
  }
  return edits;
}

Edits pair_removals(const Contract& /*contract*/, const Script& script) {
  Edits edits;
  if (script.operations.size() > 16) return edits;
  for (std::size_t second = 1; second < script.operations.size(); ++second) {
    // A swap or a move can often go if what came before it was done to the other table instead.
    if (dictionary::uses_both_tables(script.operations[second].verb)) {
      edits.emplace_back([=](Script& edited) {
        for (std::size_t i = 0; i < second; ++i) edited.operations[i].table ^= 1U;
        erase_operations(edited, second, second + 1);
      });
    }
    for (std::size_t first = 0; first < second; ++first) {
      edits.emplace_back([=](Script& edited) {
        erase_operations(edited, second, second + 1);
        erase_operations(edited, first, first + 1);
      });
    }
  }
  return edits;
}

Edits fusions(const Contract& contract, const Script& script) {
  Edits edits;
  if (script.operations.size() > 8) return edits;
  for (std::size_t second = script.operations.size(); second-- > 1;) {
    const Operation& earlier = script.operations[second - 1];
    const Operation& later = script.operations[second];
    for (const Verb verb : contract.verbs.all()) {
      for (const Operation* const source : {&earlier, &later}) {
        if (dictionary::takes_key(verb) && !dictionary::takes_key(source->verb)) continue;
        Operation fused{.verb = verb, .table = source->table};
        if (dictionary::takes_key(verb)) fused.key = source->key;
        if (dictionary::takes_amount(verb)) fused.value = source == &earlier ? 1 : 2;
        if (dictionary::takes_value(verb) && contract.has_values) fused.value = contract.max_value;
        edits.emplace_back([=](Script& edited) {
          edited.operations[second - 1] = fused;
          erase_operations(edited, second, second + 1);
        });
      }
    }
  }
  return edits;
}

}  // namespace hashcheck::properties::detail
