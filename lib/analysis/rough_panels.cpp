#include "analysis/rough_panels.hpp"

#include "analysis/trends.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

/// The first halvings only bring the panel near its rough point. Of the others, so many at least are
/// measured.
constexpr std::size_t approaching_halvings = 4;
constexpr std::size_t least_measured_halvings = 4;
constexpr std::size_t most_halvings = 16;
/// A range that is narrower than so many roundings of f shows the arithmetic, and not f.
constexpr int rounding_bits = 10;

std::optional<double> halving_order(const Subject& subject, const RuleTable& table, PanelStudy study) {
  std::vector<double> sizes;
  while (sizes.size() < most_halvings) {
    check_interrupt();
    const Panel<BigInterval> whole = study.panel;
    study = study_panel(subject, table, part_of(whole, 0, fraction(1, 2)));
    if (!is_rough(study)) study = study_panel(subject, table, part_of(whole, fraction(1, 2), 1));
    // Then the panel only seemed rough, for being wide.
    if (!is_rough(study) || !study.range) return std::nullopt;
    if (width(*study.range) <=
        magnitude(*study.range) * Magnitude(1, rounding_bits - WorkingPrecision::current()))
      break;
    sizes.push_back(rough_log10(study.panel.width * radius(*study.range)));
  }
  if (sizes.size() < approaching_halvings + least_measured_halvings) return std::nullopt;
  const auto measured = static_cast<double>(sizes.size() - approaching_halvings);
  return (sizes[approaching_halvings - 1] - sizes.back()) / (measured * std::log10(2.0));
}

}  // namespace

std::optional<RoughPanels> rough_panels(const Subject& subject, const RuleTable& table,
                                        std::span<const PanelStudy> studies) {
  const auto first = std::ranges::find_if(studies, is_rough);
  if (first == studies.end()) return std::nullopt;
  return RoughPanels{static_cast<std::size_t>(std::ranges::count_if(studies, is_rough)),
                     static_cast<std::size_t>(first - studies.begin()), first->panel,
                     first->obstacles.front(), halving_order(subject, table, *first)};
}

}  // namespace certquad::detail
