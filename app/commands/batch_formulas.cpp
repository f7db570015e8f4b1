#include "commands/batch_formulas.hpp"

#include <algorithm>

namespace certquad::app {

detail::Integral BatchFormulas::read(const BatchRow& row) {
  std::vector<std::string> key{row.integrand, row.variable};
  for (const certquad::Parameter& parameter : row.parameters) key.push_back(parameter.name);
  const std::size_t hash = std::hash<std::string>{}(row.integrand);
  std::unique_lock lock(mutex_);
  if (const auto found = compiled_.find(key); found != compiled_.end()) {
    const Expression formula = found->second;
    lock.unlock();
    return {row.parameters.empty() ? formula : formula.with(row.parameters), row.a, row.b};
  }
  const bool has_come_again = std::ranges::find(recent_, hash) != recent_.end();
  recent_.at(misses_++ % recent_.size()) = hash;
  lock.unlock();
  std::vector<certquad::Parameter> parameters = given_;
  parameters.insert(parameters.end(), row.parameters.begin(), row.parameters.end());
  const Expression formula(row.integrand, parameters, row.variable);
  if (has_come_again) {
    const std::scoped_lock keeping(mutex_);
    if (compiled_.size() == most_formulas) compiled_.clear();
    compiled_.emplace(std::move(key), formula);
  }
  return {formula, row.a, row.b};
}

}  // namespace certquad::app
