#include "commands/batch_formulas.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "api/tracing.hpp"
#include "files/header.hpp"
#include "files/number_text.hpp"

namespace certquad::app {
namespace {

detail::Integral between_limits(const Expression& formula, const BatchRow& row) {
  return detail::Integral::read({.limits = {row.a, row.b}, .compiled = formula});
}

}  // namespace

Expression BatchFormulas::checked_zero() const {
  if (!given_.formulas.empty()) {
    std::vector<certquad::Parameter> parameters = all_given_;
    for (const std::string& name : given_.open_names) {
      if (name != "x") parameters.push_back({name});
    }
    static_cast<void>(Expression("0", parameters));
  }
  return {"0", given_.constants};
}

std::vector<certquad::Parameter> BatchFormulas::parameters_of(const BatchRow& row) const {
  std::vector<certquad::Parameter> parameters = given_.constants;
  parameters.insert(parameters.end(), row.parameters.begin(), row.parameters.end());
  return parameters;
}

detail::Integral BatchFormulas::read_named(const BatchRow& row) const {
  detail::Integral integral = detail::Integral::read({row.integrand, row.limits(), parameters_of(row)});
  const std::string variable = detail::variable_of(integral.integrand);
  if (!row.variable.empty() && row.variable != variable)
    throw InputError(fmt::format("the variable is {} by the {}, but {} by its column", excerpt(variable),
                                 row.a.empty() ? "differential" : "last range", excerpt(row.variable)));
  return integral;
}

detail::Integral BatchFormulas::read(const BatchRow& row) {
  if ((row.a.empty() && row.b.empty()) || detail::is_range(row.a)) return read_named(row);
  std::vector<std::string> key{row.integrand, row.variable};
  for (const certquad::Parameter& parameter : row.parameters)
    key.push_back(looks_like_number(parameter.value) ? parameter.name
                                                     : parameter.name + "=" + parameter.value);
  const std::size_t hash = std::hash<std::string>{}(row.integrand);
  std::unique_lock lock(mutex_);
  if (const auto found = compiled_.find(key); found != compiled_.end()) {
    const Expression formula = found->second;
    lock.unlock();
    return between_limits(row.parameters.empty() ? formula : formula.with(row.parameters), row);
  }
  const bool has_come_again = std::ranges::find(recent_, hash) != recent_.end();
  recent_.at(misses_++ % recent_.size()) = hash;
  lock.unlock();
  const Expression formula(row.integrand, parameters_of(row), row.variable);
  if (has_come_again) {
    const std::scoped_lock keeping(mutex_);
    if (compiled_.size() == most_formulas) compiled_.clear();
    compiled_.emplace(std::move(key), formula);
  }
  return between_limits(formula, row);
}

}  // namespace certquad::app
