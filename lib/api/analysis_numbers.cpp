#include "api/analysis_numbers.hpp"

#include <fmt/core.h>

#include "analysis/rule_comparison.hpp"
#include "analysis/trends.hpp"
#include "analysis/unrounded_interval.hpp"
#include "runtime/float_environment.hpp"

namespace certquad::detail::numbers {
namespace {

constexpr double digits_per_bit = 0.30103;

std::string scientific(mpfr_srcptr x, int digits, mpfr_rnd_t direction) {
  return in_float_environment([&]() -> std::string {
    if (mpfr_zero_p(x)) return "0";
    std::string text(static_cast<std::size_t>(digits) + 8, '\0');
    mpfr_exp_t exponent = 0;
    mpfr_get_str(text.data(), &exponent, 10, static_cast<std::size_t>(digits), x, direction);
    text.resize(text.find('\0'));
    return fmt::format("{}e{}", text.insert(text.front() == '-' ? 2 : 1, "."), exponent - 1);
  });
}

/// About how many leading digits all of x shares.
int shared_digits(const BigInterval& x) {
  constexpr double plenty = 1000;
  if (contains_zero(x)) return 0;
  return in_float_environment([&] {
    return static_cast<int>(std::clamp((mignitude(x) / width(x)).rough_log2() * digits_per_bit, 0.0, plenty));
  });
}

std::string without_digits(const BigInterval& x) {
  if (is_zero(x)) return "0";
  return in_float_environment([&] {
    const bool is_rounding_noise = contains_zero(x) && magnitude(x) < Magnitude(1e-12);
    return is_rounding_noise ? "0 ± " + to_decimal(magnitude(x), 1) : enclosure(x, 2);
  });
}

/// Very near the least decimal of that many digits that is at least x, so that rounding to nearest gives it.
BigInterval decimal_above(const Rational& x, int digits) {
  if (x == 0) return {};
  const auto length = [](const Integer& n) { return static_cast<int>(mpz_sizeinbase(n.get_mpz_t(), 10)); };
  // The lengths may be one too great, so this starts above the unit of the last digit.
  Rational unit = exact_power(Rational(10), length(x.get_num()) - length(x.get_den()) + 3 - digits);
  for (const Rational least = exact_power(Rational(10), digits - 1); abs(x) < least * unit;) unit /= 10;
  const Rational decimal = -floor_of(-x / unit) * unit;
  return to_big_interval({decimal, decimal}, digits);
}

}  // namespace

std::string lower_text(const Rational& x, int digits) {
  return x < 0    ? "-" + upper_text(Rational(-x), digits)
         : x == 0 ? "0"
                  : upper_text(Rational(-x), digits).substr(1);
}

std::string upper_text(const Rational& x, int digits) {
  return centre_text(decimal_above(x, digits), digits);
}

std::string upper_bound(const Rational& x) {
  return scientific(decimal_above(x, table_digits).upper(), table_digits, MPFR_RNDN);
}

std::string percent_above(double share) {
  return in_float_environment(
      [&] { return fmt::format("{:g}%", std::max(std::ceil(share * 1e4), 1.0) / 100); });
}

std::string upper_bound(const BigInterval& x) { return scientific(x.upper(), table_digits, MPFR_RNDU); }

std::string size_text(const Magnitude& x) {
  return in_float_environment([&] { return to_decimal(x); });
}

std::string lower_text(const BigInterval& x, int digits) {
  return in_float_environment([&] { return to_decimal(x.lower(), digits, Toward::minus_infinity); });
}

std::string upper_text(const BigInterval& x, int digits) {
  return in_float_environment([&] { return to_decimal(x.upper(), digits, Toward::plus_infinity); });
}

std::string centre_text(const BigInterval& x, int digits) {
  return in_float_environment([&] { return centre_to_decimal(x, digits); });
}

DecimalInterval decimal_ends(const BigInterval& x, int digits) {
  constexpr int most_digits = 400;
  const int shown =
      is_point(x) ? std::max(digits, 17) : std::max(digits, std::min(shared_digits(x) + 3, most_digits));
  return {lower_text(x, shown), upper_text(x, shown)};
}

std::string enclosure(const BigInterval& x, int digits) {
  // A table has no room for the ends of a very narrow enclosure to differ by its width.
  constexpr int most_digits = 24;
  if (shared_digits(x) > most_digits) return fmt::format("[{}, {}]", lower_text(x, 17), upper_text(x, 17));
  if (in_float_environment([&] { return magnitude(x) < Magnitude(1e-3); })) {
    const int shown = is_point(x) ? digits : std::max(digits, shared_digits(x) + 3);
    return fmt::format("[{}, {}]", scientific(x.lower(), shown, MPFR_RNDD),
                       scientific(x.upper(), shown, MPFR_RNDU));
  }
  const auto [lower, upper] = decimal_ends(x, digits);
  return fmt::format("[{}, {}]", lower, upper);
}

std::string approximately(const BigInterval& x, int digits) {
  const int certain = shared_digits(x);
  return certain < 3 ? without_digits(x) : centre_text(x, std::min(digits, certain));
}

std::string error_text(const std::optional<BigInterval>& x) {
  if (!x) return "none";
  const int certain = shared_digits(*x);
  return certain < 3 ? without_digits(*x)
                     : scientific(x->lower(), std::min(table_digits, certain), MPFR_RNDN);
}

std::string times(const std::optional<BigInterval>& ratio) {
  if (!ratio) return "";
  const double value = nearby_double(*ratio);
  if (value >= 9999.5 || value < 0.01) return scientific(ratio->lower(), 2, MPFR_RNDN) + "×";
  return fmt::format("{:.{}f}×", value, value >= 99.95 ? 0 : value >= 9.995 ? 1 : 2);
}

BigInterval to_big_interval(const RationalInterval& x, int digits) {
  return in_float_environment([&] {
    const WorkingPrecision precision(digits * 10 / 3 + 32);
    return enclose<BigInterval>(x);
  });
}

std::string constant_text(const RationalInterval& x) {
  constexpr std::size_t longest = 16;
  if (x.is_exact() && x.lower.get_str().size() <= longest) return x.lower.get_str();
  return approximately(to_big_interval(x, table_digits));
}

std::string extent_text(const Panel<BigInterval>& panel) {
  const int digits = in_float_environment([&] {
    const double shared = (magnitude(panel.start) / magnitude(panel.width)).rough_log2() * digits_per_bit;
    return table_digits + static_cast<int>(std::clamp(shared, 0.0, 40.0));
  });
  const auto text = [&](const BigInterval& x) { return contains_zero(x) ? "0" : centre_text(x, digits); };
  return fmt::format("[{}, {}]", text(panel.start), text(panel.end));
}

double nearby_double(const BigInterval& x) {
  return in_float_environment([&] { return mpfr_get_d(x.lower(), MPFR_RNDN); });
}

std::optional<double> log_size(const std::optional<BigInterval>& x) {
  return in_float_environment(
      [&] { return x && is_resolved(*x) ? std::optional(rough_log10(*x)) : std::nullopt; });
}

}  // namespace certquad::detail::numbers
