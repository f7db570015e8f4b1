#pragma once

#include <functional>
#include <string>
#include <vector>

#include "certquad/certquad.hpp"
#include "expression/range.hpp"

namespace certquad::detail {

/// An integral as a user typed it.
struct IntegralText {
  std::string integrand;
  /// Two limits, or a range such as "E=0..inf" for each variable, innermost first; or none, if the integrand
  /// has its own.
  std::vector<std::string> limits;
  std::vector<Parameter> parameters{};
  /// In place of `integrand` and `parameters`, with two limits.
  std::optional<Expression> compiled{};
};

/// Whether the text is a whole integral, such as \int_0^1 x\,dx. It may still have faults.
bool has_own_limits(std::string_view text);
/// Its variable and limits, without compiling it. Throws InputError.
RangeText own_range(std::string_view text, const std::vector<std::string>& parameter_names);

struct Integral {
  /// Throws InputError, and Interrupted if it runs under a supervisor whose time runs out.
  static Integral read(const IntegralText& text);

  /// As it was understood: "exp(-x^2) for x from 0 to 1", or "x*y for y from 0 to x, then for x from 0 to 1".
  [[nodiscard]] std::string text() const;

  /// For a front end that can show only a real integral in one variable. Throws InputError.
  void require_real() const;

  Expression integrand;
  Constant a;
  Constant b;
};

struct Integrated {
  /// Integral::text(); empty if time ran out before the integral was read.
  std::string integral;
  Result result;
};

/// Runs work that compiles and integrates, all under the options' one timeout.
Result under_one_timeout(const Options& options, const std::function<Result()>& work);

/// Reads and integrates under one timeout. Throws InputError.
Integrated integrate(const IntegralText& text, const Options& options);
/// The same for a way of its own to make the integral, such as new values for an Expression.
Integrated integrate(const std::function<Integral()>& prepare, const Options& options);

/// The middle of a result's enclosure to that many digits, for showing where no bound is claimed.
std::string central_value(const Result& result, int digits);

}  // namespace certquad::detail
