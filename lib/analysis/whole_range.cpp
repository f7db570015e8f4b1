#include "analysis/whole_range.hpp"

#include <fmt/core.h>

#include "analysis/rational_derivatives.hpp"
#include "arithmetic/decimal_output.hpp"
#include "tables/cell_value.hpp"

namespace certquad::detail {
namespace {

/// A count of a million panels shows the seventh digit of Γ, so a plan searches further than a comparison.
constexpr double whole_range_tolerance = 0x1p-32;
constexpr int whole_range_splits = 160;

bool may_vanish(const Jet<BigInterval>& jet) {
  return jet.domain != Domain::inside || contains_zero(jet.series.value());
}

bool are_equal(const Jet<BigInterval>& a, const Jet<BigInterval>& b) {
  return a.domain == Domain::inside && b.domain == Domain::inside &&
         is_zero(a.series.value() - b.series.value());
}

}  // namespace

WholeRange::WholeRange(const Subject& subject, const std::array<UnroundedInterval, 2>& ends, int highest_k)
    : subject_(&subject),
      panel_(subject.equal_panels(1).front()),
      finder_(subject, panel_, highest_k + 1, whole_range_splits, whole_range_tolerance) {
  if (!ends[0].is_exact() || !ends[1].is_exact()) return;
  for (std::size_t i = 0; i < ends.size(); ++i)
    at_ends_.at(i) = rational_derivatives(subject.program().tape(), ends.at(i).lower, highest_k);
}

// The finder works with g(u) = f(a + (b - a)·u), whose k-th derivative is (b - a)^k times that of f.
DerivativeFacts WholeRange::derivative(int k, const RationalInterval& length) {
  const WorkingPrecision precision(bits_);
  const RefinedRange& found = finder_.derivative(k);
  if (!found.range) return {.k = k, .obstacle = found.obstacle};
  const auto for_f = [&](const BigInterval& x) {
    const std::optional<UnroundedInterval> ends = exact_ends(x);
    return ends ? std::optional(*ends * exact_power(length, -k)) : std::nullopt;
  };
  DerivativeFacts facts{k, for_f(*found.range)};
  if (!facts.range) return {.k = k, .obstacle = "the derivative is too large to plan with"};
  const std::optional<BigInterval> start = derivative_at(*subject_, panel_, 0, k - 1);
  const std::optional<BigInterval> end = derivative_at(*subject_, panel_, 1, k - 1);
  if (start && end) facts.slope = for_f(*end - *start);
  if (!is_zero(*found.range))
    facts.excess = std::min((found.excess / magnitude(*found.range)).to_double_up(), 1.0);
  if (at_ends_[0] && at_ends_[1]) make_exact(facts, length.lower);
  return facts;
}

// A derivative whose own derivative keeps its sign lies between its values at the ends. With those exact, a
// bound that equals the goal is seen to meet it.
void WholeRange::make_exact(DerivativeFacts& facts, const Rational& length) {
  const auto k = static_cast<std::size_t>(facts.k);
  const std::vector<Rational>& start = at_ends_[0].value();
  const std::vector<Rational>& end = at_ends_[1].value();
  facts.slope = UnroundedInterval(Rational((end[k - 1] - start[k - 1]) / length));
  const std::optional<BigInterval>& next = finder_.derivative(facts.k + 1).range;
  if (!next || !(is_nonnegative(*next) || is_nonpositive(*next))) return;
  facts.range = hull(UnroundedInterval(start[k]), UnroundedInterval(end[k]));
  facts.excess = 0;
}

// Every instruction is continuous where it is defined, but for a floor, a choice and 0^0. So if each of those
// follows one formula at the end and on a sliver inside it, f is continuous there or has no value. If each
// follows one formula on the sliver alone, those formulas give the limit, which may still be f's value.
std::string WholeRange::jump_at(int end) const {
  const WorkingPrecision precision(bits_);
  const Program& program = subject_->program();
  const BigInterval& x = end == 0 ? panel_.start : panel_.end;
  const Rational reach = Rational(1) >> static_cast<mp_bitcnt_t>(bits_ / 2);
  const PanelJets<BigInterval> sliver(
      program, end == 0 ? part_of(panel_, 0, reach) : part_of(panel_, 1 - reach, 1), 2, 0);
  // A panel of no width has no inside, so each piecewise function takes its own value there.
  const PanelJets<BigInterval> point(program, {x, x, BigInterval()}, 0, 0);
  bool gives_limit = true;
  bool is_one_formula = true;
  for (Slot slot = 0; slot < program.tape().size(); ++slot) {
    const Instruction& step = program.tape()[slot];
    if (!step.varies) continue;
    if (step.code == Code::floor || step.code == Code::select) {
      const Branch& inside = sliver.branches()[slot];
      const Branch& there = point.branches()[slot];
      gives_limit = gives_limit && inside.side != Branch::Side::undecided;
      is_one_formula = is_one_formula && inside.side == there.side && inside.whole == there.whole;
    } else if (step.code == Code::pow || step.code == Code::power) {
      gives_limit =
          gives_limit && !(may_vanish(point.at_start(step.a)) && may_vanish(point.at_start(step.b)));
    }
  }
  const Jet<BigInterval>& value = point.at_start();
  if (value.domain == Domain::outside) return "";
  if (gives_limit && (is_one_formula || are_equal(value, end == 0 ? sliver.at_start() : sliver.at_end())))
    return "";
  return fmt::format("the rule samples the integrand at {}, where it is not shown to be continuous",
                     centre_to_decimal(x, 6));
}

std::optional<UnroundedInterval> exact_ends(const BigInterval& x) {
  constexpr long tiny_exponent = -20'000;
  const Magnitude tiny = Magnitude::power_of_two(tiny_exponent);
  const auto widened = [&](const BigInterval& end) {
    return !is_zero(end) && magnitude(end) < tiny ? BigInterval::within(tiny) : end;
  };
  const BigInterval wider = hull(widened(lower_end(x)), widened(upper_end(x)));
  if (!is_finite(wider) || !is_moderate(wider)) return std::nullopt;
  return UnroundedInterval(to_rationals(wider));
}

}  // namespace certquad::detail
