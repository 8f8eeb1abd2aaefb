#include <hashcheck/cli/grades/feedback_text.hpp>
#include <hashcheck/cli/grades/platforms.hpp>
#include <hashcheck/cli/output.hpp>
#include <nlohmann/json.hpp>

namespace hashcheck::cli {
namespace {

std::string json_file_text(const Json& json, int indent = 2) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace) + "\n";
}

/// 12 or 12.5, never 12.0.
Json points_as_json(grading::Points points) {
  if (points % grading::one_point == 0) return points / grading::one_point;
  return static_cast<double>(points) / grading::one_point;
}

}  // namespace

std::string gradescope_results(const grading::Grade& grade, const grading::Assignment& assignment) {
  Json results = Json::object();
  if (grade.has_score()) results["score"] = points_as_json(grade.score());
  // Without these formats the site takes a student's text as HTML.
  results.update({{"output", summary_text(grade)},
                  {"output_format", "text"},
                  {"test_output_format", "text"},
                  {"test_name_format", "text"},
                  {"stdout_visibility", "hidden"},
                  {"extra_data", {{"status", name_of(grade.status)}}}});
  for (const grading::Mark& mark : grade.marks) {
    results["tests"].push_back({{"name", mark.property},
                                {"score", points_as_json(mark.score)},
                                {"max_score", points_as_json(mark.max_score)},
                                {"status", mark.status == grading::Mark::Status::passed ? "passed" : "failed"},
                                {"output", mark_text(mark)},
                                {"output_format", "text"},
                                {"visibility", mark.hidden ? assignment.reveal : "visible"}});
  }
  return json_file_text(results);
}

std::string prairielearn_results(const grading::Grade& grade) {
  if (!grade.was_examined()) {
    return json_file_text({{"gradable", false}, {"format_errors", {grade.summary}}, {"output", summary_text(grade)}});
  }
  Json results{{"gradable", true},
               {"score", static_cast<double>(grade.score()) / static_cast<double>(grade.max_score)},
               {"output", summary_text(grade)}};
  for (const grading::Mark& mark : visible_marks(grade)) {
    results["tests"].push_back({{"name", mark.property},
                                {"points", points_as_json(mark.score)},
                                {"max_points", points_as_json(mark.max_score)},
                                {"output", mark_text(mark)}});
  }
  return json_file_text(results);
}

std::string autolab_scores(const grading::Grade& grade, const grading::Assignment& assignment) {
  if (!grade.has_score()) return json_file_text({{"error", grade.summary}}, -1);
  Json scores = Json::object();
  for (const auto& [property, points] : assignment.points) scores[std::string(name_of(property))] = 0;
  for (const grading::Mark& mark : grade.marks) scores[mark.property] = points_as_json(mark.score);
  return json_file_text({{"scores", scores}}, -1);
}

}  // namespace hashcheck::cli
