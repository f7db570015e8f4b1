#include "methods/gauss_sum.hpp"

#include "evaluation/sweep.hpp"
#include "methods/lane_sum.hpp"
#include "rules/gauss_legendre.hpp"

namespace certquad::detail {
namespace {

template <class R, class P>
void record_terms(const Program& program, const Branches& branches, Recorder<P>& recorder) {
  const R start = recorder.input(As<R>{});
  const R width = recorder.input(As<R>{});
  const R node(recorder.input());
  const R weight(recorder.input());
  recorder.output(Sweep<R>(program, branches).run(start + width * node) * (width * weight));
}

/// N is P or its Scaled form.
template <class N, class P>
Enclosure packed_sum(const Formula& f, const GaussRule<P>& rule) {
  const Program& program = f.program();
  const Branches& branches = f.branches();
  const auto routine =
      program.routines<P>().find({Purpose::Kind::gauss_sum, !Pack<N>}, branches, [&](Recorder<P>& recorder) {
        record_terms<typename Recording<N>::Number>(program, branches, recorder);
      });
  if (!routine) return Enclosure(entire<Interval>());
  const auto [start, width] = f.placement<N>();
  PackSums<N> sums;
  for (std::size_t done = 0; done < rule.nodes.size(); done += Replay<P>::most_packs) {
    const std::size_t count = std::min(Replay<P>::most_packs, rule.nodes.size() - done);
    Replay<P> replay(*routine, count);
    replay.give(start);
    replay.give(width);
    replay.give_each(&rule.nodes[done]);
    replay.give_each(&rule.weights[done]);
    run_on_branches(replay, *routine, branches);
    sums.add(replay, count);
  }
  return total(sums.finish());
}

Enclosure precise_sum(const Program& program, const Branches& branches, const Span& span,
                      const GaussRule<BigBall>& rule) {
  const Panel<BigInterval> panel = panel_of(As<BigInterval>{}, span);
  const BigBall start(panel.start);
  const BigBall width(panel.width);
  Sweep<BigBall> sweep(program, branches);
  BigBall sum(0.0);
  for (std::size_t i = 0; i < rule.nodes.size(); ++i)
    sum = sum + sweep.run(start + width * rule.nodes[i]) * rule.weights[i];
  return Enclosure(to_big_interval(sum * width));
}

/// The values of a program's slots at one precision. A thread keeps its last, as most panels want the same
/// constants.
struct KeptValues {
  Identity program = 0;
  int bits = 0;
  std::vector<LongPack> values;
};

Enclosure long_sum(const Formula& f, const GaussRule<LongPack>& rule, int constant_bits) {
  const Panel<BigInterval> panel = panel_of(As<BigInterval>{}, f.span());
  const LongPack start(panel.start);
  const LongPack width(panel.width);
  static thread_local KeptValues kept;
  KeptValues values = std::exchange(kept, {});
  if (values.program != f.program().identity() || values.bits != constant_bits) {
    const WorkingPrecision precision(constant_bits);
    values = {f.program().identity(), constant_bits, long_constants<LongPack>(f.program())};
  }
  Sweep<LongPack> sweep(f.program(), f.branches(), std::move(values.values));
  const auto term = [&](std::size_t i) {
    check_interrupt();
    return sweep.run(start + width * rule.nodes[i]) * rule.weights[i];
  };
  LongPack sum = term(0);
  for (std::size_t i = 1; i < rule.nodes.size(); ++i) sum = sum + term(i);
  kept = {values.program, values.bits, sweep.take_values()};
  return Enclosure(to_big_interval(sum_of_lanes(std::move(sum)) * BigBall(panel.width)));
}

Enclosure sum_beyond_double_doubles(const Formula& f, const GaussRecipe& recipe) {
  const WorkingPrecision precision(recipe.bits);
  const int source_bits = std::max(recipe.bits, recipe.node_bits);
  const int bits = LongPack::serves(source_bits) ? source_bits : recipe.bits;
  if (suits_long_packs(f.program(), recipe, bits)) {
    Enclosure sum = long_sum(f, *long_gauss_rule(recipe.points, source_bits, recipe.threads), bits);
    if (sum.is_finite()) return sum;
  }
  return precise_sum(f.program(), f.branches(), f.span(),
                     *gauss_rule(recipe.points, source_bits, recipe.threads));
}

}  // namespace

/// A LongPack takes 64 bytes a digit, and there is one for each slot.
bool suits_long_packs(const Program& program, const GaussRecipe& recipe, int slot_bits) {
  constexpr std::size_t most_digits_in_slots = std::size_t{1} << 17U;
  return recipe.arithmetic == LongArithmetic::packs_first && LongPack::serves(recipe.bits) &&
         program.tape().size() * LongPack::count_for(slot_bits) <= most_digits_in_slots;
}

Enclosure gauss_sum(const Formula& f, const GaussRecipe& recipe) {
  if (recipe.bits > double_double_bits || recipe.points > max_packed_gauss_points)
    return sum_beyond_double_doubles(f, recipe);
  const bool wide_exponent = recipe.exponents == Exponents::wide;
  const PackedGaussRule& rule = packed_gauss_rule(recipe.points);
  if (recipe.bits == double_bits) {
    return wide_exponent ? packed_sum<Scaled<IntervalPack>>(f, rule.intervals)
                         : packed_sum<IntervalPack>(f, rule.intervals);
  }
  return wide_exponent ? packed_sum<Scaled<BallPack>>(f, rule.balls) : packed_sum<BallPack>(f, rule.balls);
}

}  // namespace certquad::detail
