#include "methods/packed_rule.hpp"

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

/// Gives the starts and widths of the pieces, computed in `Each`. Spare lanes repeat the last piece.
template <class N, class Each, class P>
void give_panels(Replay<P>& replay, std::span<ProvedPiece* const> pieces) {
  N start(0.0);
  N width(0.0);
  for (std::size_t i = 0; i < pack_size; ++i) {
    const Span& span = pieces[std::min(i, pieces.size() - 1)]->piece().span();
    set_lane(start, i, position<Each>(span.segment(), span.from()));
    set_lane(width, i, length<Each>(span));
  }
  replay.give(start);
  replay.give(width);
}

std::optional<BallPack> precise_estimates(const Program& program, const RuleTable& table,
                                          std::span<ProvedPiece* const> pieces) {
  const auto routine = program.routines<BallPack>().find(
      {Purpose::Kind::rule_estimate, false, table.identity()}, {},
      [&](Recorder<BallPack>& recorder) { record_estimate(program, table, recorder); });
  if (!routine) return std::nullopt;
  Replay<BallPack> replay(*routine);
  give_panels<BallPack, BallPack>(replay, pieces);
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

}  // namespace

template <class N, class Each>
void PackedRule::prove_in(const Program& program, const RuleTable& table,
                          std::span<ProvedPiece* const> pieces, const BallPack* precise) {
  const auto routine = program.routines<IntervalPack>().find(
      {Purpose::Kind::rule_bounds, !Pack<N>, table.identity()}, {}, [&](Recorder<IntervalPack>& recorder) {
        record_bounds<typename Recording<N>::Number>(program, table, recorder);
      });
  if (!routine) return;
  Replay<IntervalPack> replay(*routine);
  give_panels<N, Each>(replay, pieces);
  replay.run();

  const std::array winners = narrowest_candidates(replay, table.candidates().size());
  const bool range_competes = table.policy() == BoundPolicy{};
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    // A valid range proves that f is analytic on the panel.
    if (!replay.output(value_out).is_valid(i) || !replay.output(range_out).is_valid(i) ||
        (precise != nullptr && !precise->is_valid(i)))
      continue;
    const auto lane = [&](Output output) { return replay.output(output).lane(i); };
    const auto extent = [&](Output output) { return lane(output).upper() - lane(output).lower(); };
    const auto scale = static_cast<std::int64_t>(lane(exponent_out).lower());
    Enclosure enclosure(range_competes ? intersection(lane(value_out), lane(range_out)) : lane(value_out),
                        scale);
    bool range_wins = range_competes && extent(range_out) < extent(value_out);
    Magnitude rounding(extent(estimate_out), scale);
    if (precise != nullptr) {  // only without a scale
      Enclosure refined(precise->lane(i));
      refined += Enclosure(lane(remainder_out));
      rounding = Magnitude(2 * precise->radius[i]);
      range_wins = range_wins && enclosure.width() < refined.width();
      if (!range_wins) enclosure = std::move(refined);
    }
    pieces[i]->claim(program, std::move(enclosure),
                     {0, range_wins ? Candidate{} : table.candidates()[winners.at(i)]},
                     precise != nullptr ? double_double_bits : double_bits, rounding);
  }
}

void PackedRule::prove(const Program& program, const RuleTable& table, Format format,
                       std::span<ProvedPiece* const> pieces) {
  const auto is_tail = [](const ProvedPiece* proved) { return proved->piece().tail() != 0; };
  if (program.is_piecewise() || pieces.empty() || pieces.size() > pack_size ||
      std::ranges::any_of(pieces, is_tail))
    throw std::invalid_argument("certquad: these pieces cannot be packed");
  if (format == Format::doubles) return prove_in<IntervalPack, Interval>(program, table, pieces, nullptr);
  if (format == Format::wide_doubles)
    return prove_in<Scaled<IntervalPack>, Scaled<IntervalPack>>(program, table, pieces, nullptr);
  if (const std::optional<BallPack> precise = precise_estimates(program, table, pieces))
    prove_in<IntervalPack, Interval>(program, table, pieces, &*precise);
}

}  // namespace certquad::detail
