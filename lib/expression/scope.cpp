#include "expression/scope.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "expression/bound_names.hpp"
#include "expression/call.hpp"
#include "expression/dialects/advice.hpp"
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
  return token.symbol == Symbol::name && token.module.empty() && token.mark == Mark::none &&
         !find_function(token.text) && !find_constant(token.text) && !is_foreign_constant(token.text) &&
         token.text != "%i" && token.text != "ⅈ";
}

bool is_imaginary_suffix(const std::vector<Token>& tokens, std::size_t position) {
  const Token& token = tokens[position];
  return position > 0 && tokens[position - 1].symbol == Symbol::number && token.symbol == Symbol::name &&
         token.text == "j" && token.module.empty() && !token.follows_space;
}

bool may_be_unit(const std::vector<Token>& tokens, std::size_t position) {
  const Token& token = tokens[position];
  return token.symbol == Symbol::name && !is_bound(token) &&
         (spells_unit(token.module, token.text) || is_imaginary_suffix(tokens, position));
}

void check_name(const Source& source, std::string_view name) {
  const Token first = tokenize(source).front();
  if (first.symbol != Symbol::name || first.text != name || name.starts_with('%') || name == "ⅈ") {
    source.fail(1, "a name is a letter followed by letters, digits or '_', or one Greek letter");
  }
  if (find_function(name)) source.fail(1, fmt::format("'{}' is a function; choose another name", name));
}

Scope::Scope(const Source& source, const std::vector<std::string>& parameters)
    : source_(source), parameters_(parameters) {}

bool Scope::choose_variable(const std::vector<Token>& tokens) {
  const Token* chosen = nullptr;
  const Token* perhaps_function = nullptr;  // as the Γ of Γ^2(t)
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const Token& token = tokens[i];
    if (!is_free(token) || may_be_unit(tokens, i)) continue;
    if (is_x(token.text)) {
      variable_ = token.text;
      return true;
    }
    if (chosen != nullptr || opens_arguments(tokens[i + 1])) continue;
    const bool is_raised =
        tokens[i + 1].symbol == Symbol::power || tokens[i + 1].symbol == Symbol::superscript;
    if (!is_raised || !is_known_call("", token.text)) {
      chosen = &token;
    } else if (perhaps_function == nullptr) {
      perhaps_function = &token;
    }
  }
  if (chosen == nullptr) chosen = perhaps_function;
  if (chosen == nullptr) return false;
  refuse_run_together(*chosen);
  variable_ = chosen->text;
  return true;
}

bool Scope::choose_unit_as_variable(const std::vector<Token>& tokens) {
  std::set<std::string> names;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    if (is_free(tokens[i]) && may_be_unit(tokens, i) && !opens_arguments(tokens[i + 1]))
      names.insert(tokens[i].text);
  }
  if (names.size() == 1) variable_ = *names.begin();
  return names.size() == 1;
}

void Scope::name_variable(std::string_view name) {
  const Source source(name, "the variable's name");
  check_name(source, name);
  name_variable(source, {Symbol::name, std::string(name), {}, 1});
}

void Scope::check_variable(const Source& source, const Token& name) const {
  const auto refuse = [&](std::string_view cause) {
    source.fail(name.column, fmt::format("'{}' {}", abridged(name.text), cause));
  };
  if (find_function(name.text)) refuse("is a function; choose another name");
  if (find_constant(name.text) == Form::infinite) refuse("is infinity; choose another name");
  if (is_parameter(name.text)) refuse("is given as a parameter too");
}

void Scope::name_variable(const Source& source, const Token& name) {
  check_variable(source, name);
  if (is_named_ && variable_ != name.text)
    source.fail(name.column, fmt::format("'{}' is the variable here, but '{}' is named for it",
                                         abridged(name.text), abridged(variable_)));
  adopt_variable(name.text);
  is_named_ = true;
}

void Scope::add_inner_variables(const std::vector<std::string>& names) {
  inner_variables_.insert(inner_variables_.end(), names.begin(), names.end());
}

std::string Scope::variable() const {
  if (is_named_) return variable_;
  return variable_.empty() || (variable_ == "X" && !is_parameter("x")) ? "x" : variable_;
}

bool Scope::declares(const Token& name) const {
  return name.module.empty() && (is_bound(name) || name.text == variable_ || is_parameter(name.text));
}

SyntaxPtr Scope::resolve(const Token& name, const Token& next) const {
  const bool declared = declares(name);
  if (!declared && name.module.empty() && is_inner(name.text))
    source_.fail(name.column, outside_its_integral(name.text));
  if (!declared && spells_unit(name.module, name.text))
    return make_unit(name.module.empty() ? name.text : "", name.column);
  const std::optional<Form> constant = declared ? std::nullopt : find_constant(name.text);
  if (constant == Form::infinite && !allows_infinity_) {
    source_.fail(name.column,
                 "infinity is allowed only as a whole limit of integration, such as inf or -inf");
  }
  if (!constant && !declared) fail_unknown(name, next);
  if (next.text == "[" && !next.follows_space) {
    source_.fail(next.column, fmt::format("'{}' is not a function or an array; write * for a product",
                                          abridged(name.text)));
  }
  const std::string_view printed = constant == Form::e ? "e" : "pi";
  if (constant && (variable_ == printed || is_inner(printed)))
    source_.fail(
        name.column,
        fmt::format("this constant is written {}, as the variable is; rename the variable", printed));
  if (constant) return make_node(*constant, {}, name.column);
  if (is_bound(name) || name.text != variable_) return make_name(name.text, name.column);
  if (variable() != variable_ && is_inner(variable()))
    source_.fail(name.column, "X stands for x, over which there is an integral too; name it, as in X=0..1");
  return make_name(variable(), name.column);
}

bool Scope::is_parameter(std::string_view name) const {
  return std::ranges::find(parameters_, name) != parameters_.end();
}

bool Scope::is_inner(std::string_view name) const {
  return std::ranges::find(inner_variables_, name) != inner_variables_.end();
}

bool Scope::is_free(const Token& token) const { return is_free_name(token) && !is_parameter(token.text); }

bool Scope::is_known_value(std::string_view name) const {
  const std::optional<Form> constant = find_constant(name);
  return is_x(name) || name == variable_ || is_inner(name) || is_parameter(name) ||
         (constant && constant != Form::infinite);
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
  if (name.text == "dx" || (!variable_.empty() && name.text == "d" + variable_) ||
      (name.text.starts_with('d') && is_inner(name.text.substr(1)))) {
    source_.fail(name.column, fmt::format("leave out the '{}'", abridged(name.text)));
  }
  const std::string reading = separated_reading(name.text);
  if (reading.empty()) return;
  source_.fail(name.column, fmt::format("unknown name '{0}'; write {1}, or define it with --param {0}=VALUE",
                                        abridged(name.text), abridged(reading)));
}

/// \alpha is α, which is easier to type as alpha.
std::string Scope::advice_for_free_name(const Token& name) const {
  if (name.text == "j") return "write i or 1j for the imaginary unit, or define it with --param j=VALUE";
  const std::string typed = source_.word_at(name.column);
  const bool is_greek_command =
      typed.starts_with('\\') && static_cast<unsigned char>(name.text.front()) > '~';
  std::vector<std::string> values = parameters_;
  values.insert(values.end(), {"pi", "inf"});
  const std::optional<std::string> near =
      is_known_call("", name.text) ? std::nullopt : near_name(name.text, values);
  return fmt::format("{}define it with --param {}=VALUE",
                     near ? fmt::format("did you mean '{}'? If not, ", *near) : "",
                     abridged(is_greek_command ? typed.substr(1) + name.text.substr(2) : name.text));
}

std::string Scope::advice_for_function(const Token& name) const {
  if (std::optional<std::string> advice = unsupported_function(name.text)) return *advice;
  const std::string reading = separated_reading(name.text);
  const std::size_t times = reading.find('*');
  const bool ends_in_function = times != std::string::npos && find_function(reading.substr(times + 1));
  const std::optional<std::string> near = ends_in_function ? reading : near_name(name.text);
  if (near) return fmt::format("did you mean '{}'?", *near);
  return "if it is a constant, define it with --param, and write * for the product";
}

void Scope::fail_unknown(const Token& name, const Token& next) const {
  const std::string shown = abridged(name.module.empty() ? name.text : name.module + "." + name.text);
  if (variable_.empty() && is_x(shown)) {
    source_.fail(name.column, fmt::format("a constant is needed here, so '{}' cannot occur", shown));
  }
  if (opens_arguments(next))
    source_.fail(name.column, fmt::format("unknown function '{}'; {}", shown, advice_for_function(name)));
  if (!name.module.empty())
    source_.fail(
        name.column,
        fmt::format("unknown constant '{}'; give its value with --param, under a plain name", shown));
  refuse_run_together(name);
  const std::string context =
      variable_.empty() ? ""
                        : fmt::format(" (the {}variable is '{}')", inner_variables_.empty() ? "" : "outer ",
                                      abridged(variable_));
  source_.fail(name.column,
               fmt::format("unknown name '{}'{}; {}", shown, context, advice_for_free_name(name)));
}

}  // namespace certquad::detail
