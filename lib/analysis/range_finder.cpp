#include "analysis/range_finder.hpp"

#include <numbers>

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

// The essential range on a sliver around the node holds the value at the node, and both one-sided limits.
std::optional<BigInterval> derivative_at(const Subject& subject, const Panel<BigInterval>& panel,
                                         const RationalInterval& node, int derivative) {
  const auto order = static_cast<std::size_t>(derivative);
  const Rational reach = Rational(1) >> static_cast<mp_bitcnt_t>(WorkingPrecision::current());
  const Rational from = std::max<Rational>(node.lower - reach, 0);
  const Rational to = std::min<Rational>(node.upper + reach, 1);
  const PanelJets<BigInterval> jets(subject.program(), part_of(panel, from, to), order + 1, 0);
  if (usable_orders(jets.across(), order) <= order) return std::nullopt;
  Rational scale = Integer(Integer::factorial(order));
  for (std::size_t j = 0; j < order; ++j) scale /= to - from;
  return jets.across().series.coefficient(order) * enclose<BigInterval>(scale);
}

/// Branch and bound for the least and the greatest value of g^(k) - p.
class RangeFinder::Search {
 public:
  Search(const RangeFinder& finder, int k, Coefficients p)
      : finder_(&finder), k_(static_cast<std::size_t>(k)), p_(std::move(p)) {}

  RefinedRange run(int splits, double tolerance) {
    if (const Piece* rough = cover()) {
      const PanelJets<BigInterval> jets(finder_->subject_->program(),
                                        part_of(finder_->panel_, rough->from, rough->to), k_, 0);
      return {std::nullopt, {}, finder_->subject_->blame(jets, k_ == 0 ? "bounded" : "smooth enough")};
    }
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
    Piece* piece;
    BigInterval range;
  };

  /// Covers the panel with pieces on which g^(k) is bounded, or returns one on which that cannot be shown.
  const Piece* cover() {
    std::vector<Piece*> pending{finder_->whole_.get()};
    for (int splits = 0; !pending.empty();) {
      Piece* piece = pending.back();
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

  const std::array<std::unique_ptr<Piece>, 2>& halves(Piece& piece) const {
    if (!piece.halves[1]) {
      const double length = piece.to - piece.from;
      piece.halves = {finder_->make_piece(piece.from, piece.from + length * (0.5 + 0x1p-10), piece.depth + 1),
                      finder_->make_piece(piece.from + length * (0.5 - 0x1p-10), piece.to, piece.depth + 1)};
    }
    return piece.halves;
  }

  /// Requires that g^(k) is bounded on the piece.
  [[nodiscard]] Derivatives target_on(const Piece& piece) const {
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
  void add_leaf(Piece& piece, BigInterval known) {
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

  const RangeFinder* finder_;
  std::size_t k_;
  Coefficients p_;
  std::vector<Leaf> leaves_;
  BigInterval least_seen_ = entire<BigInterval>();     // its upper end is at least the true minimum
  BigInterval greatest_seen_ = entire<BigInterval>();  // its lower end is at most the true maximum
  Magnitude rounding_;
};

RangeFinder::RangeFinder(const Subject& subject, const Panel<BigInterval>& panel, int highest_k,
                         int most_splits, double tolerance)
    : subject_(&subject),
      panel_(panel),
      highest_k_(highest_k),
      most_splits_(most_splits),
      tolerance_(tolerance) {
  whole_ = make_piece(0, 1, 0);
}

std::unique_ptr<RangeFinder::Piece> RangeFinder::make_piece(double from, double to, int depth) const {
  // Two orders to spare: the first shows where the highest is monotone, and the second narrows the first.
  const auto order = static_cast<std::size_t>(highest_k_) + 2;
  const Panel<BigInterval> part = part_of(panel_, from, to);
  const PanelJets<BigInterval> jets(subject_->program(), part, order, order - 1);
  auto piece = std::make_unique<Piece>(Piece{from, to, depth});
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

const RefinedRange& RangeFinder::derivative(int k) {
  if (!ranges_.contains(k)) ranges_[k] = Search(*this, k, {}).run(most_splits_, tolerance_);
  return ranges_.at(k);
}

/// At the Chebyshev points, by divided differences. Any polynomial gives a true bound, so nothing here needs
/// to be accurate.
std::optional<RangeFinder::Coefficients> RangeFinder::interpolant(int k, int degree) const {
  std::vector<BigInterval> nodes;
  std::vector<BigInterval> differences;
  for (int i = 0; i <= degree; ++i) {
    const double node = 0.5 - 0.5 * std::cos(std::numbers::pi * (i + 0.5) / (degree + 1));
    const std::optional<BigInterval> value = derivative_at(*subject_, panel_, node, k);
    if (!value) return std::nullopt;
    nodes.emplace_back(node);
    differences.push_back(lower_end(*value));
  }
  for (std::size_t level = 1; level < nodes.size(); ++level) {
    for (std::size_t i = nodes.size() - 1; i >= level; --i)
      differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - level]);
  }
  Coefficients p;
  for (std::size_t i = nodes.size(); i-- > 0;) {  // p becomes difference + (u - node)·p
    p.insert(p.begin(), differences[i]);
    for (std::size_t j = 0; j + 1 < p.size(); ++j) p[j] = lower_end(p[j] - nodes[i] * p[j + 1]);
  }
  return p;
}

std::optional<BigInterval> RangeFinder::residual(int k, int degree) {
  std::optional<BigInterval> best = derivative(k).range;  // p = 0
  if (!best) return std::nullopt;
  const auto offer = [&](const BigInterval& range) {
    if (width(range) < width(*best)) best = range;
  };
  // Interpolation at the n = degree + 1 Chebyshev points of [0, 1] errs by at most sup |g^(k+n)|·2^(1-2n)/n!,
  // and no polynomial does much better while g^(k+n) is nearly constant.
  const int n = degree + 1;
  if (const std::optional<BigInterval>& top = derivative(k + n).range) {
    offer(times_power_of_two(hull(*top, -*top), 1 - 2 * n) /
          enclose<BigInterval>(Rational(Integer(Integer::factorial(n)))));
    if (width(*top) * 8 <= magnitude(*top)) return best;
  }
  if (std::optional<Coefficients> p = interpolant(k, degree)) {
    const RefinedRange found = Search(*this, k, std::move(*p)).run(most_splits_ / 2, residual_tolerance);
    if (found.range) offer(*found.range);
  }
  return best;
}

}  // namespace certquad::detail
