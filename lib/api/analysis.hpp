#pragma once

// The way in to every error analysis: a request in, data out. Each function reads its input and does its
// work under the one timeout of the options, and may be called from any thread with nothing set up. A front
// end only reads the data, and prints its numbers with api/analysis_numbers.hpp.
//
// All throw InputError for bad input, and AnalysisFailure where there is nothing to show, as when time runs
// out first. Of the options they heed `bounds`, `k`, `timeout`, `threads`, `stop` and `progress`.
#include "analysis/comparison.hpp"
#include "analysis/curves.hpp"
#include "analysis/kernel_survey.hpp"
#include "analysis/trends.hpp"
#include "api/integral.hpp"

namespace certquad::detail {

inline constexpr std::size_t most_counts = 16;
inline constexpr std::size_t most_rules = 16;
inline constexpr std::size_t most_compared_panels = 4096;
inline constexpr std::size_t most_reported_panels = 1024;
inline constexpr std::size_t most_explained_panels = 10'000;
inline constexpr int most_kernel_digits = 1000;

/// An integral as it was understood, whole and in parts for typesetting.
struct Statement {
  /// Integral::text().
  std::string text;
  /// In brackets if it is a sum.
  std::string integrand;
  std::string variable;
  std::string a;
  std::string b;
  /// A range is written "[1, 1.1]".
  std::vector<Parameter> parameters;
};

struct ComparisonRequest {
  IntegralText integral;
  Options options{};
  /// Of equal panels, in any order. If there are none: 1 for a comparison, and 1, 2, 4 … 64 for a report.
  std::vector<std::size_t> counts{};
  /// These come before the standard rules. The first of all is the rule in focus.
  std::vector<std::string> rules{};
};

struct Compared {
  Statement integral;
  Comparison comparison;
};

/// If time runs out after some of the counts, the comparison has those and a shortfall.
Compared compare(const ComparisonRequest& request);

struct PlottedKernels {
  KernelSurvey survey;
  /// One for each of its orders.
  std::vector<Curve> curves;
};

struct Report : Compared {
  Curve curve;
  /// Of the rule in focus.
  PlottedKernels kernels;
};

Report report(const ComparisonRequest& request);
/// The panel counts of a report whose request gives none.
std::vector<std::size_t> usual_report_counts();

struct ExplanationRequest {
  IntegralText integral;
  /// With the `rule`.
  Options options{};
  std::size_t panels = 1;
  /// The panel to work through, from 0; by default the one with the widest enclosure.
  std::optional<std::size_t> shown{};
  bool refines = false;
};

struct Explained {
  Statement integral;
  Derivation derivation;
};

Explained explain(const ExplanationRequest& request);

struct KernelRequest {
  /// With the `rule`.
  Options options{};
  /// Of irrational constants.
  int digits = 17;
  /// Whether to add the rule's derivation by finite differences.
  bool derives = false;
};

KernelSurvey kernels(const KernelRequest& request);

}  // namespace certquad::detail
