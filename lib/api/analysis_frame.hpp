#pragma once

// What the api's analyses share. Not for front ends.
#include "api/analysis.hpp"
#include "runtime/supervisor.hpp"

namespace certquad::detail {

/// For the work of an analysis that sets no precision of its own.
inline constexpr int analysis_bits = 128;

AnalysisFailure stopped_with_no_result(const Options& options);

/// Runs `work` under the options' timeout. It fills in `integral` as soon as it has read that, so that a
/// failure can name it.
template <class Work>
auto analysed(const Options& options, const Work& work) {
  Statement integral;
  const auto named = [&](AnalysisFailure failure) {
    failure.integral = integral.text;
    return failure;
  };
  try {
    return supervised(options, [&] {
      const WorkingPrecision precision(analysis_bits);
      return work(integral);
    });
  } catch (const AnalysisFailure& failure) {
    throw named(failure);
  } catch (const Interrupted&) {
    throw named(stopped_with_no_result(options));
  }
}

Statement statement_of(const Integral& integral);

/// It refers to the integral. Throws InputError for a range of a parameter, or limits that are infinite or
/// equal.
Subject subject_of(const Integral& integral, const Options& options);

/// Of the options' rule, under their choice of bounds.
std::shared_ptr<const RuleTable> table_of(const Options& options);

PlottedKernels plot_kernels(const RuleTable& table);

/// Throws InputError unless 1 <= count <= most.
void check_count(std::string_view what, std::size_t count, std::size_t most);

}  // namespace certquad::detail
