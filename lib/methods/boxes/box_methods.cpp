#include "methods/boxes/box_methods.hpp"

#include "methods/boxes/product_rule.hpp"
#include "rules/gauss_legendre.hpp"

namespace certquad::detail {

BoxMethods::BoxMethods(Piece piece) : by_envelope_(std::move(piece)) {
  const Chart& chart = box().chart();
  formula_ = {chart.nested.empty() ? &chart.program : nullptr, chart.axes, box().sides(),
              Branches(chart.program.is_piecewise() ? chart.program.tape().size() : 0)};
}

template <class T>
void BoxMethods::inspect_in(InnerRecipe& recipe) {
  BoxInspection<T> inspection(box(), recipe);
  survey_.reset();
  formula_ = std::move(inspection.formula);
  unrolled_ = inspection.unrolled;
  domain_ = inspection.envelope.domain;
  findings_ = {inspection.obstacle,
               inspection.is_extreme,
               inspection.has_rough_part,
               inspection.error * volume(),
               infinite_sign(inspection.envelope),
               to_interval(sign_of(inspection.envelope))};
  const Identity integral = box().chart().integral;
  if (domain_ == Domain::outside && has_volume(box()))
    return by_envelope_.claim(
        integral, Failure{std::nullopt, box().chart().nested.empty() ? inspection.obstacle : std::nullopt},
        precision_bits(As<T>{}));
  Envelope<T> envelope = inspection.envelope;
  if (const Interval range = domain_ == Domain::unknown && box().chart().nested.empty()
                                 ? inherited_range(box())
                                 : entire<Interval>();
      is_finite(range))
    envelope = Envelope<T>::plain(T(range));
  const Bound bound = is_finite(envelope.range) ? Bound::value_range : Bound::expansion;
  for (std::size_t axis = 0; axis < formula_.axes; ++axis)
    envelope = integrated(envelope, axis, formula_.sides[axis]);
  by_envelope_.claim(integral, Enclosure(envelope.range), {0, {0, bound}}, precision_bits(As<T>{}));
}

void BoxMethods::inspect(int bits, InnerRecipe recipe) {
  if (bits <= double_bits) return inspect_in<Interval>(recipe);
  const WorkingPrecision precision(bits);
  inspect_in<BigInterval>(recipe);
}

bool BoxMethods::look(const Ellipses& ellipses, Exponents exponents) {
  if (formula_.program == nullptr || !findings_.error.is_finite()) return false;
  std::optional<BoxSurvey> found = survey_box(formula_, ellipses, exponents);
  if (found) survey_ = found;
  return found.has_value();
}

ProvedPiece BoxMethods::claimed(Enclosure value, const Usage& usage, int bits,
                                const Magnitude& rounding) const {
  if (!findings_.error.is_zero()) value += remainder_within(findings_.error, rounding, bits);
  ProvedPiece proved(by_envelope_.piece());
  proved.claim(box().chart().integral, std::move(value), usage, bits, rounding);
  return proved;
}

ProvedPiece BoxMethods::by_range() const {
  const BoxSurvey& found = survey_.value();
  return claimed({found.range * formula_.volume<Interval>(), found.exponent}, {}, double_bits, {});
}

/// With I the mean along an axis, Q its rule and R = I - Q: I₁I₂ - Q₁Q₂ = R₁I₂ + Q₁R₂, and likewise for
/// three. I and Q have positive weights that sum to 1, so each term is at most the greatest R along its axis,
/// over all real values of the other variables. The survey bounds that.
auto BoxMethods::by_gauss(const TensorRecipe& recipe) const -> std::optional<Attempt> {
  PerAxis<Magnitude> remainders;
  for (std::size_t axis = 0; axis < formula_.axes; ++axis) {
    if (!survey_ || recipe.points[axis] == 0 || recipe.points[axis] > max_gauss_points) return std::nullopt;
    remainders[axis] = survey_->sizes[axis].remainder(recipe.points[axis]);
  }
  const Magnitude radius = (remainders[0] + remainders[1] + remainders[2]) * volume();
  if (!radius.is_finite()) return std::nullopt;
  const int bits = recipe.arithmetic.bits;
  Enclosure value = tensor_sum(formula_, recipe);
  const Magnitude rounding = value.width();
  value += remainder_within(radius, rounding, bits);
  return Attempt{
      claimed(std::move(value), {std::ranges::max(recipe.points), {0, Bound::ellipse}}, bits, rounding),
      static_cast<std::size_t>(std::ranges::max_element(remainders) - remainders.begin())};
}

template <class T>
auto BoxMethods::by_rule_in(const RuleTable& table) const -> std::optional<Attempt> {
  const std::optional<ProductRule<T>> rule = product_rule<T>(formula_, table);
  if (!rule) return std::nullopt;
  T mean = rule->estimate;
  for (const T& remainder : rule->remainders) mean = mean + remainder;
  const auto worst = static_cast<std::size_t>(
      std::ranges::max_element(rule->remainders, {}, [](const T& remainder) { return width(remainder); }) -
      rule->remainders.begin());
  // After a bend, an axis is no longer one of the user's variables.
  Usage usage{0, rule->winners[worst]};
  if (box().chart().bends == 0) {
    usage = {0, rule->winners.front(), static_cast<std::uint8_t>(formula_.axes)};
    std::copy(rule->winners.begin() + 1, rule->winners.end(), usage.inner_winners.begin());
  }
  const T size = formula_.volume<T>();
  return Attempt{
      claimed(Enclosure(size * mean), usage, precision_bits(As<T>{}), width(size * rule->estimate)), worst};
}

auto BoxMethods::by_rule(const RuleTable& table, int bits) const -> std::optional<Attempt> {
  if (formula_.program == nullptr || !findings_.error.is_finite()) return std::nullopt;
  if (bits <= double_bits) return by_rule_in<Interval>(table);
  const WorkingPrecision precision(bits);
  return by_rule_in<BigInterval>(table);
}

bool BoxMethods::cannot_cancel(int sign) const {
  return by_envelope_.value().is_finite() ||
         (domain_ == Domain::inside && is_nonnegative(findings_.signs * static_cast<double>(sign)));
}

std::optional<ProvedPiece> BoxMethods::by_divergence(const Region& region,
                                                     std::span<const BoxMethods> others) const {
  const int sign = findings_.infinite_sign;
  std::vector<Box> boxes;
  for (const BoxMethods& other : others) {
    if (!other.cannot_cancel(sign)) return std::nullopt;
    boxes.push_back(other.box());
  }
  if (sign == 0 || box().chart().integral != region.identity() || !take_place_of(boxes, region.boxes()))
    return std::nullopt;
  ProvedPiece proved(by_envelope_.piece());
  proved.claim(region.identity(), Failure{Divergence{}, std::nullopt}, by_envelope_.bits());
  return proved;
}

}  // namespace certquad::detail
