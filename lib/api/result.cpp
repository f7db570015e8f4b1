#include <ostream>

#include "api/verdict.hpp"
#include "arithmetic/decimal_output.hpp"

namespace certquad {
namespace {

using detail::in_float_environment;
using detail::Magnitude;

/// A result far narrower than its goal is printed with a few digits more than the goal, not with all it has.
Magnitude printed_resolution(const detail::ResultData& data) { return data.resolution * 0x1p-20; }

detail::DecimalInterval decimals(const detail::ResultData& data) {
  if (data.status > Status::wide) return {"-inf", "inf"};
  return in_float_environment(
      [&] { return to_decimal(data.summary.value.to_big_interval(), printed_resolution(data)); });
}

detail::Interval doubles(const detail::ResultData& data) {
  if (data.status > Status::wide) return detail::entire<detail::Interval>();
  return data.summary.value.to_interval();
}

std::vector<BoundUse> uses_of_search(const detail::ResultData& data) {
  std::vector<BoundUse> uses;
  for (const auto& [usage, count] : data.summary.tally.uses) uses.push_back(named_use(data, usage, count));
  return uses;
}

}  // namespace

BoundUse detail::named_use(const ResultData& data, const Usage& usage, std::uint64_t count) {
  std::string rule = data.table ? data.table->rule().name : "corrected-simpson";
  if (usage.winner.k == 0) rule = "none";
  if (usage.gauss_points != 0) rule = "gauss-" + std::to_string(usage.gauss_points);
  return {std::move(rule), usage.winner.k, std::string(name(usage.winner.bound)), count};
}

const char* to_string(Status status) {
  static constexpr std::array names{"certified", "wide", "divergent", "undefined", "unresolved"};
  return names.at(static_cast<std::size_t>(status));
}

std::ostream& operator<<(std::ostream& stream, Status status) { return stream << to_string(status); }

std::ostream& operator<<(std::ostream& stream, const Result& result) {
  const auto bracketed = [](const Result& part) { return "[" + part.lower() + ", " + part.upper() + "]"; };
  const std::string ends =
      result.has_enclosure()
          ? bracketed(result) + (result.is_complex() ? " + " + bracketed(result.imag()) + "i " : " ")
          : "";
  return stream << ends + to_string(result.status()) + (result.message().empty() ? "" : ": ") +
                       result.message();
}

Status Result::status() const { return data_->status; }
const std::string& Result::message() const { return data_->message; }
bool Result::has_enclosure() const { return data_->status <= Status::wide; }
std::string Result::lower() const { return decimals(*data_).lower; }
std::string Result::upper() const { return decimals(*data_).upper; }
double Result::lower_double() const {
  return in_float_environment([&] { return doubles(*data_).lower(); });
}
double Result::upper_double() const {
  return in_float_environment([&] { return doubles(*data_).upper(); });
}
bool Result::is_complex() const { return data_->imaginary.has_value(); }

Result Result::real() const {
  detail::ResultData part = *data_;
  part.imaginary.reset();
  return detail::Access::result(std::move(part));
}

Result Result::imag() const {
  detail::ResultData part = *data_;
  part.summary.value = std::exchange(part.imaginary, std::nullopt).value_or(detail::Enclosure());
  return detail::Access::result(std::move(part));
}

std::uint64_t Result::panels() const { return data_->summary.tally.panels; }
int Result::precision_bits() const { return data_->summary.tally.bits; }

int Result::digits() const {
  if (!has_enclosure()) return 0;
  return in_float_environment([&] {
    const detail::Enclosure& value = data_->summary.value;
    const detail::Enclosure other = data_->imaginary.value_or(detail::Enclosure());
    const Magnitude least = std::max(value.mignitude(), other.mignitude());
    if (least.is_zero()) return 0;
    const Magnitude printed = std::max({value.width(), other.width(), printed_resolution(*data_)}) * 1.025;
    const Magnitude relative = printed.is_zero() ? Magnitude(0x1p-60) : printed / least;
    const detail::WorkingPrecision precision(detail::double_bits);
    const detail::BigInterval logarithm =
        apply(detail::Function::log, upper_end(detail::BigInterval::within(relative)));
    const detail::Interval digits =
        -to_interval(logarithm) / apply(detail::Function::log, detail::Interval(10));
    return static_cast<int>(std::max(digits.lower(), 0.0));
  });
}

std::vector<BoundUse> Result::bounds_used() const {
  if (!has_enclosure()) return {};
  std::vector<BoundUse> uses = data_->named_uses.empty() ? uses_of_search(*data_) : data_->named_uses;
  std::ranges::sort(uses, [](const BoundUse& a, const BoundUse& b) {
    return std::tie(b.panels, a.rule, b.k, a.bound) < std::tie(a.panels, b.rule, a.k, b.bound);
  });
  return uses;
}

}  // namespace certquad
