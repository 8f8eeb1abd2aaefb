#pragma once

#include <hashcheck/language/expression.hpp>
#include <hashcheck/language/syntax/tree.hpp>
#include <map>

namespace hashcheck::detail::language {

struct Symbol {
  enum class Kind { sweep, value, variable, helper, definition };

  Kind kind;
  /// In the file's list of that kind.
  std::size_t index;
  /// For a variable, its side and its place there.
  Side side = Side::function;
  std::size_t position = 0;
  /// How many of `Outline::sweeps` must have a value before this has one.
  std::size_t sweeps_needed = 0;
};

/// What holds for a file at every size: each name is declared once, and none depends on itself.
struct Outline {
  /// Throws an Error if that is not so.
  explicit Outline(FileSyntax syntax);

  FileSyntax file;
  std::map<std::string, Symbol> symbols;
  /// Every name, after those that it depends on.
  std::vector<std::string> order;
  /// Outermost first: as written, except that a sweep comes after those in its range.
  std::vector<std::string> sweeps;
  /// What the report should say about how the file was read.
  std::vector<std::string> notes;
};

}  // namespace hashcheck::detail::language
