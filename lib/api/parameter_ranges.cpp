#include "api/parameter_ranges.hpp"

#include <fmt/core.h>

#include "api/parameter_box.hpp"
#include "api/verdict.hpp"
#include "arithmetic/decimal_output.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

constexpr std::size_t most_boxes = 8192;
/// If this many show no spread at all, the integral seems not to depend on the parameters. The width then
/// falls only as fast as the boxes shrink, so work goes on only if the goal is within reach of that.
constexpr std::size_t boxes_to_show_spread = 256;
constexpr double allowed_excess = 1.0099;
/// The share of the spread to which each integral is computed.
constexpr double share_of_spread = 0x1p-11;
/// The share of its parent's width to which the integral over a box is computed, if that is more.
constexpr double share_of_parent = 0x1p-9;

struct Enclosed {
  ParameterBox box;
  BigInterval value;
  Summary summary;
};

class RangeSearch {
 public:
  RangeSearch(const Integrand& f, const ConstantData& a, const ConstantData& b, const Problem& problem,
              const Options& options)
      : f_(f), a_(a), b_(b), problem_(problem), options_(options) {}

  ResultData run() {
    const ParameterBox whole(f_, a_, b_);
    try {
      sample(whole.centre());
      boxes_.push_back(enclosed(whole, entire<BigInterval>()));
      for (const ParameterBox& corner : whole.corners()) sample(corner);
      while (!failure_ && !is_good_enough() && !is_out_of_reach() && split_worst()) {
      }
    } catch (const Interrupted&) {
      is_interrupted_ = true;
    }
    const Watching finished(nullptr);
    return failure_ ? std::move(*failure_) : result();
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
    if (const Magnitude tolerance = std::max(spread() * share_of_spread, enough);
        tolerance > problem.goal.target(scale_)) {
      problem.goal = {std::nullopt, tolerance};
      const double needed = std::clamp((std::max(scale_, tolerance) / tolerance).rough_log2() + 4, 4.0, 1e6);
      problem.goal_bits = std::min(problem.goal_bits, static_cast<int>(needed));
    }
    return problem;
  }

  /// A proved failure anywhere is the answer. So is any failure where the box cannot be halved.
  Summary integrate(const ParameterBox& box, const Magnitude& enough = {}) {
    if (failure_) return {Enclosure(entire<Interval>())};
    check_interrupt();
    const Integrand f = box.integrand();
    Problem problem = problem_for(box, enough);
    problem.program = &f.program;
    Outcome outcome = enclose_integral(problem, a_.limit(f.bindings, "the first limit"),
                                       b_.limit(f.bindings, "the second limit"), std::nullopt);
    const bool is_proved = outcome.ending == Ending::failed && outcome.culprit->fault.is_proved();
    if (is_proved || (!outcome.summary.value.is_finite() && !box.can_be_halved())) {
      if (outcome.ending == Ending::interrupted) throw Interrupted();
      const Watching finished(nullptr);
      failure_ = verdict(f, problem, options_, outcome);
      failure_->message = fmt::format("for {}, {}", box.text(), failure_->message);
    }
    return std::move(outcome.summary);
  }

  void sample(const ParameterBox& point) {
    const Summary summary = integrate(point);
    if (!summary.value.is_finite()) return;
    const BigInterval value = summary.value.to_big_interval();
    least_ = least_ ? min(*least_, value) : value;
    greatest_ = greatest_ ? max(*greatest_, value) : value;
    sample_bits_ = std::max(sample_bits_, summary.tally.bits);
    sample_panels_ = std::max(sample_panels_, summary.tally.panels);
    scale_ = std::max(scale_, summary.scale());
  }

  Enclosed enclosed(const ParameterBox& box, const BigInterval& known) {
    Summary summary =
        integrate(box, is_finite(known) ? std::min(width(known), scale_) * share_of_parent : Magnitude());
    return {box, intersection(summary.value.to_big_interval(), known), std::move(summary)};
  }

  /// At most the difference between the greatest and the least integral.
  [[nodiscard]] Magnitude spread() const {
    if (!least_) return {};
    const BigInterval difference = *greatest_ - *least_;
    return is_positive(difference) ? mignitude(difference) : Magnitude();
  }

  [[nodiscard]] BigInterval outer() const {
    if (boxes_.empty()) return entire<BigInterval>();
    const auto [low, high] = outermost(boxes_, &Enclosed::value);
    return hull(boxes_[low].value, boxes_[high].value);
  }

  [[nodiscard]] bool is_good_enough() const {
    const BigInterval value = outer();
    return is_finite(value) &&
           width(value) <= std::max(spread() * allowed_excess, problem_.goal.target(mignitude(value)));
  }

  [[nodiscard]] bool is_out_of_reach() const {
    if (boxes_.size() >= most_boxes) return true;
    if (boxes_.size() < boxes_to_show_spread || !spread().is_zero()) return false;
    const BigInterval value = outer();
    const double remaining = static_cast<double>(most_boxes) / static_cast<double>(boxes_.size());
    return is_finite(value) && width(value) > problem_.goal.target(scale_) * (2 * remaining);
  }

  /// Halves the box that reaches furthest beyond the samples.
  bool split_worst() {
    const auto [low, high] = outermost(boxes_, &Enclosed::value);
    const auto reach = [&](std::size_t i) { return width(hull(boxes_[i].value, hull(*least_, *greatest_))); };
    const std::size_t worst = reach(low) > reach(high) ? low : high;
    const Enclosed parent = boxes_[worst];
    if (!parent.box.can_be_halved()) return false;
    const auto [first, second] = parent.box.halves();
    if (boxes_.size() > 1) sample(parent.box.centre());
    std::array children{enclosed(first, parent.value), enclosed(second, parent.value)};
    boxes_[worst] = std::move(children[0]);
    boxes_.push_back(std::move(children[1]));
    return true;
  }

  [[nodiscard]] ResultData result() const {
    Outcome outcome{{Enclosure(outer()), Magnitude::infinite()},
                    is_interrupted_ ? Ending::interrupted : Ending::stuck};
    for (const Enclosed& part : boxes_) {
      outcome.summary.mass = std::min(outcome.summary.mass, part.summary.mass);
      outcome.summary.tally += part.summary.tally;
    }
    ResultData data = verdict(f_, problem_, options_, std::move(outcome));
    if (data.status != Status::wide) return data;
    if (is_good_enough()) {
      data.status = Status::certified;
      data.message = "holds for every value of the parameters, and is at most 1% wider than the true spread";
    } else if (!is_interrupted_ && spread().is_zero()) {
      data.message =
          "holds for every value of the parameters. The integral seems not to depend on them, but that "
          "cannot be proved. Try single values, narrower ranges, or --tol";
    } else if (!is_interrupted_) {
      data.message = fmt::format(
          "holds for every value of the parameters, but after {} boxes of them the integral is only known to "
          "vary by at least {}. Try narrower ranges, or --tol",
          boxes_.size(), to_decimal(spread() * 0.9));
    }
    return data;
  }

  const Integrand& f_;
  const ConstantData& a_;
  const ConstantData& b_;
  const Problem& problem_;
  const Options& options_;

  std::vector<Enclosed> boxes_;
  // Enclose the least and the greatest of the sampled integrals.
  std::optional<BigInterval> least_;
  std::optional<BigInterval> greatest_;
  Magnitude scale_;
  int sample_bits_ = double_bits;
  std::uint64_t sample_panels_ = 0;
  bool is_interrupted_ = false;
  std::optional<ResultData> failure_;
};

}  // namespace

ResultData enclose_over_ranges(const Integrand& f, const ConstantData& a, const ConstantData& b,
                               const Problem& problem, const Options& options) {
  const WorkingPrecision precision(Approximation::source_bits);
  return RangeSearch(f, a, b, problem, options).run();
}

}  // namespace certquad::detail
