#include <algorithm>
#include <array>

#include "rows.hpp"

// The loop that a good programmer writes: sizes known to the compiler, a block of functions tabulated in the narrowest
// type, and rows compared in a loop that the compiler vectorises.
namespace hashcheck::bench {
namespace {

using std::uint32_t;
constexpr uint32_t block = 4096;

/// `draw(f)` gives the parameters of function number f. `hash(x)` is called with a reader of those, by their index.
template <class Value, class Draw, class Hash>
std::uint64_t worst_collision(uint32_t keys, uint32_t functions, const Draw& draw, const Hash& hash) {
  constexpr std::size_t parameters = std::tuple_size_v<decltype(draw(0))>;
  std::vector<uint32_t> drawn(parameters * block);
  std::vector<Value> table(std::size_t{keys} * block);
  std::vector<uint32_t> counts(std::size_t{keys} * keys);
  for (uint32_t first = 0; first < functions; first += block) {
    const std::size_t size = std::min(block, functions - first);
    for (uint32_t f = 0; f < size; ++f) {
      const auto values = draw(first + f);
      for (std::size_t i = 0; i < parameters; ++i) drawn[i * block + f] = values[i];
    }
    for (uint32_t x = 0; x < keys; ++x) {
      Value* __restrict row = &table[std::size_t{x} * block];
      const uint32_t* __restrict columns = drawn.data();
      const auto on_key = hash(x);
      for (std::size_t f = 0; f < size; ++f)
        row[f] = static_cast<Value>(on_key([&](std::size_t i) { return columns[i * block + f]; }));
    }
    for (std::size_t x = 0; x < keys; ++x) {
      for (std::size_t y = x + 1; y < keys; ++y) {
        std::uint16_t equal = 0;
        for (std::size_t f = 0; f < size; ++f) equal += table[x * block + f] == table[y * block + f];
        counts[x * keys + y] += equal;
      }
    }
  }
  return std::ranges::max(counts);
}

template <uint32_t p, uint32_t m>
std::uint64_t carter_wegman() {
  return worst_collision<std::uint8_t>(
      p, p * (p - 1),
      [](uint32_t f) {
        return std::array{1 + f / p, f % p};
      },
      [](uint32_t x) { return [x](auto drawn) { return (drawn(0) * x + drawn(1)) % p % m; }; });
}

template <class Value, uint32_t keys, uint32_t w, uint32_t l>
std::uint64_t multiply_shift() {
  return worst_collision<Value>(
      keys, 1U << (w - 1), [](uint32_t f) { return std::array{2 * f + 1}; },
      [](uint32_t x) { return [x](auto drawn) { return drawn(0) * x % (1U << w) >> (w - l); }; });
}

template <uint32_t p>
std::uint64_t quadratic() {
  return worst_collision<std::uint8_t>(
      p, p * p * p,
      [](uint32_t f) {
        return std::array{f / p / p, f / p % p, f % p};
      },
      [](uint32_t x) { return [x](auto c) { return (c(0) + c(1) * x + c(2) * (x * x)) % p; }; });
}

/// Three characters of four letters, with entries of two bits.
std::uint64_t tabulation() {
  const auto tables = [](uint32_t f) {
    std::array<uint32_t, 12> entries{};
    for (uint32_t i = 0; i < 12; ++i) entries[i] = f >> (2 * i) & 3;
    return entries;
  };
  return worst_collision<std::uint8_t>(64, 1U << 24, tables, [](uint32_t x) {
    return [x](auto t) { return t(x / 16) ^ t(4 + x / 4 % 4) ^ t(8 + x % 4); };
  });
}

/// All strings of five of four letters.
std::uint64_t horner() {
  constexpr uint32_t p = 65521;
  return worst_collision<std::uint8_t>(
      1024, p, [](uint32_t f) { return std::array{f}; },
      [](uint32_t s) {
        return [s](auto r) {
          uint32_t v = 1;
          for (uint32_t i = 5; i-- > 0;) v = (v * r(0) + (s >> (2 * i) & 3)) % p;
          return v % 16;
        };
      });
}

#if defined(__AVX512F__)
constexpr unsigned vector_bits = 512;
#elif defined(__AVX2__)
constexpr unsigned vector_bits = 256;
#else
constexpr unsigned vector_bits = 128;
#endif

/// Twelve operations a round.
void xor_vectors(std::size_t rounds) {
  using Vector = std::uint64_t __attribute__((vector_size(vector_bits / 8)));
  std::array<Vector, 12> chains{};
  Vector other{};
  for (std::size_t round = 0; round < rounds; ++round) {
    // An empty statement that claims to change each vector keeps the compiler from folding the work away.
#pragma GCC unroll 12
    for (Vector& chain : chains) {
#if defined(__x86_64__)
      asm volatile("" : "+v"(chain), "+v"(other));
#else
      asm volatile("" : "+w"(chain), "+w"(other));
#endif
      chain ^= other;
    }
  }
}

std::vector<Row> rows() {
  const std::string carter = "; p = 1009; x, b in 0..p-1; a in 1..p-1; h(x) = a*x + b mod p mod m";
  const std::string shift = "; a in 0..2^w-1 where a mod 2 == 1; h(x) = (a*x mod 2^w) >> (w-l); into 0..2^l-1";
  return {
      {"Carter-Wegman, m = 2", "m = 2" + carter, carter_wegman<1009, 2>, "carter-wegman 1009 2"},
      {"Carter-Wegman, m = 16", "m = 16" + carter, carter_wegman<1009, 16>, "carter-wegman 1009 16"},
      {"Carter-Wegman, m = 256", "m = 256" + carter, carter_wegman<1009, 256>, "carter-wegman 1009 256"},
      {"multiply-shift, 20 to 4 bits", "w = 20; l = 4; x in 0..1023" + shift, multiply_shift<std::uint8_t, 1024, 20, 4>,
       "multiply-shift 1024 20 4"},
      {"multiply-shift, 13 to 10 bits", "w = 13; l = 10; x in 0..2^w-1" + shift,
       multiply_shift<std::uint16_t, 8192, 13, 10>, "multiply-shift 8192 13 10"},
      {"quadratic mod 127", "p = 127; x, c[3] in 0..p-1; h(x) = sum(i in 0..2: c[i]*x^i) mod p", quadratic<127>,
       "quadratic 127"},
      {"tabulation, 3 characters", "x[3], T[3][4] in 0..3; h(x) = xor(i in 0..2: T[i][x[i]]); into 0..3", tabulation,
       "tabulation"},
      {"Horner on 5 letters, m = 16",
       "p = 65521; s[5] in 0..3; r in 0..p-1; h(s) = fold(v = 1, i in 0..4: v*r + s[i] mod p) mod 16", horner,
       "horner"},
  };
}

double peak_operations_per_second() {
  constexpr std::size_t rounds = 100'000'000;
  return 12.0 * rounds / seconds_of([] { xor_vectors(rounds); }, 3);
}

}  // namespace

HandWritten THIS_BUILD() { return {rows(), vector_bits, peak_operations_per_second}; }

}  // namespace hashcheck::bench
