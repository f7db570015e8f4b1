#include "tables/sample_check.hpp"

#include <fmt/format.h>

namespace certquad::detail {
namespace {

constexpr std::size_t checked_block = 128;
constexpr std::size_t outline_size = 64;

}  // namespace

SampleCheck::SampleCheck(const DerivativeBounds& bounds, const Axis& axis)
    : bounds_(bounds),
      axis_(axis),
      is_survey_(std::ranges::none_of(bounds, &OrderBounds::is_given)),
      strides_(1) {}

void SampleCheck::add(const SamplePoint& sample) {
  is_uncertain_ = is_uncertain_ || !sample.value.is_exact() || (sample.slope && !sample.slope->is_exact());
  for (std::size_t level = 0; count_ % (std::uint64_t{1} << level) == 0; ++level) {
    if (level == strides_.size()) {
      if (count_ == 0) break;
      strides_.push_back({{outline_.front()}});
    }
    std::vector<SamplePoint>& block = strides_[level].block;
    block.push_back(sample);
    if (block.size() < checked_block) continue;
    if (level == 0 || is_uncertain_) check(block, 1, &strides_[level].spans);
    block.erase(block.begin(), block.end() - highest_table_order);
  }
  if (count_++ % outline_stride_ != 0) return;
  outline_.push_back(sample);
  if (outline_.size() <= outline_size) return;
  for (std::size_t i = 1; 2 * i < outline_.size(); ++i) outline_[i] = outline_[2 * i];
  outline_.resize(outline_size / 2 + 1);
  outline_stride_ *= 2;
}

void SampleCheck::finish() {
  if (count_ == 0) return;
  const SamplePoint last = strides_.front().block.back();
  const auto end_with_last = [&](std::vector<SamplePoint>& samples) {
    if (samples.back().place != last.place) samples.push_back(last);
  };
  for (auto& [block, spans] : strides_) {
    end_with_last(block);
    check(block, 1, &spans);
    if (!is_uncertain_) return;
  }
  end_with_last(outline_);
  if (!is_survey_) check_outline();
}

void SampleCheck::check_outline() {
  for (std::size_t step = 1; step < outline_.size(); ++step) {
    for (std::size_t offset = 0; offset < step && offset + step < outline_.size(); ++offset)
      check(std::span(outline_).subspan(offset), step, nullptr);
  }
}

/// An uncertain f' hides what f alone shows, and the reverse, so each has a pass of its own beside the joint
/// one.
void SampleCheck::check(std::span<const SamplePoint> samples, std::size_t step, DifferenceSpans* spans) {
  points_.clear();
  bool has_slopes = false;
  for (std::size_t i = 0; i < samples.size(); i += step) {
    const auto& [row, place, value, slope] = samples[i];
    points_.push_back({&place, {&value, slope ? &*slope : nullptr}});
    has_slopes = has_slopes || slope;
  }
  for (const auto& [lowest, depth] : {std::pair(0U, 1U), {1U, 1U}, {0U, 2U}}) {
    filter_.load({points_, &axis_.unit, lowest, depth});
    if (is_survey_) return filter_.widen(*spans);
    OrderSet settled;
    if (const auto disproof = find_disproof(filter_, bounds_, settled))
      refuse(*disproof, samples, step, lowest);
    if (!has_slopes) return;
  }
}

void SampleCheck::refuse(const Disproof& disproof, std::span<const SamplePoint> samples, std::size_t step,
                         std::size_t lowest) const {
  const Excess& excess = disproof.excess;
  const Knots& knots = disproof.knots;
  std::vector<std::uint64_t> rows;
  for (std::size_t i = 0; i < knots.size; ++i) {
    if (knots.order(i) == 0) rows.push_back(samples[step * knots.points[i]].row);
  }
  const auto x = [&](std::size_t knot) {
    return shown(axis_.x(samples[step * knots.points.at(knot)].place));
  };
  const bool is_one = rows.size() == 1;
  const std::string_view source = lowest > 0                 ? "the values of f'"
                                  : rows.size() < knots.size ? "f and f'"
                                                             : "the samples";
  const std::string_view other_remedy =
      lowest > 0      ? "write f' as 'value +/- radius', or give --rounded, if it is less exact than stated"
      : is_uncertain_ ? "the uncertainty if it is too small (x is taken as exact)"
                      : "give --uncertainty or --rounded if the values are not exact";
  throw DisprovedBound(
      fmt::format("{} {}: {} prove that {} {}, but its {} bound is {}; correct the bound, or {}",
                  is_one ? "row" : "rows", fmt::join(rows, ", "), source, reach_text(excess),
                  is_one ? "at x = " + x(0) : fmt::format("between x = {} and {}", x(0), x(knots.size - 1)),
                  excess.is_above() ? "upper" : "lower", shown(exactly(Exact(excess.bound))), other_remedy));
}

/// Each order is shown at the finest stride where uncertainty does not swamp it.
std::string SampleCheck::survey_text() const {
  constexpr double clear_share = 1.0 / 3;
  std::vector<std::string> ranges;
  for (std::size_t k = 0; k < table_orders; ++k) {
    const auto clear = std::ranges::find_if(strides_, [&](const Stride& stride) {
      const auto& [least, greatest, uncertainty] = stride.spans.at(k);
      return least <= greatest && (k == 0 || uncertainty <= clear_share * std::max(-least, greatest));
    });
    if (clear == strides_.end()) continue;
    const DifferenceSpan& span = clear->spans.at(k);
    ranges.push_back(fmt::format("{} from {:.3g} to {:.3g}", derivative_name(k), span.least, span.greatest));
  }
  if (ranges.empty()) return {};
  return fmt::format(
      "As a help, and no proof, since f may do anything between samples: their differences span {}{}",
      fmt::join(ranges, "; "),
      is_uncertain_ ? ""
                    : ". Noise inflates the higher orders unless --uncertainty or --rounded allows for it");
}

}  // namespace certquad::detail
