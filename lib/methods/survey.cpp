#include "methods/survey.hpp"

#include "evaluation/sweep.hpp"
#include "rules/gauss_legendre.hpp"

namespace certquad::detail {
namespace {

template <class R>
void record_survey(const Program& program, const Branches& branches, Recorder<IntervalPack>& recorder) {
  const R start = recorder.input(As<R>{});
  const R width = recorder.input(As<R>{});
  const R re(recorder.input());
  const R im(recorder.input());
  const ComplexBox<R> f = Sweep<ComplexBox<R>>(program, branches).run({start + width * re, width * im});
  recorder.output(width * f.re);
  recorder.output(width * spread_of(f));
}

/// Runs f over the rectangles re + i·im, in shares of the span, and hands the replay to `read`. Does nothing
/// if the routine would be too long.
template <class N, class Read>
void run_survey(const Formula& f, const IntervalPack& re, const IntervalPack& im, const Read& read) {
  const auto routine = f.program().routines<IntervalPack>().find(
      {Purpose::Kind::survey, !Pack<N>}, f.branches(), [&](Recorder<IntervalPack>& recorder) {
        record_survey<typename Recording<N>::Number>(f.program(), f.branches(), recorder);
      });
  if (!routine) return;
  Replay<IntervalPack> replay(*routine);
  const auto [start, width] = f.placement<N>();
  replay.give(start);
  replay.give(width);
  replay.give(re);
  replay.give(im);
  run_on_branches(replay, *routine, f.branches());
  read(replay);
}

}  // namespace

template <class N>
bool Survey::look_in(const Ellipses& ellipses) {
  bool is_analytic = false;
  run_survey<N>(f_, ellipses.re(), ellipses.im(), [&](const Replay<IntervalPack>& replay) {
    constexpr bool is_scaled = !Pack<N>;
    const IntervalPack& values = replay.output(0);
    const IntervalPack& spread = replay.output(is_scaled ? 2 : 1);
    is_analytic = values.is_valid(0) && spread.is_valid(0);
    if (!is_analytic) return;
    range_ = values.lane(0);
    range_exponent_ = is_scaled ? static_cast<std::int64_t>(replay.output(1).lower[0]) : 0;
    sizes_.read(ellipses, spread, is_scaled ? &replay.output(3) : nullptr);
  });
  return is_analytic;
}

IntervalPack Survey::spread_on(const IntervalPack& re, const IntervalPack& im) const {
  IntervalPack spread(infinity);
  run_survey<IntervalPack>(f_, re, im,
                           [&](const Replay<IntervalPack>& replay) { spread = replay.output(1); });
  return spread;
}

bool Survey::look(const Ellipses& ellipses, Exponents exponents) {
  return exponents == Exponents::wide ? look_in<Scaled<IntervalPack>>(ellipses)
                                      : look_in<IntervalPack>(ellipses);
}

ProvedPiece Survey::by_range() const {
  ProvedPiece proved(f_.span());
  proved.claim(f_.program(), Enclosure(range_, range_exponent_), {}, double_bits);
  return proved;
}

std::optional<ProvedPiece> Survey::by_gauss(const GaussRecipe& recipe) const {
  if (!is_finite(range_) || recipe.points == 0 || recipe.points > max_gauss_points) return std::nullopt;
  const Magnitude radius = sizes_.remainder(recipe.points);
  if (!radius.is_finite()) return std::nullopt;
  Enclosure value = gauss_sum(f_, recipe);
  const Magnitude rounding = value.width();
  value += remainder_within(radius, rounding, recipe.bits);
  std::optional<ProvedPiece> proved(std::in_place, f_.span());
  proved->claim(f_.program(), std::move(value), {recipe.points, {0, Bound::ellipse}}, recipe.bits, rounding);
  return proved;
}

}  // namespace certquad::detail
