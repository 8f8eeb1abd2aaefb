#include <fmt/format.h>

#include <hashcheck/cli/manual/manual.hpp>
#include <hashcheck/cli/manual/outline.hpp>
#include <hashcheck/cli/manual/texts.hpp>

namespace hashcheck::cli {
namespace {

/// Text that roff sets as it is. A line must not start with a request, and an option must keep its plain hyphens.
std::string roff_text(std::string_view text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    switch (letter) {
      case '\\': escaped += "\\e"; break;
      case '-': escaped += "\\-"; break;
      case '\'': escaped += "\\(aq"; break;
      case '^': escaped += "\\(ha"; break;
      default: escaped += letter;
    }
  }
  return escaped;
}

std::string roff_for_command(const Entry& command) {
  const CommandOutline outline = outline_of(command.heading);
  std::string roff = fmt::format(".SS {}\n{}.\n", roff_text(outline.usage), roff_text(command.text));
  for (const Entry& entry : outline.entries) {
    // The page gives this one once for all commands.
    if (entry.heading == "--json") continue;
    roff += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff_text(entry.heading), roff_text(entry.text));
  }
  roff += ".PP\n.EX\n";
  for (const std::string& example : outline.examples) roff += roff_text(example) + "\n";
  return roff + ".EE\n";
}

}  // namespace

std::string man_page() {
  std::string commands;
  for (const TopicOutline& topic : topic_outlines()) {
    for (const Entry& command : topic.commands) commands += roff_for_command(command);
  }
  commands.pop_back();
  return filled_in("hashcheck.1", {{"@VERSION@", HASHCHECK_VERSION}, {"@COMMANDS@", commands}});
}

}  // namespace hashcheck::cli
