#include "tables/row_enclosure.hpp"

#include <fmt/core.h>

#include "arithmetic/decimal_output.hpp"

namespace certquad::detail {
namespace {

/// RuleValues lists its nodes in the order 0, 1, 1/2.
template <class Term>
Column sampled_column(const Term& term) {
  return term.node == 2 ? Column::fm
                        : value_column(static_cast<int>(term.derivative), term.node == 0 ? Side::a : Side::b);
}

std::string described(const BoundValue& bound) {
  return fmt::format("{} at k = {} puts the remainder in [{}, {}]", name(bound.candidate.bound),
                     bound.candidate.k, to_decimal(bound.remainder.lower(), 6, Toward::minus_infinity),
                     to_decimal(bound.remainder.upper(), 6, Toward::plus_infinity));
}

}  // namespace

template <class T>
RowEnclosure<T>::RowEnclosure(const RuleTable& table, const TableRow& row,
                              const std::optional<ExactInterval>& width, Exact offset)
    : table_(table), row_(row), offset_(std::move(offset)) {
  if (width) {
    width_ = enclose<T>(*width);
    int highest = table.highest_k();
    while (highest > 0 && !row[lower_column(highest)] && !row[upper_column(highest)]) --highest;
    T lower_scale(1.0);
    for (int k = 1; k <= highest; ++k) {
      T scale = k == 1 ? width_ : lower_scale * width_;
      if (k >= table.lowest_k()) read_order(k, scale, lower_scale);
      lower_scale = std::move(scale);
    }
    uses_rule_ = apply_rule();
    if (row[Column::lo0] && row[Column::hi0])
      apply_direct(Bound::value_range, width_ * hull(cell(Column::lo0), cell(Column::hi0)), uses_rule_);
  }
  if (const auto& integral = row[Column::integral]) {
    apply_direct(Bound::given, enclose<T>(width ? *integral - offset_ * *width : *integral),
                 uses_rule_ || !direct_.empty());
  }
  if (uses_rule_) return;
  if (direct_.empty()) refuse_as_unusable(width.has_value());
  estimate_ = is_finite(value_) ? (lower_end(value_) + upper_end(value_)) * T(0.5) : value_;
}

template <class T>
T RowEnclosure<T>::cell(Column column) const {
  const bool is_of_f = column <= Column::fb || column == Column::lo0 || column == Column::hi0;
  return is_of_f ? enclose<T>(row_.required(column) - exactly(offset_)) : enclose<T>(row_.required(column));
}

/// `scale` is H^k and `lower_scale` is H^(k-1).
template <class T>
void RowEnclosure<T>::read_order(int k, const T& scale, const T& lower_scale) {
  DerivativeData<T>& data = orders_.at(table_.index_of(k));
  if (row_[lower_column(k)]) data.least = scale * cell(lower_column(k));
  if (row_[upper_column(k)]) data.greatest = scale * cell(upper_column(k));
  const auto& first = row_[value_column(k - 1, Side::a)];
  const auto& last = row_[value_column(k - 1, Side::b)];
  if ((data.least || data.greatest) && first && last) data.slope = lower_scale * enclose<T>(*last - *first);
}

template <class T>
bool RowEnclosure<T>::is_rounding_slight() const {
  // Far from underflow, a few operations round by about 2^-51 of their terms.
  const Magnitude spread = width(value_);
  return spread.is_finite() && Magnitude::power_of_two(-800) < spread &&
         std::max(size_, magnitude(value_)) * 0x1p-41 < spread;
}

template <class T>
bool RowEnclosure<T>::apply_rule() {
  const auto& terms = table_.values(As<T>{}).terms;
  const auto is_missing = [&](const auto& term) {
    return term.derivative == 0 && !row_[sampled_column(term)];
  };
  if (std::ranges::any_of(terms, is_missing)) return false;
  const Selection<T> selection = select_bounds<T>(table_, orders_);
  const std::optional<T>& remainder = selection.remainder();
  if (!remainder) return false;
  std::optional<T> sum;
  for (const auto& term : terms) {
    if (!row_[sampled_column(term)]) {
      lacks_slope_.at(term.node) = true;
      continue;
    }
    T product = term.weight * cell(sampled_column(term));
    if (term.derivative == 1) product = product * width_;
    size_ = std::max(size_, magnitude(product));
    sum = sum ? *sum + product : product;
  }
  size_ = size_ * magnitude(width_);
  // The paper's bounds all contain zero, so only the signed ones can show a contradiction.
  if (!selection.is_consistent() || table_.policy().paper_only) refuse_exclusion();
  if (sum) estimate_ = width_ * *sum;
  value_ = estimate_ + width_ * *remainder;
  narrowest_ = width(value_);
  winner_ = selection.winner();
  return true;
}

/// As in `integrate`, these compete with the rule only if the policy leaves all bounds open.
template <class T>
void RowEnclosure<T>::apply_direct(Bound bound, const T& integral, bool has_value) {
  if (lacks_slope(Side::a) || lacks_slope(Side::b)) return;
  if (has_value && !overlap(value_, integral)) {
    const DecimalInterval rest = to_decimal(BigInterval(value_), {});
    row_.refuse(bound == Bound::given ? Column::integral : Column::lo0,
                fmt::format("this excludes [{}, {}], the integral that the rest of the row gives", rest.lower,
                            rest.upper));
  }
  if (uses_rule_ && table_.policy() != BoundPolicy{}) return;
  direct_.emplace_back(bound, integral);
  if (!has_value || width(integral) < narrowest_) {
    narrowest_ = width(integral);
    winner_ = {0, bound};
  }
  value_ = has_value ? intersection(value_, integral) : integral;
}

template <class T>
std::vector<BoundValue> RowEnclosure<T>::kernel_remainders() const {
  std::vector<BoundValue> bounds;
  const RuleValues<T>& values = table_.values(As<T>{});
  for (int k = table_.lowest_k(); k <= table_.highest_k(); ++k) {
    const std::size_t index = table_.index_of(k);
    for (const Bound bound : kernel_bounds) {
      if (const auto remainder = remainder_by(bound, values.kernels[index], orders_[index])) {
        bounds.push_back({{k, bound}, BigInterval(width_ * *remainder)});
      }
    }
  }
  return bounds;
}

template <class T>
std::vector<BoundValue> RowEnclosure<T>::every_bound() const {
  std::vector<BoundValue> bounds = uses_rule_ ? kernel_remainders() : std::vector<BoundValue>();
  if (table_.policy().paper_only) {
    std::erase_if(bounds, [](const BoundValue& value) { return !is_from_paper(value.candidate.bound); });
  }
  for (const auto& [bound, integral] : direct_)
    bounds.push_back({{0, bound}, BigInterval(integral - estimate_)});
  return bounds;
}

/// Intervals that have no point in common include a pair that has none: the highest and the lowest.
template <class T>
void RowEnclosure<T>::refuse_exclusion() const {
  const std::vector<BoundValue> bounds = kernel_remainders();
  const BoundValue* high = &bounds.front();
  const BoundValue* low = high;
  for (const BoundValue& bound : bounds) {
    if (mpfr_less_p(high->remainder.lower(), bound.remainder.lower()) != 0) high = &bound;
    if (mpfr_less_p(bound.remainder.upper(), low->remainder.upper()) != 0) low = &bound;
  }
  if (overlap(high->remainder, low->remainder)) return;
  const int k = std::max(high->candidate.k, low->candidate.k);
  row_.refuse(row_[lower_column(k)] ? lower_column(k) : upper_column(k),
              fmt::format("the bounds exclude one another: {}, but {}", described(*high), described(*low)));
}

template <class T>
void RowEnclosure<T>::refuse_as_unusable(bool is_finite) const {
  if (!is_finite) row_.refuse(Column::integral, "a panel with an infinite end needs this enclosure");
  for (const auto& term : table_.values(As<T>{}).terms) {
    if (term.derivative == 0) static_cast<void>(row_.required(sampled_column(term)));
  }
  int k = table_.highest_k();
  while (k > table_.lowest_k() && !row_[lower_column(k)] && !row_[upper_column(k)]) --k;
  if (!row_[lower_column(k)] && !row_[upper_column(k)]) k = std::min(std::max(k, 4), table_.highest_k());
  const std::string orders = table_.lowest_k() == table_.highest_k()
                                 ? fmt::format("K = {}", k)
                                 : fmt::format("some K from {} to {}", table_.lowest_k(), table_.highest_k());
  refuse_as_missing(
      row_.number(), row_[lower_column(k)] ? upper_column(k) : lower_column(k),
      fmt::format("no usable bound: {} needs loK and hiK for {}, or one of them and derivative K - 1 at "
                  "both ends; --deriv 'K=[lo,hi]' gives bounds for all rows",
                  table_.rule().name, orders));
}

template class RowEnclosure<Interval>;
template class RowEnclosure<BigInterval>;

BigInterval slope_term(const RuleTable& table, Side side, const ExactInterval& width,
                       const ExactInterval& slope) {
  for (const auto& term : table.values(As<BigInterval>{}).terms) {
    if (sampled_column(term) == value_column(1, side))
      return term.weight * square(enclose<BigInterval>(width)) * enclose<BigInterval>(slope);
  }
  return {};
}

}  // namespace certquad::detail
