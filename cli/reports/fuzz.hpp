#pragma once

#include <hashcheck/cli/output.hpp>
#include <hashcheck/grading/examine.hpp>

namespace hashcheck::cli {

/// `replay_command` gives the command that shows a fault again.
std::string examination_text(const grading::Examination& examination, std::uint64_t seed,
                             const std::function<std::string(const grading::Fault&)>& replay_command);
Json examination_json(const grading::Examination& examination, std::uint64_t seed);

}  // namespace hashcheck::cli
