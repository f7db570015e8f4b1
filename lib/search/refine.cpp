#include "search/refine.hpp"

#include "search/focus.hpp"
#include "search/multiple/box_plans.hpp"

namespace certquad::detail {
namespace {

void plan_part(const Span& span, double from, double to, Effort effort, const Magnitude& tolerance,
               std::vector<Cell>& pending) {
  if (!(from < to)) return;
  ++effort.generation;
  effort.depth += static_cast<int>(Magnitude((span.to() - span.from()) / (to - from)).exponent());
  pending.emplace_back(span.part(from, to), effort, tolerance);
}

/// Isolates a kink. The padding keeps the neighbours clear of it despite rounding.
void plan_cut(const Cell& cell, const Interval& cut, const Magnitude& tolerance, std::vector<Cell>& pending) {
  const Span span = cell.span().divisible();
  const double padding = (cut.upper() - cut.lower()) / 2 + 0x1p-49 * span.to() / (span.to() - span.from());
  const double left = span.coordinate(std::max(cut.lower() - padding, 0.0));
  const double right = span.coordinate(cut.upper() + padding);
  plan_part(span, span.from(), left, cell.effort, tolerance, pending);
  plan_part(span, right, span.to(), cell.effort, tolerance, pending);
  plan_part(span, left, right, cell.effort, tolerance, pending);
}

/// Each part ends some times as far from the middle of the peak as it starts.
void plan_grading(const Cell& cell, const Interval& peak, const Magnitude& tolerance,
                  std::vector<Cell>& pending) {
  // In octaves. With a pole at the peak, a thin ellipse still fits around such a part.
  constexpr double most_growth = 2.6;
  const Span span = cell.span().divisible();
  const double radius = (peak.upper() - peak.lower()) / 2;
  const double middle = peak.lower() + radius;
  RecycledVector<double> cuts{span.from(), span.to()};
  for (const double reach : {-middle, 1 - middle}) {
    const double octaves = std::log2(std::abs(reach) / radius);
    const int parts = static_cast<int>(std::ceil(octaves / most_growth));
    for (int part = 1; part <= parts; ++part)
      cuts.push_back(span.coordinate(middle + reach * std::exp2(-octaves * part / parts)));
  }
  std::ranges::sort(cuts);
  // With no share known yet, a part that is far below even the aim of the whole needs no sum for now.
  const Magnitude each = tolerance.is_zero()
                             ? cell.width() * Magnitude::power_of_two(-2 * std::int64_t{cell.effort.accuracy})
                             : tolerance / static_cast<double>(cuts.size() - 1);
  for (std::size_t i = 1; i < cuts.size(); ++i)
    plan_part(span, cuts[i - 1], cuts[i], cell.effort, each, pending);
}

int parts_for(const Cell& cell, const Split& split, const Magnitude& share) {
  if (split.order == 0) return split.parts;
  if (share.is_zero()) return 4;
  const double parts =
      Magnitude::roughly_exp2((cell.width() / share).rough_log2() / split.order).to_double_up();
  // Enclosures of derivatives tighten as panels shrink, so a large forecast is too large.
  return static_cast<int>(parts > 8 ? std::clamp(parts / 2, 8.0, 16.0) : std::max(std::ceil(parts), 2.0));
}

/// Only a point that no amount of splitting clears is left by now.
bool is_too_deep(const Problem& problem, const Cell& cell) {
  const Approximation& step = cell.span().segment().step;
  const Magnitude length =
      Magnitude(abs(step.mantissa).upper(), step.exponent) * (cell.span().to() - cell.span().from());
  const int limit = 1200 + 2 * problem.goal_bits;
  return cell.effort.depth > limit && length < Magnitude::power_of_two(-limit);
}

void plan_more_precision(const Problem& problem, const Cell& cell, const Magnitude& share,
                         std::vector<Cell>& pending) {
  const std::optional<Effort> effort = with_more_precision(problem, cell, share);
  if (!effort) return;
  // With no scale known yet, the integral may cancel by symmetry; its parts then show the size of |f|.
  const bool may_cancel = share.is_zero() && cell.width().is_finite() && cell.effort.generation < 4;
  if (may_cancel && std::holds_alternative<AsPanel>(cell.task))
    return plan_parts(cell.span(), *effort, 3, {}, pending);
  pending.push_back(cell.again(*effort, share * gauss_headroom));
}

void plan_retry(const Problem& problem, const Cell& cell, const Magnitude& tolerance,
                std::vector<Cell>& pending) {
  Effort effort = cell.effort;
  if (cell.is_advised<Rescale>()) {
    effort.exponents = Exponents::wide;
  } else if (cell.proved.usage().gauss_points != 0 || cell.tolerance <= tolerance * 2) {
    effort.accuracy += std::clamp(static_cast<int>(std::min((cell.width() / tolerance).rough_log2(), 1e6)), 8,
                                  effort.accuracy);
    if (effort.accuracy > 4 * problem.most_bits + 256) return;
  }
  pending.push_back(cell.again(effort, tolerance));
}

}  // namespace

Effort initial_effort(const Problem& problem) { return {.accuracy = problem.goal_bits + 12}; }

std::optional<Effort> with_more_precision(const Problem& problem, const Cell& cell,
                                          const Magnitude& tolerance) {
  const auto& [rounding, bits] = std::get<AddBits>(cell.advice);
  const int used = std::max(bits, cell.effort.least_bits);
  // Overflow that has survived this many bits does not come from cancellation.
  constexpr int enough_for_overflow = 512;
  if (used >= problem.most_bits || (cell.diagnosis.overflows && used >= enough_for_overflow))
    return std::nullopt;
  const double missing = std::min((rounding / tolerance).rough_log2() + 8, used + 0.0);
  const int wanted = used + static_cast<int>(std::max(missing, used / 4.0));
  Effort effort = cell.effort;
  effort.least_bits = wanted <= double_double_bits ? double_double_bits : (wanted + 63) / 64 * 64;
  effort.accuracy = std::max(effort.accuracy, effort.least_bits);
  return effort;
}

void plan_parts(const Span& span, const Effort& effort, int parts, const Magnitude& tolerance,
                std::vector<Cell>& pending) {
  const Span whole = span.divisible();
  double from = whole.from();
  for (int part = 1; part <= parts; ++part) {
    const double to = whole.coordinate(static_cast<double>(part) / parts);
    plan_part(whole, std::exchange(from, to), to, effort, tolerance / parts, pending);
  }
}

void plan_refinement(const Problem& problem, const Cell& cell, const Magnitude& share,
                     std::vector<Cell>& pending) {
  const Magnitude tolerance = share * gauss_headroom;
  if (cell.has_underflowed() || cell.is_advised<GiveUp>()) return;
  const bool is_box = cell.piece().box() != nullptr;
  if (is_box && plan_boxes(problem, cell, tolerance, pending)) return;
  const auto* close_in = std::get_if<CloseIn>(&cell.advice);
  if (close_in != nullptr && plan_around_singularity(problem, cell, close_in->singular, tolerance, pending))
    return;
  if (problem.box_budget && !is_box && plan_partial_focus(problem, cell, pending)) return;
  if (cell.is_advised<AddBits>()) return plan_more_precision(problem, cell, share, pending);
  if (cell.is_advised<Shrink>() || cell.is_advised<ShrinkTo>())
    return plan_closer_focus(problem, cell, share, tolerance, pending);
  if (cell.is_advised<Retry>() || cell.is_advised<Rescale>())
    return plan_retry(problem, cell, tolerance, pending);
  if (!cell.width().is_finite() && is_too_deep(problem, cell)) return;
  if (const auto* cut = std::get_if<CutAround>(&cell.advice))
    return plan_cut(cell, cut->shares, tolerance, pending);
  if (const auto* grade = std::get_if<Grade>(&cell.advice))
    return plan_grading(cell, grade->shares, tolerance, pending);
  const Split split = close_in != nullptr ? Split{} : std::get<Split>(cell.advice);
  plan_parts(cell.span(), cell.effort, parts_for(cell, split, share), tolerance, pending);
}

}  // namespace certquad::detail
