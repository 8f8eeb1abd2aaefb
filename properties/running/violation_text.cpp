#include <hashcheck/properties/running/violation_text.hpp>
#include <hashcheck/properties/saved/words.hpp>

namespace hashcheck::properties::detail {

std::string to_text(const Violation& violation) {
  std::string text = std::to_string(static_cast<int>(violation.symptom)) + ' ' + std::to_string(violation.step) + ' ' +
                     dictionary::to_literal(violation.expected) + ' ' + dictionary::to_literal(violation.actual);
  const Answer& answer = violation.model_answer;
  if (answer.flag) text += *answer.flag ? "\nflag 1" : "\nflag 0";
  if (answer.number) text += "\nnumber " + std::to_string(*answer.number);
  if (violation.model_size) text += "\nsize " + std::to_string(*violation.model_size);
  if (violation.limit) text += "\nlimit " + std::to_string(*violation.limit);
  if (!answer.entries) return text;
  text += "\nentries";
  for (const auto& [key, value] : *answer.entries)
    text += ' ' + dictionary::to_literal(key) + ' ' + std::to_string(value);
  return text;
}

Violation parse_violation(std::string text) {
  Words words({"violation", std::move(text)});
  words.next_line();
  Violation violation{.symptom = static_cast<Symptom>(words.integer()),
                      .step = words.natural(),
                      .expected = std::get<std::string>(words.key()),
                      .actual = std::get<std::string>(words.key())};
  while (words.next_line()) {
    const std::string_view field = words.word("");
    if (field == "flag") violation.model_answer.flag = words.integer() == 1;
    if (field == "number") violation.model_answer.number = words.integer();
    if (field == "size") violation.model_size = words.natural();
    if (field == "limit") violation.limit = words.natural();
    if (field != "entries") continue;
    auto& entries = violation.model_answer.entries.emplace();
    while (!words.at_line_end()) entries.push_back({words.key(), words.integer()});
  }
  return violation;
}

}  // namespace hashcheck::properties::detail
