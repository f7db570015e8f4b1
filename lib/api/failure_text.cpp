#include "api/failure_text.hpp"

#include <fmt/core.h>

#include "api/box_text.hpp"
#include "api/path_text.hpp"
#include "arithmetic/rounded_text.hpp"
#include "expression/print.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

constexpr int place_digits = 12;

/// A point that moves with parameters, or is lost in rounding, gets a name and its range.
std::string centre_of(const Approach& approach) {
  if (!approach.point) return approach.side > 0 ? "inf" : "-inf";
  const BigInterval x = approach.point->precise();
  if (contains_zero(x) && magnitude(x) < Magnitude(1e-30)) return "0";
  if (width(x) < mignitude(x) * 1e-15) return to_decimal_or_rounded(x, place_digits);
  return fmt::format("c in [{}, {}]", to_decimal(x.lower(), place_digits, Toward::minus_infinity),
                     to_decimal(x.upper(), place_digits, Toward::plus_infinity));
}

/// The instruction is one of several that its source has become.
std::string why_part_is_undefined(const Tape& tape, const Instruction& step) {
  if (step.code == Code::divide && tape[step.a].varies && tape[step.b].code == Code::number)
    return "it takes only real numbers, and gets others there";
  return step.source->form == Form::power ? "its base is outside the domain of such a power"
                                          : "its argument is outside the function's domain";
}

std::string why_undefined(const Integrand& f, const Failure& failure) {
  const Instruction& step = f.program.tape()[failure.instruction.value_or(f.program.result())];
  if (f.origin && step.source->form != Form::divide) return why_part_is_undefined(f.program.tape(), step);
  if (step.code == Code::divide)
    return step.source->name.empty() || step.source->form != Form::divide ? "it divides by zero"
                                                                          : step.source->name;
  if (step.code == Code::function || step.special) return "its argument is outside the function's domain";
  return "it takes a root of a negative number or a negative power of zero";
}

/// Such as "|x - 1|^-2 |log|x - 1||^-1".
std::string gauge_text(const Integrand& f, const Approach& approach, Gauge gauge) {
  const WorkingPrecision precision(Approximation::source_bits);
  const std::string named = approach.point ? centre_of(approach) : "0";
  const std::string centre = named.substr(0, named.find(" ("));
  std::string distance = fmt::format("|{}|", f.variable);
  if (is_on_path(f) && approach.point) {
    const std::string point = point_on_path(f, approach.point->precise());
    distance = point == "0" ? fmt::format("|{}|", f.variable) : fmt::format("|{} - ({})|", f.variable, point);
  } else if (centre.starts_with("c in")) {
    distance = fmt::format("|{} - c|", f.variable);
  } else if (centre != "0") {
    const bool is_negative = centre.starts_with('-');
    distance =
        fmt::format("|{} {} {}|", f.variable, is_negative ? '+' : '-', centre.substr(is_negative ? 1 : 0));
  }
  if (!approach.point) gauge.power = -(gauge * Gauge::t(2)).power;  // in x, and without dx/dt
  const auto raised = [](const std::string& base, std::int64_t scaled) {
    if (scaled == 0) return std::string();
    std::string exponent = to_decimal_or_rounded(exponent_value<BigInterval>(scaled), 2 * place_digits);
    if (exponent.ends_with(')')) exponent = "(" + fraction(scaled, Gauge::unit).get_str() + ")";
    return exponent == "1" ? " " + base : fmt::format(" {}^{}", base, exponent);
  };
  const std::string text = raised(distance, gauge.power) + raised("|log" + distance + "|", gauge.log_power);
  return text.empty() ? "1" : text.substr(1);
}

std::string why_divergent(const Integrand& f, const Approach& approach, const Divergence& divergence) {
  std::string values = is_on_path(f) ? "the integrand times the path's direction" : "the integrand";
  if (f.origin) values = fmt::format("the {} part of {}", f.origin->part, values);
  if (divergence.is_of_both_sides)
    values = fmt::format("the sum of {} at equal distances on the two sides", values);
  const std::string subject =
      (divergence.is_of_part ? "less a part whose integral converges, " : "") + values;
  if (divergence.kind == Divergence::Kind::oscillating)
    return fmt::format("{} oscillates, and the areas of its swings do not die out", subject);
  return fmt::format(
      "{} keeps its sign, and its size is {} {}", subject,
      divergence.kind == Divergence::Kind::like_gauge ? "of the order of" : "at least of the order of",
      gauge_text(f, approach, divergence.gauge));
}

}  // namespace

/// The ends of a span are rounded inward, so that what is said of all of it holds between them.
std::string place(const Integrand& f, const ProvedPiece& proved) {
  const Watching unwatched(nullptr);
  const WorkingPrecision precision(std::max(proved.bits(), Approximation::source_bits));
  const Piece& piece = proved.piece();
  if (piece.box() != nullptr) return place_of_box(*piece.box());
  if (is_on_path(f)) return place_on_path(f, piece);
  if (piece.kind() == Piece::Kind::tail)
    return fmt::format("as {} tends to {}", f.variable, centre_of(piece.approach()));
  if (piece.kind() == Piece::Kind::vicinity)
    return fmt::format("just {} {} = {}", piece.approach().side > 0 ? "above" : "below", f.variable,
                       centre_of(piece.approach()));
  const Panel<BigInterval> panel = panel_of(As<BigInterval>{}, piece.span());
  const BigInterval range = hull(panel.start, panel.end);
  if (contains_zero(range) && magnitude(range) < Magnitude(1e-30))
    return fmt::format("near {} = 0", f.variable);
  if (!is_positive(panel.end - panel.start) || mignitude(panel.end - panel.start) < magnitude(range) * 1e-10)
    return fmt::format("near {} = {}", f.variable, centre_to_decimal(range, place_digits));
  const auto inward = [](const BigInterval& end, Toward direction) {
    // An end such as 0.3 is no binary number, and should not turn into 0.300000000001.
    const bool is_sharp = width(end) < mignitude(end) * 1e-30;
    const bool is_up = direction == Toward::plus_infinity;
    if (!is_sharp && contains_zero(end) && magnitude(end) < Magnitude(1e-30)) return std::string("0");
    return to_decimal(is_up == is_sharp ? end.lower() : end.upper(), place_digits, direction);
  };
  return fmt::format("for {} from {} to {}", f.variable, inward(panel.start, Toward::plus_infinity),
                     inward(panel.end, Toward::minus_infinity));
}

std::string quoted_source(const Program& program, std::optional<Slot> instruction) {
  constexpr std::size_t longest = 80;
  if (!instruction || !program.tape()[*instruction].source) return "the integrand";
  const std::string text = to_text(*program.tape()[*instruction].source);
  return text.size() <= longest ? text : "a part of the integrand";
}

std::string failure_text(const Integrand& f, const ProvedPiece& failed) {
  const Watching unwatched(nullptr);
  if (failed.piece().box() != nullptr) return box_failure_text(failed);
  const Failure& failure = *failed.failure();
  if (failure.divergence && failure.divergence->is_of_both_sides) {
    const WorkingPrecision precision(std::max(failed.bits(), Approximation::source_bits));
    const Approach& pole = failed.piece().approach();
    return fmt::format("there is no principal value at {} = {}: {}", f.variable,
                       is_on_path(f) ? point_on_path(f, pole.point->precise()) : centre_of(pole),
                       why_divergent(f, pole, *failure.divergence));
  }
  if (failure.divergence)
    return fmt::format("the integral diverges {}: {}", place(f, failed),
                       why_divergent(f, failed.piece().approach(), *failure.divergence));
  return fmt::format("{} is undefined {}: {}", quoted_source(f.program, failure.instruction),
                     place(f, failed), why_undefined(f, failure));
}

}  // namespace certquad::detail
