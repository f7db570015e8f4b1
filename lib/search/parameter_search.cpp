#include "search/parameter_search.hpp"

#include "runtime/interrupt.hpp"
#include "search/search.hpp"

namespace certquad::detail {
namespace {

constexpr std::size_t most_boxes = 8192;
/// If this many show no spread at all, the integral seems not to depend on the parameters. The width then
/// falls only as fast as the boxes shrink, so work goes on only if the goal is within reach of that.
constexpr std::size_t boxes_to_show_spread = 256;
/// The share of the spread to which each integral is computed.
constexpr double share_of_spread = 0x1p-11;
/// The share of its parent's width to which the integral over a box is computed, if that is more.
constexpr double share_of_parent = 0x1p-9;

class BoxSearch {
 public:
  BoxSearch(const Problem& problem, ParameterCover& cover) : problem_(problem), cover_(cover) {}

  ParameterOutcome run() {
    const ParameterBox whole = cover_.parts().front().box;
    try {
      sample(whole.centre());
      improve(0);
      for (const ParameterBox& corner : whole.corners()) sample(corner);
      while (!is_over() && !is_good_enough() && !is_out_of_reach() && split_worst()) {
      }
    } catch (const Interrupted&) {
      outcome_.is_interrupted = true;
    }
    return std::move(outcome_);
  }

 private:
  /// Over a box, what looks like rounding is the parameters' own spread, so precision is held to what single
  /// values needed.
  [[nodiscard]] Problem problem_for(const ParameterBox& box, const Magnitude& enough) const {
    Problem problem = problem_;
    if (!box.is_point()) {
      problem.most_bits = sample_bits_;
      problem.box_budget = 256 + 8 * sample_panels_;
    }
    if (const Magnitude tolerance = std::max(cover_.spread() * share_of_spread, enough);
        tolerance > problem.goal.target(scale_)) {
      problem.goal = {std::nullopt, tolerance};
      const double needed = std::clamp((std::max(scale_, tolerance) / tolerance).rough_log2() + 4, 4.0, 1e6);
      problem.goal_bits = std::min(problem.goal_bits, static_cast<int>(needed));
    }
    return problem;
  }

  [[nodiscard]] bool is_over() const { return cover_.counterexample() || outcome_.impasse; }

  /// `offer` hands the pieces to the cover.
  template <class Offer>
  Finding integrate(const ParameterBox& box, const Magnitude& enough, const Offer& offer) {
    check_interrupt();
    const auto integral = std::make_shared<const BoxIntegral>(box);
    Problem problem = problem_for(box, enough);
    problem.program = &integral->integrand().program;
    Outcome outcome = search(problem, integral->cover());
    Finding finding = offer(integral, std::move(outcome.sum));
    if (finding.kind() > Finding::Kind::failed && !box.can_be_halved()) {
      if (outcome.ending == Ending::interrupted) throw Interrupted();
      outcome_.impasse = {integral, finding, outcome.ending, outcome.culprit};
    }
    return finding;
  }

  void sample(const ParameterBox& point) {
    if (is_over()) return;
    const Finding finding = integrate(point, {}, [&](const auto& integral, PieceSum&& sum) {
      return cover_.sample(integral, std::move(sum));
    });
    if (finding.kind() != Finding::Kind::enclosed) return;
    sample_bits_ = std::max(sample_bits_, finding.tally().bits);
    sample_panels_ = std::max(sample_panels_, finding.tally().panels);
    scale_ = std::max(scale_, finding.scale());
  }

  void improve(std::size_t part) {
    if (is_over()) return;
    const ParameterCover::Part known = cover_.parts()[part];
    const Magnitude enough =
        is_finite(known.value) ? std::min(width(known.value), scale_) * share_of_parent : Magnitude();
    integrate(known.box, enough, [&](const auto& integral, PieceSum&& sum) {
      return cover_.improve(part, integral, std::move(sum));
    });
  }

  [[nodiscard]] bool is_good_enough() const {
    const BigInterval value = cover_.outer();
    return is_finite(value) && (cover_.is_tight() || width(value) <= problem_.goal.target(mignitude(value)));
  }

  [[nodiscard]] bool is_out_of_reach() const {
    const std::size_t count = cover_.parts().size();
    if (count >= most_boxes) return true;
    if (count < boxes_to_show_spread || !cover_.spread().is_zero()) return false;
    const BigInterval value = cover_.outer();
    const double remaining = static_cast<double>(most_boxes) / static_cast<double>(count);
    return is_finite(value) && width(value) > problem_.goal.target(scale_) * (2 * remaining);
  }

  /// Halves the box that reaches furthest beyond the samples.
  bool split_worst() {
    const std::vector<ParameterCover::Part>& parts = cover_.parts();
    const auto [low, high] = outermost(parts, &ParameterCover::Part::value);
    const BigInterval sampled = cover_.sampled().value();
    const auto reach = [&](std::size_t i) { return width(hull(parts[i].value, sampled)); };
    const std::size_t worst = reach(low) > reach(high) ? low : high;
    if (!parts[worst].box.can_be_halved()) return false;
    if (parts.size() > 1) sample(parts[worst].box.centre());
    cover_.halve(worst);
    improve(worst);
    improve(parts.size() - 1);
    return true;
  }

  const Problem& problem_;
  ParameterCover& cover_;
  Magnitude scale_;
  int sample_bits_ = double_bits;
  std::uint64_t sample_panels_ = 0;
  ParameterOutcome outcome_;
};

}  // namespace

ParameterOutcome search_parameters(const Problem& problem, ParameterCover& cover) {
  return BoxSearch(problem, cover).run();
}

}  // namespace certquad::detail
