#include "cli/integral_options.hpp"

#include <fmt/core.h>

#include <charconv>

#include "api/limits.hpp"
#include "api/rules.hpp"

namespace certquad::app {
namespace {

double read_seconds(const std::string& text) {
  double seconds = 0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, seconds);
  if (error != std::errc() || end != last || !(seconds > 0)) {
    throw InputError(fmt::format("--timeout must be a positive number of seconds or inf, not '{}'", text));
  }
  return seconds;
}

}  // namespace

std::vector<Parameter> shared_parameters(const std::vector<std::string>& names) {
  const std::vector<Parameter> all{
      {"EXPR", "",
       "The integrand, such as 'exp(-x^2)';\nor a whole integral, such as '\\int_0^1 x^2\\,dx', without A "
       "and B"},
      {.name = "A",
       .help = "The first limit: a constant expression such as 0, -pi/2 or -inf;\nor a range that names the "
               "variable, such as E=0..inf",
       .is_optional = true},
      {.name = "B",
       .help = "The second limit, unless A is a range. For a double or triple integral,\n"
               "'certquad integrate' takes two or three ranges, innermost first: y=0..x x=0..1",
       .repeats = true,
       .is_optional = true},
      {"--digits", "D", "Goal: width <= 10^-D * |integral| (default 12)"},
      {"--tol", "T", "Goal: width <= T"},
      {"--panels", "N", "N equal panels, and no subdivision"},
      {"--rule", "R", "auto, which chooses for each panel, or one of\n" + detail::rules_help()},
      {"--bounds", "paper|all", "Which bounds compete (default all)"},
      {"--k", "K", "Use only the bounds on the K-th derivative"},
      {"--principal-value", "", "Cauchy's principal value at poles inside the range"},
      {"--param", "NAME=VALUE", "A named constant, such as a=2, a range 'a=[1,1.1]' or a formula 'P=a*x^2'",
       true},
      {"--timeout", "S", "Stop after S seconds with the best enclosure so far (default 60)"},
      {"--threads", "N", "Threads to use (default all); the result does not depend on it"},
      {"--json", "", "Print JSON"}};
  std::vector<Parameter> chosen;
  chosen.reserve(names.size());
  for (const std::string& name : names) {
    chosen.push_back(
        all.at(static_cast<std::size_t>(std::ranges::find(all, name, &Parameter::name) - all.begin())));
  }
  return chosen;
}

Options read_options(const Arguments& arguments) {
  constexpr int greatest_k = 1000;
  Options options;
  options.digits = arguments.integer("--digits", 1, detail::max_digits);
  options.k = arguments.integer("--k", 1, greatest_k);
  options.threads = static_cast<unsigned>(arguments.integer("--threads", 0, detail::max_threads).value_or(0));
  options.rule = detail::usual_rule_name(arguments.text("--rule").value_or(""));
  options.principal_value = arguments.has("--principal-value");
  if (const auto tol = arguments.text("--tol")) options.tol = *tol;
  if (const auto seconds = arguments.text("--timeout")) options.timeout = read_seconds(*seconds);
  if (const auto bounds = arguments.choice("--bounds", {"paper", "all"})) {
    options.bounds = *bounds == "paper" ? Bounds::paper : Bounds::all;
  }
  return options;
}

std::vector<certquad::Parameter> read_parameters(const Arguments& arguments) {
  std::vector<certquad::Parameter> parameters;
  for (const std::string& text : arguments.all("--param")) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos)
      throw InputError(fmt::format("--param needs NAME=VALUE, such as a=2, not '{}'", text));
    std::string name = text.substr(0, equals);
    name.erase(name.find_last_not_of(' ') + 1).erase(0, name.find_first_not_of(' '));
    parameters.push_back({std::move(name), text.substr(equals + 1)});
  }
  return parameters;
}

std::vector<std::string> limit_words(const Arguments& arguments) {
  std::vector<std::string> words = arguments.all("B");
  if (words.size() > 1 && std::ranges::none_of(words, detail::is_range)) {
    throw InputError(fmt::format(
        "the argument '{}' was not expected after two limits; an expression with spaces needs quotes, and a "
        "multiple integral needs ranges, such as y=0..x x=0..1",
        words[1]));
  }
  if (arguments.has("A")) words.insert(words.begin(), arguments.positional("A"));
  return words;
}

detail::IntegralText read_integral(const Arguments& arguments) {
  std::vector<std::string> limits = limit_words(arguments);
  if (limits.size() == 1 && limits.front().find('=') == std::string::npos)
    throw InputError("B is missing: give two limits, such as 0 1, or one range, such as x=0..1");
  return {arguments.positional("EXPR"), std::move(limits), read_parameters(arguments)};
}

}  // namespace certquad::app
