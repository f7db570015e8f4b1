#include "commands/batch_formulas.hpp"

namespace certquad::app {

detail::Integral BatchFormulas::read(const BatchRow& row) {
  constexpr std::size_t most_formulas = 16;
  std::vector<std::string> key{row.integrand, row.variable};
  for (const certquad::Parameter& parameter : row.parameters) key.push_back(parameter.name);
  std::unique_lock lock(mutex_);
  if (const auto found = compiled_.find(key); found != compiled_.end()) {
    const Expression formula = found->second;
    lock.unlock();
    return {row.parameters.empty() ? formula : formula.with(row.parameters), row.a, row.b};
  }
  lock.unlock();
  std::vector<certquad::Parameter> parameters = given_;
  parameters.insert(parameters.end(), row.parameters.begin(), row.parameters.end());
  const Expression formula(row.integrand, parameters, row.variable);
  lock.lock();
  if (compiled_.size() == most_formulas) compiled_.clear();
  compiled_.emplace(std::move(key), formula);
  lock.unlock();
  return {formula, row.a, row.b};
}

}  // namespace certquad::app
