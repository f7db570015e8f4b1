#pragma once

#include "asymptotics/near_integral.hpp"
#include "methods/piece.hpp"
#include "methods/usage.hpp"

namespace certquad::detail {

/// Why the integral over a piece does not exist: it diverges, or else the instruction is undefined
/// throughout.
struct Failure {
  std::optional<Divergence> divergence;
  std::optional<Slot> instruction;
};

/// A piece and what is proved of one program's integral over it, from its start to its end. If the value is
/// finite, that integral exists and lies in it. Only the methods, its friends, can put a claim into one.
class ProvedPiece {
 public:
  /// Claims nothing.
  explicit ProvedPiece(Piece piece) : piece_(std::move(piece)) {}

  [[nodiscard]] const Piece& piece() const { return piece_; }
  [[nodiscard]] Identity program() const { return program_; }
  [[nodiscard]] const Enclosure& value() const { return value_; }
  [[nodiscard]] const Magnitude& width() const { return width_; }
  /// At most the integral of |f|.
  [[nodiscard]] const Magnitude& mass() const { return mass_; }
  /// Null unless the integral is proved not to exist.
  [[nodiscard]] const Failure* failure() const { return failure_.get(); }

  /// Whether the value is no integral, but a share in the principal value at the centre of a vicinity.
  [[nodiscard]] bool is_share() const { return is_share_; }

  [[nodiscard]] const Usage& usage() const { return usage_; }
  [[nodiscard]] int bits() const { return bits_; }
  /// About the part of the width that only more precision removes. It is no claim.
  [[nodiscard]] const Magnitude& rounding() const { return rounding_; }

 private:
  template <class T>
  friend class Inspection;
  friend class Survey;
  friend class PackedRule;
  friend class Expander;
  friend class Oscillations;
  friend class BoxMethods;

  void claim(const Program& program, Enclosure value, const Usage& usage, int bits,
             const Magnitude& rounding = {}) {
    claim(program.identity(), std::move(value), usage, bits, rounding);
  }
  void claim(Identity program, Enclosure value, const Usage& usage, int bits,
             const Magnitude& rounding = {}) {
    program_ = program;
    value_ = std::move(value);
    width_ = value_.width();
    mass_ = value_.mignitude();
    rounding_ = rounding;
    failure_.reset();
    is_share_ = false;
    usage_ = usage;
    bits_ = bits;
  }

  void claim(const Program& program, const Failure& failure, int bits) {
    claim(program.identity(), failure, bits);
  }
  void claim(Identity program, const Failure& failure, int bits) {
    claim(program, Enclosure(entire<Interval>()), {}, bits);
    failure_ = std::make_shared<Failure>(failure);
  }

  Piece piece_;
  Identity program_ = 0;
  Enclosure value_{entire<Interval>()};
  Magnitude width_ = Magnitude::infinite();
  Magnitude mass_;
  Magnitude rounding_;
  std::shared_ptr<const Failure> failure_;
  Usage usage_;
  int bits_ = double_bits;
  bool is_share_ = false;
};

}  // namespace certquad::detail
