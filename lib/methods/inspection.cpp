#include "methods/inspection.hpp"

#include "bounds/gauss_bounds.hpp"
#include "methods/panel_bounds.hpp"
#include "methods/rule_panel.hpp"
#include "rules/gauss_legendre.hpp"

namespace certquad::detail {
namespace {

template <class T>
Panel<T> informed_panel(const Program& program, const Span& span, const Landmarks* landmarks) {
  return landmarks != nullptr ? landmarks->informed(panel_of(As<T>{}, span), program, span)
                              : panel_of(As<T>{}, span);
}

}  // namespace

template <class T>
Inspection<T>::Inspection(const Program& program, Piece piece, std::size_t order, std::size_t end_order,
                          const Landmarks* landmarks)
    : program_(&program),
      piece_(std::move(piece)),
      jets_(program, informed_panel<T>(program, piece_.span(), landmarks), order, end_order) {
  if (piece_.tail() != 0) throw std::invalid_argument("certquad: a tail has no jets");
}

/// A bounded expression of ours is continuous but for a null set, and so has an integral.
template <class T>
ProvedPiece Inspection<T>::by_range() const {
  const Jet<T>& across = jets_.across();
  const T& length = jets_.panel().width;
  ProvedPiece proved(piece_);
  if (across.domain == Domain::outside && !contains_zero(length)) {
    proved.claim(*program_, Failure{std::nullopt, across.obstacle}, precision_bits(As<T>{}));
  } else {
    const T value = across.domain == Domain::inside ? length * across.series.value() : entire<T>();
    proved.claim(*program_, Enclosure(value), {}, precision_bits(As<T>{}));
  }
  return proved;
}

template <class T>
std::optional<ProvedPiece> Inspection<T>::by_rule(const RuleTable& table) const {
  const RuleData<T> rule(jets_, table);
  if (!rule.selection.is_consistent()) throw std::logic_error("certquad: two bounds contradict each other");
  if (!rule.data.estimate || !rule.selection.remainder() ||
      rule.selection.winner().bound == Bound::value_range)
    return std::nullopt;
  return scaled(*rule.data.estimate, *rule.selection.remainder(), {0, rule.selection.winner()});
}

template <class T>
std::optional<ProvedPiece> Inspection<T>::by_gauss_peano(unsigned points) const {
  const std::size_t k = std::size_t{2} * points;
  const Jet<T>& across = jets_.across();
  if (points == 0 || points > max_gauss_points || across.domain != Domain::inside ||
      finite_orders(across.series) <= k)
    return std::nullopt;
  const Panel<T>& panel = jets_.panel();
  const auto rule = gauss_rule(points, precision_bits(As<T>{}));
  T sum(0.0);
  for (std::size_t i = 0; i < points; ++i) {
    const T x =
        intersection(panel.at(convert<T>(to_big_interval(rule->nodes[i]))), hull(panel.start, panel.end));
    const Jet<T> value = jets_.at(x, 0);
    if (value.domain != Domain::inside) return std::nullopt;
    sum = sum + value.series.value() * convert<T>(to_big_interval(rule->weights[i]));
  }
  return scaled(sum, gauss_signed_range(across.series.coefficient(k), points),
                {points, {static_cast<int>(k), Bound::signed_range}});
}

template <class T>
ProvedPiece Inspection<T>::scaled(const T& estimate, const T& remainder, const Usage& usage) const {
  const T& length = jets_.panel().width;
  ProvedPiece proved(piece_);
  proved.claim(*program_, Enclosure(length * (estimate + remainder)), usage, precision_bits(As<T>{}),
               width(length * estimate));
  return proved;
}

template <>
ProvedPiece Inspection<BigInterval>::by_bisection(const RuleTable* table, int most_splits) const {
  DerivativeRanges ranges(*program_, jets_.panel(), table != nullptr ? table->highest_k() : 0, most_splits);
  const std::optional<BigInterval> range = ranges.derivative(0).range;
  if (!range) return ProvedPiece(piece_);
  if (table == nullptr) return scaled(BigInterval(), *range, {});
  PanelBounds bounds = panel_bounds(*program_, *table, jets_);
  refine(bounds, *table, ranges);
  const std::optional<Selection<BigInterval>> selection = select_by_rule(*table, bounds);
  return selection ? scaled(*bounds.estimate, *selection->remainder(), {0, selection->winner()})
                   : scaled(BigInterval(), *range, {});
}

template class Inspection<Interval>;
template class Inspection<BigInterval>;

}  // namespace certquad::detail
