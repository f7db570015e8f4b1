#include "search/adaptive.hpp"

#include "runtime/parallel.hpp"
#include "runtime/supervisor.hpp"
#include "search/borrowed_storage.hpp"
#include "search/enclose.hpp"
#include "search/refine.hpp"

namespace certquad::detail {
namespace {

constexpr std::size_t most_cells = 1U << 13U;
constexpr std::uint64_t first_budget = 64;
constexpr std::uint64_t budget_growth = 16;
constexpr std::uint64_t no_budget = ~std::uint64_t{0};
/// Cells far narrower than the widest wait: they may never matter.
constexpr double patience = 0x1p-10;
/// Cells without an enclosure are followed a few at a time, so that a hopeless region fails before it
/// multiplies.
constexpr std::size_t least_unbounded_quota = 16;

double ratio(const Magnitude& a, const Magnitude& b) { return (a / b).to_double_up(); }

class Subdivision {
 public:
  Subdivision(const Problem& problem, std::vector<Cell> cells, std::uint64_t budget)
      : problem_(problem), cells_(std::move(cells)), budget_(budget) {}

  Outcome run() {
    if (const std::optional<Ending> ending = assess()) return finish(*ending);
    const BorrowedStorage for_cells(cells_);
    const BorrowedStorage for_pending(pending_);
    try {
      for (;;) {
        choose();
        if (chosen_.empty()) return finish(Ending::stuck);
        refine();
        if (const std::optional<Ending> ending = assess()) return finish(*ending);
      }
    } catch (const Interrupted&) {
      return finish(Ending::interrupted);
    }
  }

 private:
  /// Adds up the cells, and says whether to stop.
  std::optional<Ending> assess() {
    Enclosure total = settled_.value;
    Magnitude mass = settled_.mass;
    int bits = 0;
    std::uint64_t panels = settled_.tally.panels;
    for (const Cell& cell : cells_) {
      if (cell.fault.is_proved() || (cell.remedy == Remedy::none && !cell.width.is_finite())) {
        const auto proved = std::ranges::find_if(cells_, &Fault::is_proved, &Cell::fault);
        culprit_ = std::make_shared<Cell>(proved != cells_.end() ? *proved : cell);
        return Ending::failed;
      }
      total += cell.value;
      mass += cell.mass;
      bits = std::max(bits, cell.effort.least_bits);
      panels += cell.summed ? cell.summed->panels : 1;
    }
    width_ = total.width();
    const Magnitude least = total.mignitude();
    target_ = problem_.goal.target(least.is_zero() ? mass : least);
    if (width_.is_finite() && width_ <= target_) return Ending::done;
    // A proved lower bound on the integral never has to be taken back, so neither does the target.
    target_is_firm_ = !problem_.goal.relative || !least.is_zero();
    if (budget_ == no_budget) Supervisor::note(panels, (least / width_).rough_log2() * 0.30103);
    if (target_.is_zero() && bits > 1024 + problem_.goal_bits && width_ < Magnitude::power_of_two(-512)) {
      return Ending::indistinguishable_from_zero;
    }
    return spent_ >= budget_ ? std::optional(Ending::out_of_budget) : std::nullopt;
  }

  /// Sets the share of each cell and picks the cells to refine.
  void choose() {
    Magnitude fixed = settled_.value.width();
    Magnitude rounding;
    for (const Cell& cell : cells_) {
      if (cell.remedy == Remedy::none) fixed += cell.width;
      if (cell.remedy != Remedy::none && cell.is_limited_by_rounding()) rounding += cell.width;
    }
    // If the goal is out of reach, the rest is still worth bringing down to what cannot be helped.
    const Magnitude target = std::max(target_, fixed * 1.01);
    double room = target.is_zero() ? 0 : 1 - ratio(fixed, target);
    const bool spares_rounding = !target.is_zero() && ratio(rounding, target) < 0.75 * room;
    if (spares_rounding) room -= ratio(rounding, target);
    share_ =
        target *
        (room / (1.25 * static_cast<double>(cells_.size()) + static_cast<double>(settled_.tally.panels) / 8));

    const auto is_eligible = [&](const Cell& cell) {
      return cell.remedy != Remedy::none && !(spares_rounding && cell.is_limited_by_rounding());
    };
    Magnitude widest;
    for (const Cell& cell : cells_) widest = is_eligible(cell) ? std::max(widest, cell.width) : widest;
    const Magnitude threshold = target_is_firm_ && width_ < target * 0x1p24 ? Magnitude() : widest * patience;
    std::size_t quota =
        widest.is_finite() ? cells_.size() : std::max(least_unbounded_quota, bounded_count() / 4);
    chosen_.clear();
    for (std::size_t i = cells_.size(); i-- > 0 && quota > 0;) {
      if (is_eligible(cells_[i]) && cells_[i].width > share_ && cells_[i].width >= threshold) {
        chosen_.push_back(i);
        --quota;
      }
    }
  }

  [[nodiscard]] std::size_t bounded_count() const {
    return static_cast<std::size_t>(
        std::ranges::count_if(cells_, [](const Cell& cell) { return cell.width.is_finite(); }));
  }

  void refine() {
    pending_.clear();
    replaced_.assign(cells_.size(), 0);
    std::vector<std::size_t> crowded;
    Magnitude before;
    for (const std::size_t index : chosen_) {
      Cell& cell = cells_[index];
      const std::size_t planned = pending_.size();
      if (cell.summed || (cells_.size() + planned > most_cells && cell.width.is_finite())) {
        crowded.push_back(index);
        continue;
      }
      plan_refinement(problem_, cell, share_, pending_);
      if (pending_.size() == planned) cell.remedy = Remedy::none;
      if (pending_.size() != planned) before += cell.width;
      replaced_[index] = pending_.size() != planned ? 1 : 0;
    }
    run_jobs(crowded.size(), problem_.threads,
             [&](std::size_t job) { subdivide_apart(cells_[crowded[job]]); });
    for (const std::size_t index : crowded) spent_ += cells_[index].summed ? cells_[index].summed->panels : 1;
    enclose_pending();
    Magnitude after;
    for (const Cell& cell : pending_) after += cell.width;
    if (after > before * 2 && width_.is_finite() && (!best_ || width_ < best_->value.width()))
      best_ = summary();
    merge();
  }

  void enclose_pending() {
    // Panels in MPFR are slow enough to be jobs of their own.
    const bool are_slow = problem_.goal_bits > double_double_bits;
    const std::size_t batch = are_slow ? 1 : pending_.size() > 64 * pack_size ? 4 * pack_size : pack_size;
    run_jobs((pending_.size() + batch - 1) / batch, problem_.threads, [this, batch](std::size_t job) {
      enclose_cells(problem_,
                    std::span(pending_).subspan(job * batch, std::min(batch, pending_.size() - job * batch)));
    });
    spent_ += pending_.size();
  }

  /// Drops the cells that were replaced, settles those that are good enough, and adds the new ones.
  void merge() {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      if (replaced_[i] != 0) continue;
      if (target_is_firm_ && cells_[i].width * 2 <= share_) {
        settled_.add(cells_[i], problem_);
      } else if (kept++ != i) {
        cells_[kept - 1] = std::move(cells_[i]);
      }
    }
    cells_.resize(kept);
    if (kept == 0) return cells_.swap(pending_);
    cells_.insert(cells_.end(), std::make_move_iterator(pending_.begin()),
                  std::make_move_iterator(pending_.end()));
  }

  /// Starts the cell afresh in a list of its own, with a larger budget than last time.
  void subdivide_apart(Cell& cell) const {
    Problem part = problem_;
    part.threads = 1;
    if (!share_.is_zero()) part.goal = {std::nullopt, share_};
    cell.budget = cell.budget == 0 ? first_budget
                                   : std::min(cell.budget * budget_growth, no_budget / 2 / budget_growth);
    std::vector<Cell> first{cell};
    if (cell.summed) {
      first.front() = cell.again(cell.effort, share_);
      enclose_cells(part, first);
    }
    // A copy, so that threads do not contend for the segment's reference count.
    first.front().span.segment = std::make_shared<Segment>(*cell.span.segment);
    Outcome outcome = Subdivision(part, std::move(first), cell.budget).run();
    if (outcome.ending == Ending::failed && outcome.culprit->fault.is_proved()) {
      cell = *outcome.culprit;
      return;
    }
    const bool is_narrower = outcome.summary.value.width() < cell.width;
    const bool may_improve = outcome.ending == Ending::out_of_budget ||
                             outcome.ending == Ending::interrupted ||
                             (outcome.ending == Ending::done && is_narrower);
    if (is_narrower) {
      cell.set_value(std::move(outcome.summary.value));
      cell.mass = outcome.summary.mass;
      cell.rounding = Magnitude();
      cell.summed = std::make_shared<Tally>(std::move(outcome.summary.tally));
    }
    if (!may_improve && (!share_.is_zero() || outcome.ending != Ending::done)) cell.remedy = Remedy::none;
  }

  [[nodiscard]] Summary summary() const {
    Summary sum = settled_;
    for (const Cell& cell : cells_) sum.add(cell, problem_);
    return sum;
  }

  Outcome finish(Ending ending) {
    Outcome outcome{summary(), ending, std::move(culprit_)};
    if (ending == Ending::done || ending == Ending::failed) return outcome;
    if (best_ && best_->value.width() < outcome.summary.value.width()) outcome.summary = std::move(*best_);
    if (!cells_.empty())
      outcome.culprit = std::make_shared<Cell>(*std::ranges::max_element(cells_, {}, &Cell::width));
    return outcome;
  }

  const Problem& problem_;
  std::vector<Cell> cells_;
  std::uint64_t budget_;
  std::uint64_t spent_ = 0;
  Summary settled_;
  /// The narrowest sum so far, where a later round made things worse on its way to making them better.
  std::optional<Summary> best_;
  std::shared_ptr<const Cell> culprit_;

  Magnitude width_;
  Magnitude target_;
  bool target_is_firm_ = false;
  Magnitude share_;
  std::vector<std::size_t> chosen_;
  std::vector<char> replaced_;
  std::vector<Cell> pending_;
};

}  // namespace

Outcome subdivide(const Problem& problem, std::vector<Cell> cells) {
  return Subdivision(problem, std::move(cells), problem.box_budget.value_or(no_budget)).run();
}

}  // namespace certquad::detail
