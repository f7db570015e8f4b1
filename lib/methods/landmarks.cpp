#include "methods/landmarks.hpp"

#include <map>

#include "asymptotics/germ_sweep.hpp"
#include "asymptotics/near_integral.hpp"

namespace certquad::detail {
namespace {

/// It remembers its answers, so one thread at a time may ask.
class SpanEnd final : public ExactEnd {
 public:
  SpanEnd(const Program& program, Span span, int side)
      : program_(&program), span_(std::move(span)), side_(side) {}

  [[nodiscard]] bool tends_to(Slot slot, double level) const override {
    const auto known = answers_.find({slot, level});
    if (known != answers_.end()) return known->second;
    const Approach approach{side_ > 0 ? span_.start() : span_.end(), side_};
    const bool answer = reaches_level(*program_, approach, {slot, level}, Approximation::source_bits);
    return answers_[{slot, level}] = answer;
  }

 private:
  const Program* program_;
  Span span_;
  int side_;
  mutable std::map<std::pair<Slot, double>, bool> answers_;
};

Interval enclosure_of(As<Interval> /*type*/, const Point& point) { return point.quick.interval; }
BigInterval enclosure_of(As<BigInterval> /*type*/, const Point& point) { return point.precise(); }

template <class T>
T range_near(const Program& program, const Approach& approach, std::int64_t reach) try {
  constexpr int order = 6;
  Ledger ledger;
  GermSweep<T> sweep(program, approach, {reach, order});
  const auto& f = sweep.value(program.result());
  return f.obstacle ? entire<T>() : sweep.algebra().range(f.germ);
} catch (const NoExpansion&) {
  return entire<T>();
}

}  // namespace

template <class T>
std::vector<MendedSeries<T>> Landmarks::View<T>::mended(const T& x, const T& width, std::size_t order) const {
  const Mark* mark = landmarks_->nearest(to_interval(x));
  if (mark == nullptr || !mark->removable) return {};
  return mark->removable->mended(enclosure_of(As<T>{}, *mark->point), x, width, order);
}

/// The panel lies in the vicinities on the sides that x reaches, and not beyond an end of the whole.
template <class T>
T Landmarks::View<T>::range(const T& x) const {
  const Mark* mark = landmarks_->nearest(to_interval(x));
  if (mark == nullptr) return entire<T>();
  const T offsets = x - enclosure_of(As<T>{}, *mark->point);
  const Magnitude extent = magnitude(offsets);
  if (extent.is_zero() || !(extent <= Magnitude::power_of_two(Vicinity().reach))) return entire<T>();
  const std::int64_t reach = extent.exponent() + (extent.mantissa() > 1 ? 1 : 0);
  const Span& whole = landmarks_->whole_;
  std::optional<T> range;
  for (const int side : {-1, 1}) {
    const bool is_beyond = mark->point->name == whole.name_at(side > 0 ? whole.to() : whole.from());
    if (is_beyond || (side > 0 ? is_nonpositive(offsets) : is_nonnegative(offsets))) continue;
    const T values = range_near<T>(*landmarks_->program_, {mark->point, side}, reach);
    range = range ? hull(*range, values) : values;
  }
  return range.value_or(entire<T>());
}

Landmarks::Landmarks(const Program& program, Span whole, const std::vector<PointPtr>& points)
    : program_(&program), whole_(std::move(whole)), quick_(*this), precise_(*this) {
  for (const PointPtr& point : points) {
    if (!point->root_of || point->root_of->program == program.identity())
      marks_.push_back({point, RemovablePoint::at(program, point)});
  }
}

bool Landmarks::has_removable_points() const {
  return std::ranges::any_of(marks_, [](const Mark& mark) { return mark.removable.has_value(); });
}

auto Landmarks::nearest(const Interval& x) const -> const Mark* {
  const auto mark = std::ranges::min_element(
      marks_, {}, [&](const Mark& one) { return magnitude(x - one.point->quick.interval); });
  return mark == marks_.end() ? nullptr : &*mark;
}

template <class T>
Panel<T> Landmarks::informed(Panel<T> panel, const Program& program, const Span& span) const {
  const Segment& segment = span.segment();
  if (program.identity() != program_->identity() || segment.start->name != whole_.name_at(whole_.from()) ||
      segment.end->name != whole_.name_at(whole_.to()))
    throw std::invalid_argument("certquad: these landmarks are of another integral");
  if (!is_positive(segment.step.mantissa)) return panel;  // its inside may be on either side of an end
  panel.exact_start = std::make_shared<SpanEnd>(program, span, 1);
  panel.exact_end = std::make_shared<SpanEnd>(program, span, -1);
  if (!marks_.empty()) panel.insight = view(As<T>{});
  return panel;
}

template class Landmarks::View<Interval>;
template class Landmarks::View<BigInterval>;
template Panel<Interval> Landmarks::informed(Panel<Interval>, const Program&, const Span&) const;
template Panel<BigInterval> Landmarks::informed(Panel<BigInterval>, const Program&, const Span&) const;

}  // namespace certquad::detail
