#include <fmt/format.h>

#include <hashcheck/cli/arguments/typed_number.hpp>
#include <hashcheck/cli/command.hpp>
#include <hashcheck/cli/reports/bloom.hpp>
#include <hashcheck/cli/reports/decimal.hpp>
#include <hashcheck/exhaustive/costs/bloom_design.hpp>
#include <nlohmann/json.hpp>

namespace hashcheck::cli {
namespace {

class BloomCommand : public Command {
 public:
  void add_options(Options& options) override {
    options.text("-m,--bits", "M", bits_, "The size of the filter");
    options.text("-k,--hashes", "K", hashes_, "The number of hash functions").preset = "the best";
    options.text("-n,--items", "N", items_, "The number of keys in the filter").required = true;
    options.text("--rate", "P", rate_, "Instead of --bits: find the smallest filter with at most this rate");
    options.text("--digits", "D", digits_, "Significant digits of the decimals, from 1 to 1000");
    options.flag("--exact", exact_, "Insist on the fraction, up to 100,000 digits");
    options.examples = {"hashcheck bloom --bits 16 --hashes 2 --items 3", "hashcheck bloom --items 1e6 --rate 1%"};
  }

  ExitCode run(Format format) override {
    BloomReport report{.digits = typed_count("--digits", digits_, 1, 1000)};
    if (rate_) report.target = typed_number("--rate", *rate_);
    report.shape = choose_shape(report.target);
    fill_in_rates(report);
    format == Format::json ? print_json(bloom_json(report)) : print_text(bloom_text(report, exact_));
    return ExitCode::ok;
  }

 private:
  /// Python, by default, refuses to read an integer much longer than this.
  static constexpr std::size_t usual_fraction_digits = 4000;
  static constexpr std::size_t most_fraction_digits = 100'000;

  costs::BloomShape choose_shape(const std::optional<Rational>& target) const {
    if (bits_.has_value() == target.has_value()) {
      throw Error(target ? "--bits and --rate cannot both be given" : "the size of the filter is missing",
                  "give --bits to find the rate, or --rate to find the bits");
    }
    const std::uint64_t items = typed_count("--items", items_);
    std::optional<std::uint64_t> hashes;
    if (hashes_) hashes = typed_count("--hashes", *hashes_);
    if (target) return costs::smallest_bloom(items, *target, hashes);

    const std::uint64_t bits = typed_count("--bits", *bits_);
    if (!hashes) hashes = costs::best_bloom_hashes(bits, items);
    if (!hashes) {
      throw Error(
          fmt::format("the best number of hashes is sought only up to {} bits an item", costs::most_bits_per_item),
          "give --hashes, or --rate instead of --bits", {}, Error::Kind::undecided);
    }
    return {bits, *hashes, items};
  }

  void fill_in_rates(BloomReport& report) const {
    const costs::BloomShape& shape = report.shape;
    const auto described = [&](std::optional<Rational> exact, auto enclose, const costs::BloomShape& of) {
      const std::string rounded = decimal(exact ? *exact : enclose(of, report.digits + 12).high, report.digits);
      return BloomRate{std::move(exact), rounded};
    };
    const std::size_t affordable = exact_ ? most_fraction_digits : usual_fraction_digits;
    report.rate = described(costs::bloom_rate_fraction(shape, affordable), costs::bloom_rate, shape);
    if (exact_ && !report.rate.fraction) {
      throw Error(fmt::format("the fraction has the denominator {}^{}, of more than {} digits", shape.bits,
                              to_string((Integer(shape.items) + 1) * shape.hashes), most_fraction_digits),
                  "leave out --exact, and ask for more --digits", {}, Error::Kind::undecided);
    }
    report.textbook =
        described(costs::bloom_textbook_fraction(shape, usual_fraction_digits), costs::bloom_textbook_rate, shape);
    report.best_hashes = costs::best_bloom_hashes(shape.bits, shape.items);
    if (report.best_hashes) {
      report.best_rate = described({}, costs::bloom_rate, {shape.bits, *report.best_hashes, shape.items}).decimal;
    }
  }

  std::optional<std::string> bits_;
  std::optional<std::string> hashes_;
  std::string items_;
  std::optional<std::string> rate_;
  std::string digits_ = "12";
  bool exact_ = false;
};

const Registration<BloomCommand> bloom_registration(
    "bloom", Topic::table, "Find the exact false-positive rate of a Bloom filter, or size one");

}  // namespace
}  // namespace hashcheck::cli
