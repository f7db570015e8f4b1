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
/// Once a cell cannot be enclosed, the others without an enclosure get this many rounds to prove a failure.
constexpr int most_hopeless_rounds = 24;

bool is_hopeless(const Cell& cell) { return cell.is_advised<GiveUp>() && !cell.width().is_finite(); }

double ratio(const Magnitude& a, const Magnitude& b) { return (a / b).to_double_up(); }

class Subdivision {
 public:
  Subdivision(const Problem& problem, std::vector<Cell> cells, std::uint64_t budget)
      : problem_(problem), cells_(std::move(cells)), budget_(budget), settled_(problem.most_kept) {}

  Outcome run() {
    if (const std::optional<Ending> ending = assess()) return finish(*ending);
    const BorrowedStorage for_cells(cells_);
    const BorrowedStorage for_pending(pending_);
    try {
      for (;;) {
        choose();
        if (chosen_.empty()) return finish(culprit_ ? Ending::failed : Ending::stuck);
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
    Enclosure total = settled_.value();
    Magnitude mass = settled_.mass();
    int bits = 0;
    std::uint64_t panels = settled_.tally().panels;
    for (const Cell& cell : cells_) {
      const bool has_failed = cell.proved.failure() != nullptr;
      if (has_failed || (!culprit_ && is_hopeless(cell))) culprit_ = std::make_shared<Cell>(cell);
      if (has_failed) return Ending::failed;
      total += cell.value();
      mass += cell.mass();
      bits = std::max(bits, cell.effort.least_bits);
      panels += cell.panels();
    }
    // Over a box of parameters, the samples at single values look for failures.
    if (culprit_ && (problem_.box_budget || ++hopeless_rounds_ > most_hopeless_rounds)) return Ending::failed;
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
    if (culprit_) return choose_unbounded();
    Magnitude fixed = settled_.value().width();
    Magnitude rounding;
    for (const Cell& cell : cells_) {
      if (cell.is_advised<GiveUp>()) fixed += cell.width();
      if (cell.is_advised<AddBits>()) rounding += cell.width();
    }
    // If the goal is out of reach, the rest is still worth bringing down to what cannot be helped.
    const Magnitude target = std::max(target_, fixed * 1.01);
    double room = target.is_zero() ? 0 : 1 - ratio(fixed, target);
    const bool spares_rounding = !target.is_zero() && ratio(rounding, target) < 0.75 * room;
    if (spares_rounding) room -= ratio(rounding, target);
    share_ = target * (room / (1.25 * static_cast<double>(cells_.size()) +
                               static_cast<double>(settled_.tally().panels) / 8));

    const auto is_eligible = [&](const Cell& cell) {
      return !cell.is_advised<GiveUp>() && !(spares_rounding && cell.is_advised<AddBits>());
    };
    Magnitude widest;
    for (const Cell& cell : cells_) widest = is_eligible(cell) ? std::max(widest, cell.width()) : widest;
    if (!widest.is_finite()) return choose_unbounded();
    const Magnitude threshold = target_is_firm_ && width_ < target * 0x1p24 ? Magnitude() : widest * patience;
    choose_last(cells_.size(), [&](const Cell& cell) {
      return is_eligible(cell) && cell.width() > share_ && cell.width() >= threshold;
    });
  }

  void choose_unbounded() {
    const auto bounded =
        static_cast<std::size_t>(std::ranges::count_if(cells_, &Magnitude::is_finite, &Cell::width));
    choose_last(std::max(least_unbounded_quota, bounded / 4),
                [](const Cell& cell) { return !cell.width().is_finite() && !is_hopeless(cell); });
  }

  template <class Wanted>
  void choose_last(std::size_t quota, const Wanted& is_wanted) {
    chosen_.clear();
    for (std::size_t i = cells_.size(); i-- > 0 && chosen_.size() < quota;) {
      if (is_wanted(cells_[i])) chosen_.push_back(i);
    }
  }

  void refine() {
    pending_.clear();
    replaced_.assign(cells_.size(), 0);
    std::vector<std::size_t> crowded;
    Magnitude before;
    for (const std::size_t index : chosen_) {
      Cell& cell = cells_[index];
      const std::size_t planned = pending_.size();
      if (cell.apart || (cells_.size() + planned > most_cells && cell.width().is_finite())) {
        crowded.push_back(index);
        continue;
      }
      plan_refinement(problem_, cell, share_, pending_);
      if (pending_.size() == planned) cell.advice = GiveUp{};
      if (pending_.size() != planned) before += cell.width();
      replaced_[index] = pending_.size() != planned ? 1 : 0;
    }
    if (!crowded.empty())
      run_jobs(crowded.size(), problem_.threads,
               [&](std::size_t job) { subdivide_apart(cells_[crowded[job]]); });
    for (const std::size_t index : crowded) spent_ += cells_[index].panels();
    enclose_pending();
    Magnitude after;
    for (const Cell& cell : pending_) after += cell.width();
    if (after > before * 2 && width_.is_finite() && (!best_ || width_ < best_->value().width()))
      best_ = sum();
    merge();
  }

  void enclose_pending() {
    // Boxes, and panels in MPFR, are slow enough to be jobs of their own.
    const bool are_slow = problem_.goal_bits > double_double_bits || cells_.front().piece().box() != nullptr;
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
      if (target_is_firm_ && cells_[i].width() * 2 <= share_) {
        cells_[i].add_to(settled_);
      } else if (kept++ != i) {
        cells_[kept - 1] = std::move(cells_[i]);
      }
    }
    cells_.erase(cells_.begin() + static_cast<std::ptrdiff_t>(kept), cells_.end());
    if (kept == 0) return cells_.swap(pending_);
    cells_.insert(cells_.end(), std::make_move_iterator(pending_.begin()),
                  std::make_move_iterator(pending_.end()));
  }

  /// Starts the cell afresh in a list of its own, with a larger budget than last time.
  void subdivide_apart(Cell& cell) const {
    Problem part = problem_;
    part.threads = 1;
    if (!share_.is_zero()) part.goal = {std::nullopt, share_};
    const std::uint64_t budget =
        cell.apart ? std::min(cell.apart->budget * budget_growth, no_budget / 2 / budget_growth)
                   : first_budget;
    const Piece piece = cell.piece().kind() == Piece::Kind::span ? cell.span().unshared() : cell.piece();
    std::vector<Cell> first{{piece, cell.effort, share_, cell.task}};
    enclose_cells(part, first);
    Outcome outcome = Subdivision(part, std::move(first), budget).run();
    if (const ProvedPiece* failed = outcome.sum.failed()) {
      cell.proved = *failed;
      cell.apart.reset();
      return;
    }
    const bool is_narrower = outcome.sum.value().width() < cell.width();
    const bool may_improve = outcome.ending == Ending::out_of_budget ||
                             outcome.ending == Ending::interrupted ||
                             (outcome.ending == Ending::done && is_narrower);
    if (!is_narrower) {
      outcome.sum = PieceSum(problem_.most_kept);
      cell.add_to(outcome.sum);
    }
    const Magnitude width = outcome.sum.value().width();
    cell.apart = std::make_shared<Apart>(Apart{std::move(outcome.sum), width, budget});
    const bool gives_up = !may_improve && (!share_.is_zero() || outcome.ending != Ending::done);
    cell.advice = gives_up ? Advice(GiveUp{}) : Split{};
  }

  [[nodiscard]] PieceSum sum() const {
    PieceSum total = settled_;
    for (const Cell& cell : cells_) cell.add_to(total);
    return total;
  }

  Outcome finish(Ending ending) {
    Outcome outcome{std::move(settled_), ending, std::move(culprit_)};
    for (const Cell& cell : cells_) cell.add_to(outcome.sum);
    if (ending == Ending::done || outcome.sum.failed() != nullptr) return outcome;
    if (best_ && best_->value().width() < outcome.sum.value().width()) {
      outcome.sum = std::move(*best_);
      if (ending == Ending::failed) outcome.ending = Ending::stuck;
    }
    if (!outcome.culprit && !cells_.empty())
      outcome.culprit = std::make_shared<Cell>(*std::ranges::max_element(cells_, {}, &Cell::width));
    return outcome;
  }

  const Problem& problem_;
  std::vector<Cell> cells_;
  std::uint64_t budget_;
  std::uint64_t spent_ = 0;
  PieceSum settled_;
  /// The narrowest sum so far, where a later round made things worse on its way to making them better.
  std::optional<PieceSum> best_;
  /// The cell that is proved to fail, or else the first that is hopeless.
  std::shared_ptr<const Cell> culprit_;
  int hopeless_rounds_ = 0;

  Magnitude width_;
  Magnitude target_;
  bool target_is_firm_ = false;
  Magnitude share_;
  RecycledVector<std::size_t> chosen_;
  RecycledVector<char> replaced_;
  std::vector<Cell> pending_;
};

}  // namespace

Outcome subdivide(const Problem& problem, std::vector<Cell> cells) {
  return subdivide(problem, std::move(cells), problem.box_budget.value_or(no_budget));
}

Outcome subdivide(const Problem& problem, std::vector<Cell> cells, std::uint64_t budget) {
  return Subdivision(problem, std::move(cells), budget).run();
}

}  // namespace certquad::detail
