#pragma once

// Throughout, g(u) = f(a + H·u) on one panel, as in lib/bounds.
#include <array>
#include <map>
#include <memory>

#include "evaluation/panel_jets.hpp"

namespace certquad::detail {

/// The part of a panel from u = `from` to u = `to`, where 0 <= from < to <= 1.
Panel<BigInterval> part_of(const Panel<BigInterval>& panel, const Rational& from, const Rational& to);

/// Encloses g^(derivative) at a node, from inside the panel; nothing if it is not shown to be finite there.
std::optional<BigInterval> derivative_at(const Program& program, const Panel<BigInterval>& panel,
                                         const RationalInterval& node, int derivative);

struct BisectedRange {
  /// If present, g^(k-1) is absolutely continuous on the panel and g^(k) lies in it almost everywhere.
  std::optional<BigInterval> range;
  /// At least by how much the range is wider than the true one.
  Magnitude excess;
  /// Without a range: a part of the panel on which none was found.
  std::optional<Panel<BigInterval>> rough;
};

/// Finds the ranges of g's derivatives by bisection, until they are near the true ranges or the splits run
/// out.
///
/// Neighbouring pieces overlap. So a kink cannot hide between two of them, and smoothness on every piece is
/// smoothness on the panel.
class DerivativeRanges {
 public:
  /// Lowest power first.
  using Coefficients = std::vector<BigInterval>;
  static constexpr double usual_tolerance = 0x1p-18;
  /// For the range of g itself, where one evaluation gives none.
  static constexpr int splits_for_range = 12;

  /// The search for a range ends when each end is known to `tolerance` times its width.
  DerivativeRanges(const Program& program, const Panel<BigInterval>& panel, int highest_k, int most_splits,
                   double tolerance = usual_tolerance);

  /// For one of that many panels: the more there are, the less each needs and may cost.
  static int usual_splits(std::uint64_t panels) { return std::clamp(static_cast<int>(512 / panels), 12, 96); }

  [[nodiscard]] const Program& program() const { return *program_; }
  [[nodiscard]] const Panel<BigInterval>& panel() const { return panel_; }

  /// Of g^(k), for 0 <= k <= highest_k.
  const BisectedRange& derivative(int k);
  /// Of g^(k) - p, less closely.
  [[nodiscard]] BisectedRange less_polynomial(int k, Coefficients p) const;

 private:
  /// A function and its derivatives with respect to u, on a piece.
  struct Derivatives {
    std::vector<BigInterval> across;
    /// At the piece's ends and middle, for the derivatives that are continuous.
    std::vector<std::array<BigInterval, 3>> samples;
  };

  struct Part {
    double from = 0;
    double to = 1;
    int depth = 0;
    Derivatives g;
    std::array<std::unique_ptr<Part>, 2> halves;
  };

  class Search;

  [[nodiscard]] std::unique_ptr<Part> make_piece(double from, double to, int depth) const;

  const Program* program_;
  Panel<BigInterval> panel_;
  int highest_k_;
  int most_splits_;
  double tolerance_;
  std::unique_ptr<Part> whole_;
  std::map<int, BisectedRange> ranges_;
};

}  // namespace certquad::detail
