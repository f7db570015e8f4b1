#pragma once

#include "search/search.hpp"
#include "support/random.hpp"

namespace certquad::test {

enum class Mischief : std::uint8_t { none, drop, repeat, shift, backtrack, foreign, stray_failure };

/// Stands in for the search: it cuts at random, proves each piece by a random recipe, then does its mischief,
/// and always says that all went well.
class Saboteur {
 public:
  /// `foreign` is another integrand, whose pieces it may slip in.
  Saboteur(Random& random, Mischief mischief, const detail::Program& foreign)
      : random_(&random), mischief_(mischief), foreign_(&foreign) {}

  detail::Outcome operator()(const detail::Problem& problem, const detail::Cover& cover,
                             std::optional<std::uint64_t> panels);

 private:
  void cut_range(const detail::Range& range);
  /// Adds a vicinity of the approach, and returns its edge.
  detail::PointPtr cut_off(const detail::Approach& approach);
  void cut(const detail::Span& span, int depth);
  void do_mischief(const detail::Range& range);
  detail::ProvedPiece prove(const detail::Program& program, const detail::Piece& piece);
  detail::ProvedPiece try_recipe(const detail::Program& program, const detail::Piece& piece);
  template <class T>
  detail::ProvedPiece by_jets(const detail::Program& program, const detail::Piece& piece);

  Random* random_;
  Mischief mischief_;
  const detail::Program* foreign_;
  const detail::Program* program_ = nullptr;
  std::vector<detail::ProvedPiece> pieces_;
};

}  // namespace certquad::test
