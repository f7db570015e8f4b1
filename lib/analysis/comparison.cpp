#include "analysis/comparison.hpp"

#include <fmt/core.h>

#include <chrono>

#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

constexpr std::array standard_rules{
    "corrected-simpson",  "corrected-simpson-8", "simpson", "corrected-trapezoid",
    "corrected-midpoint", "trapezoid",           "midpoint"};
constexpr int first_digits = 28;
constexpr int most_digits = 400;
/// How far the reference must reach below a bound, for the true error to be resolved under it.
constexpr int spare_digits = 12;

/// The integral, to more digits on demand.
class Reference {
 public:
  Reference(const Subject& subject, Options options) : subject_(&subject), options_(std::move(options)) {
    tighten(first_digits);
  }

  /// Takes a sixth of the time that is left, at most, so that a hard integral leaves time for the rest.
  void tighten(int digits) {
    const double spent = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    const Result result = subject_->integrate({.digits = digits,
                                               .timeout = std::max((options_.timeout - spent) / 6, 1e-3),
                                               .threads = options_.threads,
                                               .stop = options_.stop});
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
  const Subject* subject_;
  Options options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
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
  if (!rule.empty() && rule.find('(') == std::string::npos && !builtin_rule(rule)) {
    const bool is_known = rule == "auto" || rule.starts_with("gauss-");
    throw InputError(fmt::format(
        "{}; the rules here are corrected-simpson, corrected-simpson-N (N = 8, 10, ...), simpson, midpoint, "
        "corrected-midpoint, trapezoid, corrected-trapezoid, or your own, such as '1/2 f(0) + 1/2 f(1)'",
        is_known
            ? fmt::format("the rule '{}' is only for integrate, as exact kernels need rational nodes", rule)
            : fmt::format("unknown rule '{}'", rule)));
  }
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
                   std::span<const std::size_t> counts, const Options& options) {
  Reference reference(subject, options);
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
  return comparison;
}

double rough_log10(const BigInterval& x) {
  const Magnitude size = magnitude(x);
  return std::log10(size.mantissa()) + std::log10(2.0) * static_cast<double>(size.exponent());
}

std::optional<double> measured_order(const Comparison& comparison, const RoundValue& size) {
  std::vector<std::pair<double, double>> points;
  for (const Round& round : comparison.rounds) {
    const std::optional<BigInterval> value = size(round);
    if (value && is_resolved(*value))
      points.emplace_back(-std::log10(static_cast<double>(round.panels)), rough_log10(*value));
  }
  if (points.size() < 2) return std::nullopt;
  const auto finer = std::span(points).last(std::max<std::size_t>((points.size() + 1) / 2, 2));
  double mean = 0;
  for (const auto& point : finer) mean += point.first / static_cast<double>(finer.size());
  double covariance = 0;
  double variance = 0;
  for (const auto& [x, y] : finer) {
    covariance += (x - mean) * y;
    variance += (x - mean) * (x - mean);
  }
  return covariance / variance;
}

std::optional<double> measured_order(const Comparison& comparison, std::size_t rule) {
  return measured_order(comparison, [rule](const Round& round) { return round.rules[rule].error; });
}

}  // namespace certquad::detail
