#pragma once

#include "bounds/rule_table.hpp"
#include "methods/landmarks.hpp"
#include "methods/proved_piece.hpp"

namespace certquad::detail {

/// The jets of f on a piece, and the methods that need no more than those. T is Interval, or BigInterval at
/// the working precision. The program and any landmarks must outlive it.
template <class T>
class Inspection {
 public:
  /// Derivatives up to `order` across the piece, and up to `end_order` at its ends. Throws
  /// std::invalid_argument for a tail.
  Inspection(const Program& program, Piece piece, std::size_t order, std::size_t end_order = 0,
             const Landmarks* landmarks = nullptr);

  [[nodiscard]] const Program& program() const { return *program_; }
  [[nodiscard]] const Span& span() const { return piece_.span(); }
  [[nodiscard]] const PanelJets<T>& jets() const { return jets_; }

  /// H·range(f), which needs no smoothness at all; or the proof that f is undefined there.
  [[nodiscard]] ProvedPiece by_range() const;
  /// The table's rule and the intersection of its bounds. Nothing unless one applies and beats the range.
  [[nodiscard]] std::optional<ProvedPiece> by_rule(const RuleTable& table) const;
  /// The Gauss rule with its Peano bound at k = 2·points. Nothing unless the jets show that many derivatives.
  [[nodiscard]] std::optional<ProvedPiece> by_gauss_peano(unsigned points) const;
  /// The table's rule with [γ, Γ] and the range of f refined by bisection, or only that range if there is no
  /// table.
  [[nodiscard]] ProvedPiece by_bisection(const RuleTable* table, int most_splits) const;

 private:
  /// From enclosures for g(u) = f(a + H·u) on [0, 1].
  [[nodiscard]] ProvedPiece scaled(const T& estimate, const T& remainder, const Usage& usage) const;

  const Program* program_;
  Piece piece_;
  PanelJets<T> jets_;
};

template <>
ProvedPiece Inspection<BigInterval>::by_bisection(const RuleTable* table, int most_splits) const;

extern template class Inspection<Interval>;
extern template class Inspection<BigInterval>;

}  // namespace certquad::detail
