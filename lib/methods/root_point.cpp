#include "methods/root_point.hpp"

#include <map>
#include <mutex>

namespace certquad::detail {
namespace {

/// Interval Newton: by the mean value theorem, the root lies in m - (g(m) - level)/g'(x) for any m in x.
BigInterval narrowed_root(const Program& program, const Crossing& crossing, BigInterval x) {
  const auto level = level_of<BigInterval>(crossing);
  for (Magnitude previous = Magnitude::infinite(); width(x) * 1.25 < previous && !is_point(x);) {
    previous = width(x);
    const PanelJets<BigInterval> jets(program, {lower_end(x), upper_end(x), upper_end(x) - lower_end(x)}, 1,
                                      0);
    // If x has more bits than the working precision, the rounded middle can fall below it.
    const BigInterval middle = max(lower_end(jets.panel().at(BigInterval(0.5))), lower_end(x));
    const Jet<BigInterval>& across = jets.across(crossing.slot);
    const Jet<BigInterval> value = jets.at(middle, 0, crossing.slot);
    if (across.domain != Domain::inside || value.domain != Domain::inside || across.series.size() < 2 ||
        contains_zero(across.series.terms[1])) {
      break;
    }
    x = intersection(x,
                     middle - jets.panel().width * (value.series.value() - level) / across.series.terms[1]);
    // A root at zero would never stall, as floating-point numbers crowd there.
    if (magnitude(x) < Magnitude::power_of_two(-64LL * WorkingPrecision::current())) break;
  }
  return x;
}

/// Each precision starts from the same enclosure, so the results do not depend on the order of the calls.
class Root {
 public:
  Root(const Program& program, Crossing crossing, BigInterval start)
      : program_(program), crossing_(std::move(crossing)), start_(std::move(start)) {}

  BigInterval enclosure() {
    const std::scoped_lock lock(mutex_);
    auto known = by_precision_.find(WorkingPrecision::current());
    if (known == by_precision_.end())
      known = by_precision_.emplace(WorkingPrecision::current(), narrowed_root(program_, crossing_, start_))
                  .first;
    return known->second;
  }

 private:
  const Program& program_;
  Crossing crossing_;
  BigInterval start_;
  std::mutex mutex_;
  std::map<int, BigInterval> by_precision_;
};

}  // namespace

template <class T>
std::optional<Interval> bracket(const PanelJets<T>& jets, const Crossing& crossing) {
  const Jet<T>& across = jets.across(crossing.slot);
  if (across.domain != Domain::inside || across.series.size() < 2 || contains_zero(across.series.terms[1])) {
    return std::nullopt;
  }
  const T level = level_of<T>(crossing);
  const auto newton = [&](const Jet<T>& end) {
    return to_interval((level - end.series.value()) / across.series.terms[1]);
  };
  Interval shares(0, 1);
  for (const Interval& step :
       {newton(jets.at_start(crossing.slot)), 1.0 + newton(jets.at_end(crossing.slot))}) {
    if (!overlap(shares, step)) return std::nullopt;
    shares = intersection(shares, step);
  }
  return shares;
}

template <class T>
std::optional<T> simple_root(const PanelJets<T>& jets, const Crossing& crossing) {
  const Jet<T>& start = jets.at_start(crossing.slot);
  const Jet<T>& end = jets.at_end(crossing.slot);
  if (start.domain != Domain::inside || end.domain != Domain::inside) return std::nullopt;
  const T level = level_of<T>(crossing);
  const T before = start.series.value() - level;
  const T after = end.series.value() - level;
  if (contains_zero(before) || contains_zero(after) || is_positive(before) == is_positive(after))
    return std::nullopt;
  const std::optional<Interval> shares = bracket(jets, crossing);
  if (!shares || !is_finite(jets.across(crossing.slot).series.terms[1])) return std::nullopt;
  const Panel<T>& panel = jets.panel();
  return intersection(panel.at(T(*shares)), hull(panel.start, panel.end));
}

template <class T>
PointPtr root_point(const Inspection<T>& inspection, const Crossing& crossing) {
  const Program& program = inspection.program();
  const std::optional<T> around =
      crossing.slot < program.tape().size() ? simple_root(inspection.jets(), crossing) : std::nullopt;
  if (!around) return nullptr;
  const WorkingPrecision precision(std::max(WorkingPrecision::current(), Approximation::source_bits));
  const BigInterval narrow = narrowed_root(program, crossing, BigInterval(*around));
  auto point = std::make_shared<Point>(
      PointKey(), Approximation(narrow),
      [root = std::make_shared<Root>(program, crossing, narrow)] { return root->enclosure(); },
      [](Ledger& ledger) { return ledger.unknown(); });
  point->root_of = RootOf{crossing, program.identity()};
  return point;
}

template std::optional<Interval> bracket(const PanelJets<Interval>&, const Crossing&);
template std::optional<Interval> bracket(const PanelJets<BigInterval>&, const Crossing&);
template std::optional<Interval> simple_root(const PanelJets<Interval>&, const Crossing&);
template std::optional<BigInterval> simple_root(const PanelJets<BigInterval>&, const Crossing&);
template PointPtr root_point(const Inspection<Interval>&, const Crossing&);
template PointPtr root_point(const Inspection<BigInterval>&, const Crossing&);

}  // namespace certquad::detail
