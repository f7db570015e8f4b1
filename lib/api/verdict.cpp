#include "api/verdict.hpp"

#include <fmt/core.h>

#include "api/box_text.hpp"
#include "api/failure_text.hpp"
#include "arithmetic/decimal_output.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

std::string why_unresolved(const Asked& asked, const Cell& cell) {
  if (cell.piece().box() != nullptr) return why_box_is_unresolved(cell, asked.options.panels.has_value());
  const std::string where = place(asked.f, cell.proved);
  const std::string source = quoted_source(asked.f.program, cell.diagnosis.obstacle);
  if (!std::holds_alternative<AsPanel>(cell.task)) {
    return cell.diagnosis.obstacle
               ? fmt::format("no expansion of {} was found {}", source, where)
               : fmt::format("neither convergence nor divergence could be proved {}", where);
  }
  if (cell.diagnosis.overflows)
    return fmt::format("the arithmetic overflows {}: numbers end near 10^300000000", where);
  const bool has_panels = asked.options.panels.has_value();
  return fmt::format("{} could not be shown to be defined and bounded{} {}{}", source,
                     has_panels ? "" : ", or integrable,", where,
                     has_panels ? "; leave out --panels to let the range be subdivided" : "");
}

std::string why_wide(const Asked& asked, const Finding& finding, const Account& account) {
  const Options& options = asked.options;
  const std::string where = account.culprit != nullptr
                                ? " The widest panel lies " + place(asked.f, account.culprit->proved) + "."
                                : "";
  if (account.ending == Ending::interrupted) {
    const bool is_low_order = asked.problem.method.kind != Method::Kind::automatic && !options.panels;
    return fmt::format("{}; this is the best enclosure so far. Try {} or a longer --timeout{}.{}",
                       interruption(options), options.panels ? "fewer panels" : "a lower goal",
                       is_low_order ? ", or --rule auto" : "", where);
  }
  if (options.panels) return "these panels do not meet the goal; use more, or leave out --panels";
  if (account.ending == Ending::indistinguishable_from_zero) {
    return fmt::format(
        "the integrand could not be told from zero, so no relative goal was met; the integral is zero to "
        "within {}. Use --tol",
        to_decimal(magnitude(finding.value().to_big_interval())));
  }
  if (account.culprit != nullptr && account.culprit->has_underflowed() && !account.culprit->width().is_zero())
    return "the arithmetic underflows: numbers end near 10^-300000000. Use --tol";
  return "neither more panels nor more precision narrowed the enclosure further; try a lower goal." + where;
}

std::string why_no_enclosure(const Asked& asked, const Finding& finding, const Account& account) {
  if (finding.kind() == Finding::Kind::rejected)
    return "the panels that were found could not be shown to fit the range, so nothing is claimed";
  const std::string start = account.ending == Ending::interrupted
                                ? interruption(asked.options) + " with no finite enclosure"
                                : "no finite enclosure was found";
  return account.culprit != nullptr ? start + ": " + why_unresolved(asked, *account.culprit) : start;
}

ResultData verdict_for_box(const Asked& asked, const BoxIntegral& integral, const Finding& finding,
                           const Account& account) {
  ResultData data = verdict({integral.integrand(), asked.problem, asked.options}, finding, account);
  data.message = fmt::format("for {}, {}", integral.box().text(), data.message);
  return data;
}

}  // namespace

std::string interruption(const Options& options) {
  if (options.stop != nullptr && options.stop->load()) return "interrupted";
  return fmt::format("out of time after {} s", options.timeout);
}

Magnitude resolution_for(const Problem& problem, const Magnitude& scale) {
  return std::min(problem.goal.target(scale), scale * Magnitude::power_of_two(-problem.goal_bits));
}

std::string zero_to_within(const Magnitude& size) {
  return fmt::format("zero to within {}; use --tol to ask for a narrower enclosure", to_decimal(size * 1.02));
}

void mention_poles(ResultData& result) {
  if (result.poles == 0) return;
  // The two parts of a complex integral may share poles, so those are not counted.
  const std::string count =
      result.imaginary ? "" : fmt::format(", at {} pole{}", result.poles, result.poles == 1 ? "" : "s");
  result.message = fmt::format("Cauchy's principal value{}{}{}", count, result.message.empty() ? "" : "; ",
                               result.message);
}

ResultData verdict(const Asked& asked, Finding finding, const Account& account) {
  const Problem& problem = asked.problem;
  ResultData result{.summary = {finding.value(), finding.take_tally()}, .table = problem.method.table};
  if (finding.kind() == Finding::Kind::failed) {
    result.status = finding.failed().failure()->divergence ? Status::divergent : Status::undefined;
    result.message = failure_text(asked.f, finding.failed());
    if (account.culprit != nullptr && account.culprit->diagnosis.has_cancelling_sides &&
        account.culprit->piece().box() == nullptr && !asked.options.principal_value)
      result.message += ". The two sides of this pole cancel, so --principal-value may give a value";
    return result;
  }
  if (finding.kind() != Finding::Kind::enclosed) {
    result.message = why_no_enclosure(asked, finding, account);
    return result;
  }
  const std::uint64_t panels = result.summary.tally.panels;
  const bool is_cut_short =
      asked.options.panels && panels != 0 &&
      (account.ending == Ending::interrupted ||
       (panels != asked.options.panels && !has_integral(*asked.f.root, asked.f.bindings)));
  const Magnitude scale = result.scale = finding.scale();
  result.status = finding.meets(problem.goal) && !is_cut_short ? Status::certified : Status::wide;
  result.resolution = resolution_for(problem, scale);
  if (result.status == Status::wide) {
    result.message = why_wide(asked, finding, account);
  } else if (problem.goal.relative && finding.may_be_zero() && !finding.value().width().is_zero()) {
    result.message = zero_to_within(magnitude(finding.value().to_big_interval()));
  }
  result.poles = finding.poles();
  if (!asked.f.origin) mention_poles(result);
  return result;
}

ResultData verdict(const Asked& asked, const ParameterCover& cover, const ParameterOutcome& outcome) {
  const Watching finished(nullptr);
  if (const auto& failure = cover.counterexample())
    return verdict_for_box(asked, *failure->integral, failure->finding, {});
  if (const auto& impasse = outcome.impasse)
    return verdict_for_box(asked, *impasse->integral, impasse->finding,
                           {impasse->ending, impasse->culprit.get()});
  ResultData data =
      verdict(asked, cover.close(), {outcome.is_interrupted ? Ending::interrupted : Ending::stuck});
  if (data.status != Status::wide) return data;
  if (cover.is_tight()) {
    data.status = Status::certified;
    data.is_tight = true;
    data.message = "holds for every value of the parameters, and is at most 1% wider than the true spread";
  } else if (!outcome.is_interrupted && cover.spread().is_zero()) {
    data.message =
        "holds for every value of the parameters. The integral seems not to depend on them, but that "
        "could not be proved. Try single values, narrower ranges, or --tol";
  } else if (!outcome.is_interrupted) {
    data.message = fmt::format(
        "holds for every value of the parameters, but after {} boxes of them the integral is only known to "
        "vary by at least {}. Try narrower ranges, or --tol",
        cover.parts().size(), to_decimal(cover.spread() * 0.9));
  }
  return data;
}

}  // namespace certquad::detail
