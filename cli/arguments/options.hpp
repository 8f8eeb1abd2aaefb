#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace hashcheck::cli {

struct Option {
  /// As in {"-m", "--bits"}. A name with no dash, such as "PATH", is that of a positional argument.
  std::vector<std::string> names;
  /// What stands for the value in the help. A flag has none.
  std::string value_name;
  std::string help;
  /// Gets each value that is given. It throws an Error for a bad one.
  std::function<void(const std::string&)> take;
  /// What holds if it is not given, for the help.
  std::string preset;
  std::vector<std::string> choices;
  bool required = false;
  bool repeats = false;

  bool is_flag() const { return value_name.empty(); }
  bool is_positional() const { return !names.front().starts_with('-'); }
};

/// What one command takes, as plain data. The parser, the help, the man page and the completion all read it, so they
/// cannot drift apart. `names` are written as in "-m,--bits", and each target must outlive the parsing.
class Options {
 public:
  /// An empty value counts as none, so that a script may pass a variable that is not set.
  Option& value(const std::string& names, std::string value_name, std::string help,
                std::function<void(const std::string&)> take);
  Option& flag(const std::string& names, bool& target, std::string help);
  /// What `target` holds now is shown as the default.
  Option& text(const std::string& names, std::string value_name, std::string& target, std::string help);
  Option& text(const std::string& names, std::string value_name, std::optional<std::string>& target, std::string help);
  /// May be given many times.
  Option& texts(const std::string& names, std::string value_name, std::vector<std::string>& target, std::string help);
  Option& choice(const std::string& names, std::string value_name, std::string& target,
                 std::vector<std::string> choices, std::string help);

  /// In the order of their declaration. References to them stay valid.
  std::deque<Option> all;
  /// Whole command lines.
  std::vector<std::string> examples;

  /// Positional arguments that the command sorts out itself, with the name and the help of each.
  std::vector<std::string>* loose_words = nullptr;
  std::vector<std::pair<std::string, std::string>> loose_arguments;
  /// What a shell may offer for an argument, besides the names of files.
  std::vector<std::string> suggestions;
};

}  // namespace hashcheck::cli
