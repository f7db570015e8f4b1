#include "cover/cover.hpp"

#include "regions/region.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {

bool Range::surrounds(const Point& point) const {
  const Watching unwatched(nullptr);
  return (!start || is_positive(distance(*start, point).mantissa)) &&
         (!end || is_positive(distance(point, *end).mantissa));
}

Cover::Cover(const Program& program, const Limit& a, const Limit& b, Sense sense)
    : program_(program.identity()), range_{a.point, b.point}, sense_(sense) {
  if (a.point && b.point) {
    range_.whole = Span::between(a.point, b.point);
    const Interval& length = range_.whole->segment().step.mantissa;
    is_empty_ = is_zero(length);
    is_reversed_ = is_negative(length);
    if (is_reversed_) range_.whole = Span::between(b.point, a.point);
  } else {
    is_empty_ = a.direction == b.direction;
    is_reversed_ = a.direction > b.direction;
  }
  if (is_reversed_) std::swap(range_.start, range_.end);
}

Cover::Cover(std::shared_ptr<const Region> region)
    : program_(region->identity()), range_{.region = std::move(region)}, sense_(Sense::improper) {}

bool Cover::contains(const Piece& piece) const {
  const Watching unwatched(nullptr);  // a proof that is in hand should not be lost to the clock
  return piece.rises() &&
         (!range_.start || (piece.tail() >= 0 && is_at_most(*range_.start, *piece.span().start()))) &&
         (!range_.end || (piece.tail() <= 0 && is_at_most(*piece.span().end(), *range_.end)));
}

/// Divergence on one side of a point rules out a principal value only if the point is a limit. The
/// methods for boxes claim a failure only of a whole region.
bool Cover::is_disproved_by(const ProvedPiece& failed) const {
  if (range_.region) return failed.program() == program_;
  if (failed.program() != program_ || !contains(failed.piece())) return false;
  if (!failed.failure()->divergence || failed.piece().kind() != Piece::Kind::vicinity) return true;
  const Watching unwatched(nullptr);
  const PointPtr centre = failed.piece().approach().point;
  if (failed.is_share()) return range_.surrounds(*centre);
  return sense_ == Sense::improper || (range_.start && is_at_most(*centre, *range_.start)) ||
         (range_.end && is_at_most(*range_.end, *centre));
}

bool Cover::is_covered_by(PieceSum& sum) const {
  const auto is_allowed = [&](const PointPtr& pole) {
    return sense_ == Sense::principal_value && range_.surrounds(*pole);
  };
  if (range_.region) {
    const std::vector<Box>& boxes = range_.region->boxes();
    return sum.owner_.program == program_ &&
           sum.boundary_.is_that_of(boxes.front().start_name(), boxes.back().end_name());
  }
  return std::ranges::all_of(sum.poles_, is_allowed) && sum.owner_.program == program_ &&
         sum.order_ != PieceSum::Order::some_fall &&
         sum.boundary_.is_that_of(range_.start ? range_.start->name : infinity_name(-1),
                                  range_.end ? range_.end->name : infinity_name(1));
}

Finding Cover::close(PieceSum sum) const {
  Finding finding;
  if (is_empty_) {
    finding.kind_ = Finding::Kind::enclosed;
    finding.value_ = Enclosure();
    return finding;
  }
  if (sum.failed_) {
    finding.kind_ = is_disproved_by(*sum.failed_) ? Finding::Kind::failed : Finding::Kind::rejected;
    finding.failed_ = std::move(sum.failed_);
  } else if (sum.tally_.panels != 0 && sum.value_.is_finite()) {
    finding.kind_ = is_covered_by(sum) ? Finding::Kind::enclosed : Finding::Kind::rejected;
  }
  if (finding.kind_ == Finding::Kind::enclosed) {
    finding.value_ = is_reversed_ ? -std::move(sum.value_) : std::move(sum.value_);
    if (sum.order_ == PieceSum::Order::all_rise) finding.mass_ = sum.mass_;
    finding.measure();
    finding.poles_ = (sum.poles_.size() + 1) / 2;
    finding.pieces_ = std::move(sum.kept_);
  }
  finding.tally_ = std::move(sum.tally_);
  return finding;
}

}  // namespace certquad::detail
