#pragma once

#include <functional>
#include <hashcheck/cli/arguments/options.hpp>
#include <map>
#include <memory>
#include <string>

namespace hashcheck::cli {

enum class ExitCode { ok = 0, failed = 1, bad_input = 2, undecided = 3, our_fault = 70 };

enum class Format { text, json };

/// The heading that a command has in the help.
enum class Topic { family, table, teaching, help };

/// One subcommand. Each lives in a file of commands/, and registers itself there:
///
///     const Registration<VerifyCommand> verify_registration("verify", Topic::family, "Check the claims");
///
/// Every command gets --json. It throws an Error for bad input, which main prints.
class Command {
 public:
  virtual ~Command() = default;
  virtual void add_options(Options& options) = 0;
  virtual ExitCode run(Format format) = 0;
};

struct RegisteredCommand {
  Topic topic;
  std::string summary;
  std::function<std::unique_ptr<Command>()> make;
};

inline std::map<std::string, RegisteredCommand>& registered_commands() {
  static std::map<std::string, RegisteredCommand> commands;
  return commands;
}

template <class C>
struct Registration {
  Registration(const std::string& name, Topic topic, const std::string& summary) {
    registered_commands()[name] = {topic, summary, [] { return std::make_unique<C>(); }};
  }
};

/// A new command with its options, which point into it.
struct Invocation {
  explicit Invocation(const RegisteredCommand& registered) : command(registered.make()) {
    command->add_options(options);
    options.flag("--json", json, "Print one JSON object instead of text");
  }
  Invocation(const Invocation&) = delete;
  Invocation& operator=(const Invocation&) = delete;

  std::unique_ptr<Command> command;
  Options options;
  bool json = false;
};

}  // namespace hashcheck::cli
