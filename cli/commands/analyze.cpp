#include <hashcheck/cli/arguments/family_input.hpp>
#include <hashcheck/cli/arguments/output_file.hpp>
#include <hashcheck/cli/arguments/shared_options.hpp>
#include <hashcheck/cli/arguments/typed_number.hpp>
#include <hashcheck/cli/command.hpp>
#include <hashcheck/cli/progress_line.hpp>
#include <hashcheck/cli/reports/analyze/formats.hpp>
#include <hashcheck/exhaustive/costs/analyze.hpp>
#include <hashcheck/language/keys.hpp>
#include <nlohmann/json.hpp>

namespace hashcheck::cli {
namespace {

class AnalyzeCommand : public Command {
 public:
  void add_options(Options& options) override {
    input_.add_options(options);
    options.text("--keys", "KEYS", keys_, "The stored keys, as in 0,1,4 or 0..9; with --worst, those to choose from");
    options.text("--absent", "KEYS", absent_, "The keys that misses search for").preset = "all the others";
    options.value("--worst", "N", "Search all sets of N keys for the worst one for each figure",
                  [this](const std::string& given) { worst_ = typed_positive("--worst", given); });
    add_budget_option(options, budget_, costs::Options().budget.convert_to<double>());
    add_threads_option(options, threads_);
    showing_.add_options(options);
    options.examples = {"hashcheck analyze carter-wegman --set p=5 --set m=3 --keys 0,1,4",
                        "hashcheck analyze binary-matrix --set n=3 --set k=3 --worst 4"};
  }

  ExitCode run(Format format) override {
    if (!keys_ && !worst_)
      throw Error("the keys are missing", "list them, as in --keys 0,1,4, or search for them with --worst 3");
    if (absent_ && worst_)
      throw Error("--absent does not go with --worst", "a search takes every key outside a set as absent");
    AnalysisReport report{.family = input_.load()};
    showing_.check(format, {input_.name()});
    report.name = input_.title();
    report.instance = report.family.only_instance();
    try {
      fill_in(report);
    } catch (const Error& error) {
      if (format != Format::json || error.kind() != Error::Kind::undecided) throw;
      print_json(undecided_analysis_json(error));
      print_error(error);
      return ExitCode::undecided;
    }

    if (!showing_.page.empty()) write_output_file(showing_.page, analysis_page(report));
    if (format == Format::json) {
      print_json(analysis_json(report));
    } else {
      print_text(showing_.latex ? analysis_latex(report) : analysis_text(report));
    }
    return ExitCode::ok;
  }

 private:
  void fill_in(AnalysisReport& report) const {
    const language::Instance& instance = report.instance;
    ProgressLine line;
    costs::Options options{.threads = threads_,
                           .progress = [&](const std::string& stage, double share) { line.update(stage, share); }};
    if (budget_) options.budget = *budget_;
    const costs::Keys keys = keys_ ? parse_keys(instance, *keys_, "--keys") : costs::whole_universe(instance);
    const auto absent = absent_ ? std::optional(parse_keys(instance, *absent_, "--absent")) : std::nullopt;
    report.analysis = worst_ ? costs::analyze_worst(instance, keys, *worst_, options)
                             : costs::analyze(instance, keys, absent, options);
    if (!showing_.page.empty()) report.map = costs::delta_map(instance, &keys, options);
    for (const language::Point& key : keys) report.keys.push_back(key_text(instance, key));
  }

  FamilyInput input_;
  std::optional<std::string> keys_;
  std::optional<std::string> absent_;
  std::optional<Integer> worst_;
  std::optional<Integer> budget_;
  unsigned threads_ = 0;
  Showing showing_;
};

const Registration<AnalyzeCommand> analyze_registration("analyze", Topic::family,
                                                        "Find the exact costs of hash tables under a family");

}  // namespace
}  // namespace hashcheck::cli
