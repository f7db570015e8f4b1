#include "tables/sample_sum.hpp"

#include <fmt/format.h>

#include "runtime/interrupt.hpp"
#include "tables/stencil_choice.hpp"

namespace certquad::detail {

SampleSum::SampleSum(TableSettings settings, RowObserver observer)
    : settings_(std::move(settings)),
      observer_(std::move(observer)),
      grid_(settings_.step),
      check_(settings_.derivatives, grid_.axis()) {}

std::unique_ptr<SampleMethod> SampleSum::method_of(Way way, RowObserver observer) const {
  if (way == Way::stencils) return stencil_sum(settings_, grid_.axis(), std::move(observer));
  TableSettings settings = settings_;
  settings.rule = way == Way::simpson ? "simpson" : "corrected-simpson";
  const Rule rule = RuleTable::shared(settings.rule, {})->rule();
  const int k = settings.policy.only_k;
  if (k != 0 && (k < lowest_order(rule) || k > highest_order(rule))) return nullptr;
  return pair_sum(std::move(settings), grid_.axis(),
                  way == Way::corrected_by_samples ? Slopes::of_samples : Slopes::at_outer_ends,
                  std::move(observer));
}

void SampleSum::start(bool has_slope) {
  const std::string& rule = settings_.rule;
  const bool has_ends = settings_.outer_slopes[0] && settings_.outer_slopes[1];
  const auto enter = [&](Way way, bool applies) {
    if (applies) contenders_.push_back({way, method_of(way, {})});
  };
  enter(Way::corrected_by_ends, rule.empty() ? has_ends : rule == "corrected-simpson");
  enter(Way::simpson, rule.empty() ? !has_ends : rule == "simpson");
  enter(Way::corrected_by_samples, has_slope && (rule.empty() || rule == "corrected-simpson"));
  enter(Way::stencils, true);
}

void SampleSum::give_outer_slope(SamplePoint& sample, Side side) const {
  const std::optional<ExactInterval>& given = settings_.outer_slopes.at(static_cast<std::size_t>(side));
  if (!given) return;
  const ExactInterval own = sample.slope.value_or(*given);
  if (!overlap(own, *given)) {
    throw InputError(fmt::format("row {}: f' = {} differs from --{} {}", sample.row, shown(own),
                                 name(value_column(1, side)), shown(*given)));
  }
  sample.slope = {std::max(own.lower, given->lower), std::min(own.upper, given->upper)};
}

template <class Call>
void SampleSum::for_each_method(const Call& call) {
  for (auto& [way, method] : contenders_) {
    try {
      if (method) call(way, *method);
    } catch (const MissingData&) {
      method.reset();
    } catch (const InputError&) {
      check_.finish();  // it says better what is wrong, if it sees it too
      throw;
    }
  }
}

void SampleSum::pass_on(const SamplePoint& sample) {
  if (sample.slope) ++slopes_;
  check_.add(sample);
  for_each_method([&](Way, SampleMethod& method) { method.add(sample); });
  if (observer_)
    store_.push(
        {.row = sample.row, .x = exactly(sample.place), .value = sample.value, .slope = sample.slope});
}

void SampleSum::add(SamplePoint sample, std::string_view x_column) {
  check_interrupt();
  sample.place = grid_.place(sample.row, x_column, sample.place);
  if (grid_.count() == 2) {
    start(held_.slope || sample.slope);
    give_outer_slope(held_, grid_.falls() ? Side::b : Side::a);
  }
  if (grid_.count() > 1) pass_on(held_);
  held_ = std::move(sample);
}

TableTotal SampleSum::finish() {
  if (grid_.count() < 2)
    throw InputError(fmt::format("row {}: one sample spans no range; at least two are needed", held_.row));
  give_outer_slope(held_, grid_.falls() ? Side::a : Side::b);
  pass_on(held_);
  check_.finish();
  // Printing may add 2% to a width, so a smaller gain might not show.
  constexpr double slight_gain = 1.03;
  std::optional<TableTotal> best;
  Way winner{};
  for_each_method([&](Way way, SampleMethod& method) {
    // Where a named rule applies in its plain form, that form is meant.
    if (best && way == Way::stencils && !settings_.rule.empty()) return;
    TableTotal total = method.finish();
    if (best && !overlap(best->value, total.value)) refuse_exclusive_bounds();
    if (best && width(best->value) <= width(total.value) * slight_gain) return;
    best = std::move(total);
    winner = way;
  });
  if (!best) throw InputError(what_is_needed());
  if (observer_) replay(winner);
  best->notes = grid_.notes();
  if (winner == Way::simpson && settings_.rule.empty() && slopes_ == 0)
    best->notes.emplace_back(
        "Simpson's rule is used, as f' is not given; --d1a and --d1b allow the corrected rule");
  return std::move(*best);
}

void SampleSum::replay(Way way) const {
  const std::unique_ptr<SampleMethod> method = method_of(way, observer_);
  for (std::size_t place = 0; place < store_.size();) {
    const PanelEnd stored = store_.read(place);
    method->add({stored.row, stored.x.lower, stored.value.value_or(ExactInterval{}), stored.slope});
  }
  method->finish();
}

std::string SampleSum::what_is_needed() const {
  const DerivativeBounds& bounds = settings_.derivatives;
  if (std::ranges::none_of(bounds, &OrderBounds::is_given)) {
    return "samples alone prove nothing of an integral: give a bound on f or on a derivative that holds "
           "across the "
           "whole range, from what you know of the source, as --deriv 'K=[lo,hi]' with K from 0 to 6. " +
           check_.survey_text();
  }
  const std::string& rule = settings_.rule;
  const auto only_k = static_cast<std::size_t>(settings_.policy.only_k);
  if (only_k != 0 && (only_k >= bounds.size() || !bounds.at(only_k).is_given()))
    return fmt::format("--k {} needs a bound on that derivative, which --deriv gives for the orders 0 to 6",
                       only_k);
  std::vector<std::string> needs;
  for (std::size_t k = 0; k < bounds.size(); ++k) {
    if (!bounds.at(k).is_given() || (only_k != 0 && k != only_k)) continue;
    const bool is_two_sided = bounds.at(k).is_two_sided();
    const std::size_t least_data =
        std::max<std::size_t>(is_two_sided ? k : k + 1, rule.ends_with("simpson") ? 3 : 2);
    std::string need;
    if (!is_two_sided && (k == 0 || settings_.policy.paper_only)) {
      need = k == 0 ? "both ends" : "both ends under --bounds paper";
    } else if (k > highest_order_of(rule) || (k == 1 && rule == "corrected-simpson")) {
      need = "another rule than " + rule;
    } else if (rule == "corrected-simpson" && !is_two_sided) {
      need = fmt::format("both ends, or at least {} values of f and f' in all", k + 1);
    } else if (rule == "corrected-simpson") {
      need =
          "for this rule 3 or more samples with f' at each, or an odd count at equal steps with --d1a and "
          "--d1b";
    } else {
      need = fmt::format(
          "at least {} samples{}", least_data,
          rule.empty() ? " (a value of f' counts as one: give --d1a and --d1b, or a column of f')" : "");
    }
    needs.push_back(fmt::format("the bound on {} needs {}", derivative_name(k), need));
  }
  return fmt::format("no bound is of use with these {} samples: {}", grid_.count(), fmt::join(needs, "; "));
}

}  // namespace certquad::detail
