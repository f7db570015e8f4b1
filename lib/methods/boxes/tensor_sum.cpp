#include "methods/boxes/tensor_sum.hpp"

#include "evaluation/sweep.hpp"
#include "methods/lane_sum.hpp"
#include "rules/gauss_legendre.hpp"
#include "runtime/parallel.hpp"

namespace certquad::detail {
namespace {

template <class P>
P in_every_lane(const std::vector<P>& packs, std::size_t index) {
  if constexpr (std::is_same_v<P, BigBall>) {
    return packs[index];
  } else if constexpr (std::is_same_v<P, LongPack>) {
    return {packs[index / pack_size].lane(index % pack_size), packs.front().count()};
  } else {
    return P(packs[index / pack_size].lane(index % pack_size));
  }
}

/// The nodes of a box in lines along one axis. On that axis a pack holds eight of them, and on the others
/// one.
template <class P>
class Grid {
 public:
  /// `rule_of` gives the rule with some number of points.
  template <class RuleOf>
  Grid(const BoxFormula& f, const PerAxis<unsigned>& points, const RuleOf& rule_of)
      : along(static_cast<std::size_t>(std::max_element(points.begin(), points.begin() + f.axes) -
                                       points.begin())) {
    for (std::size_t axis = 0; axis < f.axes; ++axis) {
      const P start(f.sides[axis].from);
      const P length = P(f.sides[axis].to) - start;
      GaussRule<P> placed = rule_of(points[axis]);
      for (P& node : placed.nodes) node = start + length * node;
      for (P& weight : placed.weights) weight = length * weight;
      GaussRule<P>& rule = axes.emplace_back();
      for (std::size_t i = 0; axis != along && i < points[axis]; ++i) {
        rule.nodes.push_back(in_every_lane(placed.nodes, i));
        rule.weights.push_back(in_every_lane(placed.weights, i));
      }
      if (axis == along) rule = std::move(placed);
    }
  }

  /// Adds up what `sum_line` makes of each line: its nodes on the other axes, and the product of their
  /// weights. `start_job` makes one for each job. The order of the additions does not depend on the threads.
  template <class StartJob>
  [[nodiscard]] Enclosure sum(unsigned threads, std::size_t packs_in_job, const StartJob& start_job) const {
    std::size_t lines = 1;
    for (std::size_t axis = 0; axis < axes.size(); ++axis)
      lines *= axis == along ? 1 : axes[axis].nodes.size();
    const std::size_t lines_in_job = std::max(packs_in_job / axes[along].nodes.size(), lines / most_jobs) + 1;
    std::vector<Enclosure> sums((lines + lines_in_job - 1) / lines_in_job);
    const int bits = WorkingPrecision::current();
    run_jobs(sums.size(), threads, [&](std::size_t job) {
      const WorkingPrecision precision(bits);
      auto sum_line = start_job();
      Enclosure sum;
      for (std::size_t line = job * lines_in_job; line < std::min(lines, (job + 1) * lines_in_job); ++line) {
        PerAxis<const P*> nodes{};
        std::optional<P> weight;
        for (std::size_t axis = 0, rest = line; axis < axes.size(); ++axis) {
          if (axis == along) continue;
          const std::size_t index =
              std::exchange(rest, rest / axes[axis].nodes.size()) % axes[axis].nodes.size();
          nodes[axis] = &axes[axis].nodes[index];
          weight = weight ? *weight * axes[axis].weights[index] : axes[axis].weights[index];
        }
        sum += sum_line(nodes, weight ? *weight : P(1.0));
      }
      sums[job] = std::move(sum);
    });
    Enclosure sum;
    for (const Enclosure& part : sums) sum += part;
    return sum;
  }

  std::size_t along;
  std::vector<GaussRule<P>> axes;

 private:
  static constexpr std::size_t most_jobs = 4096;
};

template <class R, class P>
void record_box_terms(const BoxFormula& f, Recorder<P>& recorder) {
  std::vector<R> variables;
  for (std::size_t axis = 0; axis < f.axes; ++axis) variables.emplace_back(recorder.input());
  const R weight(recorder.input());
  recorder.output(Sweep<R>(*f.program, f.branches).run(variables) * weight);
}

/// N is P or its Scaled form.
template <class N, class P>
N packed_line(const BoxFormula& f, const Routine<P>& routine, const GaussRule<P>& rule,
              const PerAxis<const P*>& nodes) {
  PackSums<N> sums;
  for (std::size_t done = 0; done < rule.nodes.size(); done += Replay<P>::most_packs) {
    const std::size_t count = std::min(Replay<P>::most_packs, rule.nodes.size() - done);
    Replay<P> replay(routine, count);
    for (std::size_t axis = 0; axis < f.axes; ++axis)
      nodes[axis] != nullptr ? replay.give(*nodes[axis]) : replay.give_each(&rule.nodes[done]);
    replay.give_each(&rule.weights[done]);
    run_on_branches(replay, routine, f.branches);
    sums.add(replay, count);
  }
  return sums.finish();
}

template <class N, class P>
Enclosure packed_tensor(const BoxFormula& f, const TensorRecipe& recipe,
                        GaussRule<P> PackedGaussRule::*format) {
  constexpr std::size_t packs_in_job = 512;
  const auto routine = f.program->routines<P>().find(
      {Purpose::Kind::box_terms, !Pack<N>}, f.branches,
      [&](Recorder<P>& recorder) { record_box_terms<typename Recording<N>::Number>(f, recorder); });
  if (!routine) return Enclosure(entire<Interval>());
  const Grid<P> grid(f, recipe.points, [&](unsigned points) { return packed_gauss_rule(points).*format; });
  return grid.sum(recipe.arithmetic.threads, packs_in_job, [&] {
    return [&](const PerAxis<const P*>& nodes, const P& weight) {
      return total(packed_line<N>(f, *routine, grid.axes[grid.along], nodes) * N(weight));
    };
  });
}

BigBall lanes_added(BigBall x) { return x; }
BigBall lanes_added(LongPack x) { return sum_of_lanes(std::move(x)); }

template <LongBall N, class RuleOf>
Enclosure long_tensor(const BoxFormula& f, const TensorRecipe& recipe, const RuleOf& rule_of) {
  constexpr std::size_t packs_in_job = 128;
  const Grid<N> grid(f, recipe.points, rule_of);
  const GaussRule<N>& rule = grid.axes[grid.along];
  const std::vector<N> constants = long_constants<N>(*f.program);
  return grid.sum(recipe.arithmetic.threads, packs_in_job, [&] {
    return [&, sweep = Sweep<N>(*f.program, f.branches, constants)](const PerAxis<const N*>& nodes,
                                                                    const N& weight) mutable {
      std::vector<N> variables;
      for (std::size_t axis = 0; axis < f.axes; ++axis)
        variables.push_back(nodes[axis] != nullptr ? *nodes[axis] : weight);
      N sum(0.0);
      for (std::size_t i = 0; i < rule.nodes.size(); ++i) {
        check_interrupt();
        variables[grid.along] = rule.nodes[i];
        sum = sum + sweep.run(variables) * rule.weights[i];
      }
      return Enclosure(to_big_interval(lanes_added(sum * weight)));
    };
  });
}

Enclosure tensor_beyond_double_doubles(const BoxFormula& f, const TensorRecipe& recipe) {
  const GaussRecipe& arithmetic = recipe.arithmetic;
  const WorkingPrecision precision(arithmetic.bits);
  const int bits = std::max(arithmetic.bits, arithmetic.node_bits);
  if (suits_long_packs(*f.program, arithmetic, arithmetic.bits)) {
    Enclosure sum = long_tensor<LongPack>(
        f, recipe, [&](unsigned points) { return *long_gauss_rule(points, bits, arithmetic.threads); });
    if (sum.is_finite()) return sum;
  }
  return long_tensor<BigBall>(f, recipe,
                              [&](unsigned points) { return *gauss_rule(points, bits, arithmetic.threads); });
}

}  // namespace

Enclosure tensor_sum(const BoxFormula& f, const TensorRecipe& recipe) {
  const int bits = recipe.arithmetic.bits;
  if (bits > double_double_bits || std::ranges::max(recipe.points) > max_packed_gauss_points)
    return tensor_beyond_double_doubles(f, recipe);
  const bool is_wide = recipe.arithmetic.exponents == Exponents::wide;
  if (bits == double_bits) {
    return is_wide ? packed_tensor<Scaled<IntervalPack>>(f, recipe, &PackedGaussRule::intervals)
                   : packed_tensor<IntervalPack>(f, recipe, &PackedGaussRule::intervals);
  }
  return is_wide ? packed_tensor<Scaled<BallPack>>(f, recipe, &PackedGaussRule::balls)
                 : packed_tensor<BallPack>(f, recipe, &PackedGaussRule::balls);
}

}  // namespace certquad::detail
