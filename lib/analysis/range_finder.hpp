#pragma once

// Throughout, g(u) = f(a + H·u) on one panel, as in lib/bounds.
#include <array>
#include <map>
#include <memory>

#include "analysis/subject.hpp"

namespace certquad::detail {

/// Encloses g^(derivative) at a node, from inside the panel; nothing if it is not shown to be finite there.
std::optional<BigInterval> derivative_at(const Subject& subject, const Panel<BigInterval>& panel,
                                         const RationalInterval& node, int derivative);

inline std::optional<BigInterval> derivative_at(const Subject& subject, const Panel<BigInterval>& panel,
                                                const Rational& node, int derivative) {
  return derivative_at(subject, panel, RationalInterval{node, node}, derivative);
}

struct RefinedRange {
  /// If present, g^(k-1) is absolutely continuous on the panel and g^(k) lies in it almost everywhere.
  std::optional<BigInterval> range;
  /// At least by how much the range is wider than the true one.
  Magnitude excess;
  /// Why there is no range.
  std::string obstacle;
};

/// Finds the ranges of g's derivatives by bisection, until they are near the true ranges or the splits run
/// out.
///
/// Neighbouring pieces overlap. So a kink cannot hide between two of them, and smoothness on every piece is
/// smoothness on the panel.
class RangeFinder {
 public:
  /// The search for a range ends when each end is known to `tolerance` times its width.
  RangeFinder(const Subject& subject, const Panel<BigInterval>& panel, int highest_k, int most_splits,
              double tolerance = 0x1p-18);

  /// Of g^(k), for 0 <= k <= highest_k.
  const RefinedRange& derivative(int k);

  /// Of g^(k) - p for some polynomial p of that degree, near the best one. Requires k + degree < highest_k.
  std::optional<BigInterval> residual(int k, int degree);

 private:
  /// A function and its derivatives with respect to u, on a piece.
  struct Derivatives {
    std::vector<BigInterval> across;
    /// At the piece's ends and middle, for the derivatives that are continuous.
    std::vector<std::array<BigInterval, 3>> samples;
  };

  struct Piece {
    double from = 0;
    double to = 1;
    int depth = 0;
    Derivatives g;
    std::array<std::unique_ptr<Piece>, 2> halves;
  };

  /// Coefficients, lowest power first.
  using Coefficients = std::vector<BigInterval>;
  class Search;

  [[nodiscard]] std::unique_ptr<Piece> make_piece(double from, double to, int depth) const;
  [[nodiscard]] std::optional<Coefficients> interpolant(int k, int degree) const;

  const Subject* subject_;
  Panel<BigInterval> panel_;
  int highest_k_;
  int most_splits_;
  double tolerance_;
  std::unique_ptr<Piece> whole_;
  std::map<int, RefinedRange> ranges_;
};

}  // namespace certquad::detail
