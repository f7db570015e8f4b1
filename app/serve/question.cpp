#include "serve/question.hpp"

#include <fmt/core.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "api/text.hpp"
#include "cli/integral_options.hpp"

namespace certquad::app {
namespace {

bool is_blank(std::string_view text) { return text.find_first_not_of(" \t\r\n") == std::string_view::npos; }

/// The library's advice that is meant for the command line, and what it comes to on the page.
constexpr std::array<std::pair<std::string_view, std::string_view>, 5> page_words{{
    {"with --param ", "under Parameters, as "},
    {"--param needs", "a parameter is written"},
    {"; cut the range off, or use 'certquad integrate'", ""},
    {", or use 'certquad integrate'", ""},
    {"a longer --timeout", "certquad serve a longer --timeout"},
}};

/// What the library calls the text of each control.
constexpr std::array<std::pair<std::string_view, std::string_view>, 5> places{{{"the integrand", "f"},
                                                                               {"the first limit", "a"},
                                                                               {"the range", "a"},
                                                                               {"the second limit", "b"},
                                                                               {"the rule", "rule"}}};

}  // namespace

Question::Question(const std::string& json, Options limits) : limits_(std::move(limits)) {
  const auto refuse = [] { return InputError("a request must be a JSON object of strings"); };
  const auto refuse_nesting = [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth > 1) throw refuse();
    return true;
  };
  const Json object = Json::parse(json, refuse_nesting, false);
  if (!object.is_object()) throw refuse();
  for (const auto& [name, value] : object.items()) {
    if (!value.is_string()) throw refuse();
    fields_[name] = value.get<std::string>();
  }
}

std::string Question::field(const std::string& name) const {
  const auto found = fields_.find(name);
  return found == fields_.end() ? "" : found->second;
}

std::vector<std::string> Question::list(const std::string& name) const {
  const std::string text = field(name);
  std::vector<std::string> items;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find(';', start), text.size());
    std::string item = text.substr(start, end - start);
    if (!is_blank(item)) items.push_back(std::move(item));
    start = end + 1;
  }
  return items;
}

Options Question::options() const {
  Options options = limits_;
  options.rule = field("rule");
  if (is_blank(options.rule)) throw InputError("choose a rule, or write one such as 1/2 f(0) + 1/2 f(1)");
  if (!field("paper").empty()) options.bounds = Bounds::paper;
  return options;
}

detail::IntegralText Question::integral() const {
  const bool is_range = is_blank(field("b")) && field("a").find('=') != std::string::npos;
  std::vector<std::string> limits = is_range ? std::vector{field("a")} : std::vector{field("a"), field("b")};
  if (detail::has_own_limits(field("f"))) limits.clear();  // and the page says so
  return {field("f"), std::move(limits), read_parameters(Arguments({{"--param", list("parameters")}}))};
}

std::size_t Question::panels() const {
  return static_cast<std::size_t>(
      parse_integer(field("n"), "the number of panels", 1, detail::most_reported_panels));
}

detail::ComparisonRequest Question::comparison(std::vector<std::size_t> counts) const {
  return {integral(), options(), std::move(counts), {field("rule")}};
}

Json Question::problem(std::string message) const {
  for (const auto& [from, to] : page_words) {
    if (const std::size_t at = message.find(from); at != std::string::npos)
      message.replace(at, from.size(), to);
  }
  Json problem{{"message", message}};
  const bool is_of_rule = message.starts_with("rule, column ");
  if (!is_of_rule && !message.starts_with("column ")) return problem;

  // The page marks the column itself, so the quoted text and its caret go.
  message = message.substr(0, message.find('\n')).substr(message.find("column "));
  if (is_of_rule) message.insert(message.find(':'), " of the rule");
  problem["message"] = message;
  std::size_t column = 0;
  const char* const rest = std::from_chars(&message[message.find(' ') + 1], &message.back(), column).ptr;
  const auto is_at = [&](std::string_view place) {
    return std::string_view(rest).starts_with(fmt::format(" of {}:", place));
  };
  for (const auto& [place, name] : places) {
    if (is_at(place)) problem.update({{"field", name}, {"column", column}});
  }
  if (is_at("the parameter name")) problem["field"] = "parameters";
  const std::string parameters = field("parameters");
  std::size_t start = 0;
  for (const std::string& item : list("parameters")) {
    start = parameters.find(item, start);
    const std::size_t equals = item.find('=');
    const std::size_t value = std::min(item.find_first_not_of(' ', equals + 1), item.size());
    if (equals != std::string::npos &&
        is_at("the parameter " + read_parameters(Arguments({{"--param", {item}}})).front().name))
      problem.update({{"field", "parameters"},
                      {"column", detail::character_count(parameters.substr(0, start + value)) + column}});
    start += item.size();
  }
  return problem;
}

}  // namespace certquad::app
