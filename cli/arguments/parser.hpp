#pragma once

#include <hashcheck/cli/arguments/options.hpp>

namespace hashcheck::cli {

enum class Request { run, help };

/// Hands the words that follow `command` to its options, unless they ask for help. Throws an Error for bad usage.
Request parse_arguments(const std::string& command, const Options& options, std::vector<std::string> words);

/// "did you mean 'X'?" if `typed` is a slip for one of `known`, and otherwise the given advice.
std::string likely_word_or(const std::string& typed, const std::vector<std::string>& known, const std::string& advice);

}  // namespace hashcheck::cli
