#pragma once

// Workbooks from XML that a test spells out, with none of the product's code. All is inline, for the fuzzer.
#include <fmt/core.h>
#include <zip.h>

#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace certquad::test {

using ArchiveFiles = std::map<std::string, std::string>;

struct TestSheet {
  /// Attributes of its entry in the workbook, such as name="Data" state="hidden".
  std::string attributes;
  /// What stands inside sheetData.
  std::string rows;
};

/// `strings` are si elements. Style 1 is a built-in date, 2 is [h]:mm, and 3 is a number with its unit.
inline ArchiveFiles workbook_files(const std::vector<TestSheet>& sheets, const std::string& strings = "") {
  const auto relation = [](const std::string& id, const std::string& type, const std::string& target) {
    return fmt::format(R"(<Relationship Id="{}" Type="http://schemas.openxmlformats.org/officeDocument/2006/)"
                       R"(relationships/{}" Target="{}"/>)",
                       id, type, target);
  };
  ArchiveFiles files;
  std::string entries;
  std::string relations =
      relation("s", "sharedStrings", "strings.xml") + relation("t", "styles", "/xl/styles.xml");
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    // Numbered backwards, as the names of the parts say nothing about their order.
    const std::string path = fmt::format("worksheets/sheet{}.xml", sheets.size() - i);
    entries += fmt::format(R"(<sheet {} r:id="r{}"/>)", sheets[i].attributes, i);
    relations += relation(fmt::format("r{}", i), "worksheet", path);
    files["xl/" + path] = "<worksheet><sheetData>" + sheets[i].rows + "</sheetData></worksheet>";
  }
  files["_rels/.rels"] =
      "<Relationships>" + relation("w", "officeDocument", "xl/workbook.xml") + "</Relationships>";
  files["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relations + "</Relationships>";
  files["xl/workbook.xml"] = R"(<workbook xmlns:r="r"><sheets>)" + entries + "</sheets></workbook>";
  files["xl/strings.xml"] = "<sst>" + strings + "</sst>";
  files["xl/styles.xml"] =
      R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/>)"
      R"(<numFmt numFmtId="165" formatCode="[Red]0.0\ &quot;ms&quot;\d"/></numFmts>)"
      R"(<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/>)"
      R"(<xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>)";
  return files;
}

inline std::string zipped(const ArchiveFiles& files) {
  zip_source_t* const memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_t* const archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
  zip_source_keep(memory);
  for (const auto& [path, text] : files)
    zip_file_add(archive, path.c_str(), zip_source_buffer(archive, text.data(), text.size(), 0), 0);
  zip_stat_t facts;
  if (zip_close(archive) != 0 || zip_source_stat(memory, &facts) != 0 || zip_source_open(memory) != 0)
    throw std::runtime_error("cannot write the archive");
  std::string bytes(facts.size, '\0');
  zip_source_read(memory, bytes.data(), bytes.size());
  zip_source_free(memory);
  return bytes;
}

/// Rows of a sheet from lines of cells with commas between them. A cell that starts with a digit is a number,
/// one that starts with < is XML, and any other is text.
inline std::string sheet_rows(const std::string& lines) {
  std::string xml;
  std::istringstream rows(lines);
  for (std::string line; std::getline(rows, line);) {
    xml += "<row>";
    std::istringstream cells(line);
    for (std::string cell; std::getline(cells, cell, ',');) {
      if (cell.starts_with('<')) {
        xml += cell;
      } else if (cell.find_first_of("0123456789") == 0) {
        xml += "<c><v>" + cell + "</v></c>";
      } else {
        xml += R"(<c t="inlineStr"><is><t>)" + cell + "</t></is></c>";
      }
    }
    xml += "</row>";
  }
  return xml;
}

}  // namespace certquad::test
