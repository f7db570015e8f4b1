#include "api/tables.hpp"

#include <fmt/core.h>

#include "api/access.hpp"
#include "api/tables_options.hpp"
#include "arithmetic/decimal_output.hpp"
#include "coq/source.hpp"
#include "coq/table_proof.hpp"
#include "tables/rounded_cells.hpp"
#include "tables/sample_sum.hpp"

namespace certquad::detail {
namespace {

Result table_result(const TableTotal& total, const std::string& remark = "") {
  ResultData data;
  data.status = Status::certified;
  data.message = "the guarantee is conditional on the table being true" + remark;
  data.summary.value = Enclosure(total.value);
  // So that an exact result is printed with all its digits.
  if (width(total.value).is_zero())
    data.resolution = mignitude(total.value) * Magnitude::power_of_two(-total.bits);
  data.summary.tally.bits = total.bits;
  for (const auto& [rule, winner, panels] : total.uses) {
    data.summary.tally.count({0, winner}, panels);
    data.named_uses.push_back({rule, winner.k, std::string(name(winner.bound)), panels});
  }
  return Access::result(std::move(data));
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
    const DecimalEnds brief{to_decimal(remainder.lower(), short_digits, Toward::minus_infinity),
                            to_decimal(remainder.upper(), short_digits, Toward::plus_infinity)};
    auto [lower, upper] =
        is_finite(remainder) ? to_decimal(remainder, {}) : DecimalInterval{brief.lower, brief.upper};
    report.bounds.push_back({candidate.k,
                             std::string(name(candidate.bound)),
                             {std::move(lower), std::move(upper)},
                             brief,
                             candidate == row.winner});
  }
  return report;
}

}  // namespace

class TableIntegral::Work {
 public:
  Work(const TableOptions& options, PanelObserver observer)
      : settings_(table_settings(options)),
        is_rounded_(options.rounded),
        uncertainty_(common_uncertainty(options)) {
    if (observer) observer_ = [tell = std::move(observer)](const RowReport& row) { tell(panel_report(row)); };
    if (options.coq) prover_.emplace(settings_);
  }

  void add_panel(std::uint64_t number, const PanelCells& cells) {
    if (samples_) refuse_mixture(number);
    if (settings_.step) throw InputError("--step is for samples, and this is a table of panels");
    if (!panels_) panels_.emplace(settings_, observer_);
    TableRow row(number);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const auto column = static_cast<Column>(i);
      if (is_empty(cells[i])) continue;
      if (column > Column::b && column <= Column::fb) {
        row.set(column, {value_of_f(number, name(column), cells[i], uncertainty_)});
      } else {
        row.set(column, read_cell(number, name(column), cells[i], is_rounded_ && column > Column::b));
      }
    }
    if (prover_) prover_->add(row);
    panels_->add(std::move(row));
  }

  void add_sample(std::uint64_t row, const SampleCells& cells, const SampleColumns& columns) {
    if (panels_) refuse_mixture(row);
    if (!samples_) samples_.emplace(settings_, sample_observer());
    const ExactInterval x = finite_cell(row, columns.x, cells.x, false).range;
    if (!x.is_exact()) refuse_cell(row, columns.x, "the value must be one finite number");
    Exact uncertainty = uncertainty_;
    if (!is_empty(cells.uncertainty)) {
      const ExactInterval own = finite_cell(row, columns.uncertainty, cells.uncertainty, false).range;
      if (own.lower.sign() < 0) refuse_cell(row, columns.uncertainty, "an uncertainty cannot be negative");
      uncertainty = uncertainty + own.upper;
    }
    SamplePoint sample{row, x.lower, value_of_f(row, columns.f, cells.f, uncertainty)};
    if (!is_empty(cells.slope))
      sample.slope = finite_cell(row, columns.slope, cells.slope, is_rounded_).range;
    samples_->add(sample, columns.x);
    if (prover_) prover_->add(std::move(sample));
  }

  TableReport finish() {
    if (!panels_ && !samples_) throw InputError("the table has no rows");
    const TableTotal total = panels_ ? panels_->finish() : samples_->finish();
    TableReport report = report_of(total, table_result(total));
    try {
      if (prover_) report = proved(total, report, prover_->finish(total));
    } catch (const BeyondCoq& error) {
      report.coq.refusal = error.what();
    }
    for (const RowReport& row : unsent_) observer_(row);
    return report;
  }

 private:
  /// A proof may take other panels from the samples than their sum did, so the observer waits for it.
  RowObserver sample_observer() {
    if (!prover_ || !observer_) return observer_;
    return [this](const RowReport& row) { unsent_.push_back(row); };
  }

  TableReport proved(const TableTotal& total, TableReport report, const TableProof& proof) {
    const DecimalInterval usual{report.result.lower(), report.result.upper()};
    const bool is_widened = !proof.proves(usual);
    if (is_widened) {
      const TableTotal wider = proof.widened(total);
      report = report_of(wider, table_result(wider, "; widened to what Coq proves"));
      report.notes.push_back(fmt::format("without a Coq proof the enclosure is [{}, {}], by the rule {}",
                                         usual.lower, usual.upper, total.rule));
    }
    report.coq.text = proof.text({report.result.lower(), report.result.upper()});
    if (proof.assumes_an_integral()) {
      report.notes.emplace_back(
          "where a row gives the integral, the Coq theorem takes it for a proper one, of a bounded f");
    }
    if (is_widened && !unsent_.empty()) {
      unsent_.clear();
      for (const RowProof& row : proof.proofs) unsent_.push_back(row.report);
    }
    return report;
  }

  [[nodiscard]] TableReport report_of(const TableTotal& total, Result result) const {
    TableReport report{
        std::move(result), total.a, total.b, total.rule, estimate_text(total.estimate, total.value), {},
        total.notes};
    const Magnitude whole = width(total.value);
    for (const RowReport& row : total.widest) {
      report.widest.push_back(panel_report(row));
      report.widest.back().share =
          whole.is_zero() ? 0 : std::min((width(row.value) / whole).to_double_up(), 1.0);
    }
    const bool values_dominate = has_uncertain_value_ && whole < total.value_uncertainty * 2;
    if (whole < total.slope_uncertainty * 2 && total.value_uncertainty < total.slope_uncertainty) {
      report.notes.emplace_back(
          panels_ ? "most of the width is the uncertainty of f' from --d1a, --d1b or a neighbouring row"
                  : "most of the width is the uncertainty of f'");
    } else if (values_dominate) {
      report.notes.emplace_back(
          "most of the width is the uncertainty of the values, which no bound on a derivative removes");
    }
    if (std::string note = rounded_.note(values_dominate); !note.empty())
      report.notes.push_back(std::move(note));
    return report;
  }

  [[noreturn]] static void refuse_mixture(std::uint64_t row) {
    throw InputError(fmt::format("row {}: panels and samples cannot be mixed", row));
  }

  static TableCell finite_cell(std::uint64_t row, std::string_view column, const CellInput& input,
                               bool is_rounded) {
    if (is_empty(input)) refuse_cell(row, column, "the value is missing");
    TableCell cell = read_cell(row, column, input, is_rounded);
    if (!cell.is_finite()) refuse_cell(row, column, "the value must be finite");
    return cell;
  }

  ExactInterval value_of_f(std::uint64_t row, std::string_view column, const CellInput& input,
                           const Exact& uncertainty) {
    TableCell cell = finite_cell(row, column, input, is_rounded_);
    rounded_.see(row, input, cell);
    if (uncertainty.sign() != 0) cell.range = cell.range + ExactInterval{-uncertainty, uncertainty};
    has_uncertain_value_ = has_uncertain_value_ || !cell.range.is_exact();
    return std::move(cell.range);
  }

  TableSettings settings_;
  bool is_rounded_;
  Exact uncertainty_;
  RowObserver observer_;
  std::optional<TableSum> panels_;
  std::optional<SampleSum> samples_;
  std::optional<TableProver> prover_;
  std::vector<RowReport> unsent_;
  RoundedCells rounded_;
  bool has_uncertain_value_ = false;
};

TableIntegral::TableIntegral(const TableOptions& options, PanelObserver observer)
    : work_(in_float_environment([&] { return std::make_unique<Work>(options, std::move(observer)); })) {}

TableIntegral::~TableIntegral() = default;

void TableIntegral::add_panel(std::uint64_t row, const PanelCells& cells) {
  in_float_environment([&] { work_->add_panel(row, cells); });
}

void TableIntegral::add_sample(std::uint64_t row, const SampleCells& cells, const SampleColumns& columns) {
  in_float_environment([&] { work_->add_sample(row, cells, columns); });
}

TableReport TableIntegral::finish() {
  return in_float_environment([&] { return work_->finish(); });
}

}  // namespace certquad::detail
