#include <fmt/core.h>

#include <cmath>

#include "api/tables.hpp"
#include "arithmetic/rational.hpp"
#include "certquad/coq.hpp"
#include "certquad/error.hpp"
#include "runtime/float_environment.hpp"

namespace certquad {
namespace {

std::string exact_text(double value) {
  return detail::in_float_environment([&]() -> std::string {
    if (std::isnan(value)) return "NaN";
    if (std::isinf(value)) return value < 0 ? "-inf" : "inf";
    // Always a fraction, so that `rounded` leaves it alone.
    const detail::Rational exact(value);
    return exact.get_num().get_str() + "/" + exact.get_den().get_str();
  });
}

/// In the order of detail::Column.
using Row = PanelRow;
constexpr std::array<Quantity Row::*, detail::column_names.size()> fields{
    &Row::a,   &Row::b,   &Row::fm,  &Row::fa,  &Row::fb,  &Row::d1a,     &Row::d1b, &Row::d2a,
    &Row::d2b, &Row::d3a, &Row::d3b, &Row::d4a, &Row::d4b, &Row::d5a,     &Row::d5b, &Row::lo0,
    &Row::hi0, &Row::lo1, &Row::hi1, &Row::lo2, &Row::hi2, &Row::lo3,     &Row::hi3, &Row::lo4,
    &Row::hi4, &Row::lo5, &Row::hi5, &Row::lo6, &Row::hi6, &Row::integral};

detail::TableOptions table_options(const SampleOptions& options) {
  const auto given = [](const Quantity& value) {
    return value.text().empty() ? std::nullopt : std::optional<std::string>(value.text());
  };
  detail::TableOptions table{
      options.rule,       options.bounds,     options.k,           options.rounded,           {},
      given(options.d1a), given(options.d1b), given(options.step), given(options.uncertainty)};
  for (const auto& [k, range] : options.deriv) table.derivatives.emplace_back(k, range.text());
  return table;
}

detail::TableOptions table_options(const PanelOptions& options) {
  return {options.rule, options.bounds, options.k, options.rounded};
}

detail::TableReport add_up(const std::vector<PanelRow>& panels, const detail::TableOptions& options) {
  detail::TableIntegral integral(options);
  std::uint64_t row = 0;
  for (const PanelRow& panel : panels) {
    detail::PanelCells cells;
    for (std::size_t i = 0; i < fields.size(); ++i) cells.at(i) = (panel.*fields.at(i)).text();
    integral.add_panel(++row, cells);
  }
  return integral.finish();
}

detail::TableReport add_up(const std::vector<SampleRow>& samples, const detail::TableOptions& options) {
  detail::TableIntegral integral(options);
  std::uint64_t row = 0;
  for (const auto& [x, f, d1, uncertainty] : samples)
    integral.add_sample(++row, {x.text(), f.text(), d1.text(), uncertainty.text()});
  return integral.finish();
}

template <class Rows>
CoqProof add_up_with_proof(const Rows& rows, detail::TableOptions options) {
  options.coq = true;
  detail::TableReport report = add_up(rows, options);
  return {report.result, text_or_refusal(std::move(report.coq))};
}

}  // namespace

Quantity::Quantity(std::string text) : text_(std::make_shared<const std::string>(std::move(text))) {}
Quantity::Quantity(double value) : Quantity(exact_text(value)) {}
Quantity::Quantity(double lower, double upper)
    : Quantity("[" + exact_text(lower) + ", " + exact_text(upper) + "]") {}

Result enclose(const std::vector<PanelRow>& panels, const PanelOptions& options) {
  return add_up(panels, table_options(options)).result;
}

Result enclose_samples(const std::vector<SampleRow>& samples, const SampleOptions& options) {
  return add_up(samples, table_options(options)).result;
}

Result enclose_samples(std::span<const double> x, std::span<const double> f, const SampleOptions& options) {
  if (x.size() != f.size())
    throw InputError(fmt::format("x has {} values, but f has {}", x.size(), f.size()));
  detail::TableIntegral integral(table_options(options));
  for (std::size_t i = 0; i < x.size(); ++i) integral.add_sample(i + 1, {x[i], f[i]});
  return integral.finish().result;
}

CoqProof coq_proof(const std::vector<PanelRow>& panels, const PanelOptions& options) {
  return add_up_with_proof(panels, table_options(options));
}

CoqProof coq_proof(const std::vector<SampleRow>& samples, const SampleOptions& options) {
  return add_up_with_proof(samples, table_options(options));
}

}  // namespace certquad
