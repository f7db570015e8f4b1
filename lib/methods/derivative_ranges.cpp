#include "methods/derivative_ranges.hpp"

#include "methods/panel_data.hpp"

namespace certquad::detail {
namespace {

constexpr int deepest = 24;
/// Splits for showing that a derivative exists, beside those for narrowing its range.
constexpr int most_smoothness_splits = 256;
constexpr double residual_tolerance = 0x1p-8;

std::size_t usable_orders(const Jet<BigInterval>& jet, std::size_t most) {
  return jet.domain == Domain::inside ? std::min(finite_orders(jet.series), most + 1) : 0;
}

/// The derivative of that order of a polynomial, at u.
BigInterval polynomial_at(const std::vector<BigInterval>& p, std::size_t order, const BigInterval& u) {
  BigInterval sum;
  for (std::size_t i = p.size(); i-- > order;) {
    const Rational falling = Integer(Integer::factorial(i) / Integer::factorial(i - order));
    sum = sum * u + p[i] * enclose<BigInterval>(falling);
  }
  return sum;
}

/// Narrows each derivative by its samples and the one above it, from the highest down.
void narrow(std::vector<BigInterval>& across, const std::vector<std::array<BigInterval, 3>>& samples,
            const BigInterval& length) {
  const BigInterval half = times_power_of_two(length, -1);
  for (std::size_t j = samples.size(); j-- > 0;) {
    const auto& [start, middle, end] = samples[j];
    across[j] = narrowed(across[j], hull(hull(start, end), middle), across[j + 1] * half);
  }
}

}  // namespace

Panel<BigInterval> part_of(const Panel<BigInterval>& panel, const Rational& from, const Rational& to) {
  // Dividing last keeps a point such as 3/6 of the way along exact.
  const auto at = [&](const Rational& u) {
    if (is_integer(u)) return u == 0 ? panel.start : panel.end;
    const BigInterval offset = panel.width * enclose<BigInterval>(Rational(u.get_num())) /
                               enclose<BigInterval>(Rational(u.get_den()));
    return intersection(panel.start + offset, hull(panel.start, panel.end));
  };
  return {at(from),
          at(to),
          panel.width * enclose<BigInterval>(Rational(to - from)),
          from == 0 ? panel.exact_start : nullptr,
          to == 1 ? panel.exact_end : nullptr,
          panel.insight};
}

// The essential range on a sliver around the node holds the value at the node, and both one-sided limits.
std::optional<BigInterval> derivative_at(const Program& program, const Panel<BigInterval>& panel,
                                         const RationalInterval& node, int derivative) {
  const auto order = static_cast<std::size_t>(derivative);
  const Rational reach = Rational(1) >> static_cast<mp_bitcnt_t>(WorkingPrecision::current());
  const Rational from = std::max<Rational>(node.lower - reach, 0);
  const Rational to = std::min<Rational>(node.upper + reach, 1);
  const PanelJets<BigInterval> jets(program, part_of(panel, from, to), order + 1, 0);
  if (usable_orders(jets.across(), order) <= order) return std::nullopt;
  Rational scale = Integer(Integer::factorial(order));
  for (std::size_t j = 0; j < order; ++j) scale /= to - from;
  return jets.across().series.coefficient(order) * enclose<BigInterval>(scale);
}

/// Branch and bound for the least and the greatest value of g^(k) - p.
class DerivativeRanges::Search {
 public:
  Search(const DerivativeRanges& finder, int k, Coefficients p)
      : finder_(&finder), k_(static_cast<std::size_t>(k)), p_(std::move(p)) {}

  BisectedRange run(int splits, double tolerance) {
    if (const Part* rough = cover())
      return {std::nullopt, {}, part_of(finder_->panel_, rough->from, rough->to)};
    for (;; --splits) {
      const auto [lowest, highest] = outermost(leaves_, &Leaf::range);
      const BigInterval range = hull(leaves_[lowest].range, leaves_[highest].range);
      const Magnitude below = magnitude(upper_end(least_seen_) - lower_end(range));
      const Magnitude above = magnitude(upper_end(range) - lower_end(greatest_seen_));
      const std::size_t worst = below > above ? lowest : highest;
      const bool is_near = std::max(below, above) <= std::max(width(range) * tolerance, rounding_ * 4);
      if (is_near || splits == 0 || leaves_[worst].piece->depth == deepest) return {range, below + above, {}};
      const Leaf parent = leaves_[worst];
      leaves_.erase(leaves_.begin() + static_cast<std::ptrdiff_t>(worst));
      for (const auto& half : halves(*parent.piece)) add_leaf(*half, parent.range);
    }
  }

 private:
  struct Leaf {
    Part* piece;
    BigInterval range;
  };

  /// Covers the panel with pieces on which g^(k) is bounded, or returns one on which that cannot be shown.
  const Part* cover() {
    std::vector<Part*> pending{finder_->whole_.get()};
    for (int splits = 0; !pending.empty();) {
      Part* piece = pending.back();
      pending.pop_back();
      if (k_ < piece->g.across.size()) {
        add_leaf(*piece, entire<BigInterval>());
        continue;
      }
      if (piece->depth == deepest || ++splits > most_smoothness_splits) return piece;
      pending.push_back(halves(*piece)[1].get());
      pending.push_back(halves(*piece)[0].get());
    }
    return nullptr;
  }

  const std::array<std::unique_ptr<Part>, 2>& halves(Part& piece) const {
    if (!piece.halves[1]) {
      const double length = piece.to - piece.from;
      piece.halves = {finder_->make_piece(piece.from, piece.from + length * (0.5 + 0x1p-10), piece.depth + 1),
                      finder_->make_piece(piece.from + length * (0.5 - 0x1p-10), piece.to, piece.depth + 1)};
    }
    return piece.halves;
  }

  /// Requires that g^(k) is bounded on the piece.
  [[nodiscard]] Derivatives target_on(const Part& piece) const {
    const BigInterval from(piece.from);
    const BigInterval to(piece.to);
    const std::array nodes{from, times_power_of_two(from + to, -1), to};
    Derivatives target;
    for (std::size_t j = 0; j <= p_.size() && k_ + j < piece.g.across.size(); ++j) {
      target.across.push_back(piece.g.across[k_ + j] - polynomial_at(p_, j, hull(from, to)));
      if (k_ + j >= piece.g.samples.size()) break;
      target.samples.push_back(piece.g.samples[k_ + j]);
      for (std::size_t i = 0; i < nodes.size(); ++i)
        target.samples[j].at(i) = target.samples[j].at(i) - polynomial_at(p_, j, nodes.at(i));
    }
    const auto count = static_cast<std::ptrdiff_t>(std::min(target.samples.size(), target.across.size() - 1));
    narrow(target.across, {target.samples.begin(), target.samples.begin() + count}, to - from);
    return target;
  }

  /// `known` is a range that holds on the piece already.
  void add_leaf(Part& piece, BigInterval known) {
    if (k_ < piece.g.across.size()) {
      const Derivatives target = target_on(piece);
      known = intersection(known, target.across.front());
      if (!target.samples.empty()) {
        for (const BigInterval& sample : target.samples.front()) {
          see(sample);
          rounding_ = std::max(rounding_, width(sample));
        }
      }
    }
    see(known);
    leaves_.push_back({&piece, known});
  }

  /// Notes that the function takes some value in x.
  void see(const BigInterval& x) {
    least_seen_ = min(least_seen_, x);
    greatest_seen_ = max(greatest_seen_, x);
  }

  const DerivativeRanges* finder_;
  std::size_t k_;
  Coefficients p_;
  std::vector<Leaf> leaves_;
  BigInterval least_seen_ = entire<BigInterval>();     // its upper end is at least the true minimum
  BigInterval greatest_seen_ = entire<BigInterval>();  // its lower end is at most the true maximum
  Magnitude rounding_;
};

DerivativeRanges::DerivativeRanges(const Program& program, const Panel<BigInterval>& panel, int highest_k,
                                   int most_splits, double tolerance)
    : program_(&program),
      panel_(panel),
      highest_k_(highest_k),
      most_splits_(most_splits),
      tolerance_(tolerance) {
  whole_ = make_piece(0, 1, 0);
}

std::unique_ptr<DerivativeRanges::Part> DerivativeRanges::make_piece(double from, double to,
                                                                     int depth) const {
  // Two orders to spare: the first shows where the highest is monotone, and the second narrows the first.
  const auto order = static_cast<std::size_t>(highest_k_) + 2;
  const Panel<BigInterval> part = part_of(panel_, from, to);
  const PanelJets<BigInterval> jets(*program_, part, order, order - 1);
  auto piece = std::make_unique<Part>(Part{from, to, depth});
  const std::size_t orders = usable_orders(jets.across(), order);
  if (orders == 0) return piece;

  const Jet<BigInterval> middle =
      jets.at(intersection(part.at(BigInterval(0.5)), hull(part.start, part.end)), order - 1);
  const std::size_t continuous =
      std::min({orders - 1, usable_orders(jets.at_start(), order), usable_orders(middle, order),
                usable_orders(jets.at_end(), order)});
  const BigInterval length = BigInterval(to) - BigInterval(from);
  BigInterval scale(1.0);  // j!/length^j turns a Taylor coefficient on the piece into a derivative in u
  for (std::size_t j = 0; j < orders; ++j) {
    const auto derivative = [&](const Jet<BigInterval>& jet) { return jet.series.coefficient(j) * scale; };
    piece->g.across.push_back(derivative(jets.across()));
    if (j < continuous)
      piece->g.samples.push_back(
          {derivative(jets.at_start()), derivative(middle), derivative(jets.at_end())});
    scale = scale * BigInterval(static_cast<double>(j + 1)) / length;
  }
  narrow(piece->g.across, piece->g.samples, length);
  return piece;
}

const BisectedRange& DerivativeRanges::derivative(int k) {
  if (!ranges_.contains(k)) ranges_[k] = Search(*this, k, {}).run(most_splits_, tolerance_);
  return ranges_.at(k);
}

BisectedRange DerivativeRanges::less_polynomial(int k, Coefficients p) const {
  return Search(*this, k, std::move(p)).run(most_splits_ / 2, residual_tolerance);
}

}  // namespace certquad::detail
