#include "api/tables_options.hpp"

#include <fmt/core.h>

#include "api/settings.hpp"
#include "rules/rule_names.hpp"

namespace certquad::detail {
namespace {

TableCell option_cell(std::string_view option, std::string_view text, bool is_rounded) {
  try {
    return read_cell(text, is_rounded);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", option, error.what()));
  }
}

/// Zero if it is not a finite number.
ExactInterval enclose_step(const std::string& text) {
  if (is_cell(text)) return read_cell(text).range;
  const WorkingPrecision precision(256);
  const PointPtr point = ConstantData(text).limit({}, "the step").point;
  const BigInterval step = point ? point->precise() : entire<BigInterval>();
  if (!is_moderate(step)) return {};
  const RationalInterval ends = to_rationals(step);
  return {Exact(ends.lower), Exact(ends.upper)};
}

void add_bounds(DerivativeBounds& all, int k, const std::string& text) {
  if (k < 0 || k > highest_table_order)
    throw InputError(fmt::format("K in --deriv must be from 0 to {}, not {}", highest_table_order, k));
  const TableCell cell = option_cell("--deriv", text, false);
  if (cell.lower_infinity > 0 || cell.upper_infinity < 0)
    throw InputError("--deriv: a derivative cannot be infinite");
  auto& [least, greatest] = all.at(static_cast<std::size_t>(k));
  if (cell.lower_infinity == 0 && (!least || *least < cell.range.lower)) least = cell.range.lower;
  if (cell.upper_infinity == 0 && (!greatest || *greatest > cell.range.upper)) greatest = cell.range.upper;
  if (least && greatest && *least > *greatest)
    throw InputError(fmt::format("--deriv: the bounds for K = {} exclude one another", k));
}

}  // namespace

bool is_cell(std::string_view text) {
  try {
    return in_float_environment([&] { return read_cell(text).is_finite(); });
  } catch (const InputError&) {
    return false;
  }
}

TableSettings table_settings(const TableOptions& options) {
  const std::string rule = canonical_rule_name(options.rule);
  if (!rule.empty() && rule != "corrected-simpson" && rule != "simpson" && rule != "trapezoid") {
    throw InputError(fmt::format("the rule of a table is corrected-simpson, simpson or trapezoid, not '{}'",
                                 options.rule));
  }
  TableSettings settings{rule, bound_policy(options.bounds, options.k)};
  for (const auto& [k, text] : options.derivatives) add_bounds(settings.derivatives, k, text);
  for (const Side side : {Side::a, Side::b}) {
    const std::optional<std::string>& text = side == Side::a ? options.d1a : options.d1b;
    if (!text) continue;
    const std::string option = fmt::format("--{}", name(value_column(1, side)));
    TableCell slope = option_cell(option, *text, options.rounded);
    if (!slope.is_finite()) throw InputError(option + " must be finite");
    settings.outer_slopes.at(static_cast<std::size_t>(side)) = std::move(slope.range);
  }
  if (options.step) {
    settings.step = enclose_step(*options.step);
    if (settings.step->lower.sign() <= 0)
      throw InputError(fmt::format("the step must be a positive number, not '{}'", *options.step));
  }
  return settings;
}

Exact common_uncertainty(const TableOptions& options) {
  if (!options.uncertainty) return {};
  const TableCell cell = option_cell("--uncertainty", *options.uncertainty, false);
  if (!cell.is_finite() || cell.range.lower.sign() < 0)
    throw InputError("--uncertainty must be finite, and cannot be negative");
  return cell.range.upper;
}

void check_options(const TableOptions& options) {
  in_float_environment([&] {
    table_settings(options);
    common_uncertainty(options);
  });
}

}  // namespace certquad::detail
