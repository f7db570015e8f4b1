#include "analysis/subject.hpp"

#include <fmt/core.h>

#include "arithmetic/decimal_output.hpp"
#include "expression/print.hpp"
#include "runtime/interrupt.hpp"
#include "search/landmark_search.hpp"

namespace certquad::detail {
namespace {

constexpr int most_limit_bits = 4096;

/// The shortest decimal in x, or else its centre.
std::string shortest_decimal(const BigInterval& x) {
  constexpr int most_shown_digits = 17;
  if (contains_zero(x)) return "0";
  for (int digits = 1; digits < most_shown_digits; ++digits) {
    std::string above = to_decimal(x.lower(), digits, Toward::plus_infinity);
    if (above == to_decimal(x.upper(), digits, Toward::minus_infinity)) return above;
  }
  return centre_to_decimal(x, most_shown_digits);
}

}  // namespace

Subject::Subject(const Integrand& f, PointPtr first, PointPtr second, Integrator integrator)
    : f_(&f), first_(std::move(first)), second_(std::move(second)), integrator_(std::move(integrator)) {
  for (int bits = 128; bits <= most_limit_bits; bits *= 2) {
    const WorkingPrecision precision(bits);
    const BigInterval start = first_->precise();
    const BigInterval length = second_->precise() - start;
    if (contains_zero(length)) continue;
    is_reversed_ = is_negative(length);
    const double shared = (magnitude(start) / mignitude(length)).rough_log2();
    shared_bits_ = bits - 128 + static_cast<int>(std::clamp(shared, 0.0, 1.0 * most_limit_bits));
    landmarks_ = find_landmarks(
        f.program, is_reversed_ ? Span::between(second_, first_) : Span::between(first_, second_));
    return;
  }
  throw InputError("the limits are equal, or too close to tell apart, so there is no error to analyse");
}

std::vector<Panel<BigInterval>> Subject::equal_panels(std::size_t count) const {
  const Span range = Span::between(is_reversed_ ? second_ : first_, is_reversed_ ? first_ : second_,
                                   static_cast<double>(count));
  const BigInterval start = range.start()->precise();
  const BigInterval end = range.end()->precise();
  const Panel<BigInterval> whole{start, end, end - start};
  std::vector<Panel<BigInterval>> panels;
  panels.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    const Span span = range.part(static_cast<double>(i), static_cast<double>(i + 1));
    panels.push_back(
        landmarks_->informed(part_of(whole, fraction(i, count), fraction(i + 1, count)), program(), span));
  }
  return panels;
}

Result Subject::integrate(const Options& options) const {
  Result result = integrator_(options);
  if (result.has_enclosure()) return result;
  if (result.status() == Status::unresolved) check_interrupt();
  throw AnalysisFailure(result.status(), result.message());
}

std::string Subject::blame(const PanelJets<BigInterval>& jets, std::string_view quality) const {
  constexpr std::size_t longest = 60;
  const std::optional<Slot>& obstacle = jets.across().obstacle;
  const SyntaxPtr source = obstacle ? program().tape()[*obstacle].source : nullptr;
  std::string part = source ? to_text(*source) : "";
  if (part.empty() || part.size() > longest) part = "the integrand";
  const Panel<BigInterval>& panel = jets.panel();
  const std::string& variable = f_->variable;
  const bool is_tiny = magnitude(panel.width) * 0x1p16 < magnitude(second_->precise() - first_->precise());
  const std::string place =
      is_tiny ? fmt::format("near {} = {}", variable, shortest_decimal(hull(panel.start, panel.end)))
              : fmt::format("for {} from {} to {}", variable, centre_to_decimal(panel.start, 6),
                            centre_to_decimal(panel.end, 6));
  return fmt::format("{} is not shown to be {} {}", part, quality, place);
}

}  // namespace certquad::detail
