#include "tables/stencil_choice.hpp"

#include <fmt/core.h>

namespace certquad::detail {
namespace {

/// The least distance between spaced knots, as a share of the step. More lets less uncertainty through, and
/// takes knots from further away. The others serve where the panel has too few samples for the first.
constexpr std::array knot_spacings{0.4, 0.1, 0.01, 0.0};

/// A stencil of higher degree than k needs has a kernel with less area, up to about this many more knots.
constexpr std::size_t spare_knots = 3;

bool belongs_to(const StencilRecipe& recipe, std::string_view rule) {
  if (rule == "trapezoid") return recipe == StencilRecipe{StencilShape::centred, 2};
  return rule.empty() ||
         (recipe.shape == StencilShape::paired && recipe.uses_slopes == (rule == "corrected-simpson"));
}

bool has_knots_to_choose(const StencilRecipe& recipe) {
  return recipe.shape != StencilShape::paired && recipe.knots > (recipe.is_bracket() ? 1 : 2);
}

/// The simplest first.
std::vector<StencilRecipe> recipes_of_order(std::size_t k, std::size_t samples, std::size_t slopes) {
  std::vector<StencilRecipe> all{
      {StencilShape::centred, 2}, {StencilShape::paired, k <= 3 ? 3U : 4U}, {StencilShape::paired, 6, true}};
  for (const bool uses_slopes : {false, true}) {
    const std::size_t available = samples + (uses_slopes ? slopes : 0);
    for (std::size_t knots = 4; knots <= std::min(k + spare_knots, most_knots); knots += 2)
      all.push_back({StencilShape::centred, std::min(knots, available), uses_slopes});
    for (const StencilShape shape : {StencilShape::positive, StencilShape::negative})
      all.push_back({shape, k, uses_slopes});
  }
  std::erase_if(all, [&](const StencilRecipe& recipe) {
    return recipe.uses_slopes && (slopes == 0 || recipe.knots < 2);
  });
  return all;
}

}  // namespace

std::size_t highest_order_of(std::string_view rule) {
  return rule == "trapezoid" ? 2 : rule == "simpson" ? 4 : highest_table_order;
}

StencilChoice::StencilChoice(std::span<const SamplePoint> samples) : samples_(samples) {
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (i > 0) steps_.push_back((samples[i].place - samples[i - 1].place).rough());
    if (samples[i].slope) ++slopes_;
  }
}

std::vector<StencilRecipe> StencilChoice::recipes(const DerivativeBounds& bounds,
                                                  std::string_view rule) const {
  const bool is_uneven = std::ranges::min(steps_) < knot_spacings[0] * std::ranges::max(steps_);
  std::vector<StencilRecipe> all;
  for (std::size_t k = 0; k <= highest_order_of(rule); ++k) {
    if (!bounds.at(k).is_given()) continue;
    // Under a named rule, a bracket serves only where the rule's own kernel may not.
    const bool takes_brackets = rule.empty() || k == 0 || !bounds.at(k).is_two_sided();
    for (StencilRecipe recipe : recipes_of_order(k, samples_.size(), slopes_)) {
      const bool is_of_use =
          recipe.is_bracket() ? takes_brackets : k > 0 && k <= recipe.knots && belongs_to(recipe, rule);
      if (!is_of_use || std::ranges::find(all, recipe) != all.end()) continue;
      all.push_back(recipe);
      recipe.is_spaced = true;
      if (is_uneven && has_knots_to_choose(recipe)) all.push_back(recipe);
    }
  }
  return all;
}

/// The knots on one side of a step, the nearest first.
Knots StencilChoice::outward(std::size_t step, Side side, const StencilRecipe& recipe, double spacing) const {
  Knots knots;
  double from_last = infinity;
  for (std::size_t i = side == Side::a ? step : step + 1; knots.size < recipe.knots;) {
    if (!(from_last < spacing * steps_[step])) {
      knots.push(i);
      if (recipe.uses_slopes && samples_[i].slope && knots.size < recipe.knots) knots.push(i);
      from_last = 0;
    }
    if (i == (side == Side::a ? 0 : steps_.size())) break;
    from_last += side == Side::a ? steps_[--i] : steps_[i++];
  }
  return knots;
}

std::optional<Knots> StencilChoice::around(std::size_t step, const StencilRecipe& recipe,
                                           double spacing) const {
  const Knots before = outward(step, Side::a, recipe, spacing);
  const Knots after = outward(step, Side::b, recipe, spacing);
  if (before.size + after.size < recipe.knots) return std::nullopt;
  const std::size_t fewest = recipe.knots - before.size;
  std::size_t later = std::clamp(recipe.knots / 2, fewest, after.size);
  // Each knot after the step turns the kernel's sign.
  if (recipe.is_bracket() && (later % 2 == 0) != (recipe.shape == StencilShape::positive)) {
    if (fewest == after.size) return std::nullopt;
    later = later < after.size ? later + 1 : later - 1;
  }
  Knots knots;
  for (std::size_t i = recipe.knots - later; i-- > 0;) knots.push(before.points.at(i));
  for (std::size_t i = 0; i < later; ++i) knots.push(after.points.at(i));
  return knots;
}

/// A fourth knot makes the rule exact for cubics. Where the two steps are equal, its weight is zero.
std::optional<Knots> StencilChoice::paired(std::size_t step, const StencilRecipe& recipe) const {
  const std::size_t points = recipe.uses_slopes ? recipe.knots / 2 : recipe.knots;
  if (samples_.size() < points) return std::nullopt;
  const std::size_t first = std::min(step - step % 2, samples_.size() - points);
  Knots knots;
  for (std::size_t i = first; i < first + points; ++i) {
    knots.push(i);
    if (!recipe.uses_slopes) continue;
    if (!samples_[i].slope) return std::nullopt;
    knots.push(i);
  }
  return knots;
}

std::vector<Knots> StencilChoice::stencils(const StencilRecipe& recipe) const {
  std::vector<Knots> all;
  all.reserve(steps_.size());
  for (std::size_t step = 0; step < steps_.size(); ++step) {
    std::optional<Knots> knots;
    if (recipe.shape == StencilShape::paired) {
      knots = paired(step, recipe);
    } else {
      for (const double spacing :
           std::span(knot_spacings).last(recipe.is_spaced ? knot_spacings.size() : 1)) {
        if (!knots) knots = around(step, recipe, spacing);
      }
    }
    if (!knots) return {};
    all.push_back(*knots);
  }
  return all;
}

std::string StencilChoice::rule_name(const StencilRecipe& recipe, bool uses_slopes) const {
  const std::string prefix = uses_slopes ? "corrected-" : "";
  if (recipe.is_bracket()) return prefix + "bracket";
  if (recipe.shape == StencilShape::paired) return prefix + "simpson";
  const bool is_within_step =
      uses_slopes ? recipe.knots == 4 && slopes_ == samples_.size() : recipe.knots == 2;
  return prefix + (is_within_step ? "trapezoid" : fmt::format("polynomial-{}", recipe.knots - 1));
}

}  // namespace certquad::detail
