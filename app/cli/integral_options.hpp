#pragma once

// The arguments that the commands on an integral share.
#include "api/integral.hpp"
#include "cli/command.hpp"

namespace certquad::app {

using detail::Integral;

/// The declarations of the named ones among: EXPR, A, B, --digits, --tol, --panels, --rule, --bounds, --k,
/// --param,
/// --timeout, --threads and --json.
std::vector<Parameter> shared_parameters(const std::vector<std::string>& names);

/// Whichever of those options were given, but for --panels, whose form differs between commands.
Options read_options(const Arguments& arguments);

std::vector<certquad::Parameter> read_parameters(const Arguments& arguments);

/// A, B and any further ranges.
std::vector<std::string> limit_words(const Arguments& arguments);

/// From EXPR, A, B and --param.
detail::IntegralText read_integral(const Arguments& arguments);

}  // namespace certquad::app
