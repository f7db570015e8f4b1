#pragma once

#include "analysis/subject.hpp"

namespace certquad::detail {

inline constexpr int most_reference_digits = 400;

/// The integral itself, against which true errors are measured, to more digits on demand.
class ReferenceIntegral {
 public:
  /// Throws AnalysisFailure if there is no enclosure.
  explicit ReferenceIntegral(const Subject& subject);

  /// Tries for that many more digits.
  void tighten(int more_digits);
  [[nodiscard]] bool can_tighten() const { return is_tight_ && digits_ < most_reference_digits; }

  [[nodiscard]] const BigInterval& value() const { return value_; }
  [[nodiscard]] int digits() const { return digits_; }
  /// A precision at which sums of samples are as accurate.
  [[nodiscard]] int bits() const { return bits_; }
  /// Whether it has the digits that were last asked for.
  [[nodiscard]] bool is_tight() const { return is_tight_; }

 private:
  /// False if its share of the time runs out with no enclosure.
  bool integrate(int digits);

  const Subject* subject_;
  BigInterval value_ = entire<BigInterval>();
  int digits_ = 0;
  int bits_ = 0;
  bool is_tight_ = false;
};

}  // namespace certquad::detail
