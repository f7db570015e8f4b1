#pragma once

// The one way in for an integral from a table: cells go in as text, and plain data come out.
#include <functional>
#include <memory>

#include "api/coq.hpp"
#include "certquad/panels.hpp"
#include "tables/columns.hpp"

namespace certquad::detail {

/// The options of `certquad panels`. Numbers are written as cells are.
struct TableOptions {
  /// If empty, the corrected rule for panels, and the tightest rule for samples.
  std::string rule;
  Bounds bounds = Bounds::all;
  std::optional<int> k;
  bool rounded = false;
  /// Bounds on the derivative of some order that hold across the whole range.
  std::vector<std::pair<int, std::string>> derivatives;
  /// f' at the lower and the upper end of the range.
  std::optional<std::string> d1a, d1b;
  /// The exact step between samples whose x is rounded; it may be a constant expression.
  std::optional<std::string> step;
  /// Each value of f is that far from the truth at most, beside what its cell says.
  std::optional<std::string> uncertainty;
  /// Makes a Coq file too, and widens the result to what that proves.
  bool coq = false;
};

/// Throws the InputError that a TableIntegral would, whatever its rows.
void check_options(const TableOptions& options);

/// Whether the text is a finite cell, where an option takes either that or a name.
bool is_cell(std::string_view text);

/// Two decimals, rounded outward. Where a derivative is bounded on one side, one may be "-inf" or "inf".
struct DecimalEnds {
  std::string lower;
  std::string upper;
};

/// What one bound says of a panel's integral less its estimate.
struct BoundReport {
  int k = 0;
  std::string bound;
  DecimalEnds remainder;
  /// With few digits, for people.
  DecimalEnds short_remainder;
  bool is_tightest = false;
};

/// One panel's part in the result.
struct PanelReport {
  std::uint64_t row = 0;
  std::string a, b, estimate, width;
  /// The winner; k is 0 for a bound that uses no derivative.
  int k = 0;
  std::string bound;
  std::vector<BoundReport> bounds;
  /// Its part of the whole width, from 0 to 1. An observer cannot be told.
  double share = 0;
};

struct TableReport {
  Result result;
  std::string a, b, rule, estimate;
  /// The few panels that add most to the width, the widest first; at least one.
  std::vector<PanelReport> widest;
  /// What the user should know of how the table was understood.
  std::vector<std::string> notes;
  /// If the options ask for it.
  CoqFile coq{};
};

using PanelObserver = std::function<void(const PanelReport&)>;

/// In the order of `column_names`; empty where the table has nothing.
using PanelCells = std::array<CellInput, column_names.size()>;

/// f' and the uncertainty of f may be empty.
struct SampleCells {
  CellInput x{}, f{}, slope{}, uncertainty{};
};

/// What messages call the columns of samples.
struct SampleColumns {
  std::string_view x = "x", f = "f", slope = "d1", uncertainty = "uncertainty";
};

/// Adds up a table of panels, or one of samples, as its rows arrive. `row` names a row in messages. Every
/// call may throw InputError, after which the object is of no more use.
class TableIntegral {
 public:
  /// `observer`, if given, hears of every panel.
  explicit TableIntegral(const TableOptions& options, PanelObserver observer = {});
  TableIntegral(const TableIntegral&) = delete;
  TableIntegral& operator=(const TableIntegral&) = delete;
  ~TableIntegral();

  void add_panel(std::uint64_t row, const PanelCells& cells);
  void add_sample(std::uint64_t row, const SampleCells& cells, const SampleColumns& columns = {});
  TableReport finish();

 private:
  class Work;
  std::unique_ptr<Work> work_;
};

}  // namespace certquad::detail
