#include "search/neighbourhood.hpp"

#include "evaluation/sweep.hpp"

namespace certquad::detail {
namespace {

/// Ellipses with foci 0 and 1, and the rectangles around them: their semi-axes are (ρ ± 1/ρ)/4.
struct Ellipses {
  explicit Ellipses(const Lanes& sizes) {
    for (std::size_t i = 0; i < pack_size; ++i) {
      const Interval size(sizes[i]);
      re.set_lane(i, 0.5 + Interval(-0.25, 0.25) * (size + 1.0 / size));
      im.set_lane(i, Interval(-0.25, 0.25) * (size - 1.0 / size));
      if (i > 0) bounds.at(i) = EllipseBound(sizes[i]);
    }
  }

  IntervalPack re;
  IntervalPack im;
  std::array<EllipseBound, pack_size> bounds;
};

template <class R>
void record_survey(const Program& program, const Branches& branches, Recorder<IntervalPack>& recorder) {
  const R start = recorder.input(As<R>{});
  const R width = recorder.input(As<R>{});
  const R re(recorder.input());
  const R im(recorder.input());
  const ComplexBox<R> f = Sweep<ComplexBox<R>>(program, branches).run({start + width * re, width * im});
  recorder.output(width * f.re);
  // With c the middle of the real part's range, |f - c| is at most half of that range plus the imaginary
  // part.
  recorder.output(width * ((f.re - f.re) * R(0.5) + f.im));
}

template <class N>
std::optional<Neighbourhood> survey_in(const Program& program, const Branches& branches, const Span& span,
                                       const Ellipses& ellipses) {
  constexpr bool is_scaled = !Pack<N>;
  const auto routine = program.routines<IntervalPack>().find(
      {Purpose::Kind::survey, is_scaled}, branches, [&](Recorder<IntervalPack>& recorder) {
        record_survey<typename Recording<N>::Number>(program, branches, recorder);
      });
  if (!routine) return std::nullopt;
  Replay<IntervalPack> replay(*routine);
  replay.give(position<N>(*span.segment, span.from));
  replay.give(length<N>(span));
  replay.give(ellipses.re);
  replay.give(ellipses.im);
  run_on_branches(replay, *routine, branches);

  const IntervalPack& values = replay.output(0);
  const IntervalPack& spread = replay.output(is_scaled ? 2 : 1);
  if (!values.is_valid(0) || !spread.is_valid(0)) return std::nullopt;
  const auto exponent = [&](std::size_t output, std::size_t lane) {
    return is_scaled ? static_cast<std::int64_t>(replay.output(output).lower[lane]) : 0;
  };
  std::optional<Neighbourhood> result(std::in_place);
  result->range = values.lane(0);
  result->range_exponent = exponent(1, 0);
  result->bounds = ellipses.bounds;
  for (std::size_t i = 1; i < pack_size; ++i) {
    result->size[i] = spread.is_valid(i) ? Magnitude(spread.size(i), exponent(3, i)) : Magnitude::infinite();
    result->bits[i] = result->size[i].rough_log2();
  }
  return result;
}

}  // namespace

Neighbourhood::Choice Neighbourhood::choose(const Magnitude& tolerance) const {
  Choice best{infinity, 0};
  // The width of the remainder is below 2^3.5·size·ρ^-2n for ρ >= 1.4.
  const double wanted = tolerance.rough_log2() - 3.5;
  for (std::size_t i = 1; i < pack_size; ++i) {
    const double points = (bits[i] - wanted) / bounds[i].bits_per_point();
    if (points < best.points) best = {points, i};
  }
  return best;
}

Magnitude Neighbourhood::remainder(unsigned points) const {
  std::size_t best = 1;
  double least = infinity;
  for (std::size_t i = 1; i < pack_size; ++i) {
    const double exponent = bits[i] - points * bounds[i].bits_per_point();
    if (exponent < least) std::tie(least, best) = std::pair(exponent, i);
  }
  return bounds[best].remainder(size[best], points);
}

std::optional<Neighbourhood> survey(const Program& program, const Branches& branches, const Span& span,
                                    bool wide_exponent, std::optional<double> around) {
  static const Ellipses standard({1, 1.5, 2.125, 3.25, 6, 14, 64, 2048});
  const auto with = [&](const Ellipses& ellipses) {
    return wide_exponent ? survey_in<Scaled<IntervalPack>>(program, branches, span, ellipses)
                         : survey_in<IntervalPack>(program, branches, span, ellipses);
  };
  if (!around) return with(standard);
  Lanes rho{1};
  const double step = std::sqrt(std::sqrt(std::sqrt(*around)));
  for (std::size_t i = 1; i < pack_size; ++i) rho[i] = i == 1 ? *around / (step * step) : rho[i - 1] * step;
  rho[3] = *around;
  return with(Ellipses(rho));
}

}  // namespace certquad::detail
