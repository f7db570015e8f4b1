#include "api/analysis.hpp"

#include <fmt/core.h>

#include <set>

#include "api/analysis_frame.hpp"
#include "api/settings.hpp"

namespace certquad::detail {
namespace {

/// Ascending, each once.
std::vector<std::size_t> checked_counts(const std::vector<std::size_t>& asked, std::size_t most_panels) {
  const std::set<std::size_t> counts(asked.begin(), asked.end());
  if (counts.size() > most_counts)
    throw InputError(fmt::format("{} panel counts are given; the limit is {}", counts.size(), most_counts));
  for (const std::size_t count : counts) check_count("each count of panels", count, most_panels);
  return {counts.begin(), counts.end()};
}

std::vector<NamedRule> checked_rules(const ComparisonRequest& request) {
  if (request.rules.size() > most_rules)
    throw InputError(fmt::format("{} rules are given; the limit is {}", request.rules.size(), most_rules));
  return rules_to_compare(request.rules, bound_policy(request.options.bounds, request.options.k));
}

}  // namespace

std::shared_ptr<const RuleTable> table_of(const Options& options) {
  return table_of(options.rule, bound_policy(options.bounds, options.k));
}

Compared compare(const ComparisonRequest& request) {
  const std::vector<std::size_t> counts = checked_counts(
      request.counts.empty() ? std::vector<std::size_t>{1} : request.counts, most_compared_panels);
  return analysed(request.options, [&](Statement& statement) {
    const Integral integral = Integral::read(request.integral);
    statement = statement_of(integral);
    const Subject subject = subject_of(integral, request.options);
    return Compared{statement, compare(subject, checked_rules(request), counts)};
  });
}

std::vector<std::size_t> usual_report_counts() { return {1, 2, 4, 8, 16, 32, 64}; }

Report report(const ComparisonRequest& request) {
  const std::vector<std::size_t> counts =
      checked_counts(request.counts.empty() ? usual_report_counts() : request.counts, most_reported_panels);
  return analysed(request.options, [&](Statement& statement) {
    const Integral integral = Integral::read(request.integral);
    statement = statement_of(integral);
    const Subject subject = subject_of(integral, request.options);
    const std::vector<NamedRule> rules = checked_rules(request);
    // Member by member: GCC 12 destroys an aggregate's base twice if a later initialiser throws.
    Report result;
    result.integral = statement;
    result.curve = integrand_curve(subject);
    result.kernels = plot_kernels(*rules.front().table);
    // The comparison comes last, as it alone can make do with the time that is left.
    result.comparison = compare(subject, rules, counts);
    return result;
  });
}

Explained explain(const ExplanationRequest& request) {
  check_count("the number of panels", request.panels, most_explained_panels);
  if (request.shown) check_count("the number of the panel to show", *request.shown + 1, request.panels);
  const Options& options = request.options;
  return analysed(options, [&](Statement& statement) {
    const Integral integral = Integral::read(request.integral);
    statement = statement_of(integral);
    const Subject subject = subject_of(integral, options);
    const DerivationRequest steps{table_of(options), request.panels, request.shown, request.refines};
    return Explained{
        statement, derive(subject, steps, {.rule = options.rule, .bounds = options.bounds, .k = options.k})};
  });
}

KernelSurvey kernels(const KernelRequest& request) {
  check_count("the number of digits", static_cast<std::size_t>(std::max(request.digits, 0)),
              most_kernel_digits);
  return analysed(request.options, [&](const Statement& /*none*/) {
    const std::shared_ptr<const RuleTable> table = table_of(request.options);
    KernelSurvey survey = survey_kernels(table->rule(), table->policy().only_k, request.digits);
    if (request.derives) survey.derivation = derive_from_series(table->rule());
    return survey;
  });
}

}  // namespace certquad::detail
