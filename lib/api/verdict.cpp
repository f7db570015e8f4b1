#include "api/verdict.hpp"

#include <fmt/core.h>

#include "arithmetic/decimal_output.hpp"
#include "expression/print.hpp"

namespace certquad::detail {
namespace {

std::string quoted_source(const Integrand& f, const Cell& cell) {
  constexpr std::size_t longest = 80;
  if (!cell.fault.instruction) return "the integrand";
  const std::string text = to_text(*f.program.tape()[*cell.fault.instruction].source);
  return text.size() <= longest ? text : "a part of the integrand";
}

std::string centre_of(const Focus& focus) {
  if (!focus.approach.point) return focus.approach.side > 0 ? "inf" : "-inf";
  const BigInterval x = focus.approach.point->precise();
  return contains_zero(x) ? "0" : centre_to_decimal(x, 12);
}

/// "near x = 0.5" for a tiny cell, and "for x from 0 to 0.5" for another.
std::string place(const Integrand& f, const Cell& cell) {
  const WorkingPrecision precision(std::max(cell.bits, Approximation::source_bits));
  if (cell.focus && !cell.focus->approach.point)
    return fmt::format("as {} tends to {}", f.variable, centre_of(*cell.focus));
  if (cell.focus && cell.focus->near.is_partial)
    return fmt::format("near {} = {}", f.variable, centre_of(*cell.focus));
  if (cell.focus) {
    return fmt::format("just {} {} = {}", cell.focus->approach.side > 0 ? "above" : "below", f.variable,
                       centre_of(*cell.focus));
  }
  const Panel<BigInterval> panel = panel_of(As<BigInterval>{}, cell.span);
  const BigInterval range = hull(panel.start, panel.end);
  const std::string from = centre_to_decimal(panel.start, 12);
  const std::string to = centre_to_decimal(panel.end, 12);
  if (contains_zero(range) && magnitude(range) < Magnitude(1e-30))
    return fmt::format("near {} = 0", f.variable);
  return from == to ? fmt::format("near {} = {}", f.variable, from)
                    : fmt::format("for {} from {} to {}", f.variable, from, to);
}

std::string why_undefined(const Integrand& f, const Cell& cell) {
  const Instruction& step = f.program.tape()[cell.fault.instruction.value_or(f.program.result())];
  if (step.code == Code::divide) return "it divides by zero";
  if (step.code == Code::function) return "its argument is outside the function's domain";
  return "it takes a root of a negative number or a negative power of zero";
}

/// Such as "|x - 1|^-2 |log|x - 1||^-1".
std::string gauge_text(const Integrand& f, const Focus& focus, Gauge gauge) {
  const WorkingPrecision precision(Approximation::source_bits);
  const std::string centre = focus.approach.point ? centre_of(focus) : "0";
  std::string distance = fmt::format("|{}|", f.variable);
  if (centre != "0") {
    const bool is_negative = centre.starts_with('-');
    distance =
        fmt::format("|{} {} {}|", f.variable, is_negative ? '+' : '-', centre.substr(is_negative ? 1 : 0));
  }
  if (!focus.approach.point) gauge.power = -(gauge * Gauge::t(2)).power;  // in x, and without dx/dt
  const auto raised = [](const std::string& base, std::int64_t scaled) {
    if (scaled == 0) return std::string();
    const std::string exponent = centre_to_decimal(exponent_value<BigInterval>(scaled), 8);
    return exponent == "1" ? " " + base : fmt::format(" {}^{}", base, exponent);
  };
  const std::string text = raised(distance, gauge.power) + raised("|log" + distance + "|", gauge.log_power);
  return text.empty() ? "1" : text.substr(1);
}

std::string why_divergent(const Integrand& f, const Focus& focus) {
  const auto [kind, gauge] = *focus.divergence;
  if (kind == Divergence::Kind::oscillating) return "the integrand oscillates, and its swings do not die out";
  return fmt::format("the integrand keeps its sign, and its size is {} {}",
                     kind == Divergence::Kind::like_gauge ? "of the order of" : "at least of the order of",
                     gauge_text(f, focus, gauge));
}

std::string why_unresolved(const Integrand& f, const Options& options, const Cell& cell) {
  if (cell.focus && cell.fault.instruction)
    return fmt::format("no expansion of {} was found {}", quoted_source(f, cell), place(f, cell));
  if (cell.focus) return fmt::format("neither convergence nor divergence could be proved {}", place(f, cell));
  if (cell.fault.kind == Fault::Kind::overflow && cell.is_limited_by_rounding()) {
    return fmt::format("the integrand overflows {}: numbers end near 10^300000000", place(f, cell));
  }
  return fmt::format("{} could not be shown to be defined and bounded{} {}{}", quoted_source(f, cell),
                     options.panels ? "" : ", or integrable,", place(f, cell),
                     options.panels ? "; leave out --panels to let the range be subdivided" : "");
}

std::string interruption(const Options& options) {
  if (options.stop != nullptr && options.stop->load()) return "interrupted";
  return fmt::format("out of time after {} s", options.timeout);
}

std::string why_wide(const Integrand& f, const Problem& problem, const Options& options,
                     const Outcome& outcome) {
  const std::string where =
      outcome.culprit ? " The widest panel lies " + place(f, *outcome.culprit) + "." : "";
  if (outcome.ending == Ending::interrupted) {
    const bool is_low_order = problem.method.kind != Method::Kind::automatic && !options.panels;
    return fmt::format("{}; this is the best enclosure so far. Try {} or a longer --timeout{}.{}",
                       interruption(options), options.panels ? "fewer panels" : "a lower goal",
                       is_low_order ? ", or --rule auto" : "", where);
  }
  if (options.panels) return "these panels do not meet the goal; use more, or leave out --panels";
  if (outcome.ending == Ending::indistinguishable_from_zero) {
    return fmt::format(
        "the integrand cannot be told from zero, so no relative goal can be met; the integral is zero to "
        "within {}. Use --tol",
        to_decimal(magnitude(outcome.summary.value.to_big_interval())));
  }
  if (outcome.culprit && outcome.culprit->has_underflowed())
    return "the integrand underflows: numbers end near 10^-300000000. Use --tol";
  return "neither more panels nor more precision narrow the enclosure further; try a lower goal." + where;
}

void describe_failure(const Integrand& f, const Options& options, const Outcome& outcome,
                      ResultData& result) {
  const Cell* cell = outcome.culprit.get();
  if (cell != nullptr && cell->fault.kind == Fault::Kind::undefined) {
    result.status = Status::undefined;
    result.message = fmt::format("{} is undefined {}: {}", quoted_source(f, *cell), place(f, *cell),
                                 why_undefined(f, *cell));
    return;
  }
  if (cell != nullptr && cell->fault.kind == Fault::Kind::divergent) {
    result.status = Status::divergent;
    result.message =
        fmt::format("the integral diverges {}: {}", place(f, *cell), why_divergent(f, *cell->focus));
    return;
  }
  result.message = outcome.ending == Ending::interrupted ? interruption(options) + " with no finite enclosure"
                                                         : "no finite enclosure";
  if (cell != nullptr) result.message += ": " + why_unresolved(f, options, *cell);
}

}  // namespace

ResultData verdict(const Integrand& f, const Problem& problem, const Options& options, Outcome outcome) {
  ResultData result{.table = problem.method.table};
  const Summary& summary = outcome.summary;
  if (outcome.ending == Ending::failed || !summary.value.is_finite()) {
    describe_failure(f, options, outcome, result);
  } else {
    const Magnitude target = problem.goal.target(summary.scale());
    const bool is_cut_short = options.panels && outcome.ending == Ending::interrupted;
    result.status = summary.value.width() <= target && !is_cut_short ? Status::certified : Status::wide;
    result.resolution = std::min(target, summary.scale() * Magnitude::power_of_two(-problem.goal_bits));
    if (result.status == Status::wide) {
      result.message = why_wide(f, problem, options, outcome);
    } else if (problem.goal.relative && summary.value.mignitude().is_zero() &&
               !summary.value.width().is_zero()) {
      result.message = fmt::format("zero to within {}; use --tol to ask for a narrower enclosure",
                                   to_decimal(magnitude(summary.value.to_big_interval()) * 1.02));
    }
  }
  result.summary = std::move(outcome.summary);
  return result;
}

}  // namespace certquad::detail
