#include <fmt/format.h>

#include <hashcheck/cli/reports/bloom.hpp>
#include <hashcheck/cli/reports/decimal.hpp>
#include <hashcheck/cli/reports/wording.hpp>
#include <nlohmann/json.hpp>

namespace hashcheck::cli {

Json bloom_json(const BloomReport& report) {
  const auto& [bits, hashes, items] = report.shape;
  return {{"bits", std::to_string(bits)},
          {"hashes", std::to_string(hashes)},
          {"items", std::to_string(items)},
          {"target", report.target ? Json(to_string(*report.target)) : Json()},
          {"false_positive", report.rate.most_exact()},
          {"exact", report.rate.fraction.has_value()},
          {"decimal", report.rate.decimal},
          {"digits", std::to_string(report.digits)},
          {"textbook", report.textbook.most_exact()},
          {"textbook_exact", report.textbook.fraction.has_value()},
          {"textbook_decimal", report.textbook.decimal},
          {"best_hashes", report.best_hashes ? Json(std::to_string(*report.best_hashes)) : Json()},
          {"best_false_positive", report.best_hashes ? Json(report.best_rate) : Json()}};
}

std::string bloom_text(const BloomReport& report, bool whole_fraction) {
  const auto& [bits, hashes, items] = report.shape;
  const auto shown = [](const BloomRate& rate, bool at_any_length) {
    const std::string exact = rate.most_exact();
    if (exact == rate.decimal || (exact.size() > 60 && !at_any_length)) return rate.decimal;
    return fmt::format("{} ({})", exact, rate.decimal);
  };
  std::string text;
  if (report.target)
    text += fmt::format("The smallest filter for a rate of at most {}:\n", decimal(*report.target, 12));
  text += fmt::format("{}, {}, {}", counted_text(bits, "bit"), counted_text(hashes, "hash", "hashes"),
                      counted_text(items, "item"));
  if (items > 1) text += fmt::format(" ({} bits an item)", decimal(fraction(bits, items), 4));
  text += fmt::format("\n  false positives  {}\n  textbook figure  {}\n", shown(report.rate, whole_fraction),
                      shown(report.textbook, false));
  if (report.best_hashes) {
    text += fmt::format("  best hashes      {}", *report.best_hashes);
    text += *report.best_hashes == hashes ? "\n" : fmt::format(", for a rate of {}\n", report.best_rate);
  }
  return text +
         fmt::format("The hashes are taken as fully random. Decimals have {} significant digits.\n", report.digits);
}

}  // namespace hashcheck::cli
