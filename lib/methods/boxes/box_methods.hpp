#pragma once

#include "bounds/rule_table.hpp"
#include "methods/boxes/box_inspection.hpp"
#include "methods/boxes/tensor_sum.hpp"
#include "methods/proved_piece.hpp"
#include "regions/region.hpp"

namespace certquad::detail {

/// The methods for a box. Every enclosure also proves that the integral converges absolutely.
class BoxMethods {
 public:
  struct Attempt {
    ProvedPiece proved;
    /// The axis that adds most to the width.
    std::size_t worst_axis = 0;
  };

  /// Requires a piece that is a box. It knows no branch yet, and no nested integral.
  explicit BoxMethods(Piece piece);

  /// Finds the envelope and the branches, in doubles if `bits` is at most 53 and otherwise in MPFR.
  void inspect(int bits, InnerRecipe recipe);
  /// False, with no change, unless the formula is proved to be analytic on the box.
  bool look(const Ellipses& ellipses, Exponents exponents);

  /// These hold what was last found. They guide the search, which cannot change them.
  struct Findings {
    std::optional<Slot> obstacle;
    bool is_extreme = false;
    bool has_rough_part = false;
    /// By which the formula's integral may be off.
    Magnitude error;
    /// That of the integrand, if it keeps one and its integral is proved to be infinite.
    int infinite_sign = 0;
    /// The integrand has the sign of some number in this, if it is defined.
    Interval signs = entire<Interval>();
  };
  [[nodiscard]] const Findings& findings() const { return findings_; }
  /// Requires a look.
  [[nodiscard]] const BoxSurvey& survey() const { return *survey_; }
  [[nodiscard]] Magnitude volume() const { return magnitude(formula_.volume<Interval>()); }

  /// The envelope's integral, or the proof that the integrand is undefined. Claims nothing before `inspect`.
  [[nodiscard]] const ProvedPiece& by_envelope() const { return by_envelope_; }
  /// The volume times the range that a look has found.
  [[nodiscard]] ProvedPiece by_range() const;
  /// Nothing unless each axis has an ellipse and a rule. Not finite if the sum fails.
  [[nodiscard]] std::optional<Attempt> by_gauss(const TensorRecipe& recipe) const;
  [[nodiscard]] std::optional<Attempt> by_rule(const RuleTable& table, int bits) const;

  /// The proof that the region's integral is infinite, if this box has an infinite_sign, and the others make
  /// up the region, each with that sign or a finite integral. By Tonelli's theorem no order of integration
  /// then gives a number. One box is not enough: the inner integral may cancel it, as for (x² - y²)/(x² +
  /// y²)².
  [[nodiscard]] std::optional<ProvedPiece> by_divergence(const Region& region,
                                                         std::span<const BoxMethods> others) const;
  /// Whether this may be one of those others.
  [[nodiscard]] bool cannot_cancel(int sign) const;

  [[nodiscard]] const Box& box() const { return *by_envelope_.piece().box(); }

 private:
  template <class T>
  void inspect_in(InnerRecipe& recipe);
  template <class T>
  [[nodiscard]] std::optional<Attempt> by_rule_in(const RuleTable& table) const;
  /// From an enclosure of the formula's integral.
  [[nodiscard]] ProvedPiece claimed(Enclosure value, const Usage& usage, int bits,
                                    const Magnitude& rounding) const;

  ProvedPiece by_envelope_;
  /// The formula's program, if that is not the chart's.
  std::shared_ptr<const Program> unrolled_;
  /// It has no program while there are nested integrals and no inspection.
  BoxFormula formula_;
  Findings findings_;
  Domain domain_ = Domain::unknown;
  std::optional<BoxSurvey> survey_;
};

}  // namespace certquad::detail
