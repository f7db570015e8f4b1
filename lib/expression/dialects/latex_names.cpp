#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "expression/call.hpp"
#include "expression/dialects/latex.hpp"
#include "expression/vocabulary.hpp"

namespace certquad::detail {
namespace {

/// The function that a name is when it has a subscript, which is its first argument.
std::optional<std::string> subscripted_function(std::string_view name) {
  using Row = std::pair<std::string_view, const char*>;
  constexpr auto table = std::to_array<Row>({{"J", "besselj"},
                                             {"Y", "bessely"},
                                             {"I", "besseli"},
                                             {"K", "besselk"},
                                             {"Li", "polylog"},
                                             {"log", "\\log"}});
  const auto* const found = std::ranges::find(table, name, &Row::first);
  return found != table.end() ? std::optional<std::string>(found->second) : std::nullopt;
}

}  // namespace

std::string LatexTranslator::joined(Span span) const {
  std::string text;
  for (std::size_t i = span.begin; i < span.end; ++i) text += tex_[i].text;
  return text;
}

/// The declared one of its spellings: \omega_0 is omega_0, ω_0, omega0 or ω0.
std::string LatexTranslator::name_of(std::size_t at, std::string base, std::optional<Span> index) const {
  std::string suffix;
  for (std::size_t i = index ? index->begin : 0; index && i < index->end; ++i) {
    const TexToken& part = tex_[i];
    if (part.kind == Kind::digit || part.kind == Kind::word || !part.greek_name.empty() ||
        (part.kind == Kind::letter && part.text.size() == 1)) {
      suffix += part.greek_name.empty() ? part.text : part.greek_name;
    } else if (is_listed(part.text, "\\min \\max")) {
      suffix += part.text.substr(1);
    } else if (!is_listed(part.text, "{ }")) {
      fail(i, "the subscript of a name can have only letters and digits");
    }
  }
  const std::string& greek = tex_[at].greek_name;
  std::vector<std::string> stems{std::move(base)};
  if (!greek.empty()) stems.push_back(greek);
  if (greek.starts_with("var")) stems.push_back(greek.substr(3));
  const std::string usual = index ? "_" + suffix : "";
  for (const std::string& ending : {usual, suffix}) {
    std::vector<std::string> found;
    for (const std::string& stem : stems) {
      if (declared_(stem + ending)) found.push_back(stem + ending);
    }
    if (found.size() > 1)
      fail(at, fmt::format("this is ambiguous; it can be {} or {}", abridged(found[0]), abridged(found[1])));
    if (!found.empty()) return found.front();
  }
  if (index && (stems.front() == "π" || find_constant(stems.front() + usual)))
    fail(at, "this name is taken by a built-in constant; choose another");
  return stems.front() + usual;
}

/// Letters are a word, and no product, if they spell a declared name, a constant or a function: people write
/// sin(x) without its backslash.
std::size_t LatexTranslator::word_length(Span rest) const {
  constexpr std::size_t longest = 32;
  const auto end_of = [&](bool has_digits) {
    std::size_t end = rest.begin + 1;
    while (end < std::min(rest.end, rest.begin + longest) && touches_previous(end) &&
           tex_[end].text.size() == 1 &&
           (tex_[end].kind == Kind::letter || (has_digits && tex_[end].kind == Kind::digit)))
      ++end;
    return end;
  };
  if (tex_[rest.begin].kind != Kind::letter || tex_[rest.begin].text.size() > 1) return 1;
  for (const std::size_t end : {end_of(true), end_of(false)}) {
    const std::string word = joined({rest.begin, end});
    const bool is_call = word.size() > 2 && at_round_bracket({end, rest.end}) && is_known_call("", word);
    if (word.size() == 1 || !(declared_(word) || find_function(word) || find_constant(word) || is_call))
      continue;
    if (std::ranges::all_of(word, [&](char c) {
          return c == 'x' || c == 'e' || c == 'i' || declared_({&c, 1});
        }))
      fail(rest.begin,
           fmt::format("this is ambiguous; write \\mathrm{{{}}} for one name, or put spaces between the "
                       "letters of a product",
                       word));
    return word.size();
  }
  return 1;
}

void LatexTranslator::name(Run& run) {
  const std::size_t here = run.rest.begin;
  if (tex_[here].is_upright && is(here, "d"))
    fail(here, "a differential can stand only at the end, at the start, or in a numerator");
  run.rest.begin += word_length(run.rest);
  const std::string base = joined({here, run.rest.begin});
  const bool is_word = tex_[here].kind != Kind::letter || run.rest.begin > here + 1;
  const Scripts scripts = take_scripts(run.rest);
  if (is_word && is_known_call("", base) && (tex_[here].kind == Kind::operator_name || !declared_(base)))
    return function(run, base, here, scripts);
  const auto is_plain = [](const TexToken& token) {
    return token.kind == Kind::digit || token.kind == Kind::letter || token.kind == Kind::word;
  };
  if (scripts.lower && subscripted_function(base) && at_round_bracket(run.rest)) {
    const bool is_name = std::all_of(&tex_[scripts.lower->begin], &tex_[scripts.lower->end], is_plain);
    const std::string whole = is_name ? name_of(here, base, scripts.lower) : "";
    if (!is_name || !declared_(whole)) {
      called_.insert(whole);
      return function(run, base, here, scripts);
    }
  }
  const std::string whole = name_of(here, base, scripts.lower);
  if (scripts.upper && is_bracketed(*scripts.upper) && is(scripts.upper->begin, "(") &&
      at_round_bracket(run.rest) && !declared_(whole) && is_known_call("", whole))
    return function(run, whole, here, {.upper = scripts.upper});
  emit(Symbol::name, whole, here);
  exponent({.upper = scripts.upper});
  finish_factor(run);
  if (is_listed(base, "and or not") && !declared_(base)) run.last = Last::operation;
}

void LatexTranslator::function(Run& run, std::string name, std::size_t at, const Scripts& scripts) {
  std::optional<Span> index = scripts.lower;
  if (is_listed(name, "ln abs floor ceil mod")) log_may_be_common_ = true;
  if (name == "si")
    fail(at,
         "this is ambiguous; write \\operatorname{Si}(u), or \\operatorname{Si}(u) - \\pi/2 for the si of "
         "tables");
  if (name == "log" && !index) plain_log_ = at;
  if (name == "log" && index && is_listed(joined(*index), "2 10 e") && !declared_(joined(*index))) {
    if (!is(index->begin, "e")) name += joined(*index);
    index.reset();
  }
  if (index) {
    const std::optional<std::string> indexed = subscripted_function(name);
    if (!indexed) fail(index->begin, fmt::format("{} takes no subscript", abridged(name)));
    name = *indexed;
  }
  emit(Symbol::name, std::move(name), at).mark = Mark::function;
  if (index) {
    emit(Symbol::subscript, "_", index->begin);
    group(*index);
  }
  if (scripts.upper && is_bracketed(*scripts.upper) && is(scripts.upper->begin, "("))
    fail(scripts.upper->begin,
         "derivatives are not supported; for a power of a function, leave out these brackets");
  exponent({.upper = scripts.upper});
  run.last = Last::function;
  ++run.factors;
}

void LatexTranslator::check_names(const std::vector<Token>& tokens) const {
  if (plain_log_ && log_may_be_common_)
    fail(*plain_log_,
         "this is ambiguous; write \\ln for the natural logarithm, or \\log_{10} for that of Desmos and of "
         "texts that have \\ln too");
  for (const Token& token : tokens) {
    if (token.symbol != Symbol::name || token.mark == Mark::function) continue;
    if (called_.contains(token.text))
      source_.fail(
          token.column,
          fmt::format("this is ambiguous: {} is a name here, and a Bessel function before a bracket; "
                      "write \\cdot for a product",
                      abridged(token.text)));
    if (token.text == "E" && !declared_("E") && !variables_.contains("E"))
      source_.fail(
          token.column,
          "this is ambiguous; write e for Euler's number, or name the variable with dE or the range E=0..1");
  }
}

}  // namespace certquad::detail
