#pragma once

#include <array>
#include <map>
#include <mutex>

#include "api/integral.hpp"
#include "files/batch_file.hpp"

namespace certquad::app {

/// Makes the integrals of rows, on any thread. A formula that keeps coming gets its new values without being
/// compiled again.
class BatchFormulas {
 public:
  /// `given` hold for every row.
  explicit BatchFormulas(std::vector<certquad::Parameter> given) : given_(std::move(given)) {}

  [[nodiscard]] const std::vector<certquad::Parameter>& given() const { return given_; }
  /// Throws as Integral::read does.
  detail::Integral read(const BatchRow& row);

 private:
  static constexpr std::size_t most_formulas = 16;

  std::vector<certquad::Parameter> given_;
  std::mutex mutex_;
  /// By the integrand, its variable and the names of its parameters.
  std::map<std::vector<std::string>, Expression> compiled_;
  /// Hashes of the last integrands compiled. Only one that comes again is kept, as keeping each would have
  /// the threads wait on one another to free them.
  std::array<std::size_t, most_formulas> recent_{};
  std::size_t misses_ = 0;
};

}  // namespace certquad::app
