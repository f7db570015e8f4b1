#include "expression/scope.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "expression/vocabulary.hpp"

namespace certquad::detail {
namespace {

bool is_x(std::string_view name) { return name == "x" || name == "X"; }
bool is_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string_view::npos;
}
bool is_single_letter(std::string_view text) { return text.size() == 1 && text != "_" && !is_digits(text); }

}  // namespace

bool is_free_name(const Token& token) {
  return token.symbol == Symbol::name && token.module.empty() && !find_function(token.text) &&
         !find_constant(token.text) && !is_foreign_constant(token.text);
}

void check_name(const Source& source, std::string_view name) {
  const Token first = tokenize(source).front();
  if (first.symbol != Symbol::name || first.text != name) {
    source.fail(1, "a name is a letter followed by letters, digits or '_', or one Greek letter");
  }
  if (find_function(name)) source.fail(1, fmt::format("'{}' is a function; choose another name", name));
}

Scope::Scope(const Source& source, const std::vector<std::string>& parameters)
    : source_(source), parameters_(parameters) {}

void Scope::choose_variable(const std::vector<Token>& tokens) {
  const Token* chosen = nullptr;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    if (!is_free(tokens[i])) continue;
    if (is_x(tokens[i].text)) {
      variable_ = tokens[i].text;
      return;
    }
    if (chosen == nullptr && tokens[i + 1].symbol != Symbol::open) chosen = &tokens[i];
  }
  if (chosen != nullptr) {
    refuse_run_together(*chosen);
    variable_ = chosen->text;
  } else if (is_parameter("x")) {
    source_.fail(1, "x is given as a parameter, which leaves no variable; rename the parameter");
  }
}

void Scope::name_variable(std::string_view name) {
  const Source source(name, "the variable's name");
  check_name(source, name);
  if (find_constant(name) == Form::infinite)
    source.fail(1, fmt::format("'{}' is infinity; choose another name", name));
  if (is_parameter(name)) source.fail(1, fmt::format("'{}' is given as a parameter too", abridged(name)));
  variable_ = name;
  is_named_ = true;
}

std::string Scope::variable() const {
  if (is_named_) return variable_;
  return variable_.empty() || (variable_ == "X" && !is_parameter("x")) ? "x" : variable_;
}

bool Scope::declares(const Token& name) const {
  return name.module.empty() && (name.text == variable_ || is_parameter(name.text));
}

SyntaxPtr Scope::resolve(const Token& name, const Token& next) const {
  const bool declared = declares(name);
  const std::optional<Form> constant = declared ? std::nullopt : find_constant(name.text);
  if (constant == Form::infinite) {
    source_.fail(name.column,
                 "infinity is allowed only as a whole limit of integration, such as inf or -inf");
  }
  if (!constant && !declared) fail_unknown(name, next);
  if (next.text == "[" && !next.follows_space) {
    source_.fail(next.column, fmt::format("'{}' is not a function or an array; write * for a product",
                                          abridged(name.text)));
  }
  if (constant && variable_ == (constant == Form::e ? "e" : "pi"))
    source_.fail(
        name.column,
        fmt::format("this constant is written {}, as the variable is; rename the variable", variable_));
  if (constant) return make_node(*constant, {}, name.column);
  return make_name(name.text == variable_ ? variable() : name.text, name.column);
}

bool Scope::is_parameter(std::string_view name) const {
  return std::ranges::find(parameters_, name) != parameters_.end();
}

bool Scope::is_free(const Token& token) const { return is_free_name(token) && !is_parameter(token.text); }

bool Scope::is_known_value(std::string_view name) const {
  const std::optional<Form> constant = find_constant(name);
  return is_x(name) || name == variable_ || is_parameter(name) || (constant && constant != Form::infinite);
}

/// How a name such as `sinx`, `xy` or `pix` reads as two pieces; empty if it does not.
std::string Scope::separated_reading(const std::string& name) const {
  constexpr std::size_t longest_head = 32;
  if (name == "xi" || name == "Xi") return {};
  for (std::size_t cut = std::min(name.size() - 1, longest_head); cut > 0; --cut) {
    const std::string head = name.substr(0, cut);
    const std::string tail = name.substr(cut);
    const bool tail_is_value = is_known_value(tail) || is_single_letter(tail);
    const bool tail_is_multiple = is_digits(tail.substr(0, 1)) && is_single_letter(tail.substr(1));
    if (find_function(head) && (tail_is_value || tail_is_multiple || is_digits(tail))) {
      return fmt::format("{}({})", head, tail);
    }
    if (is_known_value(head) && (tail_is_value || find_function(tail)))
      return fmt::format("{}*{}", head, tail);
    if (is_single_letter(head) && is_x(tail)) return fmt::format("{}*{}", head, tail);
    if ((is_single_letter(head) || is_known_value(head)) && is_digits(tail)) {
      return fmt::format("{0}^{1} or {0}*{1}", head, tail);
    }
  }
  return {};
}

void Scope::refuse_run_together(const Token& name) const {
  if (name.text == "dx" || (!variable_.empty() && name.text == "d" + variable_)) {
    source_.fail(name.column, fmt::format("leave out the '{}'", abridged(name.text)));
  }
  const std::string reading = separated_reading(name.text);
  if (reading.empty()) return;
  source_.fail(name.column, fmt::format("unknown name '{0}'; write {1}, or define it with --param {0}=VALUE",
                                        abridged(name.text), abridged(reading)));
}

std::string Scope::advice_for_free_name(const std::string& name) const {
  std::vector<std::string> values = parameters_;
  values.insert(values.end(), {"pi", "inf"});
  const Suggestion nearest = nearest_name(name, values);
  const bool is_close = nearest.edits <= (name.size() + 1) / 3;
  return fmt::format("{}define it with --param {}=VALUE",
                     is_close ? fmt::format("did you mean '{}'? If not, ", nearest.name) : "",
                     abridged(name));
}

void Scope::fail_unknown(const Token& name, const Token& next) const {
  const std::string shown = abridged(name.module.empty() ? name.text : name.module + "." + name.text);
  if (variable_.empty() && is_x(shown)) {
    source_.fail(name.column, fmt::format("a constant is needed here, so '{}' cannot occur", shown));
  }
  if (next.symbol == Symbol::open) {
    const std::string reading = separated_reading(name.text);
    const bool ends_in_function =
        reading.find('*') != std::string::npos && find_function(reading.substr(reading.find('*') + 1));
    source_.fail(name.column, fmt::format("unknown function '{}'; the nearest known is '{}'. For a product "
                                          "write *, and define a constant with --param",
                                          shown, ends_in_function ? reading : nearest_name(name.text).name));
  }
  if (!name.module.empty())
    source_.fail(
        name.column,
        fmt::format("unknown constant '{}'; give its value with --param, under a plain name", shown));
  refuse_run_together(name);
  const std::string context =
      variable_.empty() ? "" : fmt::format(" (the variable is '{}')", abridged(variable_));
  source_.fail(name.column,
               fmt::format("unknown name '{}'{}; {}", shown, context, advice_for_free_name(name.text)));
}

}  // namespace certquad::detail
