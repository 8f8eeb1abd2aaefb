#pragma once

#include <hashcheck/grading/examine.hpp>
#include <hashcheck/grading/running/protocol.hpp>

namespace hashcheck::grading::detail {

/// A failure as one line, and back. Reading throws an Error for a line that is not one.
std::string replay_text(Property property, const Script& script);
Script script_in_replay(const std::string& text);
Property property_in_replay(const std::string& text);

}  // namespace hashcheck::grading::detail
