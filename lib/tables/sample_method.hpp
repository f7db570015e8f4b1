#pragma once

#include "tables/sample_point.hpp"
#include "tables/table_sum.hpp"

namespace certquad::detail {

/// One way to add up samples, which rise or fall strictly. Both calls throw MissingData if it does not apply
/// to them, and any other InputError if they cannot be true.
class SampleMethod {
 public:
  SampleMethod() = default;
  SampleMethod(const SampleMethod&) = delete;
  SampleMethod& operator=(const SampleMethod&) = delete;
  virtual ~SampleMethod() = default;

  virtual void add(const SamplePoint& sample) = 0;
  /// Requires two samples.
  virtual TableTotal finish() = 0;
};

[[noreturn]] inline void refuse_exclusive_bounds() {
  throw InputError("the bounds exclude one another: no integral agrees with all of them and the samples");
}

enum class Slopes : std::uint8_t { at_outer_ends, of_samples };

/// For an odd count on an equal grid: each two steps are a row of a panel table, for the rule of `settings`.
std::unique_ptr<SampleMethod> pair_sum(TableSettings settings, const Axis& axis, Slopes slopes,
                                       RowObserver observer);

/// For any samples: each panel of a few dozen steps takes the tightest of the stencil rules.
std::unique_ptr<SampleMethod> stencil_sum(const TableSettings& settings, const Axis& axis,
                                          RowObserver observer);

}  // namespace certquad::detail
