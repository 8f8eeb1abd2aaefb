#include <hashcheck/cli/command.hpp>
#include <hashcheck/cli/manual/manual.hpp>
#include <hashcheck/cli/output.hpp>
#include <nlohmann/json.hpp>

namespace hashcheck::cli {
namespace {

class ManualCommand : public Command {
 public:
  void add_options(Options& options) override {
    options.flag("--completion", completion_, "Print the completion script for bash instead");
    options.examples = {"hashcheck manual | man -l -", "source <(hashcheck manual --completion)"};
  }

  ExitCode run(Format format) override {
    const std::string text = completion_ ? bash_completion() : man_page();
    format == Format::json ? print_json({{"text", text}}) : print_text(text);
    return ExitCode::ok;
  }

 private:
  bool completion_ = false;
};

const Registration<ManualCommand> manual_registration("manual", Topic::help,
                                                      "Print the man page, or the shell completion");

}  // namespace
}  // namespace hashcheck::cli
