#include "tables/open_slope.hpp"

#include <fmt/core.h>

#include "certquad/error.hpp"

namespace certquad::detail {
namespace {

/// For the right end, with the left one in mirror image: the divisor, and the weights in `rest` of f at the
/// far end, the midpoint and this end. Each line is exact for polynomials of degree k.
struct TieForm {
  int divisor;
  std::array<int, 3> weights;
};
constexpr std::array<TieForm, 5> tie_forms{
    {{}, {1, {0, 0, 0}}, {4, {0, 2, -2}}, {12, {-1, 4, -3}}, {48, {-4, 8, -4}}}};
constexpr std::size_t two_ended_order = 4;

int slope_sign(std::size_t k, Side side) { return k % 2 == 0 && side == Side::a ? -1 : 1; }
Side opposite(Side side) { return side == Side::a ? Side::b : Side::a; }

void check_tie(const SlopeTie& tie, const ExactInterval& width) {
  std::optional<Excess> excess =
      excess_over(tie.bounds, tie.k, tie_forms.at(tie.k).divisor * tie.rest, width, static_cast<int>(tie.k));
  if (!excess) return;
  excess->mean /= Integer(tie.count);
  excess->bound /= Integer(tie.count);
  const std::string rows = tie.rows[0] == tie.rows[1]
                               ? fmt::format("row {}", tie.rows[0])
                               : fmt::format("rows {} to {}", tie.rows[0], tie.rows[1]);
  throw InputError(fmt::format(
      "{}, column {}: an empty f' is continuous, so the values prove that {} there, but {} {}{}", rows,
      name(excess->column()), reach_text(*excess), tie.count == 1 ? "the bound is" : "the bounds average",
      shown(exactly(Exact(excess->bound))), rounding_hint));
}

/// A long sum of fractions with unlike denominators is rounded outward, lest the time grow as its square.
Exact bounded_sum(const Exact& a, const Exact& b, bool is_upper) {
  constexpr int kept_bits = 1024;
  Exact sum = a + b;
  if (sum.is_short() || sum.significant_bits() < std::size_t{4} * kept_bits) return sum;
  const WorkingPrecision precision(kept_bits);
  RationalInterval ends = to_rationals(enclose<BigInterval>(sum));
  return Exact(std::move(is_upper ? ends.upper : ends.lower));
}

/// For an even k, where s has opposite signs in the two.
SlopeTie sum_of(const SlopeTie& left, const SlopeTie& right) {
  SlopeTie sum{left.k,
               {bounded_sum(left.rest.lower, right.rest.lower, false),
                bounded_sum(left.rest.upper, right.rest.upper, true)},
               {},
               left.count + right.count,
               {left.rows[0], right.rows[1]},
               left.awaits_far_end && right.awaits_far_end};
  if (left.bounds.least && right.bounds.least)
    sum.bounds.least = bounded_sum(*left.bounds.least, *right.bounds.least, false);
  if (left.bounds.greatest && right.bounds.greatest)
    sum.bounds.greatest = bounded_sum(*left.bounds.greatest, *right.bounds.greatest, true);
  return sum;
}

/// A tie that awaits the far end is there too, as the last of its ties.
bool spans_run(const OpenSlope& end) { return !end.empty() && end.back().awaits_far_end; }

}  // namespace

OpenSlope open_slope(const TableRow& row, const ExactInterval& width, Side side) {
  OpenSlope ties;
  const std::array columns{value_column(0, opposite(side)), Column::fm, value_column(0, side)};
  for (std::size_t k = 1; k < tie_forms.size(); ++k) {
    OrderBounds bounds = row.bounds(static_cast<int>(k));
    if (!bounds.is_given()) continue;
    SlopeTie tie{.k = k, .bounds = std::move(bounds), .rows = {row.number(), row.number()}};
    const int mirror = k % 2 == 1 && side == Side::a ? -1 : 1;
    for (std::size_t i = 0; i < columns.size(); ++i)
      tie.rest = tie.rest + mirror * tie_forms.at(k).weights.at(i) * row.required(columns.at(i));
    if (k == two_ended_order) {
      const auto& far_slope = row[value_column(1, opposite(side))];
      if (far_slope) tie.rest = tie.rest + slope_sign(k, opposite(side)) * scaled(*far_slope, width);
      tie.awaits_far_end = !far_slope;
    }
    ties.push_back(std::move(tie));
  }
  return ties;
}

void close_slope(const OpenSlope& end, Side side, OpenSlope& far, const ExactInterval& width,
                 const ExactInterval& slope, std::uint64_t row) {
  for (SlopeTie tie : end) {
    tie.rest = tie.rest + slope_sign(tie.k, side) * scaled(slope, width);
    if (row != 0) tie.rows.at(static_cast<std::size_t>(side)) = row;
    if (std::exchange(tie.awaits_far_end, false)) {
      far.back() = std::move(tie);
    } else {
      check_tie(tie, width);
    }
  }
}

void cancel_slope(OpenSlope& far_left, const OpenSlope& left, const OpenSlope& right, OpenSlope& far_right,
                  const ExactInterval& width) {
  if (spans_run(left)) far_left.pop_back();
  if (spans_run(right)) far_right.pop_back();
  for (const SlopeTie& tie : left) {
    const auto other = std::ranges::find(right, tie.k, &SlopeTie::k);
    if (tie.k % 2 == 1 || other == right.end()) continue;
    const SlopeTie sum = sum_of(tie, *other);
    if (tie.awaits_far_end) far_left.push_back(sum);
    if (other->awaits_far_end) far_right.push_back(sum);
    if (!tie.awaits_far_end && !other->awaits_far_end) check_tie(sum, width);
  }
}

}  // namespace certquad::detail
