#include <hashcheck/cli/pages/html.hpp>

namespace hashcheck::detail {
const std::map<std::string_view, std::string_view>& page_files();
}

namespace hashcheck::cli {

std::string fill_template(std::string_view name, const std::map<std::string_view, std::string>& markup) {
  std::string_view rest = detail::page_files().at(name);
  std::string filled;
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    filled.append(rest.substr(0, open)).append(markup.at(rest.substr(open + 2, close - open - 2)));
    rest.remove_prefix(close + 2);
  }
  return filled.append(rest);
}

std::string whole_page(std::string_view title, const std::string& body) {
  const std::string style(detail::page_files().at("page.css"));
  return fill_template("page.html", {{"title", escape_markup(title)}, {"style", style}, {"body", body}});
}

}  // namespace hashcheck::cli
