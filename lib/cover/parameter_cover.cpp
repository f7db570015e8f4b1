#include "cover/parameter_cover.hpp"

namespace certquad::detail {
namespace {

Cover cover_of(const ParameterBox& box, const Integrand& f) {
  const auto [a, b] = box.limits(f);
  if (auto region = box.region(f)) return Cover(std::move(region));
  return {f.program, a, b};
}

}  // namespace

BoxIntegral::BoxIntegral(ParameterBox box)
    : box_(std::move(box)), integrand_(box_.integrand()), cover_(cover_of(box_, integrand_)) {}

void ParameterCover::halve(std::size_t part) {
  Part second = parts_.at(part);
  std::tie(parts_[part].box, second.box) = second.box.halves();
  second.tally = {};
  parts_.push_back(std::move(second));
}

Finding ParameterCover::judge(bool fits, const std::shared_ptr<const BoxIntegral>& integral, PieceSum sum) {
  Finding finding;
  finding.kind_ = Finding::Kind::rejected;
  if (fits) finding = integral->cover().close(std::move(sum));
  if (finding.kind() == Finding::Kind::failed) counterexample_ = {integral, finding};
  return finding;
}

Finding ParameterCover::improve(std::size_t part, const std::shared_ptr<const BoxIntegral>& integral,
                                PieceSum sum) {
  Part& known = parts_.at(part);
  Finding finding = judge(integral->box() == known.box, integral, std::move(sum));
  if (finding.kind() != Finding::Kind::enclosed) return finding;
  known.value = intersection(known.value, finding.value().to_big_interval());
  known.mass = std::max(known.mass, finding.mass());
  known.tally = finding.tally();
  return finding;
}

Finding ParameterCover::sample(const std::shared_ptr<const BoxIntegral>& integral, PieceSum sum) {
  Finding finding = judge(integral->box().is_kin_of(parts_.front().box), integral, std::move(sum));
  if (finding.kind() != Finding::Kind::enclosed) return finding;
  const BigInterval value = finding.value().to_big_interval();
  least_ = least_ ? min(*least_, value) : value;
  greatest_ = greatest_ ? max(*greatest_, value) : value;
  return finding;
}

BigInterval ParameterCover::outer() const {
  const auto [low, high] = outermost(parts_, &Part::value);
  return hull(parts_[low].value, parts_[high].value);
}

std::optional<BigInterval> ParameterCover::sampled() const {
  return least_ ? std::optional(hull(*least_, *greatest_)) : std::nullopt;
}

Magnitude ParameterCover::spread() const {
  if (!least_) return {};
  const BigInterval difference = *greatest_ - *least_;
  return is_positive(difference) ? mignitude(difference) : Magnitude();
}

Finding ParameterCover::close() const {
  Finding finding;
  finding.value_ = Enclosure(outer());
  if (finding.value_.is_finite()) finding.kind_ = Finding::Kind::enclosed;
  finding.mass_ = std::ranges::min_element(parts_, {}, &Part::mass)->mass;
  finding.measure();
  for (const Part& part : parts_) finding.tally_ += part.tally;
  return finding;
}

}  // namespace certquad::detail
