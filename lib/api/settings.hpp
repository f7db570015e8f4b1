#pragma once

#include "api/access.hpp"
#include "api/limits.hpp"
#include "search/problem.hpp"

namespace certquad::detail {

/// Checks the options and turns them into a problem. Throws InputError.
Problem make_problem(const Program& program, const Options& options);

/// Throws InputError.
BoundPolicy bound_policy(std::optional<Bounds> bounds, std::optional<int> k);

}  // namespace certquad::detail
