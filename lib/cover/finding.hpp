#pragma once

#include "cover/goal.hpp"
#include "cover/tally.hpp"
#include "methods/proved_piece.hpp"

namespace certquad::detail {

/// The size against which a relative goal is measured: at most |∫f|, or at most ∫|f| if that may be zero.
inline Magnitude scale_of(const Enclosure& value, const Magnitude& mass) {
  const Magnitude least = value.mignitude();
  return least.is_zero() ? mass : least;
}

/// What is proved of a whole integral. Only the covers can make one.
class Finding {
 public:
  enum class Kind : std::uint8_t {
    enclosed,  // it exists and lies in the value
    failed,    // it does not exist, as that over the failed piece does not
    unknown,   // no finite enclosure was offered
    rejected,  // the pieces that were offered do not fit the integral
  };

  [[nodiscard]] Kind kind() const { return kind_; }
  /// The whole line unless it is enclosed.
  [[nodiscard]] const Enclosure& value() const { return value_; }
  /// At most the integral of |f|.
  [[nodiscard]] const Magnitude& mass() const { return mass_; }
  [[nodiscard]] const Magnitude& scale() const { return scale_; }
  [[nodiscard]] bool may_be_zero() const { return value_.mignitude().is_zero(); }
  [[nodiscard]] bool meets(const Goal& goal) const {
    return kind_ == Kind::enclosed && value_.width() <= goal.target(scale());
  }
  /// Requires that it has failed.
  [[nodiscard]] const ProvedPiece& failed() const { return *failed_; }

  /// How many poles the value is a principal value at.
  [[nodiscard]] std::size_t poles() const { return poles_; }

  [[nodiscard]] const Tally& tally() const { return tally_; }
  Tally take_tally() { return std::exchange(tally_, {}); }
  /// Those that the sum listed, in no order. They run from the lesser limit to the greater.
  [[nodiscard]] const std::vector<ProvedPiece>& pieces() const { return pieces_; }

 private:
  friend class Cover;
  friend class ParameterCover;

  Finding() = default;

  /// Once the value and the mass are known.
  void measure() { scale_ = scale_of(value_, mass_); }

  Kind kind_ = Kind::unknown;
  Enclosure value_{entire<Interval>()};
  Magnitude mass_;
  Magnitude scale_;
  std::shared_ptr<const ProvedPiece> failed_;
  std::size_t poles_ = 0;
  Tally tally_;
  std::vector<ProvedPiece> pieces_;
};

}  // namespace certquad::detail
