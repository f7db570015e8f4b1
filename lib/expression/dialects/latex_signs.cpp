// Integral signs and their limits.

#include <fmt/core.h>

#include <utility>

#include "expression/dialects/latex.hpp"
#include "expression/range.hpp"

namespace certquad::detail {

std::vector<Token> LatexTranslator::limit(Span span) {
  std::vector<Token> outer = std::exchange(out_, {});
  sequence(span);
  emit(Symbol::end, "", span.end);
  return std::exchange(out_, std::move(outer));
}

LatexTranslator::SignedRange LatexTranslator::scripted_range(std::size_t sign, Span lower, Span upper) {
  std::optional<Token> variable;
  if (const std::size_t equals = find(lower, "="); equals != lower.end) {
    const std::vector<Token> name = limit({lower.begin, equals});
    if (name.size() != 2) fail_unexpected(equals);
    variable = name.front();
    lower.begin = equals + 1;
  }
  return {{tex_[sign].column, limit(lower), limit(upper)}, std::move(variable)};
}

/// Of ℝ or an interval, perhaps with an exponent.
std::vector<LatexTranslator::SignedRange> LatexTranslator::region(std::size_t sign, Span span) {
  const Span base{span.begin, find(span, "^")};
  span.begin = base.end;
  const Scripts scripts = take_scripts(span);
  const std::string power = scripts.upper ? joined(*scripts.upper) : "1";
  if (span.size() > 0 || scripts.lower || !is_listed(power, "1 2 3 4 5 6 7 8 9")) fail_limits(sign);
  const auto count = static_cast<std::size_t>(power.front() - '0');
  if (is_listed(joined(base), "\\mathbb{R} \\mathbbR ℝ \\R")) {
    const int column = tex_[sign].column;
    const Token endless{Symbol::name, "∞", {}, column};
    const Token end{Symbol::end, "", {}, column};
    return {count, {{column, {{Symbol::minus, "-", {}, column}, endless, end}, {endless, end}}}};
  }
  if (!is_bracketed(base) || !at(base, "[ (")) fail_limits(sign);
  const std::vector<Span> ends = split(inside(base.begin), ",");
  if (ends.size() != 2) fail_limits(sign);
  return {count, scripted_range(sign, ends[0], ends[1])};
}

LatexTranslator::Signs LatexTranslator::take_signs(Span& rest) {
  Signs signs{rest.begin};
  while (at(rest, integral_signs)) {
    const std::size_t sign = rest.begin++;
    const std::size_t count = is(sign, "∫") ? 1 : is(sign, "∬") ? 2 : 3;
    const Scripts scripts = take_scripts(rest);
    const bool is_alone = sign == signs.at && !at(rest, integral_signs);
    if (is_alone && count == 1 && !scripts.lower && !scripts.upper) break;
    if (!scripts.lower) fail_limits(sign);
    std::vector<SignedRange> own;
    if (scripts.upper) {
      own.assign(count, scripted_range(sign, *scripts.lower, *scripts.upper));
    } else {
      const std::vector<Span> factors = split(*scripts.lower, "* ×");
      for (const Span& factor : factors) std::ranges::move(region(sign, factor), std::back_inserter(own));
      if ((count > 1 && own.size() != count) || (factors.size() > 1 && !is_alone)) fail_limits(sign);
      signs.has_product = factors.size() > 1;
    }
    signs.ranges.insert(signs.ranges.begin(), own.begin(), own.end());
    if (signs.ranges.size() > max_variables) fail(sign, too_many_variables());
  }
  return signs;
}

void LatexTranslator::fail_limits(std::size_t sign) const {
  fail(sign, is(sign, "∫") ? R"(an integral needs both of its limits, as in \int_0^1)"
                           : R"(each variable needs its limits, as in \int_0^1\int_0^x or \iint_{[0,1]^2})");
}

}  // namespace certquad::detail
