#include "coq/table_proof.hpp"

#include <fmt/core.h>

#include "coq/source.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

/// Coq's time and memory grow with the rows, to minutes and gigabytes for these.
constexpr std::uint64_t most_proved_rows = 20'000;

/// The proof's rounding stays this far below the trusted sum's, and below the last printed digit.
constexpr int spare_proof_bits = 48;

int proof_precision(const TableTotal& trusted) {
  return std::max(trusted.bits, bits_for(1)) + spare_proof_bits;
}

/// No finer than the printed digits need, as Coq spends most of its time on rounding.
unsigned grid_bits_for(const TableTotal& trusted) {
  constexpr int always_printed_bits = 53;
  const Magnitude size = is_zero(trusted.value) ? Magnitude::power_of_two(0) : magnitude(trusted.value);
  const Magnitude finest =
      std::clamp(width(trusted.value), size * Magnitude::power_of_two(-trusted.bits),
                 size * Magnitude::power_of_two(-std::min(trusted.bits, always_printed_bits)));
  return static_cast<unsigned>(std::max<std::int64_t>(spare_proof_bits - finest.exponent(), 1));
}

/// A step such as pi/8 comes with hundreds of digits, which would only slow Coq down.
ExactInterval shortened(const ExactInterval& step) {
  constexpr int kept_digits = 40;
  if (step.is_exact() || step.significant_bits() <= std::size_t{4} * kept_digits) return step;
  const auto ends = enclose<BigInterval>(step);
  return {read_cell(to_decimal(ends.lower(), kept_digits, Toward::minus_infinity)).range.lower,
          read_cell(to_decimal(ends.upper(), kept_digits, Toward::plus_infinity)).range.upper};
}

std::optional<TableProof> prove_layout(Layout rows, BoundPolicy policy, unsigned grid_bits) {
  TableProof whole{.grid_bits = grid_bits};
  for (const StatedRow& row : rows) {
    check_interrupt();
    std::optional<RowProof> proof = prove_row(row, policy, grid_bits);
    if (!proof) return std::nullopt;
    whole.value = {whole.value.lower + proof->value.lower, whole.value.upper + proof->value.upper};
    whole.proofs.push_back(std::move(*proof));
  }
  whole.rows = std::move(rows);
  return whole;
}

Rational proved_width(const TableProof& proof) { return proof.value.upper - proof.value.lower; }

}  // namespace

bool TableProof::proves(const DecimalInterval& ends) const {
  return parse_cell(ends.lower).range.lower <= value.lower &&
         value.upper <= parse_cell(ends.upper).range.upper;
}

bool TableProof::assumes_an_integral() const {
  return std::ranges::any_of(proofs,
                             [](const RowProof& row) { return row.needed.contains(Column::integral); });
}

TableTotal TableProof::widened(const TableTotal& trusted) const {
  const WorkingPrecision precision(proof_precision(trusted));
  TableTotal total{.a = trusted.a,
                   .b = trusted.b,
                   .value = hull(trusted.value, enclose<BigInterval>(value)),
                   .rule = rows.front().rule,
                   .bits = trusted.bits,
                   .notes = trusted.notes};
  Widest<RowReport> widest;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const RowReport& report = proofs[i].report;
    total.estimate = total.estimate + report.estimate;
    total.value_uncertainty += width(report.estimate);
    total.count(rows[i].rule, report.winner);
    widest.offer(width(report.value), [&] { return report; });
  }
  for (const auto& [extent, report] : widest.panels()) total.widest.push_back(*report);
  return total;
}

TableProver::TableProver(TableSettings settings) : settings_(std::move(settings)), grid_(settings_.step) {}

void TableProver::add(const TableRow& row) {
  if (++count_ <= most_proved_rows) panels_.push_back(row);
}

void TableProver::add(SamplePoint sample) {
  if (++count_ > most_proved_rows) return;
  sample.place = grid_.place(sample.row, "x", sample.place);
  samples_.push_back(std::move(sample));
}

TableProof TableProver::finish(const TableTotal& trusted) {
  if (count_ > most_proved_rows)
    throw BeyondCoq(
        fmt::format("the table has {} rows, and a Coq file takes at most {}", count_, most_proved_rows));
  const WorkingPrecision precision(proof_precision(trusted));
  std::optional<TableProof> best;
  const auto offer = [&](Layout rows) {
    std::optional<TableProof> proof = prove_layout(std::move(rows), settings_.policy, grid_bits_for(trusted));
    if (proof && (!best || proved_width(*proof) < proved_width(*best))) best = std::move(proof);
  };
  if (samples_.empty()) {
    offer(panel_layout(std::move(panels_), settings_));
    return std::move(best).value();
  }
  const Axis axis{grid_.axis().origin, shortened(grid_.axis().unit)};
  const SampleLayouts layouts(std::move(samples_), axis, settings_);
  layouts.for_each(offer);
  if (!best) throw BeyondCoq(layouts.limitation());
  best->step = axis.unit;
  return std::move(*best);
}

}  // namespace certquad::detail
