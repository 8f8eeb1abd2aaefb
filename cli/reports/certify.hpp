#pragma once

#include <hashcheck/cli/output.hpp>
#include <hashcheck/proofs/certify.hpp>

namespace hashcheck::cli {

/// The verdicts and their evidence. Of a sweep, the text shows the refuted sizes, or else the last.
std::string certified_text(const detail::proofs::Certified& certified);
Json certified_json(const detail::proofs::Certified& certified);

}  // namespace hashcheck::cli
