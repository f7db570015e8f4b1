#include "rules/constants.hpp"

#include <algorithm>
#include <optional>

#include "rules/gauss_kernel.hpp"
#include "rules/kernel.hpp"

// Every irrational constant is made of values of a polynomial where its derivative vanishes: the areas from
// the antiderivative of T at the zeros of T, and the extremes from T at the zeros of T'. All else is exact.

namespace certquad::detail {
namespace {

constexpr int kGuardBits = 8;

RationalInterval exactly(const Rational& value) { return {value, value}; }

RationalInterval smaller(const RationalInterval& a, const RationalInterval& b) {
  return {std::min(a.lower, b.lower), std::min(a.upper, b.upper)};
}

RationalInterval larger(const RationalInterval& a, const RationalInterval& b) {
  return {std::max(a.lower, b.lower), std::max(a.upper, b.upper)};
}

/// At least |p''| everywhere on [0, 1].
Rational curvature_bound(const Polynomial& p) {
  const std::vector<Rational>& coefficients = p.coefficients();
  Rational sum;
  for (std::size_t i = 2; i < coefficients.size(); ++i) sum += abs(coefficients[i]) * (i * (i - 1));
  return sum;
}

/// What is known of the kernel over the pieces seen so far.
struct Survey {
  Rational integral;
  RationalInterval positive_area;
  std::optional<RationalInterval> minimum;
  std::optional<RationalInterval> maximum;
  bool goes_positive = false;
  bool goes_negative = false;

  void add_value(const RationalInterval& value) {
    minimum = minimum ? smaller(*minimum, value) : value;
    maximum = maximum ? larger(*maximum, value) : value;
  }

  void add_area(const RationalInterval& term) {
    positive_area.lower += term.lower;
    positive_area.upper += term.upper;
  }

  void subtract_area(const RationalInterval& term) {
    positive_area.lower -= term.upper;
    positive_area.upper -= term.lower;
  }
};

/// With F' = T, the area above zero is the sum of F where a positive stretch ends, less F where one starts.
void survey_areas(const KernelPiece& piece, const SignPattern& pattern, Survey& survey) {
  const auto& [zeros, signs] = pattern;
  const Polynomial antiderivative = piece.polynomial.antiderivative();
  const Rational at_start = antiderivative(piece.from);
  const Rational at_end = antiderivative(piece.to);
  survey.integral += at_end - at_start;
  if (signs.front() > 0) survey.subtract_area(exactly(at_start));
  if (signs.back() > 0) survey.add_area(exactly(at_end));
  for (std::size_t i = 0; i < zeros.locations.size(); ++i) {
    if (signs[i] > signs[i + 1]) survey.add_area(critical_value(antiderivative, zeros, zeros.locations[i]));
    if (signs[i] < signs[i + 1])
      survey.subtract_area(critical_value(antiderivative, zeros, zeros.locations[i]));
  }
}

/// On an open piece, inf and sup are among the limits at its ends and the values where T' = 0.
void survey_extremes(const KernelPiece& piece, int root_bits, Survey& survey) {
  const Polynomial& p = piece.polynomial;
  survey.add_value(exactly(p(piece.from)));
  survey.add_value(exactly(p(piece.to)));
  const Roots critical = real_roots(p.derivative(), piece.from, piece.to, root_bits);
  for (const RationalInterval& location : critical.locations)
    survey.add_value(critical_value(p, critical, location));
}

/// Signs are known exactly, so an extreme of zero is exact even where T touches zero at an irrational point.
Survey survey_kernel(const Kernel& kernel, int root_bits) {
  Survey survey;
  for (const KernelPiece& piece : kernel.pieces) {
    const SignPattern pattern = sign_pattern(piece, root_bits);
    survey_areas(piece, pattern, survey);
    survey_extremes(piece, root_bits, survey);
    if (!pattern.zeros.locations.empty()) survey.add_value(exactly(0));
    for (const int sign : pattern.signs) (sign > 0 ? survey.goes_positive : survey.goes_negative) = true;
  }
  if (!survey.goes_negative) survey.minimum = larger(*survey.minimum, exactly(0));
  if (!survey.goes_positive) survey.maximum = smaller(*survey.maximum, exactly(0));
  return survey;
}

/// N = P - I and C = P + N. A kernel of one sign has no crossing, so P is exactly I or exactly 0.
KernelConstants constants_from(int k, const Survey& survey) {
  const RationalInterval& positive = survey.positive_area;
  const RationalInterval negative{positive.lower - survey.integral, positive.upper - survey.integral};
  return {.k = k,
          .integral = survey.integral,
          .positive_area = positive,
          .negative_area = negative,
          .absolute_area = {positive.lower + negative.lower, positive.upper + negative.upper},
          .minimum = *survey.minimum,
          .maximum = *survey.maximum,
          .peak = larger(*survey.maximum, {-survey.minimum->upper, -survey.minimum->lower})};
}

bool has_correct_bits(const RationalInterval& x, int bits) {
  return ((x.upper - x.lower) << static_cast<mp_bitcnt_t>(bits)) <= abs(x.lower);
}

/// The nearest number at or below the value with about `bits` significant bits.
Rational round_down(const Rational& value, int bits) {
  const auto length = [](const Integer& n) { return static_cast<long>(mpz_sizeinbase(n.get_mpz_t(), 2)); };
  const auto shift =
      static_cast<mp_bitcnt_t>(std::max(0L, bits + length(value.get_den()) - length(value.get_num())));
  Integer scaled = value.get_num() << shift;
  mpz_fdiv_q(scaled.get_mpz_t(), scaled.get_mpz_t(), value.get_den_mpz_t());
  return Rational(scaled) >> shift;
}

/// Evaluating at a root's enclosure leaves numbers k times longer than their accuracy warrants.
void shorten(RationalInterval& x, int bits) {
  if (!x.is_exact()) x = {round_down(x.lower, bits), -round_down(-x.upper, bits)};
}

// Every pass gives true enclosures. The loop ends because their widths tend to zero and a constant that is
// zero comes out exact. The first pass asks for half the bits, since the error is quadratic in a root's
// width.
KernelConstants constants_of(const Kernel& kernel, int bits) {
  const int k = kernel.k;
  const int goal = std::max(bits, 1) + 1;  // One bit is left for shortening.
  for (int root_bits = goal / 2 + kGuardBits + 2 * k;; root_bits *= 2) {
    KernelConstants c = constants_from(k, survey_kernel(kernel, root_bits));
    const auto enclosures = {&c.positive_area, &c.negative_area, &c.absolute_area,
                             &c.minimum,       &c.maximum,       &c.peak};
    if (!std::ranges::all_of(enclosures, [&](const auto* x) { return has_correct_bits(*x, goal); })) continue;
    for (RationalInterval* x : enclosures) shorten(*x, goal + kGuardBits);
    return c;
  }
}

}  // namespace

RationalInterval critical_value(const Polynomial& p, const Roots& critical,
                                const RationalInterval& location) {
  if (location.is_exact()) return exactly(p(location.lower));

  // The factor vanishes at r, so p(r) is the remainder's value there, which is known if that is a constant.
  const Polynomial remainder = p % critical.irrational_factor;
  if (remainder.degree() <= 0) return exactly(remainder(0));

  // Taylor's theorem about r, with p'(r) = 0, gives |p(x) - p(r)| <= max|p''| · (x - r)²/2.
  const Rational width = location.upper - location.lower;
  const Rational error = curvature_bound(p) * width * width / 2;
  const Rational value = p(location.lower);
  return {value - error, value + error};
}

std::vector<KernelConstants> derive_constants(const Rule& rule, int lowest, int highest, int bits) {
  std::vector<KernelConstants> constants;
  if (rule.is_rational()) {
    for (int k = lowest; k <= highest; ++k) constants.push_back(constants_of(peano_kernel(rule, k), bits));
    return constants;
  }
  for (GaussKernel& kernel : gauss_kernels(rule, lowest, highest, bits))
    constants.push_back(std::move(kernel.constants));
  return constants;
}

KernelConstants derive_constants(const Rule& rule, int k, int bits) {
  return std::move(derive_constants(rule, k, k, bits).front());
}

}  // namespace certquad::detail
