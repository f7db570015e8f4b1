#include "complex/primitives.hpp"

#include "arb/available.hpp"
#include "expression/later_functions.hpp"
#include "special/complex_primitives.hpp"

namespace certquad::detail::lowered {
namespace {

[[noreturn]] void refuse(std::string_view reason) {
  PathTape& tape = PathTape::current();
  LaterCall(tape.builder, tape.source(), {}).refuse(reason);
}

SpecialParameter parameter(Real constant) {
  if (const std::optional<int> n = whole(constant)) return *n;
  if (const std::optional<Rational> value = rational(constant)) return *value;
  const std::optional<SpecialParameter> value =
      as_parameter(PathTape::current().builder.finish(constant.slot));
  if (!value) refuse("a parameter could not be shown to be a real number");
  return *value;
}

std::vector<SpecialParameter> parameters(const std::vector<Real>& constants) {
  std::vector<SpecialParameter> values;
  std::ranges::transform(constants, std::back_inserter(values), parameter);
  return values;
}

/// The function that `make` makes of those parameters, at z.
template <auto make, class... Parameters>
Complex instruction(const Complex& z, [[maybe_unused]] const Parameters&... given) {
  if constexpr (has_arb) {
    const ComplexPtr f = make(given...);
    const auto part = [&](Code code) {
      return Real({}, PathTape::current().builder.part(code, f, z.re.slot, z.im.slot));
    };
    return {part(Code::real_part), part(Code::imaginary_part)};
  }
  refuse("a complex argument needs Arb, and certquad was built without it");
}

/// The degree at which an upper parameter ends a hypergeometric series.
std::optional<int> last_term(Real upper) {
  const std::optional<int> n = whole(-upper);
  return n && *n >= 0 ? n : std::nullopt;
}

/// F(-degree, b; c; z), by Horner's rule.
Complex gauss_polynomial(int degree, Real b, Real c, const Complex& z) {
  Complex sum = 1;
  for (int k = degree; k-- > 0;) sum = 1 + fraction(k - degree, k + 1) * (b + k) / (c + k) * z * sum;
  return sum;
}

/// Li_(-n) is a polynomial in w = z/(1 - z), since Li_0 = w and z·dw/dz = w + w².
Complex rational_polylog(int n, const Complex& z) {
  std::vector<Integer> c{0, 1};
  for (int step = 0; step < n; ++step) {
    c.emplace_back(0);
    for (std::size_t k = c.size() - 1; k > 0; --k) c[k] = k * c[k] + (k - 1) * c[k - 1];
  }
  const Complex w = z / (1 - z);
  Complex sum = 0;
  for (std::size_t k = c.size() - 1; k > 0; --k) sum = (sum + Real(Rational(c[k]))) * w;
  return sum;
}

}  // namespace

std::optional<int> whole(Real constant) {
  constexpr double greatest = 1 << 20;
  const Interval range = range_of(constant);
  if (!(abs(range).upper() < greatest)) return std::nullopt;
  const auto n = static_cast<int>(std::round(range.upper()));
  return is_zero(constant - n) ? std::optional(n) : std::nullopt;
}

Complex right_log_gamma(const Complex& z) { return instruction<complex_log_gamma>(z); }
Complex right_digamma(const Complex& z) { return instruction<complex_digamma>(z); }
Complex zeta(const Complex& z) { return instruction<complex_zeta>(z); }

Complex lambertw(const Complex& z) {
  return by_reflection(z, CutSide::above, [](const Complex& w) {
    return instruction<complex_lambertw>(of(Function::exp, 1) * w);
  });
}

Complex polylog(Real s, const Complex& z) {
  if (const std::optional<int> n = whole(s); n && *n <= 1)
    return n == 1 ? -log(1 - z) : rational_polylog(-*n, z);
  const auto upper = [&](const Complex& w) { return instruction<complex_polylog>(log(w), parameter(s)); };
  return unless_zero(z, by_reflection(z, CutSide::below, upper), 0);
}

Complex confluent(const std::vector<Real>& upper, const std::vector<Real>& lower, const Complex& z) {
  return instruction<complex_confluent>(z, parameters(upper), parameters(lower));
}

/// With Kummer's transformation (DLMF 13.2.40).
Complex tricomi(Real a, Real b, const Complex& z) {
  const auto direct = [&](Real first, Real second) {
    return by_reflection(z, CutSide::above, [&](const Complex& w) {
      return instruction<complex_tricomi>(w, parameter(first), parameter(second));
    });
  };
  const Interval excess = range_of(b - 1);
  if (is_nonnegative(excess)) return direct(a, b);
  if (!is_negative(excess)) refuse("a parameter is too near an integer; if it is one, write it as one");
  return pow(z, 1 - b) * direct(a - b + 1, 2 - b);
}

/// A series that ends is a polynomial, and so may be that of Euler's transformation (DLMF 15.2.4 and 15.8.1).
Complex gauss(Real a, Real b, Real c, const Complex& z) {
  if (last_term(b) && !(last_term(a) && last_term(a) < last_term(b))) std::swap(a, b);
  if (const std::optional<int> degree = last_term(a)) return gauss_polynomial(*degree, b, c, z);
  if (last_term(c - a) || last_term(c - b)) return pow(1 - z, c - a - b) * gauss(c - a, c - b, c, z);
  return by_reflection(z, CutSide::below, [&](const Complex& w) {
    return instruction<complex_gauss>(w, parameters({a, b, c, c - a, c - b, c - a - b, b - a}));
  });
}

}  // namespace certquad::detail::lowered
