#include "rules/roots.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "rules/integer_polynomial.hpp"
#include "runtime/interrupt.hpp"

// The interval is first mapped to (0, 1), so that every point tried is dyadic and every sign an integer's.

namespace certquad::detail {
namespace {

/// The interval (index, index + 1] / 2^depth.
struct Cell {
  Integer index;
  mp_bitcnt_t depth = 0;

  [[nodiscard]] Rational lower() const { return Rational(index) >> depth; }
  [[nodiscard]] Rational upper() const { return Rational(index + 1) >> depth; }
  [[nodiscard]] Cell part(const Integer& which, mp_bitcnt_t levels) const {
    return {(index << levels) + which, depth + levels};
  }
};

struct Isolation {
  std::vector<Rational> exact;
  std::vector<Cell> cells;  // The interior of each holds one root, which is simple.
};

/// Descartes' rule for (1 + x)^n p(1/(1 + x)): the number of roots in (0, 1), with multiplicity, plus an even
/// number that is not negative. So 0 and 1 are exact counts.
int descartes_bound(const IntegerPolynomial& p) {
  int changes = 0;
  int previous = 0;
  for (const Integer& coefficient : shifted({p.rbegin(), p.rend()}, 1)) {
    const int sign = sgn(coefficient);
    if (sign * previous < 0) ++changes;
    if (sign != 0) previous = sign;
  }
  return changes;
}

/// `local` is the polynomial with the cell mapped to (0, 1). Halving ends if it is square-free (Vincent's
/// theorem).
void isolate(IntegerPolynomial local, Isolation& found) {
  std::vector<std::pair<IntegerPolynomial, Cell>> pending;  // Close roots go too deep for recursion.
  pending.emplace_back(std::move(local), Cell{});
  while (!pending.empty()) {
    check_interrupt();
    auto [p, cell] = std::move(pending.back());
    pending.pop_back();
    const int bound = descartes_bound(p);
    if (bound == 1) found.cells.push_back(cell);
    if (bound <= 1) continue;
    IntegerPolynomial left = substitute(std::move(p), 0, fraction(1, 2));
    IntegerPolynomial right = shifted(left, 1);
    if (right.front() == 0) found.exact.push_back(cell.part(1, 1).lower());
    pending.emplace_back(std::move(left), cell.part(0, 1));
    pending.emplace_back(std::move(right), cell.part(1, 1));
  }
}

/// A cell and the polynomial's values at its ends, both times the same positive factor.
struct Bracket {
  Cell cell;
  Integer at_lower;
  Integer at_upper;

  Bracket(const IntegerPolynomial& p, Cell where) : cell(std::move(where)) {
    const Integer denominator = Integer(1) << cell.depth;
    at_lower = scaled_value(p, cell.index, denominator);
    at_upper = scaled_value(p, cell.index + 1, denominator);
  }

  [[nodiscard]] bool holds_root() const { return at_lower != 0 && sgn(at_lower) != sgn(at_upper); }

  /// Of the 2^levels parts of the cell, the one where the secant crosses zero.
  [[nodiscard]] Cell secant_part(mp_bitcnt_t levels) const {
    const Integer which = ((abs(at_lower) << levels) - 1) / (abs(at_lower) + abs(at_upper));
    return cell.part(which, levels);
  }
};

Bracket bisect(const IntegerPolynomial& p, const Cell& cell) {
  Bracket left(p, cell.part(0, 1));
  return left.holds_root() ? left : Bracket(p, cell.part(1, 1));
}

/// Narrows a cell that holds one simple root and does not start at a root. The secant only proposes: a part
/// is accepted on its exact signs. Each success doubles the next step, so convergence is quadratic.
Cell refine(const IntegerPolynomial& p, const Cell& cell, mp_bitcnt_t depth) {
  Bracket bracket(p, cell);
  mp_bitcnt_t step = 2;
  while (bracket.cell.depth < depth) {
    check_interrupt();
    Bracket proposal(p, bracket.secant_part(std::min(step, depth - bracket.cell.depth)));
    if (proposal.holds_root()) {
      bracket = std::move(proposal);
      step *= 2;
    } else {
      bracket = bisect(p, bracket.cell);
      step = std::max<mp_bitcnt_t>(step / 2, 1);
    }
  }
  return bracket.cell;
}

/// A rational root is a multiple of 1/L, L the leading coefficient, and a cell narrower than 1/L holds at
/// most one such multiple. Narrows the cell that far unless the polynomial is linear.
std::optional<Rational> rational_root(const IntegerPolynomial& p, Cell& cell) {
  if (p.size() == 2) return fraction(-p[0], p[1]);
  const Integer leading = abs(p.back());
  cell = refine(p, cell, mpz_sizeinbase(leading.get_mpz_t(), 2));
  Rational candidate = fraction(((cell.index + 1) * leading) >> cell.depth, leading);
  if (candidate > cell.lower() && vanishes_at(p, candidate)) return candidate;
  return std::nullopt;
}

/// Locates the root in an isolating cell. An irrational root's enclosure is kept off the ends of that cell,
/// and so apart from every other root's.
RationalInterval locate(const IntegerPolynomial& p, const Cell& isolating, mp_bitcnt_t bits) {
  Cell cell = isolating;
  if (const std::optional<Rational> root = rational_root(p, cell)) return {*root, *root};
  cell = refine(p, cell, bits);
  while (cell.lower() == isolating.lower() || cell.upper() == isolating.upper()) {
    cell = refine(p, cell, 2 * cell.depth + 1);
  }
  return {cell.lower(), cell.upper()};
}

/// The roots of p in (0, 1), in no order. On return the rational ones have been divided out of p.
std::vector<RationalInterval> extract_unit_roots(IntegerPolynomial& p, mp_bitcnt_t bits) {
  divide_out_root(p, 0);
  divide_out_root(p, 1);
  const int bound = descartes_bound(p);
  if (bound == 0) return {};
  if (bound > 1) p = square_free_part(p);  // The costly step, and needless for a single simple root.
  Isolation found;
  isolate(p, found);

  std::vector<RationalInterval> locations;
  for (const Rational& root : found.exact) {
    locations.push_back({root, root});
    divide_out_root(p, root);  // After these, no cell ends at a root.
  }
  for (const Cell& cell : found.cells) {
    locations.push_back(locate(p, cell, bits));
    if (locations.back().is_exact()) divide_out_root(p, locations.back().lower);
  }
  return locations;
}

}  // namespace

Roots real_roots(const Polynomial& p, const Rational& from, const Rational& to, int bits) {
  check_interrupt();
  const Rational width = to - from;
  IntegerPolynomial local = substitute(clear_denominators(p), from, width);
  Roots roots{extract_unit_roots(local, static_cast<mp_bitcnt_t>(std::max(bits, 0))), {}};
  std::ranges::sort(roots.locations, {}, &RationalInterval::lower);
  for (RationalInterval& location : roots.locations) {
    location = {from + width * location.lower, from + width * location.upper};
  }
  if (!std::ranges::all_of(roots.locations, &RationalInterval::is_exact)) {
    const IntegerPolynomial factor = substitute(std::move(local), -from / width, 1 / width);
    roots.irrational_factor = Polynomial({factor.begin(), factor.end()});
  }
  return roots;
}

}  // namespace certquad::detail
