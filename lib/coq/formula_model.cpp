#include "coq/formula_model.hpp"

#include <fmt/core.h>

#include "arithmetic/decimal_output.hpp"
#include "coq/source.hpp"
#include "expression/decimal.hpp"
#include "expression/print.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

/// Parts of the range on which the integrand is tried. CoqInterval would have to cut it as finely.
constexpr int most_tried_parts = 50'000;
/// A singular point is named to within this share of the range.
constexpr double place_share = 0x1p-20;

BigInterval whole_power_of(const BigInterval& x, long n) {
  if (n <= 0) return n == 0 ? BigInterval(1.0) : BigInterval(1.0) / whole_power_of(x, -n);
  return n % 2 == 0 ? square(whole_power_of(x, n / 2)) : x * whole_power_of(x, n - 1);
}

/// Interval arithmetic on a term as it stands. Where that is undefined the value is the whole line.
class TermEvaluator {
 public:
  explicit TermEvaluator(std::optional<CoqArithmetic> arithmetic = {}) : arithmetic_(arithmetic) {}

  BigInterval value(const CoqTerm& term, const std::vector<BigInterval>& arguments) {
    std::vector<BigInterval> x;
    for (const CoqTerm& operand : term.operands)
      if (!is_finite(x.emplace_back(value(operand, arguments)))) return blamed(term);
    const BigInterval y =
        term.kind == Kind::argument ? arguments.at(term.number.get_num().get_ui()) : exact(term, x);
    if (!is_finite(y)) return blamed(term);
    return arithmetic_ && !term.definition ? y + BigInterval::within(rounding(term, x, y)) : y;
  }

  /// After a value that was not finite: "1/x would divide by zero".
  [[nodiscard]] std::string fault() const {
    const char* const what = failed_ == Kind::ln           ? "take the logarithm of zero"
                             : failed_ == Kind::real_power ? "apply Rpower to a base that is not positive"
                             : failed_ == Kind::divide || failed_ == Kind::whole_power ? "divide by zero"
                                                                                       : "overflow";
    return fmt::format("Coq's formula for {} may {}", abridged(to_text(*written_)), what);
  }

  [[nodiscard]] double useful_share() const { return useful_share_; }

 private:
  using Kind = CoqTerm::Kind;

  BigInterval blamed(const CoqTerm& term) {
    if (!failed_) failed_ = term.kind;
    if (!written_) written_ = term.source;
    return entire<BigInterval>();
  }

  static BigInterval logarithm(const BigInterval& x) {
    return is_positive(x) ? apply(Function::log, x) : entire<BigInterval>();
  }

  BigInterval exact(const CoqTerm& term, const std::vector<BigInterval>& x) {
    switch (term.kind) {
      case Kind::pi: return pi<BigInterval>();
      case Kind::negate: return -x[0];
      case Kind::add: return x[0] + x[1];
      case Kind::subtract: return x[0] - x[1];
      case Kind::multiply: return x[0] * x[1];
      case Kind::divide: return contains_zero(x[1]) ? entire<BigInterval>() : x[0] / x[1];
      case Kind::whole_power:
        if (term.number < 0 && contains_zero(x[0])) return entire<BigInterval>();
        return whole_power_of(x[0], term.number.get_num().get_si());
      case Kind::real_power:
        return is_positive(x[0]) ? apply(Function::exp, x[1] * logarithm(x[0])) : entire<BigInterval>();
      case Kind::exp: return apply(Function::exp, x[0]);
      case Kind::ln: return logarithm(x[0]);
      case Kind::sqrt:
        if (!is_positive(x[0])) useful_share_ = 1.0 / 2;
        return sqrt(max(x[0], BigInterval()));
      case Kind::sin: return apply(Function::sin, x[0]);
      case Kind::cos: return apply(Function::cos, x[0]);
      case Kind::atan: return apply(Function::atan, x[0]);
      case Kind::abs:
        if (contains_zero(x[0])) useful_share_ = std::min(useful_share_, 2.0 / 3);
        return abs(x[0]);
      case Kind::defined: return value(term.definition->body, x);
      default: return enclose<BigInterval>(term.number);
    }
  }

  /// The Taylor series of these operations have the powers of an operand up to the degree, which may be 15.
  static bool overflows_in_series(const CoqTerm& term, const std::vector<BigInterval>& x) {
    constexpr std::int64_t greatest_exponent = 1000 / 16;
    const bool has_powers = term.kind == Kind::divide || term.kind == Kind::ln || term.kind == Kind::sqrt ||
                            term.kind == Kind::real_power ||
                            (term.kind == Kind::whole_power && term.number < 0);
    const std::size_t i = term.kind == Kind::divide ? 1 : 0;
    return has_powers && term.operands[i].kind != Kind::number &&
           std::abs(magnitude(x[i]).exponent()) > greatest_exponent;
  }

  /// The radius that the operation adds. With doubles CoqInterval has no guard bits for the reduction of an
  /// argument; the factors are from the widths that interval_intro gives in its version 4.6.
  [[nodiscard]] Magnitude rounding(const CoqTerm& term, const std::vector<BigInterval>& x,
                                   const BigInterval& y) const {
    const Magnitude unit = Magnitude::power_of_two(-arithmetic_->bits);
    const Magnitude size = magnitude(y);
    if (arithmetic_->kind == CoqArithmetic::Kind::software) return size * unit;
    if (size > Magnitude(0x1p1000) || overflows_in_series(term, x)) return Magnitude::infinite();
    const Magnitude underflow(0x1p-1000);
    switch (term.kind) {
      case Kind::exp: return size * unit * (Magnitude(0.5) + magnitude(x[0])) * 700 + underflow;
      case Kind::real_power:
        return size * unit * (Magnitude(0.25) + magnitude(x[1] * logarithm(x[0]))) * 2700 + underflow;
      case Kind::ln: return size * unit * 2000;
      case Kind::sin:
      case Kind::cos: return unit * (size * 8 + magnitude(x[0]) * 40);
      case Kind::atan:
      case Kind::pi: return size * unit * 12;
      default: return size * unit + underflow;
    }
  }

  std::optional<CoqArithmetic> arithmetic_;
  /// The innermost operation that failed, and the innermost around it that the user wrote.
  std::optional<Kind> failed_;
  SyntaxPtr written_;
  double useful_share_ = 1;
};

}  // namespace

BigInterval simulated_value(const CoqTerm& term, const BigInterval& x, const CoqArithmetic& arithmetic) {
  check_interrupt();
  return TermEvaluator(arithmetic).value(term, {x});
}

double useful_share_of_bits(const CoqTerm& term, const BigInterval& range) {
  check_interrupt();
  TermEvaluator evaluator;
  evaluator.value(term, {range});
  return evaluator.useful_share();
}

BigInterval limit_value(const CoqTerm& limit) {
  TermEvaluator evaluator;
  BigInterval value = evaluator.value(limit, {});
  if (!is_finite(value)) throw BeyondCoq("in a limit, " + evaluator.fault());
  return value;
}

void require_regular(const CoqIntegral& integral, const BigInterval& range) {
  std::vector<std::pair<BigInterval, int>> parts{{range, 0}};
  for (int tried = 1; !parts.empty(); ++tried) {
    check_interrupt();
    const auto [part, depth] = parts.back();
    parts.pop_back();
    TermEvaluator evaluator;
    if (is_finite(evaluator.value(integral.integrand, {part}))) continue;
    if (depth >= WorkingPrecision::current() || tried >= most_tried_parts) {
      throw BeyondCoq(fmt::format(
          "CoqInterval cannot pass a singular point: near {} = {}, {}", integral.variable,
          short_decimal_in(part + BigInterval::within(width(range) * place_share)), evaluator.fault()));
    }
    const BigInterval middle = lower_end(times_power_of_two(lower_end(part) + upper_end(part), -1));
    parts.emplace_back(hull(middle, upper_end(part)), depth + 1);
    parts.emplace_back(hull(lower_end(part), middle), depth + 1);
  }
}

std::string short_decimal_in(const BigInterval& x) {
  if (contains_zero(x)) return "0";
  for (int digits = 1;; ++digits) {
    check_interrupt();
    std::string text = centre_to_decimal(x, digits);
    if (overlap(enclose<BigInterval>(parse_decimal(text).value()), x)) return text;
  }
}

}  // namespace certquad::detail
