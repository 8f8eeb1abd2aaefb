#pragma once

#include <string>
#include <vector>

/// What the help and the man page say, before either sets it.
namespace hashcheck::cli {

struct Entry {
  std::string heading;
  std::string text;
};

struct CommandOutline {
  std::string usage;
  /// The arguments, and then the options.
  std::vector<Entry> entries;
  std::vector<std::string> examples;
};

CommandOutline outline_of(const std::string& command);

struct TopicOutline {
  std::string title;
  /// The name and the summary of each.
  std::vector<Entry> commands;
};

std::vector<TopicOutline> topic_outlines();

}  // namespace hashcheck::cli
