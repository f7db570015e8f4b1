#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace certquad::app {

/// Bytes in one line, or in one row that spans several.
inline constexpr std::size_t max_line_length = std::size_t{1} << 20U;

/// Gives the next bytes as soon as there are any, and an empty string at the end.
using ByteSource = std::function<std::string()>;

/// "-" is standard input. Failures throw InputError. While it waits for input it calls `check`, which may
/// throw.
ByteSource file_source(const std::string& path, std::function<void()> check = {});
ByteSource text_source(std::string bytes);

/// A stream of UTF-8. The encoding is the one that a byte-order mark or the zeros of UTF-16 show, or else the
/// one that is named. Other bytes pass as they are, valid or not.
class TextInput {
 public:
  explicit TextInput(ByteSource source, std::string encoding = "");
  ~TextInput();
  TextInput(const TextInput&) = delete;
  TextInput& operator=(const TextInput&) = delete;

  /// The byte that far ahead, or -1 past the end.
  int peek(std::size_t offset = 0) {
    return position_ + offset < text_.size() || fill(offset)
               ? static_cast<unsigned char>(text_[position_ + offset])
               : -1;
  }
  /// Requires peek() >= 0.
  void skip() { ++position_; }

  /// Without its LF, CRLF or CR; false at the end. Throws InputError for binary data or an overlong line.
  bool read_line(std::string& line);
  [[nodiscard]] std::uint64_t lines_read() const { return lines_read_; }

  /// A zip archive, such as a workbook, is not decoded.
  bool is_archive() { return peek() >= 0 && is_archive_; }
  /// All that is left, or nothing if that is more than `most` bytes.
  std::optional<std::string> read_rest(std::size_t most);
  /// For long work after read_rest: lets the source call its check, which may throw.
  void check() { static_cast<void>(source_()); }

 private:
  class Decoder;
  friend bool repair_encoding(std::string& text);

  bool fill(std::size_t offset);
  void detect_encoding(std::string& bytes);

  ByteSource source_;
  std::string encoding_;
  std::unique_ptr<Decoder> decoder_;
  std::string text_;
  std::size_t position_ = 0;
  std::uint64_t lines_read_ = 0;
  bool has_begun_ = false;
  bool has_ended_ = false;
  bool is_archive_ = false;
  bool follows_return_ = false;
};

/// If the text is not UTF-8, takes it for Windows-1252 and returns true.
bool repair_encoding(std::string& text);

}  // namespace certquad::app
