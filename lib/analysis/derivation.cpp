#include "analysis/derivation.hpp"

#include "analysis/composite_rule.hpp"
#include "rules/rule_names.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

/// Sums are kept to more bits than their terms, as in `integrate`.
constexpr int summation_bits = 64;

BigInterval power_of(const BigInterval& x, int exponent) {
  return exponent == 0 ? BigInterval(1.0) : positive_power(x, static_cast<std::uint64_t>(exponent));
}

OrderWork work_out_order(const RuleTable& table, const PanelStudy& study, int k) {
  const std::size_t index = table.index_of(k);
  const DerivativeData<BigInterval>& data = study.orders[index];
  const BigInterval& width = study.panel.width;
  OrderWork work{.k = k, .scale = power_of(width, k + 1), .obstacle = study.obstacles[index]};
  if (data.least) work.range = hull(*data.least, *data.greatest) / power_of(width, k);
  if (data.slope) work.slope = *data.slope / power_of(width, k);
  for (const Bound bound : kernel_bounds) {
    const bool competes = std::ranges::count(table.candidates(), Candidate{k, bound}) != 0;
    const auto for_g = remainder_by(bound, table.values(As<BigInterval>{}).kernels[index], data);
    if (!for_g || !(competes || is_from_paper(bound))) continue;
    const BigInterval remainder = width * *for_g;
    if (competes &&
        (!work.narrowest || detail::width(remainder) < detail::width(work.bounds[*work.narrowest].remainder)))
      work.narrowest = work.bounds.size();
    work.bounds.push_back({bound, remainder, radius(remainder)});
  }
  return work;
}

PanelWork work_out(const RuleTable& table, const PanelStudy& study, std::size_t index) {
  PanelWork work{.index = index, .range = study.range.value()};
  const BigInterval& width = study.panel.width;
  const std::vector<EnclosedSample> terms = enclosed_samples(table.rule(), WorkingPrecision::current());
  for (std::size_t i = 0; i < study.samples.size(); ++i) {
    const EnclosedSample& sample = terms[i];
    work.samples.push_back({sample, study.panel.at(enclose<BigInterval>(sample.node)),
                            study.samples[i] / power_of(width, sample.derivative)});
    BigInterval& sum = sample.derivative == 0 ? work.weighted_sum : work.correction;
    sum = sum + width * enclose<BigInterval>(sample.weight) * study.samples[i];
  }
  for (int k = table.lowest_k(); k <= table.highest_k(); ++k)
    work.orders.push_back(work_out_order(table, study, k));
  return work;
}

/// The precision at which `integrate` encloses these panels. Throws if it proves that there is no integral.
int precision_of_integrate(const Subject& subject, std::size_t panels, Options options) {
  options.panels = panels;
  // There a Gauss rule has bounds of its own, and no choice among them.
  if (canonical_rule_name(options.rule).starts_with("gauss-"))
    options = {.panels = panels, .rule = options.rule};
  try {
    return std::max(subject.integrate(options).precision_bits(), double_bits);
  } catch (const AnalysisFailure& failure) {
    if (failure.status != Status::unresolved) throw;
    return 2 * double_bits;  // the panels may yet yield to refinement, or else will say what is wrong
  }
}

}  // namespace

Derivation derive(const Subject& subject, const DerivationRequest& request, const Options& options) {
  const RuleTable& table = *request.table;
  const WorkingPrecision precision(
      std::max(precision_of_integrate(subject, request.panels, options), subject.shared_bits() + 32));
  const int most_splits = request.panels <= 16 ? 64 : 12;
  std::vector<PanelStudy> studies;
  for (const Panel<BigInterval>& panel : subject.equal_panels(request.panels)) {
    PanelStudy study = study_panel(subject, table, panel);
    if (request.refines || !study.range) {
      RangeFinder finder(subject, panel, table.highest_k(), most_splits);
      PanelStudy better = refined(study, table, finder);
      if (!request.refines) {
        throw AnalysisFailure(Status::unresolved,
                              study.obstacles.front() + " by one evaluation; use more panels, or --refine");
      }
      study = std::move(better);
    }
    studies.push_back(std::move(study));
  }
  return derive(subject, request, studies);
}

Derivation derive(const Subject& subject, const DerivationRequest& request,
                  std::span<const PanelStudy> studies) {
  const RuleTable& table = *request.table;
  Derivation result{request.table, request.refines, subject.is_reversed(), WorkingPrecision::current()};
  std::size_t widest = 0;
  for (const PanelStudy& study : studies) {
    check_interrupt();
    const Choice& choice = result.choices.emplace_back(choose(table, study));
    // Of panels that differ only by rounding, as mirror images do, the first is shown.
    if (width(choice.value) > width(result.choices[widest].value) * 1.001) widest = result.panels.size();
    if (choice.winners.front().first != Candidate{}) result.rounding += width(*choice.estimate);
    result.by_width.push_back(result.panels.size());
    result.panels.push_back(study.panel);
  }
  std::ranges::stable_sort(result.by_width, std::greater(),
                           [&](std::size_t i) { return width(result.choices[i].value); });
  const std::size_t shown = request.shown.value_or(widest);
  result.shown = work_out(table, studies[shown], shown);
  result.rough = rough_panels(subject, table, studies);
  result.subintervals = cost_of(table.rule()).subintervals;

  const WorkingPrecision precision(result.bits + summation_bits);
  result.total = sum_of(result.choices);
  result.enclosure = subject.oriented(result.total.value);
  if (!result.rounding.is_zero())
    result.rounding_share = std::min((result.rounding / width(result.enclosure)).to_double_up(), 1.0);
  return result;
}

}  // namespace certquad::detail
