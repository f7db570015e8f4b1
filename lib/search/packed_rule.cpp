#include "search/packed_rule.hpp"

#include "evaluation/sweep.hpp"
#include "methods/panel_data.hpp"

namespace certquad::detail {
namespace {

/// The outputs of the routine for the bounds, each over 2^exponent and times the panel's width. The enclosure
/// of the remainder by each of the table's candidates follows, not times that width.
enum Output : std::size_t {
  exponent_out,
  estimate_out,
  remainder_out,
  value_out,
  range_out,
  first_candidate
};

template <class R>
std::vector<Series<R>> series_at_nodes(Sweep<Series<R>>& sweep, const std::vector<R>& nodes, const R& start,
                                       const R& width, std::size_t order) {
  std::vector<Series<R>> at_nodes;
  at_nodes.reserve(nodes.size());
  for (const R& node : nodes)
    at_nodes.push_back(sweep.run(Series<R>::variable(start + width * node, width, order)));
  return at_nodes;
}

template <class R>
void record_bounds(const Program& program, const RuleTable& table, Recorder<IntervalPack>& recorder) {
  const R start = recorder.input(As<R>{});
  const R width = recorder.input(As<R>{});
  const RuleValues<R> values(table.values(As<Interval>{}));
  const auto order = static_cast<std::size_t>(table.highest_k());
  const Branches no_branches;
  Sweep<Series<R>> sweep(program, no_branches);
  const std::vector<Series<R>> at_nodes = series_at_nodes(sweep, values.nodes, start, width, order);
  const Series<R> across = sweep.run(Series<R>::variable(hull(start, start + width), width, order + 1));
  const PanelData<R> data = panel_data<R>(table, values, across, at_nodes);

  std::vector<R> results{width * *data.estimate};
  std::vector<R> candidates;
  std::optional<R> common;
  for (const Candidate candidate : table.candidates()) {
    const std::size_t index = table.index_of(candidate.k);
    const R& enclosure =
        candidates.emplace_back(*remainder_by(candidate.bound, values.kernels[index], data.orders[index]));
    common = common ? intersection(*common, enclosure) : enclosure;
  }
  results.insert(results.end(), {width * *common, results[0] + width * *common, width * across.value()});
  if constexpr (Pack<R>) {
    recorder.output(R(0.0));
    for (const R& result : results) recorder.output(result);
    for (const R& candidate : candidates) recorder.output(candidate);
  } else {
    const auto scale = results[value_out - 1].exponent;
    recorder.output(scale);
    for (const R& result : results) recorder.output(result.relative_to(scale));
    for (const R& candidate : candidates) recorder.output(candidate.relative_to(common->exponent));
  }
}

void record_estimate(const Program& program, const RuleTable& table, Recorder<BallPack>& recorder) {
  using R = Recorded<BallPack>;
  const R start = recorder.input();
  const R width = recorder.input();
  const WorkingPrecision precision(Approximation::source_bits);
  const RuleValues<BigInterval>& values = table.values(As<BigInterval>{});
  const auto ball = [](const BigInterval& x) { return R(BallPack(to_double_ball(x))); };
  std::vector<R> nodes;
  std::ranges::transform(values.nodes, std::back_inserter(nodes), ball);
  const Branches no_branches;
  Sweep<Series<R>> sweep(program, no_branches);
  const std::size_t order =
      std::ranges::max(values.terms, {}, &RuleValues<BigInterval>::Term::derivative).derivative;
  const std::vector<Series<R>> at_nodes = series_at_nodes(sweep, nodes, start, width, order);
  R sum(0.0);
  for (const auto& term : values.terms)
    sum = sum + ball(term.weight) * at_nodes[term.node].coefficient(term.derivative);
  recorder.output(width * sum);
}

void set_lane(IntervalPack& pack, std::size_t lane, const Interval& x) { pack.set_lane(lane, x); }
void set_lane(BallPack& pack, std::size_t lane, const BallPack& x) { pack.set_lane(lane, x.lane(0)); }
void set_lane(Scaled<IntervalPack>& pack, std::size_t lane, const Scaled<IntervalPack>& x) {
  pack.mantissa.set_lane(lane, x.mantissa.lane(0));
  pack.exponent.set_lane(lane, x.exponent.lane(0));
}

/// Gives the starts and widths of the cells, computed in `Each`. Spare lanes repeat the last cell.
template <class N, class Each, class P>
void give_panels(Replay<P>& replay, std::span<Cell* const> cells) {
  N start(0.0);
  N width(0.0);
  for (std::size_t i = 0; i < pack_size; ++i) {
    const Span& span = cells[std::min(i, cells.size() - 1)]->span;
    set_lane(start, i, position<Each>(*span.segment, span.from));
    set_lane(width, i, length<Each>(span));
  }
  replay.give(start);
  replay.give(width);
}

std::optional<BallPack> precise_estimates(const Problem& problem, std::span<Cell* const> cells) {
  const RuleTable& table = problem.method.rule_table();
  const auto routine = problem.program->routines<BallPack>().find(
      {Purpose::Kind::rule_estimate, false, table.identity()}, {},
      [&](Recorder<BallPack>& recorder) { record_estimate(*problem.program, table, recorder); });
  if (!routine) return std::nullopt;
  Replay<BallPack> replay(*routine);
  give_panels<BallPack, BallPack>(replay, cells);
  replay.run();
  return replay.output(0);
}

std::array<std::size_t, pack_size> narrowest_candidates(const Replay<IntervalPack>& replay,
                                                        std::size_t count) {
  std::array<std::size_t, pack_size> winners{};
  Lanes least;
  least.fill(infinity);
  for (std::size_t candidate = 0; candidate < count; ++candidate) {
    const IntervalPack& enclosure = replay.output(first_candidate + candidate);
    for (std::size_t i = 0; i < pack_size; ++i) {
      const double extent = enclosure.upper[i] - enclosure.lower[i];
      winners[i] = extent < least[i] ? candidate : winners[i];
      least[i] = extent < least[i] ? extent : least[i];
    }
  }
  return winners;
}

void read_cells(const RuleTable& table, const Replay<IntervalPack>& replay,
                const std::optional<BallPack>& precise, std::span<Cell* const> cells) {
  const std::array winners = narrowest_candidates(replay, table.candidates().size());
  const bool range_competes = table.policy() == BoundPolicy{};
  for (std::size_t i = 0; i < cells.size(); ++i) {
    // A valid range proves that f is analytic on the panel.
    if (!replay.output(value_out).is_valid(i) || !replay.output(range_out).is_valid(i) ||
        (precise && !precise->is_valid(i)))
      continue;
    const auto lane = [&](Output output) { return replay.output(output).lane(i); };
    const auto extent = [&](Output output) { return lane(output).upper() - lane(output).lower(); };
    const auto scale = static_cast<std::int64_t>(lane(exponent_out).lower());
    Cell& cell = *cells[i];
    Enclosure enclosure(range_competes ? intersection(lane(value_out), lane(range_out)) : lane(value_out),
                        scale);
    bool range_wins = range_competes && extent(range_out) < extent(value_out);
    cell.rounding = Magnitude(extent(estimate_out), scale);
    if (precise) {
      Enclosure refined(precise->lane(i));
      refined += Enclosure(lane(remainder_out));
      cell.bits = double_double_bits;
      cell.rounding = Magnitude(2 * precise->radius[i]);
      range_wins = range_wins && enclosure.width() < refined.width();
      if (!range_wins) enclosure = std::move(refined);
    }
    cell.set_value(std::move(enclosure));
    record_winner(cell, range_wins ? Candidate{} : table.candidates()[winners.at(i)]);
    if (range_wins) cell.parts = 4;
    if (!cell.effort.wide_exponent && is_near_underflow(cell.width)) {
      cell.remedy = Remedy::rescale;
      cell.rounding = Magnitude();
    }
  }
}

template <class N, class Each>
void enclose_in(const Problem& problem, std::span<Cell* const> cells,
                const std::optional<BallPack>& precise) {
  const RuleTable& table = problem.method.rule_table();
  const auto routine = problem.program->routines<IntervalPack>().find(
      {Purpose::Kind::rule_bounds, !Pack<N>, table.identity()}, {}, [&](Recorder<IntervalPack>& recorder) {
        record_bounds<typename Recording<N>::Number>(*problem.program, table, recorder);
      });
  if (!routine) return;
  Replay<IntervalPack> replay(*routine);
  give_panels<N, Each>(replay, cells);
  replay.run();
  read_cells(table, replay, precise, cells);
}

}  // namespace

/// The width of a bound at order k falls as H^(k+1) on a panel, so as H^k in the sum. All but the plain Peano
/// bound see only the variation of the derivative, and gain an order.
void record_winner(Cell& cell, Candidate winner) {
  cell.usage = {0, winner};
  cell.order = winner.bound == Bound::value_range ? 0 : winner.k + (winner.bound == Bound::peano ? 0 : 1);
}

void enclose_by_packed_rule(const Problem& problem, std::span<Cell* const> cells) {
  const Effort effort = cells.front()->effort;
  const bool is_precise = effort.least_bits > double_bits;
  if (!effort.wide_exponent) {
    const std::optional<BallPack> precise = is_precise ? precise_estimates(problem, cells) : std::nullopt;
    if (precise || !is_precise) enclose_in<IntervalPack, Interval>(problem, cells, precise);
  }
  // Where every lane fails, overflow is the likely cause.
  if (is_precise || std::ranges::any_of(cells, [](const Cell* cell) { return cell->width.is_finite(); }))
    return;
  if (!effort.wide_exponent && cells.size() < pack_size) return;
  for (Cell* cell : cells) cell->effort.wide_exponent = true;
  enclose_in<Scaled<IntervalPack>, Scaled<IntervalPack>>(problem, cells, std::nullopt);
  for (Cell* cell : cells) cell->effort.wide_exponent = effort.wide_exponent || cell->width.is_finite();
}

}  // namespace certquad::detail
