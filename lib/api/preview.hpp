#pragma once

// The parts of a report one at a time, for a front end that shows each as soon as it is ready. What
// api/analysis.hpp says of threads, options and failures holds here too.
#include "api/analysis.hpp"

namespace certquad::detail {

/// Of any integral.
Statement statement(const IntegralText& integral, const Options& options);

/// Points to plot, between limits that are near the true ones.
struct Graph {
  std::string variable;
  double from = 0;
  double to = 0;
  Curve curve;
  /// The range is infinite, and this is a part of it.
  bool is_cut = false;
};

/// Of an integrand that need not be bounded, nor defined everywhere.
Graph graph(const IntegralText& integral, const Options& options);

/// `compare` without the standard rules, and so several times quicker.
Compared compare_alone(const ComparisonRequest& request);

struct RuleTerm {
  /// A fraction.
  std::string weight;
  /// Such as "f'(1/2)".
  std::string sample;
  int derivative = 0;
  /// The position of the term that samples the same derivative at 1 - node, or else of this one.
  std::size_t mirror = 0;
};

struct RuleOutline {
  /// As it may be typed.
  std::string text;
  /// None unless they are rational.
  std::vector<RuleTerm> terms;
  /// In each panel, as textbooks count them.
  int subintervals = 1;
  /// As in RuleNote.
  std::string remark;
};

/// Of the options' `rule`.
RuleOutline rule_outline(const Options& options);

/// The names of the rules that a course meets, the default first.
std::vector<std::string> course_rules();

/// Of the options' `rule`, as a report has them.
PlottedKernels plotted_kernels(const Options& options);

/// Runs work that has no options of its own, such as a table's, under the timeout and the stop flag. The work
/// is handed a check to call now and then, which ends it once they do.
void within_limits(const Options& options, const std::function<void(const std::function<void()>&)>& work);

}  // namespace certquad::detail
