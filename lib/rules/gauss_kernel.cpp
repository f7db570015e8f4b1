#include "rules/gauss_kernel.hpp"

#include <algorithm>
#include <stdexcept>

#include "rules/gauss_legendre.hpp"
#include "rules/kernel.hpp"
#include "runtime/interrupt.hpp"

// The rule has n nodes x_i inside (0, 1) and weights w_i, is symmetric about 1/2, and is exact below degree
// 2n. For k from 1 to 2n its kernel (see kernel.cpp) is
//
//   T_k(u) = (1 - u)^k/k! - Σ w_i·(x_i - u)₊^(k-1)/(k-1)!.
//
// (a) T_k(1) = 0, and T_k(0) is the remainder of x^(k-1)/(k-1)!, which is 0. For k >= 2, T_k is continuous
// and
//     T_k' = -T_(k-1) between the nodes. By the rule's symmetry, T_k(1 - u) = (-1)^k·T_k(u).
// (b) I_k is the remainder of x^k/k!. So it is exactly 0 for k < 2n, and then P = N = C_k/2.
// (c) T_k changes sign at most 2n - k times. For T_1(u) = w_1 + ... + w_i - u between x_i and x_(i+1): it can
//     change sign at the n nodes, once in each of the n - 1 gaps, and not in the two outer pieces. And if T_k
//     has m sign changes, it has m + 1 stretches of one sign with zeros at both ends, each with an extreme,
//     at which T_(k-1) changes sign. So each order has at least one sign change fewer than the one before.
// (d) Therefore 2n - k disjoint intervals, each shown to hold a sign change, hold all of them. T_2n has none,
//     and is positive near 1, so C_2n = I_2n.
// (e) Between the sign changes of T_(k-1), and from them to 0 and 1, T_k is monotone. So its extremes are
// among
//     0 and its values there, and ∫|T_(k-1)| is the sum of the sizes of its steps from one to the next.
//
// Newton's method only proposes places. All that is concluded comes from interval evaluations of T_k.

namespace certquad::detail {
namespace {

RationalInterval rational_ends(const BigInterval& x) {
  if (!is_finite(x)) throw std::logic_error("certquad: a Gauss kernel could not be enclosed");
  RationalInterval ends;
  mpfr_get_q(ends.lower.get_mpq_t(), x.lower());
  mpfr_get_q(ends.upper.get_mpq_t(), x.upper());
  return ends;
}

/// T_k is about 4^-k times the size of its terms, and their slopes cost a little more.
int cancelled_bits(int points) { return 4 * points + 16; }

using Places = std::vector<BigInterval>;

/// Completes the sign changes above 1/2 by symmetry. An odd kernel also has one at 1/2.
Places mirrored(const Places& upper_half, int k) {
  Places all;
  for (std::size_t i = upper_half.size(); i-- > 0;) all.push_back(BigInterval(1.0) - upper_half[i]);
  if (k % 2 != 0) all.emplace_back(0.5);
  all.insert(all.end(), upper_half.begin(), upper_half.end());
  return all;
}

void require_ascending(const Places& places) {
  BigInterval previous(0.0);
  for (const BigInterval& place : places) {
    if (!is_positive(place - previous))
      throw std::logic_error("certquad: a Gauss kernel's zeros are not apart");
    previous = place;
  }
}

/// The nodes and the partial sums of the weights. Once they are seen to alternate, T_1 changes sign at each.
Places first_sign_changes(const GaussKernelFunction& kernel) {
  Places places;
  BigInterval sum;
  for (std::size_t i = 0; i < kernel.nodes().size(); ++i) {
    if (i > 0) places.push_back(sum);
    places.push_back(kernel.nodes()[i]);
    sum = sum + kernel.weights()[i];
  }
  places[places.size() / 2] = BigInterval(0.5);  // T_1 is odd about 1/2.
  return places;
}

/// Encloses a sign change of T_k, k >= 2, within 2^-bits of a point. It is sought between two extremes.
BigInterval sign_change_between(const GaussKernelFunction& kernel, int k, BigInterval low, BigInterval high,
                                int bits) {
  const auto halfway = [&] { return lower_end(times_power_of_two(low + high, -1)); };
  const BigInterval reach = times_power_of_two(BigInterval(1.0), -bits);
  const bool rises = is_negative(kernel(k, low));
  BigInterval u = halfway();
  for (int steps = 0; steps < 2 * bits; ++steps) {
    check_interrupt();
    const BigInterval value = kernel(k, u);
    const BigInterval step = value / kernel(k - 1, u);
    if (is_positive(reach - abs(step) * BigInterval(4.0))) break;
    (is_negative(value) == rises ? low : high) = u;
    if (is_finite(step)) u = lower_end(u + step);
    if (!is_positive(u - low) || !is_positive(high - u)) u = halfway();
  }
  const BigInterval before = u - reach;
  const BigInterval after = u + reach;
  if (!is_negative(kernel(k, before) * kernel(k, after)))
    throw std::logic_error("certquad: a Gauss kernel's zero was not found");
  return hull(before, after);
}

/// The sign changes of T_k, given those of T_(k-1): one fewer, and so all of them by (d).
Places next_sign_changes(const GaussKernelFunction& kernel, int k, const Places& extremes, int bits) {
  Places upper_half;
  for (std::size_t i = extremes.size() / 2; i + 1 < extremes.size(); ++i)
    upper_half.push_back(sign_change_between(kernel, k, extremes[i], extremes[i + 1], bits));
  return mirrored(upper_half, k);
}

/// For k >= 2, T_k at 0, at the sign changes of T_(k-1), and at 1.
std::vector<BigInterval> turning_values(const GaussKernelFunction& kernel, int k, const Places& extremes) {
  std::vector<BigInterval> values(extremes.size() + 2);
  for (std::size_t i = extremes.size() / 2; i < extremes.size(); ++i) {
    const BigInterval value = kernel(k, extremes[i]);
    values[i + 1] = value;
    values[extremes.size() - i] = k % 2 == 0 ? value : -value;
  }
  return values;
}

/// T_1 is linear between the nodes, so its extremes are among its limits at them.
std::vector<BigInterval> limits_at_nodes(const GaussKernelFunction& kernel) {
  std::vector<BigInterval> values;
  BigInterval sum;
  for (std::size_t i = 0; i < kernel.nodes().size(); ++i) {
    values.push_back(sum - kernel.nodes()[i]);
    sum = sum + kernel.weights()[i];
    values.push_back(sum - kernel.nodes()[i]);
  }
  return values;
}

void set_extremes(KernelConstants& constants, const std::vector<BigInterval>& values) {
  BigInterval least;
  BigInterval greatest;
  for (const BigInterval& value : values) {
    least = min(least, value);
    greatest = max(greatest, value);
  }
  constants.minimum = rational_ends(least);
  constants.maximum = rational_ends(greatest);
  constants.peak = rational_ends(max(greatest, -least));
}

/// For k < 2n, from the turning values of T_(k+1).
void set_balanced_areas(KernelConstants& constants, const std::vector<BigInterval>& next_values) {
  BigInterval area;
  for (std::size_t i = 1; i < next_values.size(); ++i) area = area + abs(next_values[i] - next_values[i - 1]);
  constants.absolute_area = rational_ends(area);
  constants.positive_area = constants.negative_area = rational_ends(times_power_of_two(area, -1));
}

void set_top_areas(KernelConstants& constants, int points) {
  constants.integral =
      gauss_monomial_remainder(static_cast<unsigned>(points)) / factorial(Integer(2 * points));
  constants.absolute_area = constants.positive_area = {constants.integral, constants.integral};
}

}  // namespace

std::vector<EnclosedSample> gauss_samples(int points, int bits) {
  constexpr int kSpareBits = 32;  // The outer nodes are near 0, and the rule's accuracy is absolute.
  const auto rule = gauss_rule(static_cast<unsigned>(points), bits + kSpareBits);
  const WorkingPrecision precision(bits + kSpareBits);
  std::vector<EnclosedSample> samples;
  for (std::size_t i = 0; i < rule->nodes.size(); ++i) {
    samples.push_back({rational_ends(to_big_interval(rule->nodes[i])), 0,
                       rational_ends(to_big_interval(rule->weights[i]))});
  }
  std::ranges::sort(samples, {}, [](const EnclosedSample& sample) { return sample.node.lower; });
  if (points % 2 != 0) samples[samples.size() / 2].node = {fraction(1, 2), fraction(1, 2)};
  return samples;
}

GaussKernelFunction::GaussKernelFunction(int points) {
  for (const EnclosedSample& sample : gauss_samples(points, WorkingPrecision::current())) {
    nodes_.push_back(enclose<BigInterval>(sample.node));
    weights_.push_back(enclose<BigInterval>(sample.weight));
  }
}

BigInterval GaussKernelFunction::operator()(int k, const BigInterval& u) const {
  const auto order = static_cast<std::uint64_t>(k);
  const BigInterval zero;
  BigInterval sum;
  for (std::size_t i = nodes_.size(); i-- > 0;) {
    const BigInterval distance = nodes_[i] - u;
    if (is_negative(distance)) break;  // The nodes ascend.
    if (k > 1) {
      sum = sum + weights_[i] * positive_power(max(distance, zero), order - 1);
    } else {
      sum = sum + (is_positive(distance) ? weights_[i] : hull(weights_[i], zero));
    }
  }
  return (positive_power(BigInterval(1.0) - u, order) - BigInterval(static_cast<double>(k)) * sum) /
         enclose<BigInterval>(Rational(factorial(Integer(k))));
}

std::vector<GaussKernel> gauss_kernels(const Rule& rule, int lowest, int highest, int bits) {
  require_admissible(rule, lowest);
  require_admissible(rule, highest);
  const int points = rule.gauss_points;
  const int place_bits = bits + cancelled_bits(points);
  const WorkingPrecision precision(place_bits + cancelled_bits(points));
  const GaussKernelFunction kernel(points);

  std::vector<GaussKernel> kernels;
  Places changes = first_sign_changes(kernel);
  std::vector<BigInterval> values = limits_at_nodes(kernel);
  for (int k = 1; k <= highest; ++k) {
    if (k > 1) changes = next_sign_changes(kernel, k, changes, place_bits);
    require_ascending(changes);
    GaussKernel found{{.k = k}};
    set_extremes(found.constants, values);
    if (k < 2 * points) {
      values = turning_values(kernel, k + 1, changes);
      set_balanced_areas(found.constants, values);
    } else {
      set_top_areas(found.constants, points);
    }
    std::ranges::transform(changes, std::back_inserter(found.sign_changes), rational_ends);
    if (k >= lowest) kernels.push_back(std::move(found));
  }
  return kernels;
}

}  // namespace certquad::detail
