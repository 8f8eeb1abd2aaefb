#pragma once

#include <hashcheck/proofs/matcher/form.hpp>

namespace hashcheck::detail::proofs {

enum class Loops { kept, written_out };

/// Throws NoMatch for a formula that has none.
Form normal_form(const language::Instance& instance, const language::Expression& expression, Loops loops);

}  // namespace hashcheck::detail::proofs
