#pragma once

#include <string>

// All of these are written from the registered commands and their options.
namespace hashcheck::cli {

/// The list of commands.
std::string program_help();

std::string command_help(const std::string& command);

/// hashcheck(1), in roff.
std::string man_page();

/// A script that teaches bash the commands, their options and the choices of those.
std::string bash_completion();

}  // namespace hashcheck::cli
