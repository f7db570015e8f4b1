#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>

#include "expression/dialects/latex.hpp"
#include "expression/range.hpp"

namespace certquad::detail {
namespace {

void refuse_variable(const Source& source, std::span<const Token> tokens, const std::string& variable,
                     std::string_view advice) {
  const auto found = std::ranges::find(tokens, variable, &Token::text);
  if (found == tokens.end()) return;
  source.fail(found->column,
              fmt::format("this is outside the integral over {0}, so the variable '{0}' cannot "
                          "occur{1}",
                          abridged(variable), advice));
}

bool have_one_text(const std::vector<Token>& a, const std::vector<Token>& b) {
  return std::ranges::equal(a, b, {}, &Token::text, &Token::text);
}

}  // namespace

bool LatexTranslator::is_upright_or_free_d(std::size_t at) const {
  return is(at, "d") && (tex_[at].is_upright || !declared_("d"));
}

/// The name, with its subscript, if the tokens start like dx.
std::optional<LatexTranslator::Span> LatexTranslator::differential_at(Span rest) const {
  if (!at(rest, "d") || rest.size() < 2) return std::nullopt;
  Span name{rest.begin + 1, rest.begin + 2};
  if (tex_[rest.begin].is_upright && is(name.begin, "{") && inside(name.begin).size() == 1)
    name.end = after(name.begin);
  const TexToken& letter = tex_[name.begin + (name.size() == 1 ? 0 : 1)];
  if (letter.kind != Kind::letter || letter.text == "π") return std::nullopt;
  rest.begin = name.end;
  if (take_scripts(rest).upper) return std::nullopt;
  return Span{name.begin, rest.begin};
}

std::optional<std::size_t> LatexTranslator::find_last_differentials(Span span) const {
  for (std::size_t i = span.begin; i < span.end; i = after(i)) {
    Span rest{i, span.end};
    std::size_t count = 0;
    for (std::optional<Span> name; count < integration_.count && (name = differential_at(rest)); ++count)
      rest.begin = name->end;
    if (count == integration_.count && rest.size() == 0) return i;
  }
  return std::nullopt;
}

/// The variable of each, for as many as the integral has signs.
std::vector<Token> LatexTranslator::take_differentials(Span& rest) const {
  const std::size_t first = rest.begin;
  std::vector<Token> variables;
  while (variables.size() < integration_.count) {
    const std::optional<Span> name = differential_at(rest);
    if (!name) {
      fail(first, fmt::format("{} differentials must stand together here, as in dy\\,dx; or put each inner "
                              "integral in brackets",
                              integration_.count));
    }
    const std::size_t letter = name->begin + (is(name->begin, "{") ? 1 : 0);
    Span index{after(name->begin), name->end};
    std::string text = name_of(letter, tex_[letter].text, take_scripts(index).lower);
    if (std::ranges::count(variables, text, &Token::text) != 0)
      fail(rest.begin, "two differentials have this variable");
    variables.push_back({Symbol::name, std::move(text), {}, tex_[letter].column});
    rest.begin = name->end;
  }
  return variables;
}

/// Takes the differentials, which are a factor of 1 that names the variables.
bool LatexTranslator::differential(Run& run) {
  const std::size_t here = run.rest.begin;
  if ((run.place != Place::top && run.place != Place::numerator) || !run.takes_factor()) return false;
  const std::optional<Span> name = differential_at(run.rest);
  if (!name || word_length(run.rest) > 1) return false;
  // In x dx \int_0^x y dy the second integral is a factor of the first one's integrand.
  const auto is_inside = [&](Span rest) {
    return run.place == Place::top && run.last != Last::nothing && rest.size() > 0 && !at(rest, "/") &&
           !(integration_.has_sign() && at(rest, integral_signs));
  };
  if (!is_upright_or_free_d(here) && here != integration_.last_differentials) {
    if (integration_.last_differentials || is_inside({name->end, run.rest.end})) return false;
    if (!integration_.has_sign())
      fail(here,
           "this is ambiguous, as d has a value; write \\mathrm{d} for a differential, or d\\cdot for a "
           "product");
  }
  constexpr std::string_view spare =
      "this differential has no integral sign of its own; give it one, or leave out the differentials and "
      "give ranges, as in y=0..x x=0..1";
  if (integration_.differentials) fail(here, spare);
  Span rest = run.rest;
  std::vector<Token> variables = take_differentials(rest);
  if (is_inside(rest)) {
    if (differential_at(rest)) fail(rest.begin, spare);
    fail(rest.begin,
         fmt::format("nothing can follow the differential; {}",
                     integration_.depth > integration_.count ? "put the inner integral in brackets"
                     : integration_.has_sign()               ? "move this before it, or leave it out"
                                               : "move this before it, or define d with --param d=VALUE"));
  }
  for (const Token& variable : variables) variables_.insert(variable.text);
  integration_.differentials = {std::move(variables), here, run.place == Place::top && rest.size() == 0};
  if (run.follows_operand() || run.last == Last::times) {
    close_factors(run, out_.size());
  } else if (rest.size() == 0 || at(rest, "/ *")) {
    emit(Symbol::number, "1", here);
    run.last = Last::operand;
  } else if (at(rest, "+ -")) {
    fail(rest.begin, "this is ambiguous; put the integrand before its differential");
  }
  run.rest = rest;
  return true;
}

/// Brackets the output of the run up to `end`, where its differential is, since no argument reaches past
/// that: \ln x\frac{dx}{x} has one reading.
void LatexTranslator::close_factors(Run& run, std::size_t end) {
  if (!run.follows_operand() && run.last != Last::times) return;
  auto last = out_.begin() + static_cast<std::ptrdiff_t>(end);
  if (run.last == Last::times) last = out_.erase(last - 1);
  out_.insert(last, {Symbol::close, ")", {}, tex_[integration_.differentials->at].column});
  out_.insert(out_.begin() + static_cast<std::ptrdiff_t>(run.start),
              {Symbol::open, "(", {}, out_[run.start].column});
  run.last = Last::operand;
}

void LatexTranslator::integrand(Span span) {
  while (is_bracketed(span) && is(span.begin, "{")) span = inside(span.begin);
  if (integration_.has_sign()) integration_.last_differentials = find_last_differentials(span);
  const bool has_sum = sequence(span, Place::top).has_sum;
  if (has_sum && integration_.differentials && !integration_.differentials->is_last) {
    fail(
        integration_.differentials->at,
        "this is ambiguous: the differential stands in one term of a sum. Put the integrand in brackets, and "
        "the differential after them");
  }
}

/// Emits what the signs govern, and gives their variables, innermost first.
std::vector<Token> LatexTranslator::integrand_of(const Signs& signs, Span body) {
  const std::size_t count = std::max<std::size_t>(signs.ranges.size(), 1);
  Integration outer = std::exchange(integration_, {count, integration_.depth + count});
  if (integration_.depth > max_variables) fail(signs.at, too_many_variables());
  integrand(body);
  if (!integration_.differentials)
    fail(signs.at, "this integral needs a differential such as dx, which names its variable");
  check_ranges(signs, body);
  return std::exchange(integration_, std::move(outer)).differentials->variables;
}

/// The first differential belongs to the last sign. Whatever speaks for another order is refused.
void LatexTranslator::check_ranges(const Signs& signs, Span body) const {
  const Differentials& differentials = *integration_.differentials;
  const std::string order = integration_.depth > 1 ? "; the first differential belongs to the last sign" : "";
  bool are_alike = true;
  std::string names;
  for (std::size_t i = 0; i < signs.ranges.size(); ++i) {
    const auto& [limits, named] = signs.ranges[i];
    const std::string& variable = differentials.variables[i].text;
    refuse_variable(source_, limits.a, variable, order);
    refuse_variable(source_, limits.b, variable, order);
    if (named && named->text != variable)
      source_.fail(named->column,
                   fmt::format("the differential makes '{}' the variable{}", abridged(variable), order));
    are_alike = are_alike && have_one_text(limits.a, signs.ranges[0].limits.a) &&
                have_one_text(limits.b, signs.ranges[0].limits.b);
    names += variable;
  }
  if (are_alike) return;
  if (signs.has_product && names != "xy" && names != "xyz")
    fail(signs.at,
         "this is ambiguous: a product of intervals is read only with dx\\,dy or dx\\,dy\\,dz. Give each "
         "variable a sign with its own limits");
  // Physicists write the differentials first, in the order of the signs.
  while (after(body.begin) <= differentials.at) body.begin = after(body.begin);
  const bool is_in_last_fraction = is(body.begin, "{") && after(body.begin) < body.end &&
                                   after(after(body.begin)) == body.end && is(body.begin - 1, "\\frac");
  if (!differentials.is_last && !is_in_last_fraction)
    fail(differentials.at,
         "this is ambiguous: before an integrand, the first differential may belong to either sign. Put them "
         "at the end, or each after its own sign");
}

/// It reaches to the end of its brackets, or to the differentials of the integral around it.
void LatexTranslator::inner_integral(Run& run) {
  Span body = run.rest;
  const Signs signs = take_signs(body);
  if (signs.ranges.empty()) fail_limits(signs.at);
  if (run.place == Place::top && !integration_.differentials && integration_.last_differentials >= body.begin)
    body.end = *integration_.last_differentials;
  open(signs.at, Mark::stacked);
  const std::size_t start = out_.size();
  const std::vector<Token> variables = integrand_of(signs, body);
  for (std::size_t i = 0; i < variables.size(); ++i)
    make_inner_integral(out_, start, variables[i], signs.ranges[i].limits);
  close(body.end);
  run.rest.begin = body.end;
  finish_factor(run);
}

/// A constant factor may stand before the sign.
void LatexTranslator::integral(Span span, std::size_t sign) {
  Span factor{span.begin, sign};
  if (factor.size() > 0 && is(sign - 1, "*")) --factor.end;
  const std::size_t start = out_.size();
  if (factor.size() == 1 && at(factor, "+ - −")) {
    sequence(factor);
  } else if (factor.size() > 0) {
    if (group(factor).has_sum) fail(sign, "only a factor can stand before the integral, and no sum");
    emit(Symbol::times, "*", sign);
  }
  const std::size_t factor_end = out_.size();
  Span body{sign, span.end};
  const Signs signs = take_signs(body);
  if (factor.size() > 0) open(sign);
  const std::size_t body_start = out_.size();
  const std::vector<Token> variables = integrand_of(signs, body);
  for (std::size_t i = 0; i + 1 < variables.size(); ++i)
    make_inner_integral(out_, body_start, variables[i], signs.ranges[i].limits);
  if (factor.size() > 0) close(body.end);
  refuse_variable(source_, std::span(out_).subspan(start, factor_end - start), variables.back().text, "");
  result_.variable = variables.back();
  if (!signs.ranges.empty()) result_.limits = signs.ranges.back().limits;
  result_.has_integral_sign = true;
}

Translation LatexTranslator::run() && {
  Span span = without_punctuation({0, tex_.size() - 1});
  // A head such as f(x) = is left for the reader of heads.
  if (const std::size_t equals = find(span, "= ↦"); equals < find(span, integral_signs)) {
    sequence(without_punctuation({span.begin, equals}));
    emit(Symbol::foreign, tex_[equals].text, equals);
    span.begin = equals + 1;
  }
  const std::size_t sign = find(span, integral_signs);
  sign == span.end ? integrand(span) : integral(span, sign);
  emit(Symbol::end, "", span.end);
  check_names(out_);
  if (result_.limits) {
    check_names(result_.limits->a);
    check_names(result_.limits->b);
  }
  if (integration_.differentials) result_.variable = integration_.differentials->variables.front();
  result_.origin = Origin::latex;
  result_.tokens = std::move(out_);
  return std::move(result_);
}

}  // namespace certquad::detail
