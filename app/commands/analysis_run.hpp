#pragma once

// What the commands of error analysis share.
#include "api/analysis.hpp"
#include "api/rules.hpp"
#include "cli/console.hpp"
#include "cli/integral_options.hpp"
#include "render/document.hpp"

namespace certquad::app {

/// What a command has to print, and how it ends.
struct Printout {
  std::string text;
  ExitCode code = ExitCode::success;
  /// For standard error.
  std::string warning{};
};

/// Does the work with options that heed Ctrl-C and show progress, and prints its outcome or its failure.
/// `integral_key` is the JSON key under which a failure names the integral, or null for none.
ExitCode run_analysis(const Arguments& arguments, const std::function<Printout(const Options&)>& work,
                      const char* integral_key = "integral");

/// From EXPR, A, B, --param, --panels and --rule.
detail::ComparisonRequest read_comparison(const Arguments& arguments, const Options& options,
                                          std::size_t most_panels);

/// The command's own parameters, between EXPR A B and --bounds, --k, --param, --timeout and --threads.
std::vector<Parameter> analysis_parameters(const std::vector<Parameter>& own);

Parameter timeout_parameter();

/// --format, for the formats of a Document and any others.
Parameter format_parameter(const std::string& others = "");
/// Throws InputError for any other, or if --json is given too. One of the others counts as text.
Format read_format(const Arguments& arguments, std::vector<std::string> others = {});

}  // namespace certquad::app
