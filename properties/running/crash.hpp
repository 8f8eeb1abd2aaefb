#pragma once

#include <hashcheck/properties/core/reply.hpp>

namespace hashcheck::properties::detail {

/// What to say of a child process that ended with this wait status, having printed `errors`.
Incident crash_from(int status, std::string_view errors);

}  // namespace hashcheck::properties::detail
