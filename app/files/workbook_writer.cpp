#include "files/workbook_writer.hpp"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <deque>
#include <system_error>

#include "files/header.hpp"
#include "files/workbook.hpp"
#include "files/zip_library.hpp"

namespace certquad::app {
namespace {

constexpr std::string_view xml_declaration = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)";
constexpr std::string_view schemas = "http://schemas.openxmlformats.org";
constexpr std::string_view part_type = "application/vnd.openxmlformats-officedocument.spreadsheetml";
constexpr std::size_t most_cell_characters = 32'767;

/// Style 1 has the number format of text, so that a cell stays text when it is edited.
constexpr std::string_view styles_body =
    R"(<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>)"
    R"(<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/>)"
    R"(</fill></fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
    R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
    R"(<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)"
    R"(<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>)"
    R"(<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)";

std::string cell_xml(std::string_view text) {
  std::string xml;
  for (; !text.empty(); text.remove_prefix(1)) {
    const auto byte = static_cast<unsigned char>(text.front());
    if (text.starts_with("\xEF\xBF\xBE") || text.starts_with("\xEF\xBF\xBF")) {  // which XML forbids
      xml += "\uFFFD";
      text.remove_prefix(2);
    } else if ((byte < ' ' && byte != '\n' && byte != '\t') ||
               (text.starts_with("_x") && text.find('_', 6) == 6)) {
      xml += fmt::format("_x{:04X}_", byte);
    } else if (byte == '<' || byte == '>' || byte == '&') {
      xml += fmt::format("&#{};", byte);
    } else {
      xml += text.front();
    }
  }
  return xml;
}

/// The "C" of place 2.
std::string column_letters(std::size_t place) {
  return (place < 26 ? "" : column_letters(place / 26 - 1)) + static_cast<char>('A' + place % 26);
}

std::string relation_xml(std::string_view id, std::string_view type, std::string_view target) {
  return fmt::format(R"(<Relationship Id="{}" Type="{}/officeDocument/2006/relationships/{}" Target="{}"/>)",
                     id, schemas, type, target);
}

std::string override_xml(std::string_view path, std::string_view type) {
  return fmt::format(R"(<Override PartName="/xl/{}" ContentType="{}.{}+xml"/>)", path, part_type, type);
}

/// Makes an archive in memory.
class ZipBuilder {
 public:
  ZipBuilder()
      : bytes_(libzip().source_buffer_create(nullptr, 0, 0, nullptr), libzip().source_free),
        archive_(nullptr, libzip().discard) {
    if (bytes_) archive_.reset(libzip().open_from_source(bytes_.get(), ZIP_TRUNCATE, nullptr));
    if (!archive_) throw std::bad_alloc();
    libzip().source_keep(bytes_.get());
  }

  void add_xml(const std::string& path, std::string_view root, std::string_view space,
               std::string_view body) {
    const std::string& xml = texts_.emplace_back(
        fmt::format(R"({0}<{1} xmlns="{2}/{3}">{4}</{1}>)", xml_declaration, root, schemas, space, body));
    add(path, libzip().source_buffer(archive_.get(), xml.data(), xml.size(), 0));
  }

  /// Closes the file.
  void add_file(const std::string& path, std::FILE* file) {
    add(path, libzip().source_filep(archive_.get(), file, 0, -1));
  }

  void write(OutputFile& output) {
    if (libzip().close(archive_.get()) != 0) fail();
    static_cast<void>(archive_.release());
    std::array<char, 1U << 16U> buffer{};
    zip_int64_t count = libzip().source_open(bytes_.get());
    while (count >= 0 && (count = libzip().source_read(bytes_.get(), buffer.data(), buffer.size())) > 0)
      output.write({buffer.data(), static_cast<std::size_t>(count)});
    if (count < 0) throw std::runtime_error("cannot make the workbook");
  }

 private:
  [[noreturn]] void fail() const {
    throw std::runtime_error(fmt::format("cannot make the workbook: {}", libzip().strerror(archive_.get())));
  }

  void add(const std::string& path, zip_source_t* source) {
    if (source != nullptr && libzip().file_add(archive_.get(), path.c_str(), source, 0) >= 0) return;
    libzip().source_free(source);
    fail();
  }

  std::deque<std::string> texts_;
  std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> bytes_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_;
};

[[noreturn]] void fail_to_keep_rows() {
  throw std::system_error(errno, std::generic_category(),
                          "cannot keep the workbook's rows in a temporary file");
}

}  // namespace

WorkbookWriter::WorkbookWriter(std::vector<std::string> header) : header_(std::move(header)) {
  begin_sheet();
}

void WorkbookWriter::append(std::string_view xml) {
  if (std::fwrite(xml.data(), 1, xml.size(), sheets_.back().get()) != xml.size()) fail_to_keep_rows();
}

void WorkbookWriter::begin_sheet() {
  if (!sheets_.emplace_back(std::tmpfile(), std::fclose)) fail_to_keep_rows();
  rows_ = 0;
  append(fmt::format(R"({}<worksheet xmlns="{}/spreadsheetml/2006/main"><cols>)"
                     R"(<col min="1" max="{}" width="24" customWidth="1"/></cols><sheetData>)",
                     xml_declaration, schemas, header_.size()));
  add_row(header_);
}

void WorkbookWriter::add_row(const std::vector<std::string>& cells) {
  if (rows_ == most_sheet_rows) begin_sheet();
  append(fmt::format(R"(<row r="{}">)", ++rows_));
  for (std::size_t place = 0; place < cells.size(); ++place) {
    const std::string& text = cells[place];
    if (text.empty()) continue;
    append(fmt::format(R"(<c r="{}{}" s="1" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>)",
                       column_letters(place), rows_,
                       cell_xml(text.size() > most_cell_characters ? excerpt(text) : text)));
  }
  append("</row>");
}

void WorkbookWriter::finish(OutputFile& output) {
  ZipBuilder archive;
  std::string types =
      R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
      R"(<Default Extension="xml" ContentType="application/xml"/>)" +
      override_xml("workbook.xml", "sheet.main") + override_xml("styles.xml", "styles");
  std::string relations = relation_xml("styles", "styles", "styles.xml");
  std::string names;
  const auto path_of = [](std::size_t number) { return fmt::format("worksheets/sheet{}.xml", number); };
  for (std::size_t number = 1; number <= sheets_.size(); ++number) {
    types += override_xml(path_of(number), "worksheet");
    relations += relation_xml(fmt::format("rId{}", number), "worksheet", path_of(number));
    names += fmt::format(R"(<sheet xmlns:r="{0}/officeDocument/2006/relationships" name="Sheet{1}" )"
                         R"(sheetId="{1}" r:id="rId{1}"/>)",
                         schemas, number);
  }
  archive.add_xml("[Content_Types].xml", "Types", "package/2006/content-types", types);
  archive.add_xml("_rels/.rels", "Relationships", "package/2006/relationships",
                  relation_xml("rId1", "officeDocument", "xl/workbook.xml"));
  archive.add_xml("xl/_rels/workbook.xml.rels", "Relationships", "package/2006/relationships", relations);
  archive.add_xml("xl/workbook.xml", "workbook", "spreadsheetml/2006/main", "<sheets>" + names + "</sheets>");
  archive.add_xml("xl/styles.xml", "styleSheet", "spreadsheetml/2006/main", styles_body);
  for (std::size_t number = 1; number <= sheets_.size(); ++number) {
    auto& file = sheets_[number - 1];
    if (std::fputs("</sheetData></worksheet>", file.get()) < 0 || std::fseek(file.get(), 0, SEEK_SET) != 0)
      fail_to_keep_rows();
    archive.add_file("xl/" + path_of(number), file.release());
  }
  archive.write(output);
}

}  // namespace certquad::app
