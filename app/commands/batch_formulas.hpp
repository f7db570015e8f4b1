#pragma once

#include <array>
#include <map>
#include <mutex>

#include "api/integral.hpp"
#include "files/batch_parameters.hpp"

namespace certquad::app {

/// Makes the integrals of rows, on any thread. A formula that keeps coming gets its new values without being
/// compiled again.
class BatchFormulas {
 public:
  /// `given` hold for every row.
  explicit BatchFormulas(const std::vector<certquad::Parameter>& given) : all_given_(given), given_(given) {}

  /// 0, with the given constants. Throws InputError for a fault in any given parameter that no row could
  /// mend.
  [[nodiscard]] Expression checked_zero() const;
  /// Throws as Integral::read does.
  detail::Integral read(const BatchRow& row);

 private:
  static constexpr std::size_t most_formulas = 16;

  [[nodiscard]] std::vector<certquad::Parameter> parameters_of(const BatchRow& row) const;
  /// For a row whose integral or ranges name its variable.
  [[nodiscard]] detail::Integral read_named(const BatchRow& row) const;

  const std::vector<certquad::Parameter>& all_given_;
  GivenParameters given_;
  std::mutex mutex_;
  /// By the integrand, its variable, the names of its parameters, and any of their values that could hold the
  /// variable.
  std::map<std::vector<std::string>, Expression> compiled_;
  /// Hashes of the last integrands compiled. Only one that comes again is kept, as keeping each would have
  /// the threads wait on one another to free them.
  std::array<std::size_t, most_formulas> recent_{};
  std::size_t misses_ = 0;
};

}  // namespace certquad::app
