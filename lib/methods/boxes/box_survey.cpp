#include "methods/boxes/box_survey.hpp"

#include "evaluation/sweep.hpp"

namespace certquad::detail {
namespace {

template <class R>
void record_box_survey(const BoxFormula& f, Recorder<IntervalPack>& recorder) {
  std::vector<ComplexBox<R>> variables;
  for (std::size_t axis = 0; axis < f.axes; ++axis) {
    const R re(recorder.input());
    variables.emplace_back(re, R(recorder.input()));
  }
  const ComplexBox<R> value = Sweep<ComplexBox<R>>(*f.program, f.branches).run(variables);
  recorder.output(value.re);
  recorder.output(spread_of(value));
}

}  // namespace

/// There is one pack for each axis, in which that variable alone is complex.
std::optional<BoxSurvey> survey_box(const BoxFormula& f, const Ellipses& ellipses, Exponents exponents) {
  const bool is_scaled = exponents == Exponents::wide;
  const auto routine = f.program->routines<IntervalPack>().find(
      {Purpose::Kind::box_survey, is_scaled}, f.branches, [&](Recorder<IntervalPack>& recorder) {
        is_scaled ? record_box_survey<Scaled<Recorded<IntervalPack>>>(f, recorder)
                  : record_box_survey<Recorded<IntervalPack>>(f, recorder);
      });
  if (!routine) return std::nullopt;
  Replay<IntervalPack> replay(*routine, f.axes);
  for (std::size_t axis = 0; axis < f.axes; ++axis) {
    const IntervalPack length(f.length<Interval>(axis));
    PerAxis<IntervalPack> re;
    PerAxis<IntervalPack> im;
    re.fill(IntervalPack(f.sides[axis].range()));
    im.fill(IntervalPack(0.0));
    re[axis] = IntervalPack(f.sides[axis].from) + length * ellipses.re();
    im[axis] = length * ellipses.im();
    replay.give_each(re.data());
    replay.give_each(im.data());
  }
  run_on_branches(replay, *routine, f.branches);
  const std::size_t spread = is_scaled ? 2 : 1;
  if (!replay.output(0).is_valid(0) || !replay.output(spread).is_valid(0)) return std::nullopt;
  BoxSurvey survey{replay.output(0).lane(0),
                   is_scaled ? static_cast<std::int64_t>(replay.output(1).lower[0]) : 0};
  for (std::size_t axis = 0; axis < f.axes; ++axis)
    survey.sizes[axis].read(ellipses, replay.output(spread, axis),
                            is_scaled ? &replay.output(3, axis) : nullptr);
  return survey;
}

}  // namespace certquad::detail
