#pragma once

// The released path of these names.
#include <hashcheck/grading/file_names.hpp>
