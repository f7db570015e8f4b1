#include "search/multiple/equal_boxes.hpp"

#include "runtime/parallel.hpp"
#include "runtime/supervisor.hpp"
#include "search/equal_panels.hpp"
#include "search/multiple/box_choice.hpp"
#include "search/refine.hpp"

namespace certquad::detail {
namespace {

constexpr std::size_t boxes_at_once = 256;

/// Hands out the parts of a region one after another, so that memory does not grow with their number.
class EqualParts {
 public:
  EqualParts(const Region& region, std::uint64_t count) : count_(count) {
    for (const Box& box : region.boxes()) rests_.push_back({box});
  }

  std::optional<Box> next() {
    while (!rests_.empty()) {
      Rest rest = std::move(rests_.back());
      rests_.pop_back();
      if (rest.axis == rest.box.chart().axes) return std::move(rest.box);
      if (rest.done + 1 < count_) {
        auto [slice, others] =
            rest.box.cut(rest.axis, static_cast<double>(rest.done + 1) / static_cast<double>(count_));
        rests_.push_back({std::move(others), rest.axis, rest.done + 1});
        rest.box = std::move(slice);
      }
      rests_.push_back({std::move(rest.box), rest.axis + 1});
    }
    return std::nullopt;
  }

  /// The few boxes that hold all that is not handed out yet.
  [[nodiscard]] std::vector<Box> left() const {
    std::vector<Box> boxes;
    boxes.reserve(rests_.size());
    for (const Rest& rest : rests_) boxes.push_back(rest.box);
    return boxes;
  }

 private:
  /// It is cut along the earlier axes, and that many slices are gone along this one.
  struct Rest {
    Box box;
    std::size_t axis = 0;
    std::uint64_t done = 0;
  };

  std::uint64_t count_;
  std::vector<Rest> rests_;
};

/// When time is up: the envelope in doubles, of a box that has no nested integral.
ProvedPiece roughly(const Problem& problem, const Box& box) {
  const Watching unwatched(nullptr);
  return box.chart().nested.empty() ? inspected(problem, Cell(box, {}, {}, AsBox{})).by_envelope()
                                    : ProvedPiece(box);
}

}  // namespace

Outcome sum_equal_boxes(const Problem& problem, const Region& region, std::uint64_t count) {
  Outcome total{PieceSum()};
  EqualParts parts(region, count);
  for (;;) {
    const std::vector<Box> left = parts.left();
    if (left.empty()) return total;
    std::vector<Cell> cells;
    for (std::optional<Box> box; cells.size() < boxes_at_once && (box = parts.next());)
      cells.emplace_back(std::move(*box), initial_effort(problem), Magnitude(), AsBox{});
    try {
      run_jobs(cells.size(), problem.threads, [&](std::size_t job) {
        enclose_box(problem, cells[job]);
        give_enough_precision(problem, cells[job],
                              total.sum.mass() * Magnitude::power_of_two(-problem.goal_bits) /
                                  static_cast<double>(total.sum.tally().panels + 1));
      });
    } catch (const Interrupted&) {
      for (const Box& box : left) total.sum.add(roughly(problem, box));
      total.ending = Ending::interrupted;
      return total;
    }
    for (const Cell& cell : cells) {
      cell.add_to(total.sum);
      if (!cell.width().is_finite())
        return {std::move(total.sum), Ending::failed, std::make_shared<Cell>(cell)};
    }
    Supervisor::note(total.sum.tally().panels, 0);
  }
}

}  // namespace certquad::detail
