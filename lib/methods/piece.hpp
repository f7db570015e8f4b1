#pragma once

#include "asymptotics/gauge.hpp"
#include "methods/span.hpp"
#include "regions/box.hpp"

namespace certquad::detail {

/// The name of the infinity of that sign. No point has the family 0.
inline PointName infinity_name(int side) { return {0, side * infinity}; }

/// A part of the real line with exact ends: a span, one side of a point's vicinity, or a tail. Or else a box
/// of a multiple integral.
class Piece {
 public:
  enum class Kind : std::uint8_t { span, vicinity, tail, box };

  Piece(Span span) : span_(std::move(span)) {}
  Piece(Box box) : box_(make_recycled<const Box>(std::move(box))), kind_(Kind::box) {}
  /// The x that the approach gives for 0 < t <= 2^reach. Throws std::invalid_argument unless the side is ±1
  /// and the reach is one that expansions allow.
  static Piece near(const Approach& approach, std::int64_t reach);

  [[nodiscard]] Kind kind() const { return kind_; }
  /// Of a tail, only the point where it starts. Throws std::invalid_argument for a box.
  [[nodiscard]] const Span& span() const {
    if (box_) throw std::invalid_argument("certquad: a box has no span");
    return span_;
  }
  /// Null for the other kinds.
  [[nodiscard]] const Box* box() const { return box_.get(); }

  // For a vicinity or a tail.
  [[nodiscard]] Approach approach() const;
  [[nodiscard]] std::int64_t reach() const { return reach_; }
  /// The end at t = 2^reach.
  [[nodiscard]] PointPtr edge() const { return side_ > 0 ? span().end() : span().start(); }

  /// The sign of the infinity that it reaches, or 0.
  [[nodiscard]] int tail() const { return kind_ == Kind::tail ? side_ : 0; }
  [[nodiscard]] PointName start_name() const {
    if (box_) return box_->start_name();
    return tail() < 0 ? infinity_name(-1) : span_.name_at(span_.from());
  }
  [[nodiscard]] PointName end_name() const {
    if (box_) return box_->end_name();
    return tail() > 0 ? infinity_name(1) : span_.name_at(span_.to());
  }
  /// Whether its start is proved to lie below its end.
  [[nodiscard]] bool rises() const {
    return kind_ != Kind::span || is_positive(span_.segment().step.mantissa);
  }

 private:
  Span span_;
  std::shared_ptr<const Box> box_;
  std::int32_t reach_ = 0;
  std::int16_t side_ = 0;
  Kind kind_ = Kind::span;
};

}  // namespace certquad::detail
