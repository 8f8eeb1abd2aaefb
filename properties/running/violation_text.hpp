#pragma once

#include <hashcheck/properties/core/reply.hpp>

namespace hashcheck::properties::detail {

/// A violation as text, to pass between processes of one program. It is not a format to store.
std::string to_text(const Violation& violation);
Violation parse_violation(std::string text);

}  // namespace hashcheck::properties::detail
