#include "support/box_changes.hpp"

#include "api/access.hpp"
#include "regions/region.hpp"
#include "regions/substitution.hpp"

namespace certquad::test {
namespace {

using detail::Box;
using detail::Code;
using detail::Slot;
using detail::Substitution;
using detail::Tape;

/// Mostly one that a branch tests.
Slot random_slot(Random& random, const Tape& tape) {
  std::vector<Slot> tested;
  for (const detail::Instruction& step : tape) {
    if (step.varies && step.is_piecewise())
      tested.push_back(step.code == Code::power || step.code == Code::floor ? step.a : step.c);
  }
  return tested.empty() || random.one_in(5)
             ? static_cast<Slot>(random.integer(0, static_cast<int>(tape.size()) - 1))
             : random.pick(tested);
}

/// A line through the box, which follows no zeros, so that the strip is wide.
Tape random_line(Random& random, const Box& box, std::size_t axis, std::size_t other) {
  detail::Rewriter tape;
  const Slot height = tape.number(detail::Rational(box.side(axis).at(random.integer(0, 8) / 8.0)));
  const Slot run =
      tape.subtract(tape.variable(other), tape.number(detail::Rational(box.side(other).at(0.5))));
  return tape.finish(
      tape.add(height, tape.multiply(tape.number(detail::fraction(random.integer(-4, 4), 4)), run)));
}

}  // namespace

Box unit_square_of(const std::string& formula) {
  const Expression inner("integral(" + formula + ",y,0,1)");
  const detail::Region region(detail::multiple_integrand(detail::Access::written(inner).root, "x", {}),
                              detail::make_number(0), detail::make_number(1));
  return region.boxes().front();
}

Change random_change(Random& random) { return static_cast<Change>(random.integer(0, 6)); }

std::vector<Box> changed(Random& random, const Box& box, Change change) {
  const int axes = static_cast<int>(box.chart().axes);
  const int first = random.integer(0, axes - 1);
  const auto axis = static_cast<std::size_t>(first);
  const auto other = static_cast<std::size_t>((first + 1) % axes);
  const Slot slot = random_slot(random, box.chart().program.tape());
  switch (change) {
    case Change::cut: {
      const auto parts = box.cut(axis, box.side(axis).at(random.integer(1, 7) / 8.0));
      return {parts.first, parts.second};
    }
    case Change::stretch:
      return {Substitution::stretched(box, random.one_in(3) ? std::nullopt : std::optional(axis))};
    case Change::raise: return {Substitution::raised(box, axis, random.integer(2, 3))};
    case Change::sectors: return axis == other ? std::vector<Box>() : Substitution::sectors(box, axis, other);
    case Change::zeros:
      return Substitution::at_zeros(box, axis, {slot, random.one_in(6) ? detail::fraction(1, 3) : 0});
    case Change::vertex: return Substitution::at_vertex(box, axis, slot);
    case Change::strip: break;
  }
  const detail::WorkingPrecision precision(100);
  const Tape line = random_line(random, box, axis, other);
  return Substitution::beside(box, axis, line, slot, static_cast<std::size_t>(random.integer(1, 6)),
                              detail::Magnitude(2));
}

}  // namespace certquad::test
