#include "tables/panel_search.hpp"
#include "tables/sample_method.hpp"

namespace certquad::detail {
namespace {

/// Stencils stay within a panel, so its ends are less accurate than its middle; but rounding in a kernel
/// grows with the panel's length. The last panel has from half to one and a half times this.
constexpr std::size_t panel_steps = 32;

/// As in a panel table, the bounds on f itself compete only if all bounds do, or if there is no other.
SampleTask sample_task(const TableSettings& settings, const ExactInterval& unit) {
  SampleTask task{{}, unit, settings.policy.paper_only};
  bool has_other = false;
  for (int k = highest_table_order; k >= 0; --k) {
    const bool competes = k == 0 ? settings.policy == BoundPolicy{} || !has_other
                                 : settings.policy.only_k == 0 || settings.policy.only_k == k;
    if (!competes) continue;
    const auto& [least, greatest] = settings.derivatives.at(static_cast<std::size_t>(k));
    OrderBounds& bounds = task.bounds.at(static_cast<std::size_t>(k));
    if (least) bounds.least = scaled(exactly(*least), unit, k).lower;
    if (greatest) bounds.greatest = scaled(exactly(*greatest), unit, k).upper;
    has_other = has_other || bounds.is_given();
  }
  return task;
}

/// A sample that two panels share has one error e, of size r at most. They allowed (|v| + |w|)·r for its
/// weights v and w, where |v + w|·r does. Encloses the difference.
BigInterval shared_allowance(const ForOrders<BigInterval>& v, const ForOrders<BigInterval>& w,
                             const SamplePoint& sample, const ExactInterval& unit) {
  const std::array radii{half(sample.value.width()),
                         sample.slope ? half(scaled(*sample.slope, unit).width()) : Exact()};
  BigInterval sum;
  for (std::size_t r = 0; r < radii.size(); ++r) {
    if (is_negative(v.at(r) * w.at(r)))
      sum = sum + BigInterval(2.0) * min(abs(v.at(r)), abs(w.at(r))) * enclose<BigInterval>(radii.at(r));
  }
  return sum;
}

class StencilSum : public SampleMethod {
 public:
  StencilSum(const TableSettings& settings, const Axis& axis, RowObserver observer)
      : axis_(axis),
        observer_(std::move(observer)),
        search_(sample_task(settings, axis.unit), settings.rule) {}

  void add(const SamplePoint& sample) override {
    waiting_.push_back(sample);
    if (waiting_.size() <= panel_steps + panel_steps / 2) return;
    add_panel(panel_steps + 1);
    waiting_.erase(waiting_.begin(), waiting_.begin() + panel_steps);
  }

  TableTotal finish() override {
    add_panel(waiting_.size());
    const WorkingPrecision precision(sum_bits());
    if (is_positive(lower_ - upper_)) refuse_exclusive_bounds();
    const auto unit = enclose<BigInterval>(axis_.unit);
    total_.value = hull(lower_, upper_) * unit;
    total_.estimate = estimate_ * unit;
    total_.value_uncertainty = total_.value_uncertainty * magnitude(unit);
    total_.slope_uncertainty = total_.slope_uncertainty * magnitude(unit);
    total_.bits = search_.used_bits();
    total_.rule = std::ranges::max(total_.uses, {}, &RuleUse::panels).rule;
    for (const auto& [width, report] : widest_.panels()) total_.widest.push_back(*report);
    return std::move(total_);
  }

 private:
  [[nodiscard]] int sum_bits() const { return search_.ample_bits() + 64; }

  void add_panel(std::size_t count) {
    const bool falls = waiting_[1].place < waiting_[0].place;
    std::span<const SamplePoint> samples(waiting_.data(), count);
    std::vector<SamplePoint> reversed;
    if (falls) samples = reversed = {samples.rbegin(), samples.rend()};
    std::optional<SamplePanel> panel = search_.enclose(samples, count == waiting_.size());
    if (!panel || !panel->rounding.is_finite()) throw MissingData("no rule applies");
    const WorkingPrecision precision(sum_bits());
    lower_ = lower_ + panel->lower.value;
    upper_ = upper_ + panel->upper.value;
    estimate_ = estimate_ + panel->estimate;
    if (previous_) {
      const auto allowance = [&](const PanelLimit& before, const PanelLimit& now) {
        return shared_allowance(before.outer_weights[falls ? 0 : 1], now.outer_weights[falls ? 1 : 0],
                                waiting_[0], axis_.unit);
      };
      lower_ = lower_ + allowance(previous_->lower, panel->lower);
      upper_ = upper_ - allowance(previous_->upper, panel->upper);
    }
    if (!previous_ || falls) first_ = samples.front().place;
    if (!previous_ || !falls) last_ = samples.back().place;
    if (count == waiting_.size())
      std::tie(total_.a, total_.b) = std::pair(axis_.text(first_), axis_.text(last_));
    total_.value_uncertainty += panel->lower.uncertainty[0] + panel->upper.uncertainty[0];
    total_.slope_uncertainty += panel->lower.uncertainty[1] + panel->upper.uncertainty[1];
    total_.count(panel->rule, panel->winner);
    if (observer_) observer_(report(*panel, samples));
    widest_.offer(width(panel->value()), [&] { return report(*panel, samples); });
    previous_ = std::move(panel);
  }

  [[nodiscard]] RowReport report(const SamplePanel& panel, std::span<const SamplePoint> samples) const {
    const auto unit = enclose<BigInterval>(axis_.unit);
    RowReport row{waiting_[0].row,
                  axis_.text(samples.front().place),
                  axis_.text(samples.back().place),
                  panel.estimate * unit,
                  panel.value() * unit,
                  panel.winner};
    for (const auto& [candidate, integral] : panel.orders) {
      row.bounds.push_back({candidate, (integral - panel.estimate) * unit});
    }
    return row;
  }

  const Axis& axis_;
  RowObserver observer_;
  PanelSearch search_;
  /// From the last sample of the previous panel on.
  std::vector<SamplePoint> waiting_;
  std::optional<SamplePanel> previous_;
  Exact first_, last_;
  /// Each encloses a number: the two that bound the integral of g, and the estimate.
  BigInterval lower_, upper_, estimate_;
  TableTotal total_;
  Widest<RowReport> widest_;
};

}  // namespace

std::unique_ptr<SampleMethod> stencil_sum(const TableSettings& settings, const Axis& axis,
                                          RowObserver observer) {
  return std::make_unique<StencilSum>(settings, axis, std::move(observer));
}

}  // namespace certquad::detail
