#include "tables/export_grid.hpp"

#include <fmt/core.h>

#include "certquad/error.hpp"
#include "runtime/interrupt.hpp"
#include "tables/columns.hpp"

namespace certquad::detail {
namespace {

/// Bits that are written beyond those that the result used, and bits that are computed beyond those.
constexpr int spare_bits = 16;
constexpr int guard_bits = 48;

int digits_for(int bits) { return bits * 30103 / 100000 + 2; }

/// Below what a cell can hold, it moves out to zero or to the least number there is.
std::string directed_text(mpfr_srcptr x, int digits, Toward direction) {
  const Magnitude size = to_magnitude(x, MPFR_RNDA);
  // 2^-33200 is just above 10^-9995.
  static_assert(max_cell_exponent == 9999);
  if (size.is_zero() || size.exponent() >= -33200) return to_decimal(x, digits, direction);
  const bool is_negative = (mpfr_sgn)(x) < 0;
  if (is_negative != (direction == Toward::minus_infinity)) return "0";
  return is_negative ? "-1e-9994" : "1e-9994";
}

struct Located {
  const ProvedPiece* kept;
  BigInterval start;
  BigInterval end;
  BigInterval twice_centre;
  int bits;
};

Located locate(const ProvedPiece& kept) {
  constexpr int most_extra_bits = 1 << 16;
  check_interrupt();
  for (int extra = 0; extra <= most_extra_bits; extra = 2 * extra + 64) {
    const int bits = kept.bits() + spare_bits + extra;
    const WorkingPrecision precision(bits + guard_bits);
    const Panel<BigInterval> panel = panel_of(As<BigInterval>{}, kept.piece().span());
    const BigInterval both = hull(panel.start, panel.end);
    const Magnitude length =
        kept.piece().tail() != 0 ? std::max(magnitude(both), Magnitude(1)) : mignitude(panel.width);
    const Magnitude blur = width(panel.start) + width(panel.end);
    if (!is_finite(both) || magnitude(both) > length * Magnitude::power_of_two(extra + guard_bits / 2) ||
        blur > length * Magnitude::power_of_two(-kept.bits() - spare_bits)) {
      continue;
    }
    const auto lost = static_cast<int>(std::max<std::int64_t>((magnitude(both) / length).exponent(), 0));
    return {&kept, panel.start, panel.end, panel.start + panel.end, kept.bits() + spare_bits + lost};
  }
  throw InputError("the ends of a panel are too uncertain to be written");
}

/// The first convergent of the continued fraction that lies in x, if it is short.
std::optional<Rational> short_fraction(const RationalInterval& x) {
  constexpr unsigned long longest_denominator = 1UL << 24U;
  std::array<Integer, 2> numerators{0, 1};
  std::array<Integer, 2> denominators{1, 0};
  for (Rational rest = x.lower;; rest = 1 / rest) {
    const Integer whole = floor_of(rest);
    numerators = {numerators[1], whole * numerators[1] + numerators[0]};
    denominators = {denominators[1], whole * denominators[1] + denominators[0]};
    if (denominators[1] > longest_denominator) return std::nullopt;
    Rational convergent = fraction(numerators[1], denominators[1]);
    if (x.lower <= convergent && convergent <= x.upper) return convergent;
    rest -= whole;  // not zero, or the convergent would be x.lower
  }
}

std::string end_text(const BigInterval& x, int bits, bool may_move) {
  if (is_moderate(x) && is_point(x)) return cell_text(to_rationals(x));
  if (!may_move) return outward_text(x, bits);
  if (contains_zero(x)) return "0";
  const std::optional<Rational> simple = is_moderate(x) ? short_fraction(to_rationals(x)) : std::nullopt;
  return simple ? cell_text(*simple) : centre_to_decimal(x, digits_for(bits));
}

std::string outer_text(const Located& panel, Side side, const std::optional<Rational>& limit) {
  if (panel.kept->piece().tail() == (side == Side::a ? -1 : 1)) return side == Side::a ? "-inf" : "inf";
  return limit ? cell_text(*limit) : end_text(side == Side::a ? panel.start : panel.end, panel.bits, false);
}

}  // namespace

bool is_given(const ProvedPiece& panel) { return panel.usage().winner.bound > Bound::value_range; }

DecimalInterval outward_ends(const BigInterval& x, int bits) {
  return {directed_text(x.lower(), digits_for(bits), Toward::minus_infinity),
          directed_text(x.upper(), digits_for(bits), Toward::plus_infinity)};
}

std::string outward_text(const BigInterval& x, int bits) {
  const auto [lower, upper] = outward_ends(x, bits);
  return lower == upper ? lower : fmt::format("[{}, {}]", lower, upper);
}

std::vector<GridPanel> export_grid(const std::vector<ProvedPiece>& kept,
                                   const std::array<std::optional<Rational>, 2>& limits) {
  std::vector<Located> located(kept.size());
  std::ranges::transform(kept, located.begin(), locate);
  unsigned compared = 0;
  std::sort(located.begin(), located.end(), [&](const Located& p, const Located& q) {
    if (++compared % 4096 == 0) check_interrupt();
    if (p.kept->piece().tail() != q.kept->piece().tail())
      return p.kept->piece().tail() < q.kept->piece().tail();
    return mpfr_less_p(p.twice_centre.lower(), q.twice_centre.lower()) != 0;
  });
  std::vector<GridPanel> grid;
  grid.reserve(located.size());
  std::string start = outer_text(located.front(), Side::a, limits[0]);
  for (std::size_t i = 0; i < located.size(); ++i) {
    check_interrupt();
    const Located& left = located[i];
    std::string end;
    if (i + 1 == located.size()) {
      end = outer_text(left, Side::b, limits[1]);
    } else {
      const Located& right = located[i + 1];
      if (!overlap(left.end, right.start)) throw InputError("its panels do not lie side by side");
      end = end_text(intersection(left.end, right.start), std::max(left.bits, right.bits),
                     !is_given(*left.kept) && !is_given(*right.kept));
    }
    grid.push_back({left.kept, std::exchange(start, end), end, left.bits});
  }
  return grid;
}

}  // namespace certquad::detail
