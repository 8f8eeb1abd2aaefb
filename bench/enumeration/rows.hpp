#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <ctime>
#include <string>
#include <vector>

namespace hashcheck::bench {

/// The least of some runs, by default in processor time.
template <class Work>
double seconds_of(const Work& work, int runs = 1, clockid_t clock = CLOCK_PROCESS_CPUTIME_ID) {
  const auto now = [clock] {
    timespec time{};
    ::clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
  };
  double least = HUGE_VAL;
  for (int run = 0; run < runs; ++run) {
    const double start = now();
    work();
    least = std::min(least, now() - start);
  }
  return least;
}

/// One family, in each of the forms that are compared.
struct Row {
  std::string name;
  std::string formula;
  /// The largest collision count, by the hand-written loop.
  std::uint64_t (*hand_written)();
  /// The arguments of numpy_peer.py.
  std::string numpy;
};

/// hand_written.cpp, as compiled for one instruction set.
struct HandWritten {
  std::vector<Row> rows;
  unsigned vector_bits;
  /// Operations on such vectors per second, with nothing to wait for.
  double (*measure_peak)();
};

HandWritten for_this_processor();
HandWritten without_avx512();

}  // namespace hashcheck::bench
