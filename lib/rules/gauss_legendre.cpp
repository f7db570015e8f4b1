#include "rules/gauss_legendre.hpp"

#include <map>
#include <mutex>
#include <optional>

#include "arithmetic/approximation.hpp"
#include "rules/legendre_root.hpp"
#include "runtime/parallel.hpp"

namespace certquad::detail {
namespace {

/// The roots come in pairs ±x. Disjoint enclosures of as many roots as there are must hold all of them.
GaussRule<BigBall> generate(unsigned points, int bits, unsigned threads = 1) {
  std::vector<std::optional<LegendreRoot>> roots((points + 1) / 2);
  run_jobs(roots.size(), threads, [&](std::size_t index) {
    roots[index] = legendre_root(points, static_cast<unsigned>(index), bits);
  });
  const WorkingPrecision precision(bits);
  const BigBall half(0.5);
  GaussRule<BigBall> rule;
  BigBall previous(1.0);
  for (unsigned index = 0; 2 * index < points; ++index) {
    const LegendreRoot& root = *roots[index];
    const BigInterval position = to_big_interval(root.position);
    // For odd n, 0 is a root, and an enclosure holds only one.
    const bool is_middle = 2 * index + 1 == points;
    if (!is_positive(to_big_interval(previous) - position) ||
        !(is_middle ? contains_zero(position) : is_positive(position))) {
      throw std::logic_error("certquad: the Gauss nodes could not be separated");
    }
    previous = root.position;
    const BigBall weight = root.half_weight + BigBall(0.0);
    rule.nodes.push_back((BigBall(1.0) - root.position) * half);
    rule.weights.push_back(weight);
    if (is_middle) break;
    rule.nodes.push_back((BigBall(1.0) + root.position) * half);
    rule.weights.push_back(weight);
  }
  return rule;
}

PackedGaussRule generate_packed(unsigned points) {
  const GaussRule<BigBall> rule = generate(points, Approximation::source_bits);
  const WorkingPrecision precision(Approximation::source_bits);
  const auto append = [points](const std::vector<BigBall>& values, const BigInterval& spare,
                               std::vector<IntervalPack>& intervals, std::vector<BallPack>& balls) {
    intervals.resize((points + pack_size - 1) / pack_size);
    balls.resize(intervals.size());
    for (std::size_t i = 0; i < intervals.size() * pack_size; ++i) {
      const BigInterval value = i < points ? to_big_interval(values[i]) : spare;
      intervals[i / pack_size].set_lane(i % pack_size, to_interval(value));
      balls[i / pack_size].set_lane(i % pack_size, to_double_ball(value));
    }
  };
  PackedGaussRule packed;
  append(rule.nodes, to_big_interval(rule.nodes.back()), packed.intervals.nodes, packed.balls.nodes);
  append(rule.weights, BigInterval(0.0), packed.intervals.weights, packed.balls.weights);
  return packed;
}

/// A rule that one thread generates while any others that want it wait.
struct CacheEntry {
  std::mutex mutex;
  std::shared_ptr<const GaussRule<BigBall>> rule;
};

std::shared_ptr<CacheEntry> cache_entry(unsigned points, int bits) {
  constexpr std::size_t most_cached_bytes = std::size_t{1} << 27U;
  static std::mutex mutex;
  static std::map<std::pair<unsigned, int>, std::shared_ptr<CacheEntry>> entries;
  static std::size_t cached_bytes = 0;
  const std::scoped_lock lock(mutex);
  if (const auto known = entries.find({points, bits}); known != entries.end()) return known->second;
  if (cached_bytes > most_cached_bytes) {
    entries.clear();
    cached_bytes = 0;
  }
  cached_bytes += std::size_t{points} * static_cast<std::size_t>(bits / 4 + 256);
  return entries[{points, bits}] = std::make_shared<CacheEntry>();
}

}  // namespace

std::shared_ptr<const GaussRule<BigBall>> gauss_rule(unsigned points, int bits, unsigned threads) {
  // The exact key keeps a result independent of what was asked before; rounding it up keeps the keys few.
  const int step = std::max(64, static_cast<int>(std::bit_floor(static_cast<unsigned>(bits))) / 8);
  bits = (bits + step - 1) / step * step;
  const std::shared_ptr<CacheEntry> entry = cache_entry(points, bits);
  const std::scoped_lock lock(entry->mutex);
  if (!entry->rule) entry->rule = std::make_shared<const GaussRule<BigBall>>(generate(points, bits, threads));
  return entry->rule;
}

const PackedGaussRule& packed_gauss_rule(unsigned points) {
  static std::array<std::atomic<const PackedGaussRule*>, max_packed_gauss_points + 1> ready{};
  if (const PackedGaussRule* rule = ready.at(points).load(std::memory_order_acquire)) return *rule;
  static std::mutex mutex;
  static std::map<unsigned, PackedGaussRule> rules;
  const std::scoped_lock lock(mutex);
  if (!rules.contains(points)) rules.emplace(points, generate_packed(points));
  ready.at(points).store(&rules.at(points), std::memory_order_release);
  return rules.at(points);
}

}  // namespace certquad::detail
