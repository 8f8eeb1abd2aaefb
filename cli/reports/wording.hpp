#pragma once

#include <hashcheck/cli/output.hpp>
#include <hashcheck/language/family_file.hpp>

/// What the reports of several commands say in the same way.
namespace hashcheck::cli {

namespace language = detail::language;

/// In full where it fits on a line, and a power of two as such.
std::string count_text(const Integer& count);

/// "1 key", "20 functions", "about 1.6e60 functions". Without `plural`, the noun takes an s.
std::string counted_text(const Integer& count, const std::string& noun, const std::string& plural = {});

/// "The family, as understood:", its statements, and the notes on how it was read.
std::string understood_text(const language::FamilyFile& file);

/// An object of names and values.
Json constants_json(const std::vector<language::Constant>& constants);

}  // namespace hashcheck::cli
