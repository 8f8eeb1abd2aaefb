#include <hashcheck/cli/reports/decimal.hpp>

namespace hashcheck::cli {

std::string decimal(const Rational& value, std::size_t digits) {
  if (value == 0) return "0";
  // The bit lengths give ⌊log₁₀⌋ to within 1, so the scaled value keeps a spare digit or more to round on.
  const auto bits = static_cast<long>(msb(numerator(value))) - static_cast<long>(msb(denominator(value)));
  const long shift = static_cast<long>(digits) + 4 - bits * 30103 / 100000;
  const Integer scale = power(10, static_cast<std::size_t>(std::abs(shift)));
  Integer scaled =
      shift >= 0 ? numerator(value) * scale / denominator(value) : numerator(value) / (denominator(value) * scale);
  scaled += 5 * power(10, to_string(scaled).size() - digits - 1);

  std::string text = to_string(scaled);
  const long before_point = static_cast<long>(text.size()) - shift;
  text.resize(text.find_last_not_of('0', digits - 1) + 1);
  const auto with_point_after = [&](std::size_t count) {
    return count >= text.size() ? text.append(count - text.size(), '0') : text.insert(count, ".");
  };
  if (before_point < -4 || before_point > 20) return with_point_after(1) + "e" + std::to_string(before_point - 1);
  if (before_point > 0) return with_point_after(static_cast<std::size_t>(before_point));
  return "0." + std::string(static_cast<std::size_t>(-before_point), '0') + text;
}

}  // namespace hashcheck::cli
