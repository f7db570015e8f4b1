#pragma once

#include "support/calculus.hpp"
#include "support/integral_check.hpp"

namespace certquad::test {

/// A formula without x, to far more digits than the options ask for.
Ball value_for(const Options& options, const std::string& formula);

/// Checks that an integral with that value is not said to fail, that any enclosure holds the value, and that
/// `certified` is earned. Returns whether it is certified, and the value is sharp enough to show a miss.
bool check_holds(const IntegralCase& problem, const Ball& value);

/// Runs that many such checks, of which at least that share must return true.
void check_cases(int count, double least_share, const std::function<bool(Random&)>& check);

/// Two different limits in either order, at most `most` in size.
std::pair<std::string, std::string> random_limits(Random& random, int most);

/// A table rule or a Gauss rule on that many panels at most, with any k and policy that it allows.
Options random_panels(Random& random, int most);

/// Checks the double integral of a mixed derivative over a random rectangle, against the function at the
/// corners.
bool check_mixed_derivative(Random& random, const Differentiated& f, const Options& options);

}  // namespace certquad::test
