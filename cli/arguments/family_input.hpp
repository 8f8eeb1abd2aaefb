#pragma once

#include <hashcheck/cli/arguments/options.hpp>
#include <hashcheck/language/family_file.hpp>

namespace hashcheck::cli {

namespace language = detail::language;

/// The arguments by which every command takes a family: FILE, NAME or -e TEXT, with --set and the options of a table.
class FamilyInput {
 public:
  /// A command whose positional arguments go on after the family gives the name and the help of each in `more`.
  void add_options(Options& options, const std::vector<std::pair<std::string, std::string>>& more = {});
  void add_claim_option(Options& options);

  language::FamilyFile load() const;
  /// The file, the catalogue name, or "-e".
  std::string name() const;
  /// For a heading: the file without its folders, the catalogue name, or "a family".
  std::string title() const;
  /// The positional argument named `more[i]`.
  const std::string& argument(std::size_t i) const { return positional_[positional_.size() - more_.size() + i]; }

 private:
  Source read_source() const;

  std::vector<std::string> positional_;
  std::vector<std::string> more_;
  std::vector<std::string> texts_;
  language::Overrides overrides_;
  language::TableOptions table_;
};

}  // namespace hashcheck::cli
