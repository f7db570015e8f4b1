#include "tables/difference_filter.hpp"

#include <cfloat>

namespace certquad::detail {
namespace {

Agreement agreement_of(double excess, double radius, double doubt) {
  constexpr double slack = 0x1p-40;
  if (excess + doubt + radius * (1 + slack) <= 0) return Agreement::certain;
  return excess + doubt <= radius * (1 - slack) ? Agreement::possible : Agreement::doubtful;
}

}  // namespace

void DifferenceFilter::load(const GivenData& data) {
  data_ = data;
  knots_.clear();
  is_converted_ = false;
  data_bits_.reset();
  rationals_.size = floats_.size = 0;
  for (std::size_t i = 0; i < data.points.size(); ++i) {
    const std::span given = std::span(data.points[i].derivatives).subspan(data.lowest);
    for (std::size_t r = 0; r < std::min(data.depth, given.size()) && given[r] != nullptr; ++r)
      knots_.push_back({i, r});
  }
}

Knots DifferenceFilter::window(std::size_t first, std::size_t size) const {
  Knots knots;
  for (std::size_t i = 0; i < size; ++i) knots.push(knots_[first + i].point);
  return knots;
}

void DifferenceFilter::convert() {
  const double unit = data_.unit->lower.rough();
  for (std::size_t i = 0; i < knots_.size(); ++i) {
    RoughKnot& knot = knots_[i];
    const ExactInterval& value = data_.value(knot.point, knot.order);
    knot.width = value.width().rough() / small_factorials[knot.order];
    if (knot.order > 0) {
      knot.lower = value.lower.rough() / small_factorials[knot.order];
    } else if (i > 0) {
      knot.step = data_.distance(knots_[i - 1].point, knot.point).rough() * unit;
      knot.lower = (value.lower - data_.value(knots_[i - 1].point, 0).lower).rough();
    }
  }
}

DifferenceFilter::RoughMean DifferenceFilter::rough_mean(std::size_t first, std::size_t size) {
  if (!std::exchange(is_converted_, true)) convert();
  // Here a point is numbered by its place in the window, which may begin among the later knots of a point.
  Knots knots;
  KnotWeights<double> steps{};
  KnotWeights<double> factors{};
  for (std::size_t i = 0, point = 0; i < size; ++i) {
    if (i > 0 && knots_[first + i].order == 0) steps[++point] = knots_[first + i].step;
    knots.push(point);
  }
  factors[size - 1] = small_factorials[size - 1];
  const KnotWeights<double> weights = weights_of_data(knots, factors, [&](std::size_t from, std::size_t to) {
    double distance = 0;
    while (from < to) distance += steps[++from];
    return distance;
  });
  // The weights of the values add up to zero, but for a lone one.
  double value = size == 1 ? data_.value(knots_[first].point, 0).lower.rough() : 0;
  double climb = std::abs(value);
  double total_weight = 0;
  RoughMean mean;
  for (std::size_t i = 0; i < size; ++i) {
    const RoughKnot& knot = knots_[first + i - (knots.points[i] == 0 ? knots_[first].order : 0)];
    if (knot.order == 0 && i > 0) {
      value += knot.lower;
      climb += std::abs(knot.lower);
    }
    mean.centre += weights[i] * ((knot.order == 0 ? value : knot.lower) + knot.width / 2);
    mean.radius += std::abs(weights[i]) * knot.width / 2;
    mean.doubt += std::abs(weights[i]) * ((knot.order == 0 ? climb : std::abs(knot.lower)) + knot.width);
    total_weight += std::abs(weights[i]);
  }
  // Exact::rough keeps sizes within 10^±100, so no product has underflowed if the weights are not tiny.
  mean.doubt = total_weight > 1e-150 && mean.doubt < infinity ? mean.doubt * 0x1p-44 : std::nan("");
  return mean;
}

void DifferenceFilter::choose_fine_numbers() {
  bool is_plain = data_.unit->is_exact();
  std::size_t bits = 1;
  for (const RoughKnot& knot : knots_) {
    const ExactInterval& value = data_.value(knot.point, knot.order);
    is_plain = is_plain && knot.width == 0 && value.lower.is_short();
    bits = std::max(bits, value.significant_bits());
  }
  data_bits_ = is_plain ? 0 : static_cast<int>(bits);
}

template <class Number, class Convert>
double DifferenceFilter::fine_excess(FineTable<Number>& table, const Convert& number, std::size_t first,
                                     std::size_t size, const OrderBounds& bounds) const {
  const auto centre = [&](std::size_t point, std::size_t r) -> Number {
    const ExactInterval& value = data_.value(point, r);
    Number result = number(value.lower);
    if (!value.is_exact()) result = (result + number(value.upper)) / 2;
    return result;
  };
  // Each entry is a difference times the factorial of its order.
  auto& means = table.differences;
  if (table.size == 0) {
    means.clear();
    for (const RoughKnot& knot : knots_)
      means.push_back(knot.order == 0 ? centre(knot.point, 0) : means.back());
    table.size = 1;
  }
  for (; table.size < size; ++table.size) {
    const std::size_t r = table.size;
    std::pair<std::size_t, std::size_t> ends;
    Number divisor = number(0);
    for (std::size_t i = 0; i + r < knots_.size(); ++i) {
      const std::pair now{knots_[i].point, knots_[i + r].point};
      if (now.first == now.second) {
        means[i] = centre(now.first, r);
        continue;
      }
      if (std::exchange(ends, now) != now)
        divisor = number(data_.distance(now.first, now.second) * data_.unit->lower) / r;
      means[i] = (means[i + 1] - means[i]) / divisor;
    }
  }
  const auto rough = [](const Number& x) { return sgn(x) > 0 ? std::max(x.get_d(), DBL_MIN) : x.get_d(); };
  return std::max(bounds.greatest ? rough(means[first] - number(*bounds.greatest)) : -infinity,
                  bounds.least ? rough(number(*bounds.least) - means[first]) : -infinity);
}

Agreement DifferenceFilter::agreement(std::size_t first, std::size_t size, const OrderBounds& bounds) {
  const auto [centre, radius, doubt] = rough_mean(first, size);
  const double above = bounds.greatest ? centre - bounds.greatest->rough() : -infinity;
  const double below = bounds.least ? bounds.least->rough() - centre : -infinity;
  if (std::isnan(above) || std::isnan(below) || std::isnan(doubt)) return Agreement::doubtful;
  const Agreement quick = agreement_of(std::max(above, below), radius, doubt);
  if (quick != Agreement::doubtful) return quick;
  if (!data_bits_) choose_fine_numbers();
  const int bits = data_bits_.value_or(0);
  const auto to_rational = [](const Exact& x) { return x.rational(); };
  if (bits == 0) return agreement_of(fine_excess(rationals_, to_rational, first, size, bounds), 0, 0);
  const auto to_float = [&](const Exact& x) {
    return mpf_class(x.rational(), 2 * static_cast<mp_bitcnt_t>(bits) + 128);
  };
  return agreement_of(fine_excess(floats_, to_float, first, size, bounds), radius,
                      std::ldexp(doubt, -bits) + DBL_MIN);
}

void DifferenceFilter::widen(DifferenceSpans& spans) {
  for (std::size_t size = 1; data_.lowest + size <= spans.size(); ++size) {
    DifferenceSpan& span = spans[data_.lowest + size - 1];
    for (std::size_t first = 0; first + size <= knots_.size(); ++first) {
      const auto [centre, radius, doubt] = rough_mean(first, size);
      if (std::isnan(doubt)) continue;
      const double shown = std::abs(centre) < doubt ? 0 : centre;
      span = {std::min(span.least, shown), std::max(span.greatest, shown),
              std::max(span.uncertainty, radius)};
    }
  }
}

}  // namespace certquad::detail
