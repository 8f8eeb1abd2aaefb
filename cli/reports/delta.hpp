#pragma once

#include <hashcheck/cli/reports/wording.hpp>
#include <hashcheck/exhaustive/verdicts/set_delta.hpp>

namespace hashcheck::cli {

namespace counting = detail::counting;

/// The count, and the first functions that collide.
std::string delta_text(const language::Instance& instance, const counting::KeySets& sets,
                       const counting::SetDelta& found);

Json delta_json(const language::FamilyFile& file, const language::Instance& instance, const counting::SetDelta& found);

}  // namespace hashcheck::cli
