#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace certquad::app {

/// Splits a row into cells as RFC 4180 does, a line at a time. Beyond that, spaces may stand around quotes,
/// `[lo, hi]` needs no quotes, and the delimiter ' ' stands for any run of spaces and tabs.
class CellSplitter {
 public:
  enum class State : std::uint8_t { complete, inside_quotes, text_after_quotes };

  /// Fills `cells`, and uses the memory of those that it holds.
  CellSplitter(char delimiter, std::vector<std::string>& cells) : cells_(cells), delimiter_(delimiter) {}

  /// After `inside_quotes`, the next line continues the cell.
  State add_line(std::string_view line);

 private:
  [[nodiscard]] bool is_delimiter(char c) const {
    return c == delimiter_ || (delimiter_ == ' ' && c == '\t');
  }
  [[nodiscard]] bool is_padding(char c) const { return (c == ' ' || c == '\t') && !is_delimiter(c); }
  State split(std::string_view line);
  std::string& cell() { return cells_[count_ - 1]; }
  void begin_cell();
  void take_quoted(std::string_view& line);
  void take_plain(std::string_view& line);

  std::vector<std::string>& cells_;
  std::size_t count_ = 0;
  char delimiter_;
  bool is_inside_quotes_ = false;
};

}  // namespace certquad::app
