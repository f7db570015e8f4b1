#include "api/settings.hpp"

#include <fmt/core.h>

#include <charconv>
#include <thread>

#include "rules/gauss_legendre.hpp"
#include "rules/rule_names.hpp"

namespace certquad::detail {
namespace {

int bits_for_digits(int digits) { return digits * 3322 / 1000 + 2; }

Magnitude tolerance_of(const Constant& tol) {
  const Limit limit = Access::data(tol).limit({}, "the tolerance");
  if (!limit.point || !is_positive(limit.point->quick.mantissa))
    throw InputError("the tolerance must be positive and finite");
  return Magnitude(limit.point->quick.mantissa.lower(), limit.point->quick.exponent);
}

Goal goal_of(const Options& options) {
  Goal goal;
  if (options.tol) goal.absolute = tolerance_of(*options.tol);
  if (options.digits || !(options.tol || options.panels)) {
    const int digits = options.digits.value_or(default_digits);
    if (digits < 1 || digits > max_digits) {
      throw InputError(fmt::format("the number of digits must be from 1 to {}, not {}", max_digits, digits));
    }
    static const Magnitude usual = power(Magnitude(0.1), default_digits);
    goal.relative = digits == default_digits ? usual : power(Magnitude(0.1), static_cast<unsigned>(digits));
  }
  return goal;
}

unsigned gauss_points_of(std::string_view rule) {
  const std::string_view number = rule.substr(rule.find('-') + 1);
  unsigned points = 0;
  const auto [end, error] = std::from_chars(number.begin(), number.end(), points);
  if (error != std::errc() || end != number.end() || points < 1 || points > max_gauss_points) {
    throw InputError(
        fmt::format("the rule '{}' must be gauss-N with N from 1 to {}", rule, max_gauss_points));
  }
  return points;
}

Method method_of(const Options& options) {
  const BoundPolicy policy = bound_policy(options.bounds, options.k);
  const bool picks_bounds = options.bounds || options.k;
  // Reading a spelling takes as long as a small integral.
  const bool is_usual =
      options.rule.empty() || options.rule == automatic_rule || options.rule == "corrected-simpson";
  const std::string rule = is_usual ? options.rule : canonical_rule_name(options.rule);
  if (options.refine) {
    if (!options.panels || rule == automatic_rule)
      throw InputError(
          "--refine is for equal panels of one rule: give --panels N, and a --rule other than auto");
    return {Method::Kind::table, RuleTable::shared(rule.empty() ? "corrected-simpson" : rule, policy), 0,
            true};
  }
  if (rule == "gauss" || rule.starts_with("gauss-")) {
    if (policy != BoundPolicy{}) {
      throw InputError(
          "bounds and k choose among Peano bounds, which a Gauss rule has only in the commands of error "
          "analysis, such as explain");
    }
    return {Method::Kind::gauss, nullptr, gauss_points_of(rule)};
  }
  const bool is_automatic = rule == automatic_rule || (rule.empty() && !picks_bounds && !options.panels);
  const bool is_standard = is_automatic || rule.empty() || rule == "corrected-simpson";
  Method method{is_automatic ? Method::Kind::automatic : Method::Kind::table};
  if (!is_standard || policy != BoundPolicy{}) {
    method.table = RuleTable::shared(is_standard ? "corrected-simpson" : rule, policy);
  }
  return method;
}

}  // namespace

BoundPolicy bound_policy(std::optional<Bounds> bounds, std::optional<int> k) {
  if (k && *k < 1) throw InputError(fmt::format("k must be at least 1, not {}", *k));
  return {bounds == Bounds::paper, k.value_or(0)};
}

unsigned thread_count(unsigned requested) {
  if (requested > max_threads) {
    throw InputError(fmt::format("the number of threads must be at most {}, not {}", max_threads, requested));
  }
  static const unsigned processors = std::max(std::thread::hardware_concurrency(), 1U);
  if (!has_thread_local_mpfr()) return 1;
  return requested == 0 ? processors : requested;
}

Problem make_problem(const Program& program, const Options& options) {
  if (options.panels && (*options.panels < 1 || *options.panels > max_panels)) {
    throw InputError(
        fmt::format("the number of panels must be from 1 to {}, not {}", max_panels, *options.panels));
  }
  if (!(options.timeout > 0)) throw InputError("the timeout must be a positive number of seconds");
  // Braces would first clear all its bytes, which shows in the time of a small integral.
  Problem problem;
  problem.program = &program;
  problem.method = method_of(options);
  problem.goal = goal_of(options);
  problem.goal_bits = bits_for_digits(options.digits.value_or(default_digits));
  problem.most_bits = 16384 + 4 * problem.goal_bits;
  if (options.principal_value) problem.sense = Sense::principal_value;
  if (options.principal_value && options.panels)
    throw InputError("equal panels cannot be cut at a pole; leave out --panels for a principal value");
  problem.threads = thread_count(options.threads);
  return problem;
}

}  // namespace certquad::detail
