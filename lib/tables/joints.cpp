#include "tables/joints.hpp"

#include <fmt/core.h>

#include "tables/table_row.hpp"

namespace certquad::detail {
namespace {

/// Two uncertain ends stand for one point if they are written alike.
bool meet(const PanelEnd& left, const PanelEnd& right) {
  return !left.is_infinite && !right.is_infinite && left.x == right.x;
}

[[noreturn]] void refuse_misfit(const PanelEnd& left, const PanelEnd& right) {
  const bool is_finite = !left.is_infinite && !right.is_infinite;
  std::string_view cause = "the panels overlap";
  if (is_finite && left.x.upper < right.x.lower) cause = "there is a gap";
  if (is_finite && overlap(left.x, right.x)) cause = "an uncertain joint must be written alike in both rows";
  refuse_cell(right.row, "a",
              fmt::format("{}: this panel starts at {}, but row {} ends at {}", cause,
                          right.is_infinite ? "-inf" : shown(right.x), left.row,
                          left.is_infinite ? "inf" : shown(left.x)));
}

}  // namespace

void Joints::add(PanelEnd a, PanelEnd b) {
  Run panel{std::move(a), std::move(b)};
  if (has_run_ && meet(run_[1], panel[0])) {
    join(run_, panel);
    run_[1] = std::move(panel[1]);
  } else if (has_run_ && meet(panel[1], run_[0])) {
    join(panel, run_);
    run_[0] = std::move(panel[0]);
  } else {
    if (has_run_) store_run();
    run_ = std::move(panel);
    has_run_ = true;
  }
}

void Joints::join(Run& before, Run& after) {
  const PanelEnd& left = before[1];
  const PanelEnd& right = after[0];
  const auto& left_width = left.unpaid_width;
  const auto& right_width = right.unpaid_width;
  if (left.value && right.value && !overlap(*left.value, *right.value)) {
    if (left_width || right_width) {
      refuse_cell(
          right.row, "fa",
          fmt::format("{} differs from fb = {} in row {}, at the same point; where f jumps, give f' on "
                      "both sides (d1b and d1a)",
                      shown(*right.value), shown(*left.value), left.row));
    }
    if (jumps_++ == 0 || right.row < row_after_first_jump_) row_after_first_jump_ = right.row;
  }
  if (left_width && right_width) {
    if (left.is_width_definite && right.is_width_definite && *left_width == *right_width)
      return cancel_slope(before[0].ties, left.ties, right.ties, after[1].ties, *left_width);
    refuse_cell(
        right.row, "d1a",
        fmt::format("f' is missing, and cancels only between equal panels: this one has width {}, and "
                    "row {} has {}",
                    shown(*right_width), left.row, shown(*left_width)));
  }
  if (left_width) close(before, Side::b, right.slope, right.row);
  if (right_width) close(after, Side::a, left.slope, left.row);
}

void Joints::close(Run& run, Side side, const std::optional<ExactInterval>& slope,
                   std::uint64_t source) const {
  const PanelEnd& end = run[side == Side::a ? 0 : 1];
  const std::string_view column = name(value_column(1, side));
  if (end.slope && slope && !overlap(*end.slope, *slope)) {
    refuse_cell(end.row, column,
                fmt::format("{} differs from --{} {}", shown(*end.slope), column, shown(*slope)));
  }
  if (!end.unpaid_width) return;
  if (!slope) {
    refuse_as_missing(
        end.row, value_column(1, side),
        fmt::format("f' is missing at {}, where no equal panel cancels it; give it in that column "
                    "or, at an outer end, with --{}, or use --rule simpson",
                    shown(end.x), column));
  }
  close_slope(end.ties, side, run[side == Side::a ? 1 : 0].ties, *end.unpaid_width, *slope, source);
  pay_(side, *end.unpaid_width, *slope);
}

void Joints::store_run() {
  const PanelEnd& first = run_[0];
  stored_.push_back(
      {first.is_infinite ? -infinity : enclose<Interval>(first.x.lower).lower(), store_.size()});
  for (const PanelEnd& end : run_) store_.push(end);
}

void Joints::join_stored_runs() {
  store_run();
  std::ranges::sort(stored_, [&](StoredRun p, StoredRun q) {
    if (p.start != q.start) return p.start < q.start;
    const PanelEnd first = store_.read(p.place);
    const PanelEnd second = store_.read(q.place);
    if (first.is_infinite != second.is_infinite) return first.is_infinite;
    return first.x.lower != second.x.lower ? first.x.lower < second.x.lower : first.row < second.row;
  });
  bool is_first = true;
  for (StoredRun run : stored_) {
    Run next{store_.read(run.place), store_.read(run.place)};
    if (std::exchange(is_first, false)) {
      run_[0] = std::move(next[0]);
    } else if (meet(run_[1], next[0])) {
      join(run_, next);
    } else {
      refuse_misfit(run_[1], next[0]);
    }
    run_[1] = std::move(next[1]);
  }
}

std::array<PanelEnd, 2> Joints::finish(const std::array<std::optional<ExactInterval>, 2>& outer_slopes) {
  if (!stored_.empty()) join_stored_runs();
  close(run_, Side::a, outer_slopes[0], 0);
  close(run_, Side::b, outer_slopes[1], 0);
  return run_;
}

}  // namespace certquad::detail
