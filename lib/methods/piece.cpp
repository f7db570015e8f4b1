#include "methods/piece.hpp"

#include <limits>

namespace certquad::detail {

Piece Piece::near(const Approach& approach, std::int64_t reach) {
  if (std::abs(approach.side) != 1 || reach > Vicinity().reach ||
      reach < -std::numeric_limits<std::int32_t>::max())
    throw std::invalid_argument("certquad: no such vicinity");
  const PointPtr edge = offset_point(approach.point, approach.side, approach.point ? reach : -reach);
  const PointPtr& centre = approach.point ? approach.point : edge;
  Piece piece(approach.side > 0 ? Span::between(centre, edge) : Span::between(edge, centre));
  piece.reach_ = static_cast<std::int32_t>(reach);
  piece.side_ = static_cast<std::int16_t>(approach.side);
  piece.kind_ = approach.point ? Kind::vicinity : Kind::tail;
  return piece;
}

Approach Piece::approach() const {
  if (kind_ != Kind::vicinity) return {nullptr, side_};
  return {side_ > 0 ? span_.start() : span_.end(), side_};
}

}  // namespace certquad::detail
