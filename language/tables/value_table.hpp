#pragma once

#include <hashcheck/language/instance.hpp>
#include <optional>

namespace hashcheck::detail::language {

struct TableOptions {
  bool functions_in_columns = false;
  /// Without it, m is the number of distinct outputs.
  std::optional<Integer> buckets;
};

struct ValueTable {
  Instance instance;
  /// Sentences on how the file was read.
  std::vector<std::string> notes;
};

/// A header row of keys, then a row for each function, its name first.
ValueTable read_value_table(const std::shared_ptr<const Source>& source, const TableOptions& options);

}  // namespace hashcheck::detail::language
