#include "analysis/kernel_survey.hpp"

#include "rules/gauss_kernel.hpp"

namespace certquad::detail {
namespace {

Rational whole_power(int base, int exponent) {
  Integer power;
  mpz_ui_pow_ui(power.get_mpz_t(), static_cast<unsigned long>(base), static_cast<unsigned long>(exponent));
  return power;
}

std::optional<Steps> steps_of(const Rule& rule) {
  Steps steps{subintervals(rule), rule};
  if (steps.count == 1) return std::nullopt;
  for (Sample& sample : steps.rule.samples) {
    sample.node *= steps.count;
    sample.weight *= whole_power(steps.count, sample.derivative + 1);
  }
  return steps;
}

KernelFacts rational_facts(const Rule& rule, int k, int bits) {
  KernelFacts facts{.kernel = peano_kernel(rule, k), .constants = derive_constants(rule, k, bits)};
  for (const RationalInterval& place : sign_changes(facts.kernel, bits))
    facts.sign_changes.push_back(with_closed_form(facts.kernel, place));
  facts.quantities = with_closed_forms(facts.kernel, facts.constants);
  return facts;
}

KernelFacts gauss_facts(const Rule& rule, const GaussKernel& kernel) {
  const KernelConstants& c = kernel.constants;
  return {{.k = c.k, .gauss_points = rule.gauss_points},
          std::vector<Quantity>(kernel.sign_changes.begin(), kernel.sign_changes.end()),
          c,
          {Quantity(c.absolute_area), Quantity(c.peak), Quantity(c.minimum), Quantity(c.maximum)}};
}

}  // namespace

KernelSurvey survey_kernels(const Rule& rule, int only_k, int digits) {
  const int bits = digits * 10 / 3 + 16;
  KernelSurvey survey{.rule = rule, .degree_of_exactness = degree_of_exactness(rule), .digits = digits};
  const int first = only_k != 0 ? only_k : lowest_order(rule);
  const int last = only_k != 0 ? only_k : highest_order(rule);
  if (!rule.is_rational()) {
    survey.gauss_terms = gauss_terms(rule.gauss_points, bits);
    for (const GaussKernel& kernel : gauss_kernels(rule, first, last, bits))
      survey.orders.push_back(gauss_facts(rule, kernel));
    return survey;
  }
  survey.steps = steps_of(rule);
  for (int k = first; k <= last; ++k) {
    KernelFacts& facts = survey.orders.emplace_back(rational_facts(rule, k, bits));
    if (!survey.steps) continue;
    const Rational scale = whole_power(survey.steps->count, k + 1);  // H^(k+1) = scale·h^(k+1)
    facts.in_steps = {facts.quantities.area.times(scale), facts.quantities.peak.times(scale)};
  }
  return survey;
}

}  // namespace certquad::detail
