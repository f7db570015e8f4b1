#pragma once

#include "arithmetic/enclosure.hpp"
#include "cover/tally.hpp"
#include "tables/joints.hpp"
#include "tables/row_enclosure.hpp"

namespace certquad::detail {

struct TableSettings {
  /// Empty for the corrected rule.
  std::string rule;
  BoundPolicy policy;
  /// Bounds on the derivative of some order that hold on every panel.
  std::vector<std::pair<int, CellValue>> derivatives;
  /// f' at the two outer ends.
  std::array<std::optional<RationalInterval>, 2> outer_slopes;
  /// The exact step between samples.
  std::optional<RationalInterval> step;
};

/// One row's part in the result.
struct RowReport {
  std::uint64_t row = 0;
  std::string a;
  std::string b;
  BigInterval estimate;
  BigInterval value;
  Candidate winner;
  std::vector<BoundValue> bounds;
};

struct TableTotal {
  std::shared_ptr<const RuleTable> table;
  Tally tally;
  std::string a;
  std::string b;
  BigInterval estimate;
  BigInterval value;
  /// The rows that add most to the width, the widest first.
  std::vector<RowReport> widest;
  std::vector<std::string> notes;
};

/// Adds up a table as its rows arrive. Use it inside in_float_environment. Throws InputError.
class TableSum {
 public:
  /// `observer`, if given, hears of every row.
  explicit TableSum(TableSettings settings, std::function<void(const RowReport&)> observer = {});
  TableSum(const TableSum&) = delete;
  TableSum& operator=(const TableSum&) = delete;
  ~TableSum() = default;

  void add(TableRow row);
  TableTotal finish();

 private:
  struct WideRow {
    Magnitude width;
    int bits;
    std::unique_ptr<TableRow> row;
  };

  void choose_precision(const TableRow& row);
  void rank(TableRow row, const Magnitude& width);

  TableSettings settings_;
  std::function<void(const RowReport&)> observer_;
  std::shared_ptr<const RuleTable> table_;
  Joints joints_;
  Enclosure value_;
  Enclosure estimate_;
  /// The width that is no row's own: it comes from f' that an option or a neighbour gave.
  Magnitude slope_width_;
  Tally tally_;
  std::vector<WideRow> widest_;
  int bits_ = 0;
  int most_bits_ = 0;
};

}  // namespace certquad::detail
