#pragma once

#include "tables/sample_check.hpp"
#include "tables/sample_grid.hpp"
#include "tables/sample_method.hpp"

namespace certquad::detail {

/// Checks samples against their bounds and adds them up as they arrive, by every method that may apply. The
/// narrowest is reported. Use it inside in_float_environment. Throws InputError.
class SampleSum {
 public:
  /// `observer`, if given, hears of every panel of the reported method, during `finish`.
  SampleSum(TableSettings settings, RowObserver observer);
  SampleSum(const SampleSum&) = delete;
  SampleSum& operator=(const SampleSum&) = delete;
  ~SampleSum() = default;

  /// `sample` has x itself as its place, and `x_column` names that in messages.
  void add(SamplePoint sample, std::string_view x_column);
  TableTotal finish();

 private:
  /// The first is preferred to one that is hardly narrower.
  enum class Way : std::uint8_t { corrected_by_ends, simpson, corrected_by_samples, stencils };

  struct Contender {
    Way way;
    /// Null once it has proved not to apply.
    std::unique_ptr<SampleMethod> method;
  };

  [[nodiscard]] std::unique_ptr<SampleMethod> method_of(Way way, RowObserver observer) const;
  void start(bool has_slope);
  void give_outer_slope(SamplePoint& sample, Side side) const;
  void pass_on(const SamplePoint& sample);
  template <class Call>
  void for_each_method(const Call& call);
  void replay(Way way) const;
  [[nodiscard]] std::string what_is_needed() const;

  TableSettings settings_;
  RowObserver observer_;
  SampleGrid grid_;
  SampleCheck check_;
  std::vector<Contender> contenders_;
  /// The latest sample waits, as it may be an end of the range.
  SamplePoint held_;
  std::uint64_t slopes_ = 0;
  /// All samples, if there is an observer.
  EndStore store_;
};

}  // namespace certquad::detail
