#pragma once

// The options of a table, read and checked. Both functions throw InputError.
#include "api/tables.hpp"
#include "tables/table_sum.hpp"

namespace certquad::detail {

TableSettings table_settings(const TableOptions& options);

/// That of every value of f; zero if none is given.
Exact common_uncertainty(const TableOptions& options);

}  // namespace certquad::detail
