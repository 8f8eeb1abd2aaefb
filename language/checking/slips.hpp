#pragma once

#include <hashcheck/language/syntax/tree.hpp>

/// What the writer of a file probably meant.
namespace hashcheck::detail::language {

/// Sentences on what has a meaning in the language, but is often written with another in mind.
std::vector<std::string> likely_slips(const FileSyntax& file);

/// The Error for a name or a call that is not among the `declared` ones.
Error undeclared_error(const Syntax& use, std::vector<std::string> declared);

}  // namespace hashcheck::detail::language
