#include "files/text_input.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <utility>

#include "certquad/error.hpp"

namespace certquad::app {

using namespace std::string_view_literals;

/// Converts to UTF-8, piece by piece. What the encoding forbids becomes U+FFFD, which no cell accepts as
/// data.
class TextInput::Decoder {
 public:
  explicit Decoder(const std::string& encoding)
      : converter_(iconv_open("UTF-8", encoding.c_str())),
        unit_(encoding.starts_with("UTF-16")
                  ? 2
                  : 1 + 3 * static_cast<std::size_t>(encoding.starts_with("UTF-32"))) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
      throw InputError(fmt::format("unknown encoding '{}'; 'iconv --list' names them all", encoding));
    }
  }
  ~Decoder() { iconv_close(converter_); }
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  std::string decode(std::string_view bytes, bool is_last) {
    unfinished_ += bytes;
    char* in = unfinished_.data();
    std::size_t in_left = unfinished_.size();
    std::string text;
    while (in_left > 0) {
      std::array<char, 4096> buffer;
      char* out = buffer.data();
      std::size_t out_left = buffer.size();
      const bool failed = iconv(converter_, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1);
      const int error = failed ? errno : 0;
      text.append(buffer.data(), out);
      if (error == EINVAL && !is_last) break;
      if (error == 0 || error == E2BIG) continue;
      text += "\uFFFD";
      in += std::min(unit_, in_left);
      in_left -= std::min(unit_, in_left);
    }
    unfinished_.erase(0, unfinished_.size() - in_left);
    return text;
  }

 private:
  iconv_t converter_;
  std::size_t unit_;
  std::string unfinished_;
};

TextInput::TextInput(ByteSource source, std::string encoding)
    : source_(std::move(source)), encoding_(std::move(encoding)) {}

TextInput::~TextInput() = default;

void TextInput::detect_encoding(std::string& bytes) {
  constexpr std::array<std::pair<std::string_view, const char*>, 5> marks{{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                           {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                           {"\xFF\xFE", "UTF-16LE"},
                                                                           {"\xFE\xFF", "UTF-16BE"},
                                                                           {"\xEF\xBB\xBF", ""}}};
  is_archive_ = bytes.starts_with("PK\3\4");
  if (is_archive_) return;
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(
        "this is an .xls workbook or one with a password; save it as .xlsx without one, or as CSV");
  }
  if (bytes.starts_with("\x1F\x8B"))
    throw InputError("this file is compressed; pipe it through zcat and give -");
  const auto* mark =
      std::ranges::find_if(marks, [&](const auto& pair) { return bytes.starts_with(pair.first); });
  if (mark != marks.end()) {
    bytes.erase(0, mark->first.size());
    encoding_ = mark->second;
  } else if (encoding_.empty() && bytes.size() >= 4) {
    const auto zeros_at = [&](std::size_t first) {
      return bytes[first] == 0 && bytes[first + 2] == 0 && bytes[1 - first] != 0 && bytes[3 - first] != 0;
    };
    if (zeros_at(0) || zeros_at(1)) encoding_ = zeros_at(0) ? "UTF-16BE" : "UTF-16LE";
  }
  if (!encoding_.empty()) decoder_ = std::make_unique<Decoder>(encoding_);
}

bool TextInput::fill(std::size_t offset) {
  text_.erase(0, std::exchange(position_, 0));
  while (text_.size() <= offset && !has_ended_) {
    std::string bytes;
    do {
      const std::size_t before = bytes.size();
      bytes += source_();
      has_ended_ = bytes.size() == before;
    } while (!has_begun_ && bytes.size() < 4 && !has_ended_);
    if (!std::exchange(has_begun_, true)) detect_encoding(bytes);
    text_ += decoder_ ? decoder_->decode(bytes, has_ended_) : bytes;
  }
  return offset < text_.size();
}

bool TextInput::read_line(std::string& line) {
  // The LF of a CRLF is skipped only now, so that a line never waits for the next to arrive.
  if (std::exchange(follows_return_, false) && peek() == '\n') skip();
  if (peek() < 0) return false;
  ++lines_read_;
  line.clear();
  while (peek() >= 0) {
    const auto first = text_.begin() + static_cast<std::ptrdiff_t>(position_);
    const auto last =
        std::find_if(first, text_.end(), [](char c) { return c == '\n' || c == '\r' || c == 0; });
    line.append(first, last);
    position_ += static_cast<std::size_t>(last - first);
    if (line.size() > max_line_length) {
      throw InputError(fmt::format("row {} is longer than {} bytes", lines_read_, max_line_length));
    }
    if (last == text_.end()) continue;
    if (*last == 0)
      throw InputError(fmt::format("row {} has a zero byte, so this is not a text file", lines_read_));
    follows_return_ = *last == '\r';
    skip();
    break;
  }
  return true;
}

std::optional<std::string> TextInput::read_rest(std::size_t most) {
  if (fill(most)) return std::nullopt;
  return std::exchange(text_, {});
}

bool repair_encoding(std::string& text) {
  if (std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; })) return false;
  if (TextInput::Decoder("UTF-8").decode(text, true) == text) return false;
  text = TextInput::Decoder("WINDOWS-1252").decode(text, true);
  return true;
}

}  // namespace certquad::app
