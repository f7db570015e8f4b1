#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace certquad::app {

/// Whether the text is one decimal, with either mark; not whether it is well formed.
bool looks_like_number(std::string_view text);

/// Whether it may be what a column of numbers holds: also a fraction, an interval, a date or a time.
bool looks_like_value(std::string_view text);

/// Also 5%, 3 kg and 1/s.
bool starts_like_number(std::string_view text);

/// NaN, inf, #DIV/0! and the like.
bool stands_for_failure(std::string_view text);

/// NA and the like, which programs write for an empty cell. Not NaN, which says that a computation failed.
bool stands_for_nothing(std::string_view text);

/// Turns a file's decimal commas into points. 1,234 and 1.234 can each be read in two ways, so they are
/// accepted only where the rest of the file settles it. Throws InputError.
class DecimalMarks {
 public:
  /// The mark that the user named, '.' or ',', or 0.
  explicit DecimalMarks(char given) : given_(given) {}

  /// `cell` is a number, an interval or a value with its radius.
  void convert(std::string& cell, char delimiter, std::uint64_t row, std::string_view column);
  /// Refuses a doubtful number that the cells so far have not settled.
  void settle();
  void forget_doubts();

 private:
  struct Place {
    std::uint64_t row;
    std::string column;
    std::string text;
  };

  void note_mark(std::string_view cell, std::size_t at, char delimiter, std::uint64_t row,
                 std::string_view column);
  [[noreturn]] static void refuse_doubt(const Place& doubt);

  char given_;
  bool has_point_ = false;
  bool has_comma_ = false;
  bool has_certain_comma_ = false;
  std::optional<Place> doubtful_point_;
  std::optional<Place> doubtful_comma_;
};

}  // namespace certquad::app
