#pragma once

#include <vector>

#include "arithmetic/big_interval.hpp"
#include "rules/constants.hpp"

namespace certquad::detail {

/// The terms of the Gauss-Legendre rule, by ascending node and with disjoint nodes, to at least that many
/// bits.
std::vector<EnclosedSample> gauss_samples(int points, int bits);

/// The Peano kernels of a Gauss-Legendre rule as functions, at the working precision.
class GaussKernelFunction {
 public:
  explicit GaussKernelFunction(int points);

  /// Encloses T_k over u, which lies in [0, 1]. Where T_1 jumps, that includes both of its limits.
  [[nodiscard]] BigInterval operator()(int k, const BigInterval& u) const;

  [[nodiscard]] const std::vector<BigInterval>& nodes() const { return nodes_; }
  [[nodiscard]] const std::vector<BigInterval>& weights() const { return weights_; }

 private:
  std::vector<BigInterval> nodes_;
  std::vector<BigInterval> weights_;
};

struct GaussKernel {
  KernelConstants constants;
  /// All the places in (0, 1) where T_k changes sign, ascending.
  std::vector<RationalInterval> sign_changes;
};

/// For each k from `lowest` to `highest`, to that many bits. The rule must not be rational.
/// Throws InputError unless those are orders of the rule.
std::vector<GaussKernel> gauss_kernels(const Rule& rule, int lowest, int highest, int bits);

}  // namespace certquad::detail
