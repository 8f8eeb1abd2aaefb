#include <hashcheck/cli/arguments/options.hpp>
#include <sstream>

namespace hashcheck::cli {

Option& Options::value(const std::string& names, std::string value_name, std::string help,
                       std::function<void(const std::string&)> take) {
  Option& option = all.emplace_back(Option{.value_name = std::move(value_name), .help = std::move(help)});
  std::istringstream list(names);
  for (std::string name; std::getline(list, name, ',');) option.names.push_back(name);
  option.take = [take = std::move(take)](const std::string& given) {
    if (!given.empty()) take(given);
  };
  return option;
}

Option& Options::flag(const std::string& names, bool& target, std::string help) {
  return value(names, "", std::move(help), [&target](const std::string&) { target = true; });
}

Option& Options::text(const std::string& names, std::string value_name, std::string& target, std::string help) {
  Option& option =
      value(names, std::move(value_name), std::move(help), [&target](const std::string& given) { target = given; });
  option.preset = target;
  return option;
}

Option& Options::text(const std::string& names, std::string value_name, std::optional<std::string>& target,
                      std::string help) {
  Option& option = value(names, std::move(value_name), std::move(help), {});
  option.take = [&target](const std::string& given) { target = given; };
  return option;
}

Option& Options::texts(const std::string& names, std::string value_name, std::vector<std::string>& target,
                       std::string help) {
  Option& option = value(names, std::move(value_name), std::move(help), {});
  option.take = [&target](const std::string& given) { target.push_back(given); };
  option.repeats = true;
  return option;
}

Option& Options::choice(const std::string& names, std::string value_name, std::string& target,
                        std::vector<std::string> choices, std::string help) {
  Option& option = text(names, std::move(value_name), target, std::move(help));
  option.choices = std::move(choices);
  return option;
}

}  // namespace hashcheck::cli
