#include "analysis/composite_sum.hpp"

#include "analysis/range_finder.hpp"
#include "arithmetic/enclosure.hpp"
#include "evaluation/sweep.hpp"
#include "methods/panel_data.hpp"

namespace certquad::detail {
namespace {

// What other work costs, in the units of WorkBudget.
constexpr std::uint64_t scalar_cost = 16;
constexpr std::uint64_t precise_cost = 160;
constexpr std::uint64_t term_cost = 200;

/// The Taylor coefficient of that order at x, if it is shown to be finite.
template <class T>
std::optional<T> coefficient_at(const PanelJets<T>& jets, const T& x, int derivative) {
  const auto order = static_cast<std::size_t>(derivative);
  const Jet<T> jet = jets.at(intersection(x, hull(jets.panel().start, jets.panel().end)), order);
  if (jet.domain != Domain::inside || finite_orders(jet.series) <= order) return std::nullopt;
  return jet.series.coefficient(order);
}

/// f on a pack of points; null if the program is too long to record.
RoutineCache<IntervalPack>::Found values_routine(const Program& program, const Branches& branches) {
  // No rule's table has this identity, so no other routine is taken for this one.
  static const Identity of_values = new_identity();
  return program.routines<IntervalPack>().find(
      {Purpose::Kind::rule_estimate, false, of_values}, branches, [&](Recorder<IntervalPack>& recorder) {
        recorder.output(Sweep<Recorded<IntervalPack>>(program, branches).run(recorder.input()));
      });
}

BigInterval factorial_of(int n) { return enclose<BigInterval>(Rational(Integer(Integer::factorial(n)))); }

}  // namespace

CompositeSum::CompositeSum(const Subject& subject, const Rule& rule)
    : subject_(&subject),
      terms_(composite_terms(rule, WorkingPrecision::current())),
      whole_(subject.equal_panels(1).front()),
      precise_(subject.program(), whole_, 1, 0),
      quick_(subject.program(),
             {to_interval(whole_.start), to_interval(whole_.end), to_interval(whole_.width)}, 1, 0) {}

// With G(u) = f(a + (b - a)·u), a panel's term H^(d+1)·f^(d) is (b - a)·G^(d)/N^(d+1).
std::optional<BigInterval> CompositeSum::estimate(std::uint64_t panels, Numbers numbers,
                                                  WorkBudget& budget) const {
  using Place = CompositeTerm::Place;
  const auto count = enclose<BigInterval>(Rational(panels));
  BigInterval total;
  for (const auto& [sample, place] : terms_) {
    if (!budget.afford(1, term_cost)) return std::nullopt;
    const Grid grid{&sample, panels,
                    place == Place::joints ? 1
                    : place == Place::last ? panels - 1
                                           : 0,
                    place == Place::panels   ? panels
                    : place == Place::joints ? panels - 1
                                             : 1};
    std::optional<BigInterval> sum =
        numbers == Numbers::doubles ? sum_in_doubles(grid, budget) : std::nullopt;
    if (!sum) sum = precise_sum(grid, budget);
    if (!sum) return std::nullopt;
    total = total + *sum * enclose<BigInterval>(sample.weight) /
                        positive_power(count, static_cast<std::uint64_t>(sample.derivative) + 1);
  }
  return whole_.width * total;
}

std::optional<BigInterval> CompositeSum::sum_in_doubles(const Grid& grid, WorkBudget& budget) const {
  // No budget pays for 2^53 values, so that j and N below are exact if there is more than one.
  if (!budget.afford(grid.count, 1)) return std::nullopt;
  const int derivative = grid.sample->derivative;
  const IntervalPack start(quick_.panel().start);
  const IntervalPack width(quick_.panel().width / enclose<Interval>(Rational(grid.panels)));
  const IntervalPack offset(enclose<Interval>(grid.sample->node) + enclose<Interval>(Rational(grid.first)));
  const auto routine = derivative == 0 ? values_routine(subject_->program(), quick_.branches()) : nullptr;
  std::optional<Replay<IntervalPack>> replay;
  if (routine) replay.emplace(*routine);
  Enclosure sum;
  for (std::uint64_t done = 0; done < grid.count; done += pack_size) {
    if (done % (1024 * pack_size) == 0) check_interrupt();
    Lanes steps;
    for (std::size_t i = 0; i < pack_size; ++i) steps[i] = static_cast<double>(done + i);
    const IntervalPack x = start + width * (IntervalPack(steps) + offset);
    if (replay) {
      replay->give(x);
      run_on_branches(*replay, *routine, quick_.branches());
    }
    Interval part;
    for (std::size_t i = 0; i < pack_size && done + i < grid.count; ++i) {
      std::optional<Interval> value = replay ? replay->output(0).lane(i) : entire<Interval>();
      if (!is_finite(*value))
        value = budget.afford(1, scalar_cost) ? coefficient_at(quick_, x.lane(i), derivative) : std::nullopt;
      if (!value) return std::nullopt;
      part = part + *value;
    }
    sum += Enclosure(part);
  }
  return sum.is_finite() ? std::optional(sum.to_big_interval() * factorial_of(derivative)) : std::nullopt;
}

std::optional<BigInterval> CompositeSum::precise_sum(const Grid& grid, WorkBudget& budget) const {
  if (!budget.afford(grid.count,
                     precise_cost * (1 + static_cast<std::uint64_t>(WorkingPrecision::current()) / 256)))
    return std::nullopt;
  const auto& [node, derivative, weight] = *grid.sample;
  const BigInterval factorial = factorial_of(derivative);
  BigInterval sum;
  for (std::uint64_t j = grid.first; j < grid.first + grid.count; ++j) {
    check_interrupt();
    const RationalInterval u{(node.lower + j) / grid.panels, (node.upper + j) / grid.panels};
    std::optional<BigInterval> value =
        coefficient_at(precise_, whole_.at(enclose<BigInterval>(u)), derivative);
    // The formula fails at a removable point, where the limit serves.
    value = value ? *value * factorial : derivative_at(*subject_, whole_, u, derivative);
    if (!value) return std::nullopt;
    sum = sum + *value;
  }
  return sum;
}

}  // namespace certquad::detail
