#pragma once

#include "bounds/selection.hpp"
#include "tables/table_row.hpp"
#include "tables/table_total.hpp"

namespace certquad::detail {

/// What one row proves, in Interval or BigInterval. The rule's nodes must be among 0, 1/2 and 1, and it may
/// sample f' only at the ends. The constructor refuses a row whose bounds exclude one another or are of no
/// use.
///
/// Hypotheses, which only the table's author can vouch for: where the row bounds f^(k), f^(k-1) is absolutely
/// continuous on the panel and the bounds hold almost everywhere; values at the ends are limits from inside.
template <class T>
class RowEnclosure {
 public:
  /// `width` is the row's. All results are those of f less the constant `offset`.
  RowEnclosure(const RuleTable& table, const TableRow& row, const std::optional<ExactInterval>& width,
               Exact offset = {});

  /// The panel's integral, less the rule's term in f' at each end for which `lacks_slope` holds.
  [[nodiscard]] const T& value() const { return value_; }
  /// The rule's sum, less the same terms; the centre of the value if the rule does not apply.
  [[nodiscard]] const T& estimate() const { return estimate_; }
  [[nodiscard]] Candidate winner() const { return winner_; }
  [[nodiscard]] bool lacks_slope(Side side) const { return lacks_slope_.at(static_cast<std::size_t>(side)); }
  /// Whether the rounding of doubles would add less than about a thousandth to the width.
  [[nodiscard]] bool is_rounding_slight() const;

  /// Each bound that the row's data and the policy allow, whether or not another one contains it.
  [[nodiscard]] std::vector<BoundValue> every_bound() const;

 private:
  void read_order(int k, const T& scale, const T& lower_scale);
  bool apply_rule();
  void apply_direct(Bound bound, const T& integral, bool has_value);
  [[nodiscard]] std::vector<BoundValue> kernel_remainders() const;
  [[nodiscard]] T cell(Column column) const;
  void refuse_exclusion() const;
  [[noreturn]] void refuse_as_unusable(bool is_finite) const;

  const RuleTable& table_;
  const TableRow& row_;
  Exact offset_;
  T width_;
  /// For g(u) = f(a + H·u), as lib/bounds wants it; from the table's lowest k.
  std::array<DerivativeData<T>, table_orders> orders_;
  /// Enclosures of the integral that need no rule.
  std::vector<std::pair<Bound, T>> direct_;
  T value_;
  T estimate_;
  Magnitude narrowest_;
  /// The size of the terms in the estimate.
  Magnitude size_;
  Candidate winner_;
  bool uses_rule_ = false;
  std::array<bool, 2> lacks_slope_{};
};

extern template class RowEnclosure<Interval>;
extern template class RowEnclosure<BigInterval>;

/// The rule's term in f' at one end of a panel.
BigInterval slope_term(const RuleTable& table, Side side, const ExactInterval& width,
                       const ExactInterval& slope);

}  // namespace certquad::detail
