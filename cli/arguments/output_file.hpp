#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace hashcheck::cli {

/// Throws an Error if `file`, the value of `option`, cannot be written or is one of `inputs`. A command asks before
/// it starts, so that neither its work nor its input is lost. An empty `file` passes.
void check_output_file(const std::string& option, const std::filesystem::path& file,
                       const std::vector<std::filesystem::path>& inputs);

/// Writes a file that the user named, all at once. A link stays a link, and /dev/stdout is standard output.
void write_output_file(const std::filesystem::path& file, std::string_view contents);

}  // namespace hashcheck::cli
