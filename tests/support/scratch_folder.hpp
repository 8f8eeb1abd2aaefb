#pragma once

#include <hashcheck/reference/temporary_folder.hpp>

namespace hashcheck::test {

using ScratchFolder = detail::TemporaryFolder;

}  // namespace hashcheck::test
