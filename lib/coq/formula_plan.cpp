#include "coq/formula_plan.hpp"

#include "coq/formula_precision.hpp"
#include "coq/source.hpp"
#include "expression/decimal.hpp"
#include "rules/gauss_legendre.hpp"
#include "runtime/interrupt.hpp"
#include "search/search.hpp"

namespace certquad::detail {
namespace {

/// In a search for cuts, which keeps about half of them. A greater budget would be overrun by far.
constexpr std::uint64_t most_tried_panels = 8000;
/// A piece saves CoqInterval the bisections that lead to it, and costs about as much as this many panels.
constexpr std::size_t least_panels_in_piece = 24;
constexpr std::size_t most_coq_pieces = 32;
/// Of the room, the share that goes to Coq, and that to our own enclosures of the pieces. What is left is for
/// rounding them to decimals.
constexpr double coq_share = 0.9;
constexpr double own_share = 1.0 / 32;
/// Spare bits of our own estimates.
constexpr int model_guard_bits = 192;

/// To the precision of a double.
BigInterval length_between(const Limit& a, const Limit& b) {
  const Approximation length = distance(*a.point, *b.point);
  return times_power_of_two(BigInterval(length.mantissa), length.exponent);
}

/// With more bits where the limits are close together, or lose some as they are written.
int model_bits(const CoqTask& task, const Magnitude& length) {
  const int bits = std::max(task.bits, bits_between(task.scale, task.room)) + model_guard_bits;
  const WorkingPrecision precision(bits);
  const BigInterval a = limit_value(task.integral.a);
  const Magnitude blur = width(a) + width(limit_value(task.integral.b));
  return bits + bits_between(blur * Magnitude::power_of_two(bits) + magnitude(a), length);
}

/// The panels of a Gauss rule that is about as strong as a Taylor model of that degree, so that they are
/// crowded where CoqInterval's will be. If those are too many, a rule serves whose panels are about twenty
/// times as long.
Finding taylor_like_panels(const CoqTask& task, int degree) {
  const auto like_model = static_cast<unsigned>(degree / 2 - 1);
  Problem problem = with_width(task.problem, task.room, task.scale);
  problem.box_budget = most_tried_panels;
  problem.most_kept = 4 * most_tried_panels;
  const Cover cover(*problem.program, task.a, task.b);
  for (const unsigned points : {like_model, 4 * like_model}) {
    problem.method = {Method::Kind::gauss, nullptr, std::min(points, max_gauss_points)};
    Outcome outcome = search(problem, cover, {});
    check_interrupt();
    if (outcome.ending != Ending::out_of_budget) return cover.close(std::move(outcome.sum));
  }
  throw BeyondCoq("CoqInterval would need many thousands of panels");
}

/// The ends of the panels, ascending, and far enough apart for the working precision.
std::vector<BigInterval> find_joints(const Finding& finding, const BigInterval& range) {
  std::vector<BigInterval> starts;
  for (const ProvedPiece& panel : finding.pieces())
    starts.push_back(lower_end(panel_of(As<BigInterval>{}, panel.piece().span()).start));
  std::ranges::sort(starts,
                    [](const auto& x, const auto& y) { return mpfr_less_p(x.lower(), y.lower()) != 0; });
  std::vector<BigInterval> joints{lower_end(range)};
  for (const BigInterval& start : starts) {
    const BigInterval blur =
        times_power_of_two(abs(start), model_guard_bits / 2 - WorkingPrecision::current());
    if (is_positive(start - blur - joints.back()) && is_positive(upper_end(range) - start - blur))
      joints.push_back(start);
  }
  joints.push_back(upper_end(range));
  return joints;
}

/// Runs of equally many panels, which take Coq about equally long. They are in the order of the limits.
std::vector<CoqStretch> group_joints(const CoqIntegral& integral, std::span<const BigInterval> joints,
                                     bool falls) {
  const std::size_t panels = joints.size() - 1;
  const std::size_t count = std::clamp<std::size_t>(panels / least_panels_in_piece, 1, most_coq_pieces);
  std::vector<CoqStretch> stretches;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t first = i * panels / count;
    CoqStretch stretch{joints.subspan(first, (i + 1) * panels / count - first + 1)};
    for (std::size_t j = 0; j < stretch.panels(); ++j) {
      const BigInterval panel = hull(stretch.joints[j], stretch.joints[j + 1]);
      stretch.useful_share = std::min(stretch.useful_share, useful_share_of_bits(integral.integrand, panel));
    }
    stretches.push_back(std::move(stretch));
  }
  if (falls) std::ranges::reverse(stretches);
  stretches.front().limits.push_back(&integral.a);
  stretches.back().limits.push_back(&integral.b);
  return stretches;
}

/// How far a piece's bounds lie from its integral.
struct Slack {
  Magnitude size;
  bool suits_doubles = false;
};

/// Doubles are many times faster, so as many pieces as possible get the slack that those need. The rest of
/// the room is shared equally.
std::vector<Slack> share_room(const CoqTask& task, const std::vector<CoqStretch>& stretches) {
  constexpr double most_for_doubles = 0.85;
  const Magnitude room = task.room * coq_share;
  std::vector<std::pair<Magnitude, std::size_t>> needs;
  for (std::size_t i = 0; i < stretches.size(); ++i)
    needs.emplace_back(slack_for_doubles(task.integral.integrand, stretches[i]), i);
  std::sort(needs.begin(), needs.end());
  std::vector<Slack> slacks(stretches.size());
  double spent = 0;
  for (const auto& [need, i] : needs) {
    const double share = (need / room).to_double_up();
    if (spent + share > most_for_doubles) break;
    spent += share;
    slacks[i] = {need, true};
  }
  for (Slack& slack : slacks) slack.size += room * ((1 - spent) / static_cast<double>(slacks.size()));
  return slacks;
}

/// A short decimal near the joint of two neighbours, in either order.
std::string cut_between(const CoqStretch& one, const CoqStretch& other) {
  const bool rises = is_negative(one.joints.front() - other.joints.front());
  const std::span<const BigInterval> below = (rises ? one : other).joints.last(2);
  const std::span<const BigInterval> above = (rises ? other : one).joints.first(2);
  // It stays well inside the two panels that meet there, so that the hints still fit the pieces.
  const Magnitude move = std::min(magnitude(below[1] - below[0]), magnitude(above[1] - above[0])) / 4;
  return short_decimal_in(above[0] + BigInterval::within(move));
}

void bound_piece(const CoqTask& task, const Limit& start, const Limit& end, const Magnitude& slack,
                 CoqPiece& piece) {
  const Problem problem = with_width(task.problem, slack * own_share, task.scale);
  const Cover cover(*problem.program, start, end);
  const Finding finding = cover.close(search(problem, cover, {}).sum);
  check_interrupt();
  if (!finding.meets(problem.goal))
    throw BeyondCoq("a piece of the range could not be enclosed closely enough");
  const BigInterval value = finding.value().to_big_interval();
  const WorkingPrecision precision(bits_between(magnitude(value), slack) + model_guard_bits);
  const BigInterval bounds = value + BigInterval::within(slack);
  piece.bounds = to_decimal(bounds, Magnitude());
  if (mignitude(bounds) > slack) return;
  piece.shift = centre_to_decimal(
      upper_end(BigInterval::within(magnitude(bounds) * 2)) / length_between(start, end), 2);
}

}  // namespace

Problem with_width(Problem problem, const Magnitude& width, const Magnitude& scale) {
  constexpr int least_goal_bits = 20;
  problem.goal = {std::nullopt, width};
  problem.goal_bits = std::max(bits_between(scale, width), least_goal_bits);
  problem.most_bits = std::max(problem.most_bits, 2 * problem.goal_bits);
  return problem;
}

CoqPlan plan_proof(const CoqTask& task) {
  const BigInterval length = length_between(task.a, task.b);
  if (contains_zero(length))
    throw BeyondCoq("the limits cannot be told apart; if they are equal, write them alike");
  const WorkingPrecision precision(model_bits(task, magnitude(length)));
  const BigInterval range = hull(limit_value(task.integral.a), limit_value(task.integral.b));
  require_regular(task.integral, range);

  const int goal_bits = bits_between(task.scale, task.room);
  // A model costs about the cube of its degree, and a panel's length goes as 2^(-bits/degree).
  CoqPlan plan{std::max(goal_bits / 4 + 4, 8), {}};
  const std::vector<BigInterval> joints = find_joints(taylor_like_panels(task, plan.degree), range);
  const std::vector<CoqStretch> stretches = group_joints(task.integral, joints, is_negative(length));
  const std::vector<Slack> slacks = share_room(task, stretches);
  Limit start = task.a;
  for (std::size_t i = 0; i < stretches.size(); ++i) {
    CoqPiece& piece = plan.pieces.emplace_back();
    if (i + 1 < stretches.size()) piece.cut = cut_between(stretches[i], stretches[i + 1]);
    const Limit end = piece.cut.empty() ? task.b : Limit{number_point(parse_decimal(piece.cut).value())};
    bound_piece(task, std::exchange(start, end), end, slacks[i].size, piece);
    piece.tries_doubles = slacks[i].suits_doubles;
    piece.bits = bits_for_slack(task.integral.integrand, stretches[i], slacks[i].size,
                                task.problem.most_bits + task.bits);
    // Each bit costs a kink or a root a bisection or two.
    piece.fuel = (stretches[i].panels() + 1) * static_cast<std::uint64_t>(2 * goal_bits + 40);
  }
  return plan;
}

}  // namespace certquad::detail
