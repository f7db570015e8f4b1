#pragma once

#include "asymptotics/near_integral.hpp"
#include "cover/tally.hpp"
#include "search/problem.hpp"

namespace certquad::detail {

/// What a cell has learnt about the work that its part of the range needs. Its parts inherit it.
struct Effort {
  int least_bits = double_bits;
  /// Gauss rules aim no lower than 2^-accuracy of the panel's own size, however small the tolerance.
  int accuracy = 0;
  bool wide_exponent = false;
  int generation = 0;
  /// Halvings from the whole range.
  int depth = 0;
};

/// How a cell that is too wide can be improved, unless rounding is what makes it wide.
enum class Remedy : std::uint8_t {
  split,    // into `parts` equal parts, or around `cut`
  retry,    // the same span to a smaller tolerance
  rescale,  // the same span with a wide exponent
  none,
};

/// The cause of a failure to enclose.
struct Fault {
  enum class Kind : std::uint8_t { unresolved, overflow, undefined, divergent };

  Kind kind = Kind::unresolved;
  std::optional<Slot> instruction;

  [[nodiscard]] bool is_proved() const { return kind >= Kind::undefined; }
};

/// Whether the cover that the vector kernels add against underflow may be what limits a width.
inline bool is_near_underflow(const Magnitude& width) { return width < Magnitude(underflow_cover, 30); }

/// Makes a cell the vicinity of a singular point or of infinity.
struct Focus {
  Approach approach;
  Vicinity near;
  /// The reach at which an expansion was conclusive, if one was.
  std::int64_t workable_reach = 0;
  /// The width should fall about as δ^decay.
  double decay = 0;
  std::optional<Divergence> divergence{};
  /// The width of the enclosure on the larger vicinity that this one replaces.
  Magnitude earlier_width = Magnitude::infinite();
  /// For how many rounds a focus that has failed for good has waited for other cells.
  int rounds_waited = 0;
};

/// A part of the range, an enclosure of the integral over it, and advice on improving that. Only `value`,
/// `mass` and a proved `fault` enter the answer; the rest is heuristic.
struct Cell {
  Span span;
  Effort effort;
  /// The width that would be good enough; zero if that is not known yet.
  Magnitude tolerance;
  /// With a focus at infinity, the span is just the point where the tail starts.
  std::shared_ptr<const Focus> focus;

  Enclosure value{entire<Interval>()};
  Magnitude width = Magnitude::infinite();
  /// At most the integral of |f|.
  Magnitude mass;
  /// The part of the width that only more precision removes.
  Magnitude rounding;
  Usage usage;
  int bits = double_bits;
  Fault fault;

  Remedy remedy = Remedy::split;
  int parts = 2;
  /// If positive, splitting into m parts should divide the width by m^order, and `parts` is ignored.
  int order = 0;
  /// The shares of the span between which a kink, jump or singular point lies.
  std::optional<Interval> cut;
  /// The instruction that is not smooth here.
  std::optional<Slot> obstacle;
  /// See find_singular_point.
  Approach singular;

  /// Set if the value is a sum over many panels that were not kept, with `budget` enclosures allowed for it.
  std::shared_ptr<const Tally> summed;
  std::uint64_t budget = 0;

  /// A cell that is yet to be enclosed.
  static Cell pending(Span span, const Effort& effort, const Magnitude& tolerance) {
    return {.span = std::move(span), .effort = effort, .tolerance = tolerance};
  }

  /// The same part of the range, yet to be enclosed.
  [[nodiscard]] Cell again(const Effort& next, const Magnitude& wanted) const {
    return {.span = span, .effort = next, .tolerance = wanted, .focus = focus};
  }

  void set_value(Enclosure enclosure) {
    value = std::move(enclosure);
    width = value.width();
    mass = value.mignitude();
  }

  /// Whether the width is near the least number that MPFR has.
  [[nodiscard]] bool has_underflowed() const { return width.exponent() < MPFR_EMIN_DEFAULT + 4096; }
  [[nodiscard]] bool is_limited_by_rounding() const { return !rounding.is_zero() && rounding * 2 >= width; }
};

/// A sum of cells.
struct Summary {
  void add(const Cell& cell, const Problem& problem) {
    value += cell.value;
    mass += cell.mass;
    if (cell.summed) {
      tally += *cell.summed;
      return;
    }
    tally.count(cell.usage, 1);
    tally.bits = std::max(tally.bits, cell.bits);
    if (!problem.keeps_panels) return;
    const int tail = cell.focus && !cell.focus->approach.point ? cell.focus->approach.side : 0;
    tally.kept.push_back({cell.span, cell.usage, cell.bits, cell.value, tail});
  }

  Summary& operator+=(const Summary& other) {
    value += other.value;
    mass += other.mass;
    tally += other.tally;
    return *this;
  }

  /// The size against which a relative goal is measured.
  [[nodiscard]] Magnitude scale() const {
    const Magnitude least = value.mignitude();
    return least.is_zero() ? mass : least;
  }

  Enclosure value;
  Magnitude mass;
  Tally tally;
};

/// Why work on an integral ended.
enum class Ending : std::uint8_t {
  done,
  interrupted,
  out_of_budget,
  stuck,
  indistinguishable_from_zero,
  failed
};

struct Outcome {
  Summary summary;
  Ending ending = Ending::done;
  /// The cell that failed, or else the widest of those that kept the goal from being met.
  std::shared_ptr<const Cell> culprit;
};

}  // namespace certquad::detail
