#include <sys/wait.h>

#include <algorithm>
#include <cstring>
#include <hashcheck/properties/running/crash.hpp>

namespace hashcheck::properties::detail {
namespace {

/// A sanitizer's report from its start, or else the last lines.
std::string last_words(std::string_view errors) {
  constexpr std::size_t most_lines = 14;
  std::size_t start = std::min(errors.find("ERROR: AddressSanitizer"), errors.find("runtime error: "));
  if (start == std::string_view::npos) {
    start = errors.size();
    for (int lines = 0; lines < 3 && start != std::string_view::npos && start > 0; ++lines) {
      start = errors.rfind('\n', start - 1);
    }
  }
  start = start == std::string_view::npos ? 0 : errors.rfind('\n', start) + 1;
  std::size_t end = start;
  for (std::size_t lines = 0; lines < most_lines && end < errors.size(); ++lines) {
    end = std::min(errors.find('\n', end + 1), errors.size());
  }
  std::string words(errors.substr(start, end - start));
  while (!words.empty() && words.back() == '\n') words.pop_back();
  return words;
}

}  // namespace

Incident crash_from(int status, std::string_view errors) {
  std::string message = WIFSIGNALED(status) ? ::strsignal(WTERMSIG(status))
                                            : "the program exited with status " + std::to_string(WEXITSTATUS(status));
  if (const std::string words = last_words(errors); !words.empty()) message += "\n" + words;
  return {Symptom::crash, message};
}

}  // namespace hashcheck::properties::detail
