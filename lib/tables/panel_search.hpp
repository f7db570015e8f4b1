#pragma once

#include "tables/sample_panel.hpp"

namespace certquad::detail {

/// Chooses the recipes and the precision for one panel of samples after another. It costs width if it is
/// wrong, but not truth. A long table has no time to try all recipes everywhere, so it keeps to the last
/// winners while they do as well as before.
class PanelSearch {
 public:
  /// `rule` is empty, or the only one to use.
  PanelSearch(SampleTask task, std::string rule);

  /// For rising samples; nothing if no rule applies. Throws InputError.
  std::optional<SamplePanel> enclose(std::span<const SamplePoint> samples, bool is_last);

  /// A precision that holds all data so far with room to spare.
  [[nodiscard]] int ample_bits() const { return ample_bits_; }
  /// The highest that any panel needed.
  [[nodiscard]] int used_bits() const { return used_bits_; }

 private:
  std::optional<SamplePanel> sharpen(std::span<const SamplePoint> samples, const StencilChoice& choice,
                                     std::span<const StencilRecipe> recipes, int halvings);

  SampleTask task_;
  std::string rule_;
  std::size_t bound_bits_ = 0;
  int ample_bits_ = 0;
  int used_bits_ = double_bits;
  std::uint64_t panels_ = 0;
  std::vector<StencilRecipe> winners_;
  int halvings_ = 0;
  /// A running mean of the panels' widths.
  Magnitude usual_width_;
};

}  // namespace certquad::detail
