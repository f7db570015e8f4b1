#include "analysis/comparison.hpp"

#include <fmt/core.h>

#include "runtime/supervisor.hpp"

namespace certquad::detail {
namespace {

constexpr std::array standard_rules{
    "corrected-simpson",  "corrected-simpson-8", "simpson", "corrected-trapezoid",
    "corrected-midpoint", "trapezoid",           "midpoint"};
constexpr int first_digits = 28;
constexpr int most_digits = 400;
/// How far the reference must reach below a bound, for the true error to be resolved under it.
constexpr int spare_digits = 12;
/// Of the time that is left, so that a hard integral leaves time for the rest.
constexpr double reference_share = 1.0 / 6;

/// The integral, to more digits on demand.
class Reference {
 public:
  explicit Reference(const Subject& subject) : subject_(&subject) { tighten(first_digits); }

  void tighten(int digits) {
    const Result result = integrate(digits);
    digits_ = digits;
    is_tight_ = result.status() == Status::certified;
    // If the integrand cancels, `integrate` has found out how many bits it takes.
    bits_ = std::max(digits * 10 / 3 + 32 + subject_->shared_bits(), is_tight_ ? result.precision_bits() : 0);
    MpfrNumber lower(bits_);
    MpfrNumber upper(bits_);
    mpfr_set_str(lower.get(), result.lower().c_str(), 10, MPFR_RNDD);
    mpfr_set_str(upper.get(), result.upper().c_str(), 10, MPFR_RNDU);
    value_ = intersection(value_, BigInterval(lower.get(), upper.get()));
  }

  [[nodiscard]] const BigInterval& value() const { return value_; }
  [[nodiscard]] int digits() const { return digits_; }
  [[nodiscard]] int bits() const { return bits_; }
  [[nodiscard]] bool is_tight() const { return is_tight_; }

 private:
  [[nodiscard]] Result integrate(int digits) const try {
    Supervisor supervisor(reference_share);
    const Watching watching(&supervisor);
    return subject_->integrate({.digits = digits});
  } catch (const Interrupted&) {
    check_interrupt();
    throw AnalysisFailure(Status::unresolved,
                          "out of time: the integral was not enclosed in its share of the time, so there is "
                          "nothing to compare with; give a longer --timeout");
  }

  const Subject* subject_;
  BigInterval value_ = entire<BigInterval>();
  int digits_ = 0;
  int bits_ = 0;
  bool is_tight_ = false;
};

Round play_round(const Subject& subject, std::span<const NamedRule> rules, std::size_t count,
                 const Reference& reference) {
  const WorkingPrecision precision(reference.bits());
  int highest_k = 0;
  for (const NamedRule& rule : rules) highest_k = std::max(highest_k, highest_order(rule.table->rule()));
  const std::vector<Panel<BigInterval>> panels = subject.equal_panels(count);
  std::vector<RangeFinder> finders = range_finders(subject, panels, highest_k);
  Round round{count, reference.bits()};
  for (const NamedRule& rule : rules) {
    Studies studies;
    for (std::size_t i = 0; i < count; ++i) {
      studies.unrefined.push_back(study_panel(subject, *rule.table, panels[i]));
      studies.refined.push_back(refined(studies.unrefined.back(), subject, *rule.table, finders[i]));
    }
    if (round.rules.empty())
      round.derivation = derive(subject, {rule.table, count, {}, true}, studies.refined);
    round.rules.push_back(compare_bounds(subject, rule, studies, finders, reference.value()));
    const BoundSum* classical =
        rule.name == "simpson" ? round.rules.back().find(4, "composite-peano") : nullptr;
    if (classical != nullptr) round.classical_bound = classical->half_width;
  }
  return round;
}

/// How many more digits would resolve the true errors. An error far below its bounds, as by symmetry, may be
/// zero, and is not pursued.
int missing_digits(const Round& round) {
  double missing = 0;
  for (const RuleComparison& rule : round.rules) {
    if (!rule.error || width(*rule.error) * 1e7 <= mignitude(*rule.error)) continue;
    const BigInterval& bound = *rule.all.refined.remainder;
    // An estimate that is wide at any precision, as with a sample on a jump, is past helping.
    if (is_zero(bound) || width(*rule.error) > magnitude(rule.all.refined.value) * 1e-12) continue;
    missing = std::max(missing, rough_log10(radius(*rule.error)) - rough_log10(bound) + spare_digits);
  }
  return static_cast<int>(std::min(missing, 1.0 * most_digits));
}

}  // namespace

std::shared_ptr<const RuleTable> rational_rule(const std::string& rule, BoundPolicy policy) {
  return RuleTable::shared(rule.empty() ? standard_rules.front() : rule, policy);
}

std::vector<NamedRule> rules_to_compare(std::vector<std::string> rules, BoundPolicy policy) {
  rules.insert(rules.end(), standard_rules.begin(), standard_rules.end());
  std::vector<NamedRule> chosen;
  int custom_rules = 0;
  for (const std::string& rule : rules) {
    NamedRule named{"", rational_rule(rule, policy), rational_rule(rule, {true, policy.only_k})};
    named.name = named.table->rule().name;
    if (named.name == "custom" && ++custom_rules > 1) named.name += fmt::format("-{}", custom_rules);
    if (std::ranges::count(chosen, named.name, &NamedRule::name) == 0) chosen.push_back(std::move(named));
    policy.only_k = 0;
  }
  return chosen;
}

Comparison compare(const Subject& subject, std::span<const NamedRule> rules,
                   std::span<const std::size_t> counts) {
  Reference reference(subject);
  Comparison comparison;
  try {
    for (const std::size_t count : counts) {
      comparison.rounds.push_back(play_round(subject, rules, count, reference));
      while (reference.is_tight() && reference.digits() < most_digits) {
        const int missing = missing_digits(comparison.rounds.back());
        if (missing == 0) break;
        reference.tighten(
            std::min(std::max(reference.digits() + missing, 2 * reference.digits()), most_digits));
        comparison.rounds.back() = play_round(subject, rules, count, reference);
      }
    }
    if (!reference.is_tight())
      comparison.shortfall =
          "the integral itself was hard to enclose, so small true errors may be unresolved";
  } catch (const Interrupted&) {
    if (comparison.rounds.empty()) throw;
    comparison.shortfall = fmt::format("stopped early, after {} of {} panel counts; try a longer --timeout",
                                       comparison.rounds.size(), counts.size());
  }
  comparison.integral = reference.value();
  comparison.trends = trends_of(comparison.rounds);
  return comparison;
}

std::optional<double> Comparison::measured_order(std::size_t rule) const {
  return std::ranges::find(trends, rule, &Trend::rule)->order;
}

}  // namespace certquad::detail
