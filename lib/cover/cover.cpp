#include "cover/cover.hpp"

#include "runtime/interrupt.hpp"

namespace certquad::detail {

Cover::Cover(const Program& program, const Limit& a, const Limit& b)
    : program_(program.identity()), range_{a.point, b.point} {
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

bool Cover::contains(const Piece& piece) const {
  const Watching unwatched(nullptr);  // a proof that is in hand should not be lost to the clock
  return piece.rises() &&
         (!range_.start || (piece.tail() >= 0 && is_at_most(*range_.start, *piece.span().start()))) &&
         (!range_.end || (piece.tail() <= 0 && is_at_most(*piece.span().end(), *range_.end)));
}

bool Cover::is_covered_by(PieceSum& sum) const {
  return sum.owner_.program == program_ && sum.order_ != PieceSum::Order::some_fall &&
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
    const bool counts = sum.failed_->program() == program_ && contains(sum.failed_->piece());
    finding.kind_ = counts ? Finding::Kind::failed : Finding::Kind::rejected;
    finding.failed_ = std::move(sum.failed_);
  } else if (sum.tally_.panels != 0 && sum.value_.is_finite()) {
    finding.kind_ = is_covered_by(sum) ? Finding::Kind::enclosed : Finding::Kind::rejected;
  }
  if (finding.kind_ == Finding::Kind::enclosed) {
    finding.value_ = is_reversed_ ? -std::move(sum.value_) : std::move(sum.value_);
    if (sum.order_ == PieceSum::Order::all_rise) finding.mass_ = sum.mass_;
    finding.scale_ = scale_of(finding.value_, finding.mass_);
    finding.pieces_ = std::move(sum.kept_);
  }
  finding.tally_ = std::move(sum.tally_);
  return finding;
}

}  // namespace certquad::detail
