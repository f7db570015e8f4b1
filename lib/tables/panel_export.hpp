#pragma once

#include <functional>

#include "cover/finding.hpp"
#include "tables/columns.hpp"

namespace certquad::detail {

using RowText = std::array<std::string, column_names.size()>;

struct PanelExport {
  const Program& program;
  /// An enclosure by the corrected Simpson rule, with all its pieces listed.
  const Finding& finding;
  /// The lesser and the greater limit, where they are known to be rational.
  std::array<std::optional<Rational>, 2> limits;
  /// Whether the limits fall. A table's panels rise, so it then describes -f.
  bool is_negated = false;
  unsigned threads = 1;
};

/// Hands over the rows of a table that proves the finding, from left to right. It also reads them back, and
/// throws InputError if they give an enclosure more than 1% wider.
void export_panels(const PanelExport& source, const std::function<void(const RowText&)>& write);

}  // namespace certquad::detail
