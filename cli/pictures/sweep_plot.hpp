#pragma once

#include <hashcheck/exhaustive/verdicts/report.hpp>

namespace hashcheck::cli {

/// For each claim, the worst probability of each instance against its bound. The report has an instance.
std::string sweep_plots(const detail::counting::Report& report);

}  // namespace hashcheck::cli
