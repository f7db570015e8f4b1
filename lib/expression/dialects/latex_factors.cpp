#include <fmt/core.h>

#include "expression/call.hpp"
#include "expression/dialects/latex.hpp"

namespace certquad::detail {

Token& LatexTranslator::emit(Symbol symbol, std::string text, std::size_t at) {
  return out_.emplace_back(Token{symbol, std::move(text), {}, tex_[at].column, tex_[at].follows_space});
}

LatexTranslator::Run LatexTranslator::sequence(Span span, Place place) {
  if (is_bracketed(span) && is(span.begin, "{")) return sequence(inside(span.begin), place);
  Run run{span, place, out_.size()};
  const std::size_t bar = find(span, "\\over \\choose");
  if (bar == span.end) {
    while (run.rest.size() > 0) step(run);
    return run;
  }
  const Span above{span.begin, bar};
  const Span below{bar + 1, span.end};
  if (const std::size_t second = find(below, "\\over \\choose"); second != span.end)
    fail(second, "this is ambiguous; put braces around one of the fractions");
  is(bar, "\\over") ? fraction(above, below, bar, place) : call("binomial", bar, {above, below});
  run.factors = 1;
  return run;
}

LatexTranslator::Run LatexTranslator::group(Span span, Mark mark, Place place) {
  open(span.begin, mark);
  const Run run = sequence(span, place);
  close(span.end);
  return run;
}

/// As one factor, which cannot be taken for the arguments of a name before it.
void LatexTranslator::call(const char* function, std::size_t at, std::initializer_list<Span> arguments) {
  open(at, Mark::stacked);
  emit(Symbol::name, function, at).mark = Mark::function;
  open(at);
  for (const Span& argument : arguments) {
    if (&argument != arguments.begin()) emit(Symbol::comma, ",", at);
    group(argument);
  }
  close(at);
  close(at);
}

void LatexTranslator::step(Run& run) {
  switch (tex_[run.rest.begin].kind) {
    case Kind::digit: return number(run);
    case Kind::letter:
      if (differential(run)) return;
      [[fallthrough]];
    case Kind::word:
    case Kind::operator_name: return name(run);
    case Kind::command: return command(run);
    case Kind::opening: return is(run.rest.begin, "{") ? braces(run) : bracket(run);
    case Kind::symbol:
    case Kind::closing: return symbol(run);
  }
}

void LatexTranslator::symbol(Run& run) {
  const std::size_t here = run.rest.begin;
  if (at(run.rest, integral_signs)) return inner_integral(run);
  if (is(here, ".") && run.rest.size() > 1 && tex_[here + 1].kind == Kind::digit && !run.follows_operand())
    return number(run);
  std::string text = tex_[here].text;
  if (text == "=" && run.place == Place::condition) text = "==";
  const std::optional<Symbol> found = symbol_spelled(text);
  if (!found || found == Symbol::power || found == Symbol::foreign) fail_unexpected(here);
  ++run.rest.begin;
  emit(*found, text, here);
  if (found == Symbol::name || found == Symbol::bar || found == Symbol::factorial) return finish_factor(run);
  const bool is_sign = found == Symbol::plus || found == Symbol::minus;
  run.has_sum = run.has_sum || (is_sign && run.follows_operand());
  run.has_operator = run.has_operator || found != Symbol::times;
  run.last = found == Symbol::times                 ? Last::times
             : found == Symbol::radical             ? Last::function
             : is_sign && run.last == Last::nothing ? Last::sign
                                                    : Last::operation;
}

void LatexTranslator::number(Run& run) {
  Span digits{run.rest.begin, run.rest.begin};
  bool has_point = false;
  do {
    has_point = has_point || is(digits.end, ".");
    ++digits.end;
  } while (digits.end < run.rest.end && touches_previous(digits.end) &&
           (tex_[digits.end].kind == Kind::digit || (is(digits.end, ".") && !has_point)));
  const Span next{digits.end, run.rest.end};
  std::string text = joined(digits);
  if (text.ends_with('.')) text.pop_back();
  if (at(next, "e E") && touches_previous(next.begin)) {
    const std::size_t power = next.begin + (at({next.begin + 1, next.end}, "+ -") ? 2 : 1);
    if (power < next.end && tex_[power].kind == Kind::digit && touches_previous(power))
      fail(next.begin,
           fmt::format(
               "this is ambiguous; write {0}\\cdot 10^{{…}} for a number, or {0}\\cdot {1} for a product",
               abridged(text), tex_[next.begin].text));
  }
  // The grammar refuses a number after a factor, as in x2, where a caret may have been lost. In x2^{-x} and
  // x^{2}3 none has.
  const bool is_glued =
      touches_previous(digits.begin) && tex_[digits.begin - 1].kind == Kind::letter && !at(next, "^");
  const bool is_factor = run.last == Last::operand && !is_glued && out_.back().symbol != Symbol::bar;
  if (is_factor) open(digits.begin, Mark::stacked);
  emit(Symbol::number, text, digits.begin);
  if (is_factor) close(digits.begin);
  run.rest = next;
  finish_factor(run);
  if (run.rest.begin == next.begin) run.last = Last::number;
}

void LatexTranslator::command(Run& run) {
  const std::size_t here = run.rest.begin;
  if (is(here, "\\sqrt")) return root(run);
  ++run.rest.begin;
  if (!is(here, "\\frac") && !is(here, "\\binom")) {
    const std::string word = tex_[here].text.substr(1);
    if (word == "mod" || !is_known_call("", word)) fail_unexpected(here);
    return function(run, word, here, take_scripts(run.rest));
  }
  const Span above = take_argument(run.rest, here);
  const Span below = take_last_argument(run.rest, here);
  const auto is_whole = [&](Span span) {
    return span.size() > 0 && joined(span).find_first_not_of("0123456789") == std::string::npos;
  };
  if (is(here, "\\binom")) {
    call("binomial", here, {above, below});
  } else if (run.last == Last::number && is_whole(above) && is_whole(below)) {
    fail(here, "this is ambiguous; write + before the fraction for a mixed number, or \\cdot for a product");
  } else {
    const std::size_t start = out_.size();
    const bool had_differential = integration_.differentials.has_value();
    fraction(above, below, here, run.takes_factor() && !at(run.rest, "^ !") ? run.place : Place::inner);
    if (integration_.differentials && !had_differential) close_factors(run, start);
  }
  finish_factor(run);
}

void LatexTranslator::fraction(Span above, Span below, std::size_t at, Place place) {
  if (above.size() > 0 && below.size() > 1 && is_upright_or_free_d(above.begin) &&
      is_upright_or_free_d(below.begin) && tex_[below.begin + 1].kind == Kind::letter)
    fail(at, "derivatives are not supported; write the derivative out");
  open(at, Mark::stacked);
  const bool had_differential = integration_.differentials.has_value();
  if (group(above, Mark::none, place == Place::top ? Place::numerator : Place::inner).has_sum &&
      integration_.differentials && !had_differential)
    fail(integration_.differentials->at,
         "this is ambiguous; put the sum beside this differential in brackets");
  emit(Symbol::divide, "/", at);
  group(below);
  close(below.end);
}

/// An odd root of a negative number is the real one.
void LatexTranslator::root(Run& run) {
  const std::size_t here = run.rest.begin++;
  std::optional<Span> index;
  if (at(run.rest, "[")) index = inside(std::exchange(run.rest.begin, after(run.rest.begin)));
  const Span radicand = take_last_argument(run.rest, here);
  const std::string n = index ? joined(*index) : "2";
  if (n == "2" || n == "3") {
    call(n == "2" ? "sqrt" : "cbrt", here, {radicand});
  } else {
    const bool is_odd =
        !n.empty() && n.find_first_not_of("0123456789") == std::string::npos && n.back() % 2 == 1;
    call(is_odd ? "\\oddroot" : "\\root", here, {*index, radicand});
  }
  finish_factor(run);
}

void LatexTranslator::bracket(Run& run) {
  const std::size_t here = run.rest.begin;
  const Span inner = inside(here);
  const std::string pair = tex_[here].text + tex_[inner.end].text;
  const bool is_argument = run.last == Last::function;
  run.rest.begin = after(here);
  if (is(here, "cases")) {
    cases(here);
  } else if (is(here, "\\{") && is_bracketed(inner) && is(inner.begin, "array")) {
    cases(inner.begin);
  } else if (is_listed(pair, "|| ⌊⌋ ⌈⌉")) {
    if (is_argument) open(here);
    call(pair == "||" ? "abs" : pair == "⌊⌋" ? "floor" : "ceil", here, {inner});
    if (is_argument) close(inner.end);
  } else if (!is_listed(pair, "() [] \\{\\}")) {
    fail(here, is(here, "array") ? "matrices are not supported; write cases with \\begin{cases}"
                                 : "this bracket is not known, or is closed by one of another kind");
  } else if (pair == "[]" && !is_argument) {
    // The grammar knows where these may be a floor.
    emit(Symbol::open, "[", here).follows_space = true;
    sequence(inner);
    emit(Symbol::close, "]", inner.end);
  } else if (pair != "\\{\\}" || !desmos_cases(here)) {
    if (pair != "()" && !is_argument)
      fail(here,
           "this is ambiguous; write \\left(u\\right) for a group, or \\operatorname{frac}(u) for the "
           "fractional part");
    open(here);
    sequence(inner, run.place == Place::condition ? run.place : Place::inner);
    close(inner.end);
  }
  finish_factor(run);
  if (is_argument) --run.factors;
}

/// TeX does not show them, so they are refused where they change the meaning of what it shows.
void LatexTranslator::braces(Run& run) {
  const std::size_t here = run.rest.begin;
  const Span inner = inside(here);
  if (inner.size() == 0 || at_round_bracket(run.rest)) {
    const Span rest{after(here), run.rest.end};
    run.rest = inner;
    if (inner.size() > 0) bracket(run);
    run.rest = rest;
    if (inner.size() > 0) exponent(take_scripts(run.rest));
    return;
  }
  if (const std::optional<Span> name = differential_at(inner);
      name && name->end == inner.end && after(here) == run.rest.end) {
    const Span rest = std::exchange(run.rest, inner);
    if (differential(run)) return;  // and nothing is left
    run.rest = rest;
  }
  run.rest.begin = after(here);
  const bool is_raised = at(run.rest, "^ !");
  const bool is_argument = run.last == Last::function;
  const bool is_all = run.last == Last::nothing && (run.rest.size() == 0 || differential_at(run.rest));
  const std::size_t start = out_.size();
  const bool had_differential = integration_.differentials.has_value();
  const bool is_top_fraction =
      run.place == Place::top && run.takes_factor() && !is_raised && find(inner, "\\over") != inner.end;
  const Run within = group(inner, is_argument && !is_raised ? Mark::none : Mark::stacked,
                           is_top_fraction ? Place::top : Place::inner);
  if (integration_.differentials && !had_differential) close_factors(run, start);
  if (!is_argument && ((within.has_operator && !is_all) || (within.factors > 1 && is_raised)))
    fail(here,
         "this is ambiguous, as TeX does not show braces; write \\left( and \\right) for a group, or leave "
         "them out");
  finish_factor(run);
}

void LatexTranslator::exponent(const Scripts& scripts) {
  if (scripts.lower) fail(scripts.lower->begin, "only a name or a function can have a subscript");
  if (!scripts.upper) return;
  emit(Symbol::superscript, "^", scripts.upper->begin);
  group(*scripts.upper);
}

void LatexTranslator::finish_factor(Run& run) {
  exponent(take_scripts(run.rest));
  run.last = Last::operand;
  ++run.factors;
}

}  // namespace certquad::detail
