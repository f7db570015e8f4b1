#pragma once

#include "arithmetic/enclosure.hpp"
#include "tables/joints.hpp"
#include "tables/row_check.hpp"
#include "tables/row_enclosure.hpp"

namespace certquad::detail {

struct TableSettings {
  /// Empty for the corrected rule on panels, and the tightest on samples.
  std::string rule;
  BoundPolicy policy;
  /// Bounds that hold on every panel.
  DerivativeBounds derivatives;
  /// f' at the two outer ends.
  std::array<std::optional<ExactInterval>, 2> outer_slopes;
  /// The exact step between samples.
  std::optional<ExactInterval> step;
  /// These first rows get long arithmetic whether they need it or not. It takes a tenth of a second at most,
  /// and keeps rounding out of the printed digits.
  std::uint64_t rows_before_doubles = 10'000;
};

/// Adds up a table as its rows arrive. Use it inside in_float_environment. Throws InputError.
class TableSum {
 public:
  /// `observer`, if given, hears of every row.
  explicit TableSum(TableSettings settings, RowObserver observer = {});
  TableSum(const TableSum&) = delete;
  TableSum& operator=(const TableSum&) = delete;
  ~TableSum() = default;

  void add(TableRow row);
  TableTotal finish();

 private:
  struct KeptRow {
    TableRow row;
    int bits;
  };

  void choose_precision(const TableRow& row);
  bool add_in_doubles(const TableRow& row, const ExactInterval& width);
  template <class T>
  void add_enclosure(const TableRow& row, const std::optional<ExactInterval>& width,
                     const RowEnclosure<T>& enclosure);
  void add_offsets();
  void pay(Side side, const ExactInterval& width, const ExactInterval& slope);

  TableSettings settings_;
  RowObserver observer_;
  std::shared_ptr<const RuleTable> table_;
  RowCheck check_;
  Joints joints_;
  Enclosure value_;
  Enclosure estimate_;
  /// The integrals of the offsets that rows in doubles left out, not yet in the two sums.
  ExactInterval offsets_;
  TableTotal total_;
  Widest<KeptRow> widest_;
  std::uint64_t rows_ = 0;
  int bits_ = 0;
};

}  // namespace certquad::detail
