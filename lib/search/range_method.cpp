#include "search/range_method.hpp"

#include "search/crossing.hpp"
#include "search/singular_point.hpp"

namespace certquad::detail {
namespace {

/// Whether f at single points is about as uncertain as across the panel, so that splitting cannot help. Two
/// points, at shares that no simple function singles out, since one may sit on a jump.
template <class T>
bool points_are_as_wide(const PanelJets<T>& jets) {
  const Magnitude spread = width(jets.across().series.value());
  const auto is_wide = [&](double share) {
    const Panel<T>& panel = jets.panel();
    const Jet<T> point = jets.at(intersection(panel.at(T(share)), hull(panel.start, panel.end)), 0);
    if (point.domain != Domain::inside)
      return point.domain == Domain::unknown || !is_point(panel.at(T(share)));
    return width(point.series.value()) * 4 >= spread;
  };
  return is_wide(0.3819660112501051) && is_wide(0.7071067811865476);
}

/// A crossing that seems to sit on an end may lie just outside, within rounding. Cutting off less than that
/// rounding would leave the rest as it was, again and again.
template <class T>
Interval with_blur_of_end(const PanelJets<T>& jets, Slot slot, const Interval& cut) {
  if (cut.lower() > 0 && cut.upper() < 1) return cut;
  const Jet<T>& end = cut.lower() == 0 ? jets.at_start(slot) : jets.at_end(slot);
  const Magnitude blur = width(end.series.value()) / mignitude(jets.across(slot).series.terms[1]);
  return intersection(cut + Interval(-1, 1) * std::min(blur.to_double_up(), 1.0), Interval(0, 1));
}

template <class T>
void advise_split(const Tape& tape, const PanelJets<T>& jets, Slot obstacle, Cell& cell) {
  if (const std::optional<Crossing> crossing = find_crossing(tape, jets, obstacle)) {
    cell.cut = bracket(jets, *crossing);
    if (cell.cut) cell.cut = with_blur_of_end(jets, crossing->slot, *cell.cut);
  } else if (tape[obstacle].code == Code::floor) {
    const double steps = width(jets.across(tape[obstacle].a).series.value()).to_double_up();
    cell.parts = static_cast<int>(std::clamp(steps * 1.25, 2.0, 16.0));
  }
}

}  // namespace

template <class T>
void enclose_by_range(const Problem& problem, const PanelJets<T>& jets, Cell& cell) {
  const Jet<T>& across = jets.across();
  const Panel<T>& panel = jets.panel();
  const bool is_defined = across.domain == Domain::inside;
  cell.set_value(Enclosure(is_defined ? panel.width * across.series.value() : entire<T>()));
  cell.usage = {};
  cell.obstacle = across.obstacle;
  cell.fault.instruction = across.obstacle;
  if (across.domain == Domain::outside && !contains_zero(panel.width)) {
    cell.fault.kind = Fault::Kind::undefined;
    return;
  }
  if (is_defined && !across.obstacle) cell.fault.kind = Fault::Kind::overflow;
  // A rule that the user chose keeps every panel that it can bound.
  if (problem.method.kind != Method::Kind::table || !cell.width.is_finite()) {
    cell.singular = find_singular_point(*problem.program, jets, cell.span, cell.effort.generation >= 2);
    if (cell.singular.point) return;
  }
  if (across.obstacle) advise_split(problem.program->tape(), jets, *across.obstacle, cell);

  const Magnitude resolution = magnitude(panel.start) * Magnitude::power_of_two(12 - precision_bits(As<T>{}));
  const bool is_suspect = cell.effort.generation % 3 == 2 || magnitude(panel.width) <= resolution ||
                          (!across.obstacle && !cell.width.is_finite()) ||
                          (is_defined && across.series.size() == 1 && across.series.order > 0);
  if (is_suspect && !cell.width.is_zero() && points_are_as_wide(jets)) cell.rounding = cell.width;
}

template void enclose_by_range(const Problem&, const PanelJets<Interval>&, Cell&);
template void enclose_by_range(const Problem&, const PanelJets<BigInterval>&, Cell&);

}  // namespace certquad::detail
