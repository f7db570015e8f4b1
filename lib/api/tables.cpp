#include "api/tables.hpp"

#include <fmt/core.h>

#include "api/settings.hpp"
#include "arithmetic/decimal_output.hpp"
#include "tables/sample_grid.hpp"
#include "tables/table_sum.hpp"

namespace certquad::detail {
namespace {

Result table_result(const TableTotal& total) {
  ResultData data;
  data.status = Status::certified;
  data.message = "the guarantee is conditional on the table being true";
  data.table = total.table;
  data.summary.value = Enclosure(total.value);
  // So that an exact result is printed with all its digits.
  if (width(total.value).is_zero())
    data.resolution = mignitude(total.value) * Magnitude::power_of_two(-total.tally.bits);
  data.summary.tally = total.tally;
  return Access::result(std::move(data));
}

CellValue option_cell(std::string_view option, std::string_view text, bool is_rounded) {
  try {
    return parse_cell(text, is_rounded);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", option, error.what()));
  }
}

RationalInterval enclose_step(const std::string& text) {
  try {
    if (CellValue value = parse_cell(text); value.is_finite()) return std::move(value.range);
  } catch (const InputError&) {
    // The expression parser says better what is wrong with it.
  }
  const WorkingPrecision precision(256);
  const PointPtr point = ConstantData(text).limit({}, "the step").point;
  const BigInterval step = point ? point->precise() : entire<BigInterval>();
  return is_moderate(step) ? to_rationals(step) : RationalInterval{};
}

TableSettings table_settings(const TableOptions& options) {
  TableSettings settings{options.rule, bound_policy(options.bounds, options.k)};
  for (const auto& [k, text] : options.derivatives) {
    if (k < 0 || k > highest_table_order)
      throw InputError(fmt::format("K in --deriv must be from 0 to {}, not {}", highest_table_order, k));
    CellValue bounds = option_cell("--deriv", text, false);
    if (bounds.lower_infinity > 0 || bounds.upper_infinity < 0)
      throw InputError("--deriv: a derivative cannot be infinite");
    settings.derivatives.emplace_back(k, std::move(bounds));
  }
  for (const Side side : {Side::a, Side::b}) {
    const std::optional<std::string>& text = side == Side::a ? options.d1a : options.d1b;
    if (!text) continue;
    const std::string option = fmt::format("--{}", name(value_column(1, side)));
    CellValue slope = option_cell(option, *text, options.rounded);
    if (!slope.is_finite()) throw InputError(option + " must be finite");
    settings.outer_slopes.at(static_cast<std::size_t>(side)) = std::move(slope.range);
  }
  if (options.step) {
    settings.step = enclose_step(*options.step);
    if (settings.step->lower <= 0)
      throw InputError(fmt::format("the step must be a positive number, not '{}'", *options.step));
  }
  return settings;
}

/// With the digits that the enclosure makes worth showing.
std::string estimate_text(const BigInterval& estimate, const BigInterval& value) {
  constexpr double least_digits = 16;
  const Magnitude spread = width(value);
  const double known = spread.is_zero() ? 0 : (magnitude(estimate) / spread).rough_log2() * 0.30103;
  return centre_to_decimal(estimate, static_cast<int>(std::max(least_digits, known + 1)));
}

PanelReport panel_report(const RowReport& row) {
  constexpr int short_digits = 7;
  PanelReport report{row.row,
                     row.a,
                     row.b,
                     estimate_text(row.estimate, row.value),
                     to_decimal(width(row.value)),
                     row.winner.k,
                     std::string(name(row.winner.bound))};
  for (const auto& [candidate, remainder] : row.bounds) {
    auto [lower, upper] = to_decimal(remainder, {});
    report.bounds.push_back({candidate.k,
                             std::string(name(candidate.bound)),
                             {std::move(lower), std::move(upper)},
                             {to_decimal(remainder.lower(), short_digits, Toward::minus_infinity),
                              to_decimal(remainder.upper(), short_digits, Toward::plus_infinity)},
                             candidate == row.winner});
  }
  return report;
}

}  // namespace

void check_options(const TableOptions& options) {
  in_float_environment([&] { table_settings(options); });
}

class TableIntegral::Work {
 public:
  Work(const TableOptions& options, PanelObserver observer)
      : settings_(table_settings(options)), is_rounded_(options.rounded), grid_(settings_.step) {
    if (observer) observer_ = [tell = std::move(observer)](const RowReport& row) { tell(panel_report(row)); };
  }

  void add_panel(std::uint64_t number, const PanelCells& cells) {
    begin(number, false);
    TableRow row(number);
    for (std::size_t i = 0; i < cells.size(); ++i) row.read(static_cast<Column>(i), cells.at(i), is_rounded_);
    sum_->add(std::move(row));
  }

  void add_sample(std::uint64_t row, const SampleCells& cells) {
    begin(row, true);
    const auto cell = [&](std::string_view column, std::string_view text, bool is_rounded) {
      try {
        if (text.empty()) throw InputError("the value is missing");
        return parse_cell(text, is_rounded);
      } catch (const InputError& error) {
        refuse_cell(row, column, error.what());
      }
    };
    const CellValue x = cell("x", cells.x, false);
    if (auto panel = grid_.add(row, x, cell("f", cells.f, is_rounded_))) sum_->add(std::move(*panel));
  }

  TableReport finish() {
    grid_.finish();
    if (!sum_) throw InputError("the table has no rows");
    const TableTotal total = sum_->finish();
    TableReport report{table_result(total),
                       total.a,
                       total.b,
                       total.table->rule().name,
                       estimate_text(total.estimate, total.value),
                       {},
                       notes_};
    report.notes.insert(report.notes.end(), total.notes.begin(), total.notes.end());
    for (const RowReport& row : total.widest) {
      const Magnitude whole = width(total.value);
      report.widest.push_back(panel_report(row));
      report.widest.back().share = whole.is_zero() ? 0 : (width(row.value) / whole).to_double_up();
    }
    return report;
  }

 private:
  void begin(std::uint64_t row, bool is_sample) {
    if (sum_ && is_sample != has_samples_)
      throw InputError(fmt::format("row {}: panels and samples cannot be mixed", row));
    if (sum_) return;
    has_samples_ = is_sample;
    if (settings_.step && !is_sample) throw InputError("--step is for samples in the columns x and f");
    if (settings_.rule.empty() && is_sample && !settings_.outer_slopes[0] && !settings_.outer_slopes[1]) {
      const auto is_beyond_simpson = [](const auto& bounds) { return bounds.first > 4; };
      if (!settings_.derivatives.empty() && std::ranges::all_of(settings_.derivatives, is_beyond_simpson)) {
        throw InputError(
            "bounds on derivative 5 or 6 need the corrected rule, and so f' at the ends: give --d1a and "
            "--d1b");
      }
      settings_.rule = "simpson";
      notes_.emplace_back(
          "Simpson's rule is used, as f' is not given; --d1a and --d1b allow the corrected rule");
    }
    sum_.emplace(settings_, observer_);
  }

  TableSettings settings_;
  bool is_rounded_;
  std::function<void(const RowReport&)> observer_;
  SampleGrid grid_;
  std::optional<TableSum> sum_;
  bool has_samples_ = false;
  std::vector<std::string> notes_;
};

TableIntegral::TableIntegral(const TableOptions& options, PanelObserver observer)
    : work_(in_float_environment([&] { return std::make_unique<Work>(options, std::move(observer)); })) {}

TableIntegral::~TableIntegral() = default;

void TableIntegral::add_panel(std::uint64_t row, const PanelCells& cells) {
  in_float_environment([&] { work_->add_panel(row, cells); });
}

void TableIntegral::add_sample(std::uint64_t row, const SampleCells& cells) {
  in_float_environment([&] { work_->add_sample(row, cells); });
}

TableReport TableIntegral::finish() {
  return in_float_environment([&] { return work_->finish(); });
}

}  // namespace certquad::detail
