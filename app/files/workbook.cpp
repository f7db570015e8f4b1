#include "files/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>
#include <utility>

#include "files/header.hpp"

namespace certquad::app {
namespace {

// Limits on the unpacked size.
constexpr std::uint64_t most_string_bytes = std::uint64_t{128} << 20U;
constexpr std::uint64_t most_part_bytes = std::uint64_t{32} << 20U;
constexpr std::size_t most_sheets = 1000;

struct Relation {
  std::string type;
  std::string path;
};

/// The parts that the one at `path` refers to, by their ids.
std::map<std::string, Relation, std::less<>> relations_of(const XmlArchive& archive,
                                                          const std::filesystem::path& path) {
  std::map<std::string, Relation, std::less<>> relations;
  const std::filesystem::path folder = path.parent_path();
  const std::string list = (folder / "_rels" / path.filename()).string() + ".rels";
  if (!archive.has(list)) return relations;
  archive.read(list, most_part_bytes, {[&](const XmlTag& tag) {
                 if (tag.name != "Relationship") return;
                 const std::string_view type = tag["Type"];
                 relations[std::string(tag["Id"])] = {
                     std::string(type.substr(type.rfind('/') + 1)),
                     (folder / tag["Target"]).lexically_normal().relative_path()};
               }});
  return relations;
}

std::string main_part(const XmlArchive& archive) {
  for (const auto& [id, relation] : relations_of(archive, "")) {
    if (relation.type != "officeDocument") continue;
    if (relation.path.ends_with(".bin"))
      throw InputError("this is an .xlsb workbook; save it as .xlsx or CSV");
    return relation.path;
  }
  throw InputError(archive.has("content.xml")
                       ? "this is an OpenDocument file, such as .ods; save it as .xlsx or CSV"
                       : "this archive is no .xlsx workbook; unpack it, or save the table as "
                         ".xlsx or CSV");
}

/// The numbers that ECMA-376 part 1, 18.8.30 gives to dates and times, those of East Asia and Thailand too.
bool is_built_in_date(std::size_t id) {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
         (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
}

/// Whether a number format has a field of a date or a time outside its literal text.
bool is_date_format(std::string_view code) {
  if (key_of(code) == "standard") return false;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (std::string_view("dmyhsDMYHS").find(c) != std::string_view::npos) return true;
    if (c == '\\' || c == '_' || c == '*') ++at;
    if (c != '"' && c != '[') continue;
    const std::size_t end = std::min(code.find(c == '[' ? ']' : '"', at + 1), code.size());
    // [h] counts hours, and [Red] is a colour.
    if (c == '[' && code.find_first_not_of("hmsHMS", at + 1) == end) return true;
    at = end;
  }
  return false;
}

}  // namespace

std::size_t xml_count(std::string_view text) {
  text = trimmed(text);
  std::size_t count = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), count);
  if (error != std::errc() || end != text.end())
    throw InputError(fmt::format("the workbook is damaged: '{}' stands for a whole number", excerpt(text)));
  return count;
}

std::string unescaped_string(std::string_view text) {
  constexpr std::size_t length = std::string_view("_x000D_").size();
  std::string plain;
  while (!text.empty()) {
    unsigned code = 0;
    const bool is_escape = text.size() >= length && text.starts_with("_x") && text[length - 1] == '_' &&
                           std::from_chars(&text[2], &text[length - 1], code, 16).ptr == &text[length - 1] &&
                           code < 0x80;
    plain += is_escape ? static_cast<char>(code) : text.front();
    text.remove_prefix(is_escape ? length : 1);
  }
  return plain;
}

void RichText::close(std::string_view name, std::string_view text, std::string& string) {
  if (name == "rPh") is_phonetic_ = false;
  if (name == "t" && !is_phonetic_) string += unescaped_string(text);
  if (string.size() > max_line_length)
    throw InputError(fmt::format("a cell is longer than {} bytes", max_line_length));
}

Workbook::Workbook(const XmlArchive& archive) {
  const std::string path = main_part(archive);
  const auto relations = relations_of(archive, path);
  archive.read(path, most_part_bytes, {[&](const XmlTag& tag) {
                 if (tag.name == "calcPr") {
                   is_computed_on_opening = is_xml_true(tag["fullCalcOnLoad"]);
                   is_computed_by_hand = tag["calcMode"] == "manual";
                 }
                 const auto part = tag.name == "sheet" ? relations.find(tag["id"]) : relations.end();
                 if (part == relations.end() || part->second.type != "worksheet") return;
                 if (sheets.size() == most_sheets)
                   throw InputError(fmt::format("the workbook has more than {} sheets", most_sheets));
                 sheets.push_back({unescaped_string(tag["name"]), part->second.path,
                                   !tag["state"].empty() && tag["state"] != "visible"});
               }});
  if (sheets.empty()) throw InputError("this is no workbook, or one without a sheet of cells");
  for (const auto& [type, read] :
       {std::pair("sharedStrings", &Workbook::read_strings), std::pair("styles", &Workbook::read_styles)}) {
    for (const auto& [id, relation] : relations) {
      if (relation.type != type) continue;
      (this->*read)(archive, relation.path);
      break;
    }
  }
}

void Workbook::read_strings(const XmlArchive& archive, const std::string& path) {
  RichText runs;
  std::string string;
  archive.read(path, most_string_bytes,
               {[&](const XmlTag& tag) { runs.open(tag); },
                [&](std::string_view name, const std::string& text) {
                  runs.close(name, text, string);
                  if (name != "si") return;
                  strings_ += std::exchange(string, {});
                  string_ends_.push_back(static_cast<std::uint32_t>(strings_.size()));
                }});
}

void Workbook::read_styles(const XmlArchive& archive, const std::string& path) {
  std::map<std::size_t, bool> own_formats;
  std::string list;
  archive.read(path, most_part_bytes,
               {[&](const XmlTag& tag) {
                  if (tag.name == "numFmts" || tag.name == "cellXfs") list = tag.name;
                  if (tag.name == "numFmt" && list == "numFmts")
                    own_formats[xml_count(tag["numFmtId"])] = is_date_format(tag["formatCode"]);
                  if (tag.name != "xf" || list != "cellXfs") return;
                  const std::size_t id = tag["numFmtId"].empty() ? 0 : xml_count(tag["numFmtId"]);
                  date_styles_.push_back(own_formats.contains(id) ? own_formats[id] : is_built_in_date(id));
                },
                [&](std::string_view name, const std::string&) {
                  if (name == list) list.clear();
                }});
}

std::string_view Workbook::shared_string(std::string_view index) const {
  const std::size_t place = xml_count(index);
  if (place >= string_ends_.size())
    throw InputError(fmt::format("the workbook is damaged: it lacks its string {}", place));
  const std::size_t first = place == 0 ? 0 : string_ends_[place - 1];
  return std::string_view(strings_).substr(first, string_ends_[place] - first);
}

bool Workbook::is_date_style(std::string_view index) const {
  const std::size_t place = index.empty() ? 0 : xml_count(index);
  return place < date_styles_.size() && date_styles_[place];
}

}  // namespace certquad::app
