#pragma once

#include <hashcheck/language/tables/cells.hpp>

namespace hashcheck::detail::language {

/// The table proper among the rows of a file.
struct Grid {
  /// A header with its corner, and at least one more row. All are of one width, which is at least 2.
  std::vector<Row> rows;
  /// Sentences on what was left out.
  std::vector<std::string> notes;
};

Grid read_grid(const std::shared_ptr<const Source>& source, bool transposed);

}  // namespace hashcheck::detail::language
