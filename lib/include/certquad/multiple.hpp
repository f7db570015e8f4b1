#pragma once

// Double and triple integrals of generic lambdas. See docs/library.md.
#include <functional>

#include "certquad/options.hpp"
#include "certquad/result.hpp"
#include "certquad/term.hpp"

namespace certquad {

namespace detail {

/// A Term, or whatever makes a Constant, "inf" too.
struct InnerLimit {
  InnerLimit(Term value) : term(std::move(value)) {}
  template <std::convertible_to<Constant> Value>
  InnerLimit(const Value& value) : term(of_constant(value)) {}

  static Term of_constant(const Constant& value);

  Term term;
};

/// A constant, or a lambda of the variables further out.
template <class... Outer>
struct DependentLimit {
  template <std::convertible_to<Constant> Value>
  DependentLimit(const Value& value)
      : at([limit = InnerLimit(value)](const Outer&... /*outer*/) { return limit; }) {}
  template <std::invocable<Outer...> Function>
  DependentLimit(Function function) : at(std::move(function)) {}

  std::function<InnerLimit(Outer...)> at;
};

template <class Limit>
struct LimitPair {
  Limit from;
  Limit to;
};

using FirstLimits = LimitPair<Constant>;
using SecondLimits = LimitPair<DependentLimit<Term>>;
using ThirdLimits = LimitPair<DependentLimit<Term, Term>>;

}  // namespace detail

/// Encloses the integral of f(x, y). Each argument of f has a pair of limits, in the same order, and a limit
/// may be a lambda of the arguments before its own. So x is outermost:
///
///     integrate_over([](auto x, auto y) { return exp(-x * y); }, {0, 1}, {0, [](auto x) { return x; }});
///
/// Throws InputError for bad input.
Result integrate_over(const std::function<Term(Term, Term)>& f, const detail::FirstLimits& x,
                      const detail::SecondLimits& y, const Options& options = {});

/// The same for f(x, y, z). A limit of z may be a lambda of x and y.
Result integrate_over(const std::function<Term(Term, Term, Term)>& f, const detail::FirstLimits& x,
                      const detail::SecondLimits& y, const detail::ThirdLimits& z,
                      const Options& options = {});

/// The integral of f from a to b, as a part of a traced lambda. All three may use that lambda's arguments.
Term inner_integral(const std::function<Term(Term)>& f, const detail::InnerLimit& a,
                    const detail::InnerLimit& b);

}  // namespace certquad
