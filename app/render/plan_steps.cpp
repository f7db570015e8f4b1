#include <fmt/core.h>

#include "render/formulas.hpp"
#include "render/numbers.hpp"
#include "render/plan_view.hpp"

namespace certquad::app {
namespace {

/// In brackets if it is set as more than digits.
std::string grouped(const std::string& number) {
  return number.find_first_not_of("0123456789.") == std::string::npos ? number : "(" + number + ")";
}

/// "2·N + 1".
std::string count_formula(const detail::LinearCount& count) {
  return sum_text({{count.per_panel, "N"}, {count.extra, ""}});
}

class PlanSteps {
 public:
  PlanSteps(Document& document, const detail::Planned& planned, const detail::RulePlan& rule,
            const detail::BoundPlan& plan)
      : page_(document),
        planned_(planned),
        rule_(rule),
        plan_(plan),
        is_classical_(rule.classical && &rule.bounds[*rule.classical] == &plan),
        power_(power_text("N", plan.k)),
        coefficient_(upper_text(plan.coefficient, plan_digits)) {}

  void give() {
    page_ += Heading{
        fmt::format("Step by step: {}, by {}", rule_.rule.name,
                    is_classical_ ? "the textbook's bound" : fmt::format("the bound {}", name(plan_.bound)))};
    state();
    fill_in();
    if (plan_.solution) solve(*plan_.solution);
    conclude();
  }

 private:
  void say(std::string text) { page_ += Paragraph{std::move(text)}; }

  void state() {
    const int k = plan_.k;
    const std::string derivative = derivative_name(k);
    if (planned_.is_reversed)
      say("The order of the limits changes only the sign of the error, so let $a$ be the lesser.");
    say(fmt::format(
        "Cut $[a, b]$ into $N$ panels of width $H = (b − a)/N$. If $γ ≤ {} ≤ Γ$ on all of $[a, b]$, then the "
        "error $R$, the integral less the estimate, obeys",
        derivative));
    page_ += Formula{inequality(plan_.bound, {.scale = "(b − a)·H^k"})};
    if (!is_classical_) {
      return say(fmt::format(
          "with $k = {}$. {}The other letters are constants of the rule, from its Peano kernel $T_k$.", k,
          plan_.bound == detail::Bound::range || plan_.bound == detail::Bound::signed_range
              ? ""
              : fmt::format("$S$ is the mean of ${}$. ", derivative)));
    }
    const detail::RationalInterval& area = rule_.rule.table->constants(k).absolute_area;
    std::string text = fmt::format("with $k = {}$ and the rule's constant $C_k {} {}$.", k,
                                   area.is_exact() ? "=" : "≈", constant_text(area));
    if (const int steps = rule_.cost.subintervals; steps > 1) {
      text += fmt::format(
          " Textbooks count $n = {0}·N$ subintervals of width $h = H/{0}$, and then the same bound reads "
          "$|R| ≤ {1}·(b − a)·{2}·max|{3}|$.",
          steps, constant_text(rule_.subinterval_constant), power_text("h", k), derivative);
    }
    say(text);
  }

  void fill_in() {
    const detail::DerivativeFacts& facts = planned_.planning.derivative(plan_.k);
    const std::string length =
        approximately(to_big_interval(planned_.planning.length, plan_digits), plan_digits);
    Terms terms = terms_of({.k = plan_.k, .range = BigInterval()}, rule_.rule.table->constants(plan_.k));
    terms.scale = fmt::format("{}·{}", length, power_text("(" + length + "/N)", plan_.k));
    terms.least = lower_text(facts.range->lower, plan_digits);
    terms.greatest = upper_text(facts.range->upper, plan_digits);
    if (facts.slope) terms.slope = approximately(to_big_interval(*facts.slope, plan_digits), plan_digits);
    say("Put in the numbers. They are printed rounded, but each step uses them unrounded:");
    page_ += Formula{inequality(plan_.bound, terms)};
    page_ += Formula{fmt::format("|R| ≤ {}/{}", coefficient_, power_)};
  }

  void solve(const detail::PlanSolution& solution) {
    if (plan_.coefficient == 0) return say("The rule is exact here, however few the panels are.");
    say(fmt::format("That is at most ${}$ when", planned_.error));
    page_ += Formula{fmt::format("{} ≥ {}/{} ≈ {}", power_, coefficient_, grouped(planned_.error),
                                 upper_text(solution.quotient, plan_digits))};
    const int digits = static_cast<int>(plan_.panels.get_str().size()) + 3;
    if (plan_.k > 1) page_ += Formula{"N ≥ " + upper_text(solution.root, digits)};
  }

  void conclude() {
    const std::string panels = plan_.panels.get_str();
    std::string text = plan_.solution ? fmt::format("So take $N = {}$, for which the bound is ${}$.", panels,
                                                    upper_bound(plan_.error_bound))
                                      : fmt::format("With $N = {}$, the error is at most ${}$.", panels,
                                                    upper_bound(plan_.error_bound));
    if (plan_.solution && plan_.solution->one_fewer)
      text += fmt::format(" With one panel fewer, all that is proved is ${}$.",
                          upper_bound(*plan_.solution->one_fewer));
    say(fmt::format(
        "{} The cost is {}${} = {}$ evaluation{} of $f${}.", text,
        rule_.cost.subintervals == 1 ? ""
                                     : fmt::format("${}$ subintervals and ", plan_.subintervals.get_str()),
        count_formula(rule_.cost.evaluations), plan_.evaluations.get_str(), plan_.evaluations == 1 ? "" : "s",
        rule_.cost.samples_derivatives
            ? " and its derivatives, of which any that cancel between panels are left out"
            : ""));
  }

  Document& page_;
  const detail::Planned& planned_;
  const detail::RulePlan& rule_;
  const detail::BoundPlan& plan_;
  bool is_classical_;
  std::string power_;
  std::string coefficient_;
};

}  // namespace

void add_plan_steps(Document& document, const detail::Planned& planned, const detail::RulePlan& rule,
                    const detail::BoundPlan& plan) {
  PlanSteps(document, planned, rule, plan).give();
}

}  // namespace certquad::app
