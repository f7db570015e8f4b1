#include "regions/region.hpp"

#include <fmt/core.h>

#include <deque>

#include "certquad/error.hpp"
#include "evaluation/rewriter.hpp"
#include "expression/later_functions.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

/// So that each has an axis of its own, and the work stays bounded.
constexpr std::size_t most_integrals = 200;

int direction_of(const Syntax& limit) {
  if (limit.form == Form::negate) return -direction_of(*limit.operands.front());
  return limit.form == Form::infinite ? 1 : 0;
}

/// Lowers syntax to charts, all on one tape. An integral is first a variable of its own there.
class ChartMaker {
 public:
  ChartMaker(const std::vector<Binding>& bindings, Region::Facts& facts)
      : bindings_(bindings), facts_(facts) {}

  std::vector<ChartPtr> run(const SyntaxPtr& integral, Identity identity) && {
    std::vector<ChartPtr> charts;
    add_integral(lower(integral, scopes_.emplace_back()), {identity, tape_.number(1)}, charts);
    return charts;
  }

 private:
  /// The user's variables, from the outermost in, and what has been lowered with those.
  struct Scope {
    std::vector<std::pair<std::string, Slot>> variables;
    std::map<const Syntax*, Slot> done{};
  };
  struct Pending {
    const Syntax* integral;
    Scope* scope;
  };
  /// The axes that are opened so far, and the factor that an integrand gets on them.
  struct Frame {
    Identity integral;
    Slot weight;
    std::vector<std::string> names{};
    std::vector<Slot> coordinates{};
    std::vector<Slot> stretches{};
  };
  /// A part of a range: the variable on the unit interval, and the size of its derivative with the range's
  /// sign.
  struct Stretch {
    Slot variable;
    Slot slope;
    /// The integrand then need not be defined.
    bool is_empty = false;
  };

  Slot lower(const SyntaxPtr& node, Scope& scope) {
    if (const auto done = scope.done.find(node.get()); done != scope.done.end()) return done->second;
    return scope.done[node.get()] = lower_anew(node, scope);
  }

  Slot lower_anew(const SyntaxPtr& node, Scope& scope) {
    if (node->form == Form::name) return named(node->name, scope);
    if (node->form == Form::imaginary)
      throw InputError(
          "a multiple integral must be real; integrate its real and its imaginary part each on its own");
    std::vector<Slot> operands;
    if (node->form == Form::integral) {
      if (pending_.size() == most_integrals) throw InputError("the integrand holds too many integrals");
      pending_.push_back({node.get(), &scope});
    } else {
      for (const SyntaxPtr& operand : node->operands) operands.push_back(lower(operand, scope));
    }
    tape_.set_source(node);
    return node->form == Form::integral ? tape_.variable(most_axes + pending_.size() - 1)
                                        : lower_operation(tape_, *node, operands);
  }

  Slot named(const std::string& name, Scope& scope) {
    const auto variable = std::find_if(scope.variables.rbegin(), scope.variables.rend(),
                                       [&](const auto& one) { return one.first == name; });
    if (variable != scope.variables.rend()) return variable->second;
    const auto binding = std::ranges::find(bindings_, name, &Binding::name);
    if (binding == bindings_.end())
      throw InputError(fmt::format("{} is used outside the integral over it", name));
    const Slot least = lower(binding->lower, scope);
    if (!binding->upper) return least;
    const auto position = static_cast<std::size_t>(binding - bindings_.begin());
    facts_.parameter_ranges.insert(position);
    return tape_.parameter(least, lower(binding->upper, scope), position);
  }

  std::vector<Stretch> stretches_of(const Pending& pending, std::size_t axis, bool is_nested) {
    const auto& limits = pending.integral->operands;
    const int from = direction_of(*limits[1]);
    const int to = direction_of(*limits[2]);
    const Slot a = from == 0 ? lower(limits[1], *pending.scope) : tape_.number(0);
    const Slot b = to == 0 ? lower(limits[2], *pending.scope) : tape_.number(0);
    const Slot t = tape_.variable(axis);
    const Slot one = tape_.number(1);
    if (from == to) {
      const Slot length = tape_.subtract(b, a);
      return {{tape_.add(a, tape_.multiply(length, t)), length, a == b}};
    }
    const Slot start = from == 0 ? a : b;
    // A nested integral has no changes of variables to follow a limit that runs off, so its unit grows with
    // that.
    const Slot unit =
        is_nested && tape_.varies(start)
            ? tape_.pow(tape_.add(one, tape_.multiply(start, start)), tape_.number(fraction(1, 2)))
            : one;
    const Slot distance = tape_.multiply(unit, tape_.subtract(tape_.divide(one, t), one));
    // A finite limit that is undefined must spoil the integral, whether or not the integrand uses its
    // variable.
    const Slot slope = tape_.add(tape_.divide(from < to ? unit : tape_.negate(unit), tape_.multiply(t, t)),
                                 tape_.multiply(tape_.number(0), start));
    std::vector<Stretch> tails;
    for (const int side : {from, to}) {
      if (side != 0)
        tails.push_back({side > 0 ? tape_.add(start, distance) : tape_.subtract(start, distance), slope});
    }
    return tails;
  }

  /// Adds charts for the frame's weight times the integral that the slot stands for.
  void add_integral(Slot slot, const Frame& outer, std::vector<ChartPtr>& charts) {
    check_interrupt();
    const Pending pending = pending_[tape_[slot].axis - most_axes];
    const std::size_t axis = outer.names.size();
    if (axis == most_axes) {
      throw InputError(fmt::format(
          "an integral may have at most three variables, and {} would be a fourth, inside {}, {} and {}",
          pending.integral->name, outer.names[0], outer.names[1], outer.names[2]));
    }
    const auto& operands = pending.integral->operands;
    if (outer.integral != 0 && (direction_of(*operands[1]) != 0 || direction_of(*operands[2]) != 0))
      facts_.is_unbounded = true;
    for (const auto& [variable, slope, is_empty] : stretches_of(pending, axis, outer.integral == 0)) {
      Scope& scope = scopes_.emplace_back(Scope{pending.scope->variables});
      scope.variables.emplace_back(pending.integral->name, variable);
      Frame frame = outer;
      frame.weight = tape_.multiply(outer.weight, slope);
      frame.names.push_back(pending.integral->name);
      frame.coordinates.push_back(variable);
      frame.stretches.push_back(slope);
      const Slot written = lower(operands[0], scope);
      const Slot integrand = is_empty ? tape_.number(1) : written;
      const std::optional<Slot> rest = frame.integral != 0 ? open_up(integrand, frame, charts) : integrand;
      if (rest) charts.push_back(chart_of(tape_.multiply(frame.weight, *rest), frame));
    }
  }

  /// Adds charts for the integrals that the slot is linear in, and gives what is left of it.
  std::optional<Slot> open_up(Slot slot, const Frame& frame, std::vector<ChartPtr>& charts) {
    check_interrupt();
    if (!holds_integral(slot) || charts.size() >= most_integrals) return slot;
    const auto [code, a, b] = std::tuple(tape_[slot].code, tape_[slot].a, tape_[slot].b);
    const auto under = [&](Slot operand, const auto& scaled) -> std::optional<Slot> {
      Frame inner = frame;
      inner.weight = scaled(frame.weight);
      const std::optional<Slot> rest = open_up(operand, inner, charts);
      return rest ? std::optional(scaled(*rest)) : std::nullopt;
    };
    const auto negated = [this](Slot x) { return tape_.negate(x); };
    if (code == Code::variable) {
      add_integral(slot, frame, charts);
      return std::nullopt;
    }
    if (code == Code::negate) return under(a, negated);
    if (code == Code::add || code == Code::subtract) {
      const std::optional<Slot> first = open_up(a, frame, charts);
      const std::optional<Slot> second = code == Code::add ? open_up(b, frame, charts) : under(b, negated);
      return first && second ? tape_.add(*first, *second) : first ? first : second;
    }
    if (code == Code::divide && !holds_integral(b))
      return under(a, [this, divisor = b](Slot x) { return tape_.divide(x, divisor); });
    const Slot factor = holds_integral(a) ? b : a;
    // A factor that is zero on a stretch would hide an inner integral that does not exist there.
    if (code != Code::multiply || holds_integral(factor) || !is_rarely_zero(factor, frame)) return slot;
    return under(a + b - factor, [&](Slot x) { return tape_.multiply(x, factor); });
  }

  bool holds_integral(Slot slot) {
    while (holds_integral_.size() <= slot) {
      const Instruction& step = tape_[holds_integral_.size()];
      const std::array operands{step.a, step.b, step.c};
      holds_integral_.push_back(step.axis >= most_axes ||
                                std::any_of(operands.begin(), operands.begin() + step.operand_count(),
                                            [this](Slot operand) { return holds_integral_[operand]; }));
    }
    return holds_integral_[slot];
  }

  /// True only if it is zero on a null set of the user's variables at most.
  bool is_rarely_zero(Slot slot, const Frame& frame) {
    check_interrupt();
    const Instruction& step = tape_[slot];
    if (!step.varies) {
      const Program constant = tape_.program(slot);
      return !contains_zero(constant.constant(constant.result()).mantissa);
    }
    if (is_nowhere_level(slot, frame) || (step.code == Code::function && step.function == Function::exp))
      return true;
    if (step.code == Code::multiply) return is_rarely_zero(step.a, frame) && is_rarely_zero(step.b, frame);
    const bool keeps_zeros = step.code == Code::negate || step.code == Code::divide ||
                             (step.code == Code::power && step.below_zero != 0);
    return keeps_zeros && is_rarely_zero(step.a, frame);
  }

  /// True only if it takes each value on a null set at most, as an analytic function of one variable does.
  bool is_nowhere_level(Slot slot, const Frame& frame) {
    if (std::ranges::count(frame.coordinates, slot) != 0) return true;
    const Instruction& step = tape_[slot];
    if (step.code == Code::negate || step.code == Code::function ||
        (step.code == Code::power && step.below_zero != 0))
      return is_nowhere_level(step.a, frame);
    const bool is_sum = step.code == Code::add || step.code == Code::subtract;
    if ((!is_sum && step.code != Code::multiply && step.code != Code::divide) ||
        tape_.varies(step.a) == tape_.varies(step.b))
      return false;
    const Slot constant = tape_.varies(step.a) ? step.b : step.a;
    return (is_sum || is_rarely_zero(constant, frame)) && is_nowhere_level(step.a + step.b - constant, frame);
  }

  ChartPtr chart_of(Slot integrand, const Frame& frame) {
    Chart chart{frame.integral, frame.names.size(), tape_.program(integrand), {}, {}, frame.names};
    for (const Slot coordinate : frame.coordinates)
      chart.placement.coordinates.push_back(tape_.finish(coordinate));
    for (const Slot stretch : frame.stretches) chart.placement.stretches.push_back(tape_.finish(stretch));
    for (const Instruction& step : chart.program.tape()) {
      if (step.axis < most_axes) continue;
      chart.nested.push_back({step.axis});
      add_integral(tape_.variable(step.axis), {0, tape_.number(1), frame.names}, chart.nested.back().terms);
    }
    return std::make_shared<Chart>(std::move(chart));
  }

  const std::vector<Binding>& bindings_;
  Region::Facts& facts_;
  Rewriter tape_;
  std::deque<Scope> scopes_;
  /// By axis, from most_axes on.
  std::vector<Pending> pending_;
  std::vector<bool> holds_integral_;
};

}  // namespace

Region::Region(const Integrand& f, const SyntaxPtr& a, const SyntaxPtr& b)
    : boxes_(Box::in_a_row(
          ChartMaker(f.bindings, facts_).run(make_integral(f.root, f.variable, a, b), identity_),
          {new_identity()}, {new_identity()})) {}

Integrand multiple_integrand(SyntaxPtr root, std::string variable, std::vector<Binding> bindings) {
  TapeBuilder tape;
  const Slot zero = tape.number(0);
  return {std::move(root), std::move(variable), std::move(bindings),
          Program(tape.finish(tape.divide(zero, zero)))};
}

}  // namespace certquad::detail
