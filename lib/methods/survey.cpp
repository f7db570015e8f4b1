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

}  // namespace

template <class N>
bool Survey::look_in(const Ellipses& ellipses) {
  constexpr bool is_scaled = !Pack<N>;
  const auto routine = f_.program().routines<IntervalPack>().find(
      {Purpose::Kind::survey, is_scaled}, f_.branches(), [&](Recorder<IntervalPack>& recorder) {
        record_survey<typename Recording<N>::Number>(f_.program(), f_.branches(), recorder);
      });
  if (!routine) return false;
  Replay<IntervalPack> replay(*routine);
  const auto [start, width] = f_.placement<N>();
  replay.give(start);
  replay.give(width);
  replay.give(ellipses.re());
  replay.give(ellipses.im());
  run_on_branches(replay, *routine, f_.branches());
  const IntervalPack& values = replay.output(0);
  const IntervalPack& spread = replay.output(is_scaled ? 2 : 1);
  if (!values.is_valid(0) || !spread.is_valid(0)) return false;

  range_ = values.lane(0);
  range_exponent_ = is_scaled ? static_cast<std::int64_t>(replay.output(1).lower[0]) : 0;
  sizes_.read(ellipses, spread, is_scaled ? &replay.output(3) : nullptr);
  return true;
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
