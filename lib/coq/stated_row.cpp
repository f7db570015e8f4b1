#include "coq/stated_row.hpp"

#include <fmt/core.h>

#include "bounds/rule_table.hpp"
#include "coq/source.hpp"

namespace certquad::detail {
namespace {

/// An enclosure by one bound, and the cells that it comes from.
struct Argument {
  Candidate candidate;
  RationalInterval value;
  std::set<Column> cells;
};

RationalInterval on_grid(const BigInterval& x, unsigned bits) {
  const auto round_down = [bits](const Rational& end) {
    Integer count = end.get_num() << bits;
    mpz_fdiv_q(count.get_mpz_t(), count.get_mpz_t(), end.get_den_mpz_t());
    return Rational(Rational(count) >> bits);
  };
  const RationalInterval ends = to_rationals(x);
  return {round_down(ends.lower), -round_down(-ends.upper)};
}

std::set<Column> cells_behind(Candidate candidate) {
  const auto [k, bound] = candidate;
  const auto with_ends = [order = k - 1](Column limit) {
    return std::set{limit, value_column(order, Side::a), value_column(order, Side::b)};
  };
  if (bound == Bound::slope_lower || bound == Bound::signed_slope_lower) return with_ends(lower_column(k));
  if (bound == Bound::slope_upper || bound == Bound::signed_slope_upper) return with_ends(upper_column(k));
  return {lower_column(k), upper_column(k)};
}

class RowProver {
 public:
  RowProver(const StatedRow& row, unsigned grid_bits)
      : row_(row), grid_bits_(grid_bits), width_(enclose<BigInterval>(row.cells.width().value())) {
    proof_.report = {row.cells.number(), row.cells.end_text(Side::a), row.cells.end_text(Side::b)};
  }

  void apply_rule(const RuleTable& table) {
    std::set<Column> sampled;
    const std::optional<BigInterval> estimate = rule_sum(table.rule(), sampled);
    if (!estimate) return;
    const RationalInterval rounded = on_grid(*estimate, grid_bits_);
    for (const Candidate candidate : table.candidates()) {
      const auto& kernel = table.values(As<BigInterval>{}).kernels.at(table.index_of(candidate.k));
      const auto remainder = remainder_by(candidate.bound, kernel, derivative_data(candidate.k));
      if (!remainder) continue;
      proof_.report.bounds.push_back({candidate, width_ * *remainder});
      const RationalInterval error = on_grid(proof_.report.bounds.back().remainder, grid_bits_);
      arguments_.push_back(
          {candidate, {rounded.lower + error.lower, rounded.upper + error.upper}, cells_behind(candidate)});
      arguments_.back().cells.insert(sampled.begin(), sampled.end());
      proof_.report.estimate = *estimate;
    }
    // As in a table's sum, a rule has no competitors if the policy restricts it or an f' is left to cancel.
    admits_direct_ = arguments_.empty() ||
                     (table.policy() == BoundPolicy{} &&
                      std::ranges::all_of(sampled, [&](Column column) { return row_[column].has_value(); }));
  }

  void apply_direct() {
    if (!admits_direct_) return;
    const auto offer = [&](Bound bound, const BigInterval& integral, std::set<Column> cells) {
      if (arguments_.empty())
        proof_.report.estimate = (lower_end(integral) + upper_end(integral)) * BigInterval(0.5);
      proof_.report.bounds.push_back({{0, bound}, integral - proof_.report.estimate});
      arguments_.push_back({{0, bound}, on_grid(integral, grid_bits_), std::move(cells)});
    };
    const auto least = cell(Column::lo0);
    const auto greatest = cell(Column::hi0);
    if (least && greatest)
      offer(Bound::value_range, width_ * hull(*least, *greatest), {Column::lo0, Column::hi0});
    if (const auto integral = cell(Column::integral)) offer(Bound::given, *integral, {Column::integral});
  }

  std::optional<RowProof> finish() {
    if (arguments_.empty()) return std::nullopt;
    const Argument& below =
        *std::ranges::max_element(arguments_, {}, [](const Argument& x) { return x.value.lower; });
    const Argument& above =
        *std::ranges::min_element(arguments_, {}, [](const Argument& x) { return x.value.upper; });
    if (below.value.lower > above.value.upper)
      throw BeyondCoq(fmt::format("row {}: no function has these values and bounds", row_.cells.number()));
    for (const Argument* end : {&below, &above}) proof_.needed.insert(end->cells.begin(), end->cells.end());
    proof_.value = {below.value.lower, above.value.upper};
    proof_.report.value = enclose<BigInterval>(proof_.value);
    proof_.report.winner = std::ranges::min_element(arguments_, {}, [](const Argument& x) {
                             return Rational(x.value.upper - x.value.lower);
                           })->candidate;
    return std::move(proof_);
  }

 private:
  [[nodiscard]] std::optional<BigInterval> cell(Column column) const {
    const std::optional<ExactInterval>& value = row_.cells[column];
    return value ? std::optional(enclose<BigInterval>(*value)) : std::nullopt;
  }

  [[nodiscard]] BigInterval stretched(BigInterval x, int times) const {
    for (; times > 0; --times) x = x * width_;
    return x;
  }

  /// Less the terms of an empty f'. Nothing if a value of f is missing.
  std::optional<BigInterval> rule_sum(const Rule& rule, std::set<Column>& sampled) const {
    BigInterval sum;
    auto third = row_.thirds.begin();
    for (const auto& [node, derivative, weight] : rule.samples) {
      std::optional<ExactInterval> value;
      if (node.get_den() == 3) {
        value = *third++;
      } else {
        const Column column =
            is_integer(node) ? value_column(derivative, node == 0 ? Side::a : Side::b) : Column::fm;
        sampled.insert(column);
        value = row_[column];
      }
      if (!value && derivative == 0) return std::nullopt;
      if (value)
        sum = sum + enclose<BigInterval>(weight) * stretched(enclose<BigInterval>(*value), derivative);
    }
    return width_ * sum;
  }

  [[nodiscard]] DerivativeData<BigInterval> derivative_data(int k) const {
    DerivativeData<BigInterval> data;
    if (const auto least = cell(lower_column(k))) data.least = stretched(*least, k);
    if (const auto greatest = cell(upper_column(k))) data.greatest = stretched(*greatest, k);
    const auto& first = row_.cells[value_column(k - 1, Side::a)];
    const auto& last = row_.cells[value_column(k - 1, Side::b)];
    if (first && last) data.slope = stretched(enclose<BigInterval>(*last - *first), k - 1);
    return data;
  }

  const StatedRow& row_;
  unsigned grid_bits_;
  BigInterval width_;
  std::vector<Argument> arguments_;
  bool admits_direct_ = true;
  RowProof proof_;
};

}  // namespace

const std::optional<ExactInterval>& StatedRow::operator[](Column column) const {
  if (cells[column] || (column != Column::d1a && column != Column::d1b)) return cells[column];
  return lent_slopes.at(column == Column::d1a ? 0 : 1);
}

std::optional<RowProof> prove_row(const StatedRow& row, BoundPolicy policy, unsigned grid_bits) {
  RowProver prover(row, grid_bits);
  const std::shared_ptr<const RuleTable> every_order = RuleTable::shared(row.rule, {});
  const Rule& rule = every_order->rule();
  if (policy.only_k == 0 || (lowest_order(rule) <= policy.only_k && policy.only_k <= highest_order(rule)))
    prover.apply_rule(*RuleTable::shared(row.rule, policy));
  prover.apply_direct();
  return prover.finish();
}

}  // namespace certquad::detail
