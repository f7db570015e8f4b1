#pragma once

#include <deque>

#include "tables/difference_check.hpp"
#include "tables/sample_point.hpp"

namespace certquad::detail {

/// Refuses bounds that samples disprove. Bounds on f^(k) assert that f^(k-1) is absolutely continuous across
/// the whole range, so any k + 1 samples can disprove them.
///
/// Of exact samples, neighbours say all: other differences are means of theirs. But uncertainty hides less in
/// a wider difference, so every second sample is checked too, every fourth and so on. That takes twice the
/// time of the neighbours, and memory for a block of each stride.
class SampleCheck {
 public:
  /// Both must outlive the check.
  SampleCheck(const DerivativeBounds& bounds, const Axis& axis);

  /// These two throw InputError. Samples are checked in blocks, and `finish` checks the rest.
  void add(const SamplePoint& sample);
  void finish();

  /// If no bound is given: the ranges that the differences span, as a sentence. It is no proof.
  [[nodiscard]] std::string survey_text() const;

 private:
  struct Stride {
    std::vector<SamplePoint> block;
    DifferenceSpans spans;
  };

  void check(std::span<const SamplePoint> samples, std::size_t step, DifferenceSpans* spans);
  void check_outline();
  [[noreturn]] void refuse(const Disproof& disproof, std::span<const SamplePoint> samples, std::size_t step,
                           std::size_t lowest) const;

  const DerivativeBounds& bounds_;
  const Axis& axis_;
  bool is_survey_;
  bool is_uncertain_ = false;
  /// Entry i has every 2^i-th sample.
  std::deque<Stride> strides_;
  std::uint64_t count_ = 0;
  /// A few dozen samples at equal strides, or all of a short table. Every stride and offset is tried on
  /// these.
  std::vector<SamplePoint> outline_;
  std::uint64_t outline_stride_ = 1;
  std::vector<PointData> points_;
  DifferenceFilter filter_;
};

}  // namespace certquad::detail
