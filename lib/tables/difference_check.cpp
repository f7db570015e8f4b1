#include "tables/difference_check.hpp"

#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

/// With places in units of u and n knots, the mean times u^(n-1) is the sum of (n-1)!·weight·u^r·f^(r)/r!.
std::optional<Excess> exact_excess(const GivenData& data, const Knots& knots, const OrderBounds& bounds) {
  const std::size_t degree = knots.size - 1;
  KnotWeights<Rational> factors;
  factors[degree] = small_factorials[degree];
  const KnotWeights<Rational> weights = weights_of_data(
      knots, factors, [&](std::size_t from, std::size_t to) { return data.distance(from, to).rational(); });
  std::array<ExactInterval, table_orders> sums;
  for (std::size_t i = 0; i < knots.size; ++i) {
    const std::size_t r = knots.order(i);
    sums[r] = sums[r] + Exact(Rational(weights[i] / small_factorials[r])) * data.value(knots.points[i], r);
  }
  ExactInterval sum;
  for (std::size_t r = knots.size; r-- > 0;) sum = scaled(sum, *data.unit) + sums[r];
  return excess_over(bounds, data.lowest + degree, sum, *data.unit, static_cast<int>(degree));
}

bool is_further(const Excess& a, const Excess& b) { return abs(a.mean - a.bound) > abs(b.mean - b.bound); }

}  // namespace

std::optional<Disproof> find_disproof(DifferenceFilter& filter, const DerivativeBounds& bounds,
                                      OrderSet& settled) {
  std::optional<Disproof> worst;
  for (std::size_t k = filter.data().lowest, size = 1; !worst && k < bounds.size() && size <= filter.knots();
       ++k, ++size) {
    if (!bounds[k].is_given() || settled[k]) continue;
    settled[k] = true;
    for (std::size_t first = 0; first + size <= filter.knots(); ++first) {
      const Agreement agreement = filter.agreement(first, size, bounds[k]);
      if (agreement != Agreement::certain) settled[k] = false;
      if (agreement != Agreement::doubtful) continue;
      check_interrupt();
      const Knots knots = filter.window(first, size);
      const std::optional<Excess> excess = exact_excess(filter.data(), knots, bounds[k]);
      if (excess && (!worst || is_further(*excess, worst->excess))) worst = {*excess, knots};
    }
  }
  return worst;
}

}  // namespace certquad::detail
