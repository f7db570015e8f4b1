#pragma once

// What the sheets of an .xlsx file (ECMA-376) share: their names, strings and number formats.
#include <vector>

#include "files/xml_archive.hpp"

namespace certquad::app {

inline constexpr std::size_t most_sheet_rows = 1'048'576;
inline constexpr std::size_t most_sheet_columns = 16'384;

struct Sheet {
  std::string name;
  std::string path;
  bool is_hidden = false;
};

/// Gathers a string from its runs, without their phonetic guides.
class RichText {
 public:
  void open(const XmlTag& tag) { is_phonetic_ |= tag.name == "rPh"; }
  /// Throws InputError if the string gets too long.
  void close(std::string_view name, std::string_view text, std::string& string);

 private:
  bool is_phonetic_ = false;
};

/// With _x000D_ and the like turned into their characters.
std::string unescaped_string(std::string_view text);

/// Every failure throws InputError.
class Workbook {
 public:
  explicit Workbook(const XmlArchive& archive);

  [[nodiscard]] std::string_view shared_string(std::string_view index) const;
  [[nodiscard]] bool is_date_style(std::string_view index) const;

  std::vector<Sheet> sheets;
  /// A program that cannot compute formulas asks for this, and may store 0 for each of them.
  bool is_computed_on_opening = false;
  bool is_computed_by_hand = false;

 private:
  void read_strings(const XmlArchive& archive, const std::string& path);
  void read_styles(const XmlArchive& archive, const std::string& path);

  std::string strings_;
  std::vector<std::uint32_t> string_ends_;
  std::vector<bool> date_styles_;
};

/// The value of an attribute that counts, such as a row's number.
std::size_t xml_count(std::string_view text);
inline bool is_xml_true(std::string_view text) { return text == "1" || text == "true"; }

}  // namespace certquad::app
