#include "methods/removable_point.hpp"

#include "asymptotics/germ_sweep.hpp"
#include "evaluation/jet_operations.hpp"
#include "evaluation/panel_jets.hpp"
#include "evaluation/power_jet.hpp"
#include "methods/panel_data.hpp"

namespace certquad::detail {
namespace {

/// Cancellation is followed to about this order.
constexpr int deepest_order = 24;
constexpr std::int64_t greatest_power = 1 << 16;
constexpr std::int64_t no_power = std::numeric_limits<std::int64_t>::min();

std::vector<std::int64_t> powers_at(const Program& program, const PointPtr& point) {
  std::vector<std::int64_t> powers(program.tape().size(), no_power);
  Ledger ledger;
  const Approach approach{point, 1};
  GermSweep<BigInterval> sweep(program, approach, {-WorkingPrecision::current(), deepest_order / 2});
  for (Slot slot = 0; slot < powers.size(); ++slot) {
    const auto& [germ, obstacle, is_undefined] = sweep.value(slot);
    if (obstacle || germ.size() != 1 || !germ[0].is_plain()) continue;
    const Gauge first = germ[0].amplitude[0].gauge;
    const bool is_bounded =
        is_finite(range(sweep.algebra().near, shifted(germ[0].amplitude, first.inverse())));
    if (is_bounded && first.log_power == 0 && first.power % Gauge::unit == 0)
      powers[slot] = first.power / Gauge::unit;
  }
  return powers;
}

/// (x - c)^power·factor.
template <class T>
struct Laurent {
  Series<T> factor;
  std::int64_t power = 0;
  /// Whether it was computed through a pole, which plain jets cannot do.
  bool has_met_pole = false;
};

template <class T>
class LaurentSweep {
 public:
  LaurentSweep(const Program& program, const T& centre, const T& x, std::size_t order)
      : tape_(program.tape()),
        jets_(constant_jets(As<T>{}, program)),
        x_(Series<T>::variable(x, T(1.0), order)),
        offset_(x_ - Series<T>(centre)) {}

  /// Takes the slots in order. Gives the plain series of one that has met a pole and has none left.
  std::optional<Series<T>> step(Slot slot, std::int64_t known_power) {
    const Instruction& step = tape_[slot];
    if (step.code == Code::variable) jets_[slot].series = x_;
    if (step.varies && step.code != Code::variable)
      jets_[slot] = evaluate_step(step, slot, jets_, decide_branch(step, jets_, false));
    std::optional<Laurent<T>>& form = forms_.emplace_back(step.varies ? by_arithmetic(step) : std::nullopt);
    if (!form && is_analytic(step, jets_[slot])) form = {jets_[slot].series};
    if (form && (std::abs(form->power) > greatest_power || finite_orders(form->factor) <= form->factor.order))
      form.reset();
    if (!form) return std::nullopt;
    for (; form->power < known_power && form->factor.size() > 1; ++form->power, --form->factor.order)
      form->factor.terms.erase(form->factor.terms.begin());
    if (!form->has_met_pole || form->power < 0) return std::nullopt;
    jets_[slot] = {raised(*form, 0)};
    return jets_[slot].series;
  }

 private:
  /// On all of X and a little beyond: so no operand may have a pole at c, and a branch must be decided with
  /// room to spare.
  [[nodiscard]] bool is_analytic(const Instruction& step, const Jet<T>& jet) const {
    if (jet.domain != Domain::inside || !step.varies) return jet.domain == Domain::inside;
    const std::array operands{step.a, step.b, step.c};
    if (jet.obstacle || !std::all_of(operands.begin(), operands.begin() + step.operand_count(),
                                     [&](Slot of) { return forms_[of] && forms_[of]->power >= 0; }))
      return false;
    const T& a = jets_[step.a].series.value();
    if (step.code == Code::floor) return is_positive(a - jet.series.value());
    if (step.operand_count() == 3) return !contains_zero(jets_[step.c].series.value());
    return (step.code != Code::power && step.code != Code::pow) || !contains_zero(a);
  }

  /// The factor for a lower power.
  [[nodiscard]] Series<T> raised(const Laurent<T>& form, std::int64_t power) const {
    return form.power == power
               ? form.factor
               : form.factor * natural_power(offset_, static_cast<std::uint64_t>(form.power - power));
  }

  [[nodiscard]] static std::optional<Laurent<T>> quotient(const Laurent<T>& a, const Laurent<T>& b) {
    if (contains_zero(b.factor.value())) return std::nullopt;
    return Laurent<T>{a.factor / b.factor, a.power - b.power,
                      a.has_met_pole || b.has_met_pole || b.power > 0};
  }

  [[nodiscard]] std::optional<Laurent<T>> by_arithmetic(const Instruction& step) const {
    if (step.operand_count() == 0 || !forms_[step.a] || (step.operand_count() > 1 && !forms_[step.b]))
      return std::nullopt;
    const Laurent<T>& a = *forms_[step.a];
    if (step.code == Code::negate) return Laurent<T>{-a.factor, a.power, a.has_met_pole};
    if (step.is_integer_power()) {
      const long count = std::abs(step.number.get_num().get_si());
      const Laurent<T> size{natural_power(a.factor, static_cast<std::uint64_t>(count)), a.power * count,
                            a.has_met_pole};
      return step.number > 0 ? size : quotient({Series<T>(1.0)}, size);
    }
    if (step.operand_count() != 2) return std::nullopt;
    const Laurent<T>& b = *forms_[step.b];
    const std::int64_t common = std::min(a.power, b.power);
    const bool has_met_pole = a.has_met_pole || b.has_met_pole;
    switch (step.code) {
      case Code::add: return Laurent<T>{raised(a, common) + raised(b, common), common, has_met_pole};
      case Code::subtract: return Laurent<T>{raised(a, common) - raised(b, common), common, has_met_pole};
      case Code::multiply: return Laurent<T>{a.factor * b.factor, a.power + b.power, has_met_pole};
      case Code::divide: return quotient(a, b);
      default: return std::nullopt;
    }
  }

  const Tape& tape_;
  std::vector<Jet<T>> jets_;
  std::vector<std::optional<Laurent<T>>> forms_;
  Series<T> x_;
  Series<T> offset_;
};

}  // namespace

std::optional<RemovablePoint> RemovablePoint::at(const Program& program, const PointPtr& point) try {
  const WorkingPrecision precision(2 * Approximation::source_bits);
  RemovablePoint found(program, powers_at(program, point));
  const BigInterval centre = point->precise();
  LaurentSweep<BigInterval> sweep(program, centre, centre, deepest_order);
  std::size_t count = 0;
  for (Slot slot = 0; slot < found.powers_.size(); ++slot) {
    const std::optional<Series<BigInterval>> series = sweep.step(slot, found.powers_[slot]);
    if (!series) continue;
    count = slot + 1;
    found.lost_orders_ =
        std::max(found.lost_orders_, deepest_order - std::min<std::size_t>(series->order, deepest_order));
  }
  found.powers_.resize(count);
  return count == 0 ? std::nullopt : std::optional(std::move(found));
} catch (const NoExpansion&) {
  return std::nullopt;
}

template <class T>
std::vector<MendedSeries<T>> RemovablePoint::mended(const T& centre, const T& x, const T& width,
                                                    std::size_t order) const {
  std::vector<MendedSeries<T>> found;
  LaurentSweep<T> sweep(*program_, centre, hull(x, centre), order + lost_orders_);
  for (Slot slot = 0; slot < powers_.size(); ++slot) {
    std::optional<Series<T>> series = sweep.step(slot, powers_[slot]);
    if (!series || series->order < order) continue;
    series->truncate(order);
    for (std::size_t j = 1; j < series->size(); ++j)
      series->terms[j] = series->terms[j] * positive_power(width, j);
    found.push_back({slot, std::move(*series)});
  }
  return found;
}

template std::vector<MendedSeries<Interval>> RemovablePoint::mended(const Interval&, const Interval&,
                                                                    const Interval&, std::size_t) const;
template std::vector<MendedSeries<BigInterval>> RemovablePoint::mended(const BigInterval&, const BigInterval&,
                                                                       const BigInterval&, std::size_t) const;

}  // namespace certquad::detail
