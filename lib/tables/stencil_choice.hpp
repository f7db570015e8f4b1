#pragma once

// Which stencils to try. A mistake here costs width, but not truth.
#include <span>
#include <vector>

#include "tables/derivative_bounds.hpp"
#include "tables/divided_differences.hpp"
#include "tables/sample_point.hpp"

namespace certquad::detail {

enum class StencilShape : std::uint8_t {
  /// As many knots before each step as after it. On an equal grid this is Gregory's rule.
  centred,
  /// Two steps share their three samples, as in Simpson's rule.
  paired,
  /// Nearly centred, so that the kernel has this sign. The two make a bracket, which needs only one bound.
  positive,
  negative,
};

struct StencilRecipe {
  StencilShape shape = StencilShape::centred;
  std::size_t knots = 0;
  bool uses_slopes = false;
  /// Passes over samples that lie close together, as these amplify uncertainty.
  bool is_spaced = false;

  [[nodiscard]] bool is_bracket() const { return shape >= StencilShape::positive; }
  friend bool operator==(const StencilRecipe&, const StencilRecipe&) = default;
};

/// The highest k of a named rule, or of any if the name is empty.
std::size_t highest_order_of(std::string_view rule);

/// The rough layout of one panel's rising samples.
class StencilChoice {
 public:
  explicit StencilChoice(std::span<const SamplePoint> samples);

  /// Those worth trying for the bounds; only those of `rule`, unless it is empty.
  [[nodiscard]] std::vector<StencilRecipe> recipes(const DerivativeBounds& bounds,
                                                   std::string_view rule) const;
  /// One for each step, or none if the samples do not allow the recipe.
  [[nodiscard]] std::vector<Knots> stencils(const StencilRecipe& recipe) const;
  [[nodiscard]] std::string rule_name(const StencilRecipe& recipe, bool uses_slopes) const;

 private:
  [[nodiscard]] Knots outward(std::size_t step, Side side, const StencilRecipe& recipe, double spacing) const;
  [[nodiscard]] std::optional<Knots> around(std::size_t step, const StencilRecipe& recipe,
                                            double spacing) const;
  [[nodiscard]] std::optional<Knots> paired(std::size_t step, const StencilRecipe& recipe) const;

  std::span<const SamplePoint> samples_;
  std::vector<double> steps_;
  std::size_t slopes_ = 0;
};

}  // namespace certquad::detail
