#pragma once

#include "files/table_reader.hpp"
#include "files/workbook.hpp"

namespace certquad::app {

/// Hands over the rows in order, and returns notes on what the sheet does not show. Some rows may follow when
/// `is_done` has come to hold. Throws InputError.
std::vector<std::string> read_sheet(const XmlArchive& archive, const Workbook& workbook, const Sheet& sheet,
                                    const std::function<void(FileRow&)>& handle,
                                    const std::function<bool()>& is_done = {});

}  // namespace certquad::app
