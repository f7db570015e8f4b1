#include "analysis/rational_derivatives.hpp"

#include <algorithm>

#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

/// Exactness is a nicety, and not worth more.
constexpr long greatest_exact_exponent = 64;
constexpr std::size_t most_exact_limbs = 32;

/// Taylor coefficients; empty for a function that has none that are rational and short.
using Taylor = std::vector<Rational>;

Taylor if_short(Taylor x) {
  const auto is_long = [](const Rational& term) {
    return mpz_size(term.get_num_mpz_t()) + mpz_size(term.get_den_mpz_t()) > most_exact_limbs;
  };
  return std::ranges::any_of(x, is_long) ? Taylor() : x;
}

Taylor taylor_sum(Taylor a, const Taylor& b, int sign) {
  a.resize(std::min(a.size(), b.size()));
  for (std::size_t j = 0; j < a.size(); ++j) a[j] += sign * b[j];
  return a;
}

Taylor taylor_product(const Taylor& a, const Taylor& b) {
  Taylor c(std::min(a.size(), b.size()));
  for (std::size_t j = 0; j < c.size(); ++j) {
    for (std::size_t i = 0; i <= j; ++i) c[j] += a[i] * b[j - i];
  }
  return if_short(std::move(c));
}

Taylor taylor_quotient(Taylor a, const Taylor& b) {
  if (b.empty() || b.front() == 0) return {};
  for (std::size_t j = 0; j < a.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) a[j] -= a[i] * b[j - i];
    a[j] /= b.front();
  }
  return a;
}

Taylor taylor_step(const Instruction& step, const std::vector<Taylor>& values, const Rational& x,
                   std::size_t size) {
  Taylor result(size);
  switch (step.code) {
    case Code::number: result[0] = step.number; return result;
    case Code::variable:
      result[0] = x;
      result[1] = 1;
      return result;
    case Code::negate: return taylor_sum(result, values[step.a], -1);
    case Code::add: return taylor_sum(values[step.a], values[step.b], 1);
    case Code::subtract: return taylor_sum(values[step.a], values[step.b], -1);
    case Code::multiply: return taylor_product(values[step.a], values[step.b]);
    case Code::divide: return taylor_quotient(values[step.a], values[step.b]);
    default: break;
  }
  if (!step.is_integer_power() || !is_integer(step.number) || abs(step.number) > greatest_exact_exponent)
    return {};
  const long exponent = step.number.get_num().get_si();
  result[0] = 1;
  for (long i = 0; i < std::abs(exponent); ++i)
    result = if_short(exponent > 0 ? taylor_product(result, values[step.a])
                                   : taylor_quotient(result, values[step.a]));
  return result;
}

}  // namespace

std::optional<std::vector<Rational>> rational_derivatives(const Tape& tape, const Rational& x, int order) {
  std::vector<Taylor> values;
  for (const Instruction& step : tape) {
    check_interrupt();
    values.push_back(
        if_short(taylor_step(step, values, x, static_cast<std::size_t>(std::max(order, 1)) + 1)));
    if (values.back().empty()) return std::nullopt;
  }
  Taylor derivatives = std::move(values.back());
  for (std::size_t j = 0; j < derivatives.size(); ++j) derivatives[j] *= Integer(Integer::factorial(j));
  return derivatives;
}

}  // namespace certquad::detail
