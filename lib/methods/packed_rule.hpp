#pragma once

#include <span>

#include "bounds/rule_table.hpp"
#include "methods/proved_piece.hpp"

namespace certquad::detail {

/// A rule with rational nodes on up to eight spans at once, by the vector kernels.
class PackedRule {
 public:
  enum class Format : std::uint8_t { doubles, double_doubles, wide_doubles };

  /// Proves each piece anew, or leaves it as it is unless f is proved to be analytic on it. Throws
  /// std::invalid_argument for a piecewise program, a tail, or another count.
  static void prove(const Program& program, const RuleTable& table, Format format,
                    std::span<ProvedPiece* const> pieces);

 private:
  template <class N, class Each>
  static void prove_in(const Program& program, const RuleTable& table, std::span<ProvedPiece* const> pieces,
                       const BallPack* precise);
};

}  // namespace certquad::detail
