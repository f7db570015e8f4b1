#include "support/formula.hpp"

#include <acb_hypgeom.h>

#include <map>

namespace certquad::test {
namespace {

using Node = Formula::Node;

/// Where a function is real on the real line, and has no branch cut above or below it.
enum class Domain { everywhere, positive, above_minus_one, above_one, unit, off_imaginary_cuts };

struct ArbFunction {
  void (*compute)(acb_ptr, acb_srcptr, slong);
  Domain domain = Domain::everywhere;
};

template <unsigned base>
void log_to_base(acb_ptr result, acb_srcptr z, slong bits) {
  Ball divisor;
  arb_log_ui(divisor.real(), base, bits);
  acb_log(result, z, bits);
  acb_div(result, result, divisor.get(), bits);
}

const std::map<std::string, ArbFunction>& functions() {
  static const std::map<std::string, ArbFunction> table{{"exp", {acb_exp}},
                                                        {"expm1", {acb_expm1}},
                                                        {"log", {acb_log, Domain::positive}},
                                                        {"log2", {log_to_base<2>, Domain::positive}},
                                                        {"log10", {log_to_base<10>, Domain::positive}},
                                                        {"log1p", {acb_log1p, Domain::above_minus_one}},
                                                        {"sqrt", {acb_sqrt, Domain::positive}},
                                                        {"sin", {acb_sin}},
                                                        {"cos", {acb_cos}},
                                                        {"tan", {acb_tan}},
                                                        {"cot", {acb_cot}},
                                                        {"sec", {acb_sec}},
                                                        {"csc", {acb_csc}},
                                                        {"asin", {acb_asin, Domain::unit}},
                                                        {"acos", {acb_acos, Domain::unit}},
                                                        {"atan", {acb_atan, Domain::off_imaginary_cuts}},
                                                        {"sinh", {acb_sinh}},
                                                        {"cosh", {acb_cosh}},
                                                        {"tanh", {acb_tanh}},
                                                        {"sech", {acb_sech}},
                                                        {"asinh", {acb_asinh, Domain::off_imaginary_cuts}},
                                                        {"acosh", {acb_acosh, Domain::above_one}},
                                                        {"atanh", {acb_atanh, Domain::unit}},
                                                        {"erf", {acb_hypgeom_erf}},
                                                        {"erfc", {acb_hypgeom_erfc}},
                                                        {"sinc", {acb_sinc}}};
  return table;
}

bool is_inside(Domain domain, const Ball& z) {
  switch (domain) {
    case Domain::positive: return 0 < z;
    case Domain::above_minus_one: return -1 < z;
    case Domain::above_one: return 1 < z;
    case Domain::unit: return -1 < z && z < 1;
    case Domain::off_imaginary_cuts: return z < 0 || 0 < z || z.imaginary_part().size() < 1;
    default: return true;
  }
}

bool is_outside(Domain domain, const Ball& x) {
  switch (domain) {
    case Domain::positive: return x < 0;
    case Domain::above_minus_one: return x < -1;
    case Domain::above_one: return x < 1;
    case Domain::unit: return x < -1 || 1 < x;
    default: return false;
  }
}

class Evaluation {
 public:
  Evaluation(const Ball& x, long bits, bool analytic) : x_(x), bits_(bits), analytic_(analytic) {}

  Ball of(const Node& node) {
    if (node.operands.empty()) return leaf(node);
    const Ball a = of(node.operands[0]);
    const Ball b = node.operands.size() > 1 ? of(node.operands[1]) : Ball();
    if (!a.is_finite() || !b.is_finite()) return Ball::unknown();
    if (node.name == "if") return choice(a, b, node);
    const Ball value = node.operands.size() == 1 ? unary(node.name, a) : binary(node.name, a, b);
    // On a ball that straddles the edge of a domain, the real part holds the values inside it.
    return analytic_ || value.is_real() ? value : value.real_part();
  }

  [[nodiscard]] bool is_undefined() const { return is_undefined_; }

 private:
  [[nodiscard]] Ball leaf(const Node& node) const {
    if (node.name == "x") return x_;
    Ball value;
    if (node.name.empty()) {
      acb_set_round(value.get(), node.number.get(), bits_);
    } else {
      std::map<std::string, void (*)(arb_ptr, slong)>{{"pi", arb_const_pi}, {"e", arb_const_e}}.at(node.name)(
          value.real(), bits_);
    }
    return value;
  }

  Ball choice(const Ball& left, const Ball& right, const Node& node) {
    if (left < right) return of(node.operands.at(2));
    if (analytic_ ? right < left : right <= left) return of(node.operands.at(3));
    if (analytic_) return Ball::unknown();
    Evaluation either(x_, bits_, false);  // a side that is undefined may not be the one that is taken
    return join(either.of(node.operands.at(2)), either.of(node.operands.at(3)));
  }

  bool admits(Domain domain, const Ball& z) {
    if (analytic_) return is_inside(domain, z);
    is_undefined_ = is_undefined_ || is_outside(domain, z);
    return !is_outside(domain, z);
  }

  Ball unary(const std::string& name, const Ball& z) {
    static const std::map<std::string, void (*)(acb_ptr, acb_srcptr, int, slong)> piecewise{
        {"abs", acb_real_abs}, {"sign", acb_real_sgn}, {"floor", acb_real_floor}, {"ceil", acb_real_ceil}};
    Ball result;
    if (const auto known = piecewise.find(name); known != piecewise.end()) {
      known->second(result.get(), z.get(), analytic_ ? 1 : 0, bits_);
      return result;
    }
    if (name == "cbrt") return binary("*", unary("sign", z), power(unary("abs", z), binary("/", 1, 3)));
    const ArbFunction& function = functions().at(name);
    if (!admits(function.domain, z)) return Ball::unknown();
    function.compute(result.get(), z.get(), bits_);
    return result;
  }

  Ball power(const Ball& base, const Ball& exponent) {
    const bool is_whole = acb_is_int(exponent.get()) != 0;
    // A negative base is undefined only if the exponent is known to be no integer.
    if (!is_whole && base < 0 && acb_contains_int(exponent.get()) != 0) return Ball::unknown();
    if (!is_whole && !admits(Domain::positive, base)) return Ball::unknown();
    const bool reaches_zero = !is_whole && !(0 < base);
    if (reaches_zero && !(0 < exponent && acb_contains_int(exponent.get()) == 0)) return Ball::unknown();
    Ball result;
    acb_pow(result.get(), (reaches_zero ? base.size() : base).get(), exponent.get(), bits_);
    return reaches_zero ? join(result, 0) : result;
  }

  Ball binary(const std::string& name, const Ball& a, const Ball& b) {
    static const std::map<std::string, void (*)(acb_ptr, acb_srcptr, acb_srcptr, slong)> arithmetic{
        {"+", acb_add}, {"-", acb_sub}, {"*", acb_mul}, {"/", acb_div}};
    if (name == "^") return power(a, b);
    Ball result;
    if (name == "min" || name == "max") {
      (name == "min" ? acb_real_min : acb_real_max)(result.get(), a.get(), b.get(), analytic_ ? 1 : 0, bits_);
    } else {
      arithmetic.at(name)(result.get(), a.get(), b.get(), bits_);
    }
    return result;
  }

  const Ball& x_;
  long bits_;
  bool analytic_;
  bool is_undefined_ = false;
};

}  // namespace

bool Formula::knows(const std::string& function) { return functions().contains(function); }

Ball Formula::at(const Ball& x, long bits, bool* undefined) const {
  Evaluation evaluation(x, bits, false);
  Ball value = evaluation.of(root_);
  if (undefined != nullptr && evaluation.is_undefined()) *undefined = true;
  return value;
}

Ball Formula::continued(const Ball& z, long bits) const { return Evaluation(z, bits, true).of(root_); }

}  // namespace certquad::test
