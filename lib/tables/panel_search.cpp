#include "tables/panel_search.hpp"

namespace certquad::detail {
namespace {

/// All recipes are tried on the first panels, then on one in so many, and where the width jumps by this
/// factor.
constexpr std::uint64_t thorough_panels = 32;
constexpr std::uint64_t review_period = 128;
constexpr double width_jump = 4;

/// Of the kernels' areas, which they bring within about 0.1% and 5%.
constexpr int thorough_halvings = 5;
constexpr int quick_halvings = 2;

/// The share of the width that is not worth more work.
constexpr double slight_share = 0x1p-8;

/// Close samples can cancel any number of digits. Past this many doublings the result is left wide.
constexpr int most_doublings = 6;

/// Exact values of a few dozen digits, with a high order, can prove more digits than doubles hold. A long
/// table has no time for that: after this many panels it keeps to doubles, as long as they give 17 digits.
constexpr std::uint64_t lavish_panels = 300;
constexpr double fine_enough = 0x1p-57;

bool is_sharp(const SamplePanel& panel) {
  return panel.rounding.is_finite() && panel.rounding <= width(panel.value()) * slight_share;
}

}  // namespace

PanelSearch::PanelSearch(SampleTask task, std::string rule) : task_(std::move(task)), rule_(std::move(rule)) {
  for (const auto& [least, greatest] : task_.bounds) {
    // Bounds in the units of a step such as pi/8 are long, and say nothing of the digits that are wanted.
    if (task_.unit.is_exact())
      bound_bits_ = std::max(
          {bound_bits_, least.value_or(0).significant_bits(), greatest.value_or(0).significant_bits()});
  }
}

std::optional<SamplePanel> PanelSearch::sharpen(std::span<const SamplePoint> samples,
                                                const StencilChoice& choice,
                                                std::span<const StencilRecipe> recipes, int halvings) {
  std::size_t data_bits = bound_bits_;
  for (const SamplePoint& sample : samples)
    data_bits = std::max({data_bits, sample.place.significant_bits(), sample.value.significant_bits()});
  const int least_bits = bits_for(data_bits);
  ample_bits_ = std::max(ample_bits_, least_bits);
  std::optional<SamplePanel> panel;
  for (int doublings = -1; doublings <= most_doublings; ++doublings) {
    const WorkingPrecision precision(least_bits << std::max(doublings, 0));
    if (doublings >= 0) used_bits_ = std::max(used_bits_, WorkingPrecision::current());
    panel = doublings < 0 ? enclose_sample_panel<Interval>(task_, samples, choice, recipes, halvings)
                          : enclose_sample_panel<BigInterval>(task_, samples, choice, recipes, halvings);
    if (!panel || is_sharp(*panel)) break;
    const auto is_plain = [](const SamplePoint& sample) {
      return sample.value.is_exact() && sample.value.lower.is_short();
    };
    if (panels_ > lavish_panels && panel->rounding < magnitude(panel->value()) * fine_enough &&
        std::ranges::all_of(samples, is_plain))
      break;
    // Exact data may leave no width at all, and then rounding need only be far below their last digit.
    if (doublings >= 0 &&
        panel->rounding < magnitude(panel->value()) * Magnitude::power_of_two(24 - least_bits))
      break;
  }
  return panel;
}

std::optional<SamplePanel> PanelSearch::enclose(std::span<const SamplePoint> samples, bool is_last) {
  const StencilChoice choice(samples);
  const bool is_thorough = panels_++ < thorough_panels || is_last;
  std::optional<SamplePanel> panel;
  if (!is_thorough && panels_ % review_period != 0) panel = sharpen(samples, choice, winners_, halvings_);
  if (!panel || usual_width_ * width_jump < width(panel->value())) {
    panel = sharpen(samples, choice, choice.recipes(task_.bounds, rule_),
                    is_thorough ? thorough_halvings : quick_halvings);
    if (!panel) return panel;
    winners_ = panel->useful;
    const Magnitude uncertainty = panel->lower.uncertainty[0] + panel->upper.uncertainty[0];
    halvings_ = width(panel->value()) < uncertainty * (1 + slight_share) ? 0 : quick_halvings;
  }
  const Magnitude spread = width(panel->value());
  usual_width_ = panels_ == 1 ? spread : usual_width_ * 0.875 + spread * 0.125;
  return panel;
}

}  // namespace certquad::detail
