#include "search/multiple/tangle.hpp"

#include <bit>
#include <numeric>

#include "functions/special_function.hpp"
#include "functions/special_values.hpp"

namespace certquad::detail {
namespace {

constexpr int highest_root_order = 1000;
constexpr std::size_t most_causes = 8;

/// The slots that the result needs on these branches.
std::vector<bool> live_slots(const Tape& tape, const Branches& branches) {
  std::vector<bool> is_live(tape.size());
  is_live.back() = true;
  for (Slot slot = tape.size(); slot-- > 0;) {
    const Instruction& step = tape[slot];
    if (!is_live[slot] || step.operand_count() == 0) continue;
    const Branch::Side side = step.is_piecewise() ? branches[slot].side : Branch::Side::undecided;
    if (side == Branch::Side::undecided) {
      is_live[step.a] = is_live[step.b] = is_live[step.c] = true;
    } else if (step.operand_count() == 3) {
      is_live[side == Branch::Side::negative ? step.a : step.b] = true;
    } else if (step.code == Code::power && (side == Branch::Side::positive || step.below_zero != 0)) {
      is_live[step.a] = true;
    }
  }
  return is_live;
}

bool is_wave(const Instruction& step) {
  return step.code == Code::function && (step.function == Function::sin || step.function == Function::cos);
}

}  // namespace

Tangle::Tangle(const Box& box)
    : tape_(box.chart().program.tape()),
      sides_(box.sides()),
      known_(box.chart().program, box.sides()),
      axes_(axes_of_slots(tape_)) {
  Envelope<Interval> integral = envelope();
  for (std::size_t axis = box.first_free_axis(); axis < box.chart().axes; ++axis)
    integral = integrated(integral, axis, box.side(axis));
  is_integrable_ = integral.domain == Domain::inside;
  const std::vector<bool> is_live = live_slots(tape_, known_.branches());
  for (Slot slot = 0; slot < tape_.size(); ++slot) {
    if (is_live[slot] && tape_[slot].varies) examine(slot);
  }
}

void Tangle::note_knot(Slot instruction, const Crossing& crossing) {
  const bool is_plain = known_[crossing.slot].domain == Domain::inside && axes_[crossing.slot] != 0;
  if (is_plain &&
      (!knot_ || std::popcount(axes_[crossing.slot]) < std::popcount(axes_[knot_->crossing.slot])))
    knot_ = {instruction, crossing};
}

void Tangle::note_faces(const Powers& powers) {
  for (std::size_t axis = 0; axis < most_axes; ++axis) singular_axes_ |= powers[axis] != 0 ? 1U << axis : 0;
}

/// For an instruction that is singular where the operand is zero.
void Tangle::note_operand(Slot instruction, Slot operand) {
  if (contains_zero(sign_of(known_[operand]))) note_knot(instruction, {operand});
  note_faces(as_monomial(known_[operand]).powers);
}

/// Where an unbounded operand is zero further in does not matter.
bool Tangle::has_sign_at_faces(Slot operand) const {
  constexpr double sliver = 0x1p-30;
  for (std::size_t axis = 0; axis < most_axes; ++axis) {
    if (known_[operand].powers[axis] >= 0) continue;
    PerAxis<BoxSide> sides = sides_;
    sides[axis].to *= sliver;
    if (contains_zero(Envelopes<Interval>(tape_, sides)[operand].factor)) return false;
  }
  return true;
}

void Tangle::examine_function(Slot slot) {
  const Instruction& step = tape_[slot];
  const Envelope<Interval>& u = known_[step.a];
  if (u.domain != Domain::inside) return;
  has_unbounded_argument_ = has_unbounded_argument_ || (grows(u.powers) && step.function != Function::log);
  if (!is_finite(u.range) && !is_integrable_ && !is_wave(step)) {
    if (contains_zero(u.factor) && !has_sign_at_faces(step.a)) note_knot(slot, {step.a});
    const auto [least, greatest] = std::ranges::minmax_element(u.powers);
    if (*least < 0 && *greatest > 0 && !rivals_)
      rivals_.emplace(least - u.powers.begin(), greatest - u.powers.begin());
  }
  const std::optional<Interval> room =
      step.special ? margin(*step.special, u.range) : margin(step.function, u.range);
  if (!room || is_positive(*room)) return;
  const std::optional<DomainEdge> edge =
      step.special ? step.special->edge_near(u.range) : edge_near(step.function, u.range);
  if (!edge) return;
  const bool is_at_face = !edge->times_pi && edge->level == u.offset && !contains_zero(u.factor) &&
                          known_[slot].domain == Domain::inside;
  if (!is_at_face) note_knot(slot, {step.a, edge->level, edge->times_pi});
  if (is_at_face) note_faces(u.powers);
}

void Tangle::examine(Slot slot) {
  const Instruction& step = tape_[slot];
  const bool is_decided = known_.branches()[slot].side != Branch::Side::undecided;
  has_decided_branch_ = has_decided_branch_ || (step.is_piecewise() && is_decided);
  switch (step.code) {
    case Code::divide: return note_operand(slot, step.b);
    case Code::pow: return note_operand(slot, step.a);
    case Code::function:
    case Code::special: return examine_function(slot);
    case Code::minimum:
    case Code::select: return is_decided ? void() : note_knot(slot, {step.c});
    case Code::floor: return is_decided || !is_finite(range(step.a)) ? void() : note_knot(slot, {step.a});
    case Code::power: break;
    default: return;
  }
  const bool is_zero = known_.branches()[slot].side == Branch::Side::negative && step.below_zero == 0;
  const bool is_polynomial =
      is_integer(step.number) && step.number > 0 && step.below_zero && (is_decided || !step.is_piecewise());
  if (!is_zero && !is_polynomial) note_operand(slot, step.a);
}

void Tangle::add_causes(Slot slot, std::vector<Crossing>& factors, std::vector<Crossing>& terms) const {
  const Instruction& step = tape_[slot];
  if (!step.varies || !contains_zero(sign_of(known_[slot])) || factors.size() + terms.size() >= most_causes)
    return;
  if (step.code == Code::negate || step.code == Code::divide || step.code == Code::multiply ||
      (step.code == Code::power && step.number > 0)) {
    add_causes(step.a, factors, terms);
    if (step.code == Code::multiply) add_causes(step.b, factors, terms);
  } else if (is_wave(step) && is_finite(known_[step.a].range)) {
    const double shift = step.function == Function::cos ? 0.5 : 0;
    const Interval turns = known_[step.a].range / pi<Interval>() - shift;
    factors.push_back({step.a, Rational(std::round(turns.lower() / 2 + turns.upper() / 2) + shift), true});
  } else if (step.code == Code::function && step.function == Function::log) {
    factors.push_back({step.a, 1});
  } else {
    factors.push_back({slot});
    const Interval product = known_[step.a].range * known_[step.b].range;
    if ((step.code == Code::add && is_nonnegative(product)) ||
        (step.code == Code::subtract && is_nonpositive(product))) {
      add_causes(step.a, terms, terms);
      add_causes(step.b, terms, terms);
    }
  }
}

std::vector<Crossing> Tangle::causes() const {
  std::vector<Crossing> crossings;
  std::vector<Crossing> terms;
  if (knot_->crossing.level == 0) add_causes(knot_->crossing.slot, crossings, terms);
  if (crossings.empty()) crossings.push_back(knot_->crossing);
  crossings.insert(crossings.end(), terms.begin(), terms.end());
  return crossings;
}

int root_order(const Tape& tape, std::size_t axis) {
  int order = 1;
  for (const Instruction& step : tape) {
    const bool is_root =
        step.code == Code::power && tape[step.a].code == Code::variable && tape[step.a].axis == axis;
    if (!is_root || step.number.get_den() > highest_root_order) continue;
    if (const int common = std::lcm(order, static_cast<int>(step.number.get_den().get_si()));
        common <= highest_root_order)
      order = common;
  }
  return order;
}

}  // namespace certquad::detail
