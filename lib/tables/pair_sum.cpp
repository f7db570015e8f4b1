#include "tables/sample_method.hpp"

namespace certquad::detail {
namespace {

class PairSum : public SampleMethod {
 public:
  PairSum(TableSettings settings, const Axis& axis, Slopes slopes, RowObserver observer)
      : sum_(std::move(settings), std::move(observer)), axis_(axis), slopes_(slopes) {}

  void add(const SamplePoint& sample) override {
    if (count_ == 1) step_ = sample.place - start_.place;
    if (count_ > 1 && sample.place - (count_ % 2 == 0 ? middle_ : start_).place != step_)
      throw MissingData("the steps are not equal");
    if (count_ > 0 && count_ % 2 == 0) add_panel(sample);
    (count_++ % 2 == 0 ? start_ : middle_) = sample;
  }

  TableTotal finish() override {
    if (count_ % 2 == 0) throw MissingData("the count of samples is even");
    return sum_.finish();
  }

 private:
  void add_panel(const SamplePoint& end) {
    TableRow panel(start_.row);
    for (const Side side : {Side::a, Side::b}) {
      const SamplePoint& sample = (side == Side::a) == (step_.sign() > 0) ? start_ : end;
      panel.set(end_column(side), {axis_.x(sample.place)});
      panel.set(value_column(0, side), {sample.value});
      if (slopes_ == Slopes::of_samples && sample.slope) panel.set(value_column(1, side), {*sample.slope});
    }
    panel.set(Column::fm, {middle_.value});
    panel.set_grid_width(2 * abs(step_) * axis_.unit);
    sum_.add(std::move(panel));
  }

  TableSum sum_;
  const Axis& axis_;
  Slopes slopes_;
  std::uint64_t count_ = 0;
  Exact step_;
  SamplePoint start_;
  SamplePoint middle_;
};

}  // namespace

std::unique_ptr<SampleMethod> pair_sum(TableSettings settings, const Axis& axis, Slopes slopes,
                                       RowObserver observer) {
  return std::make_unique<PairSum>(std::move(settings), axis, slopes, std::move(observer));
}

}  // namespace certquad::detail
