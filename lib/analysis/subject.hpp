#pragma once

#include <stdexcept>

#include "certquad/error.hpp"
#include "certquad/options.hpp"
#include "certquad/result.hpp"
#include "evaluation/integrand.hpp"
#include "methods/derivative_ranges.hpp"
#include "methods/landmarks.hpp"

namespace certquad::detail {

/// The input is well formed, but the integral cannot be analysed.
struct AnalysisFailure : std::runtime_error {
  AnalysisFailure(Status reason, const std::string& message) : std::runtime_error(message), status(reason) {}

  Status status;
  /// As it was understood; empty if it was not yet read.
  std::string integral;
};

/// The integral that is being analysed: one integrand between two different finite limits.
class Subject {
 public:
  /// Does what `integrate` does with a goal, a rule and bounds. It supplies the timeout and the threads.
  using Integrator = std::function<Result(Options)>;

  /// The integrand, which has no ranges of parameters, must outlive this. Throws InputError if the limits are
  /// equal.
  Subject(const Integrand& f, PointPtr first, PointPtr second, Integrator integrator);

  [[nodiscard]] const Program& program() const { return f_->program; }
  /// As in `integrate`, panels run from the lesser limit to the greater, and sums change sign at the end.
  [[nodiscard]] bool is_reversed() const { return is_reversed_; }
  [[nodiscard]] BigInterval oriented(const BigInterval& x) const { return is_reversed_ ? -x : x; }
  /// How many leading bits the limits share, which the precision has to make up for.
  [[nodiscard]] int shared_bits() const { return shared_bits_; }
  /// At the working precision.
  [[nodiscard]] std::vector<Panel<BigInterval>> equal_panels(std::size_t count) const;

  /// The result of `integrate`. If that has no enclosure, throws Interrupted or AnalysisFailure.
  [[nodiscard]] Result integrate(const Options& options) const;

  /// Says which part of the integrand is not shown to be `quality` on the panel, and where that lies.
  [[nodiscard]] std::string blame(const PanelJets<BigInterval>& jets, std::string_view quality) const;

 private:
  const Integrand* f_;
  PointPtr first_;
  PointPtr second_;
  Integrator integrator_;
  std::shared_ptr<const Landmarks> landmarks_;
  bool is_reversed_ = false;
  int shared_bits_ = 0;
};

}  // namespace certquad::detail
