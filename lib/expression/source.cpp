#include "expression/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <certquad/error.hpp>
#include <cstdint>

#include "expression/limits.hpp"

namespace certquad::detail {
namespace {

constexpr char32_t replacement_character = 0xFFFD;

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// Removes one character from the text; a malformed byte becomes the replacement character.
char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  text.remove_prefix(1);
  if (length == 0) return lead;
  if (length == 1 || length > 4) return replacement_character;

  char32_t code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (text.empty() || !is_continuation(text.front())) return replacement_character;
    code = (code << 6U) | (static_cast<unsigned char>(text.front()) & 0x3FU);
    text.remove_prefix(1);
  }
  const bool overlong = code < (length == 2 ? 0x80U : length == 3 ? 0x800U : 0x10000U);
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return overlong || surrogate || code > 0x10FFFF ? replacement_character : code;
}

bool is_control(char32_t c) {
  const bool changes_direction = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
  return !is_space(c) && (c < 0x20 || (c >= 0x7F && c < 0xA0) || changes_direction);
}

/// Keeps the quoted text on one line, one cell a character, so that the caret lines up.
char32_t displayed(char32_t c) { return is_space(c) ? U' ' : is_control(c) ? replacement_character : c; }

}  // namespace

Source::Source(std::string_view text, std::string_view what) : what_(what) {
  characters_.resize(std::min(text.size(), max_text_length + 1));
  std::size_t count = 0;
  while (!text.empty() && count < characters_.size()) characters_[count++] = take_character(text);
  characters_.resize(count);
  int column = 0;
  for (const char32_t c : characters_) {
    ++column;
    if (c == replacement_character) fail(column, "the text is not valid UTF-8");
    if (!is_control(c)) continue;
    const bool is_escape = c == '\a' || c == '\b' || c == '\f' || c == '\v';
    fail(column,
         fmt::format(
             "unexpected control character U+{:04X}{}", std::uint32_t{c},
             is_escape ? "; LaTeX in a program's string needs a raw string, or doubled backslashes" : ""));
  }
  if (characters_.size() > max_text_length) {
    fail(column, fmt::format("the text is longer than {} characters", max_text_length));
  }
}

void Source::fail(int column, std::string_view cause) const {
  constexpr std::size_t window = 76;
  const auto place = static_cast<std::size_t>(column - 1);
  const std::size_t first = characters_.size() <= window ? 0 : place - std::min(place, window / 2);
  std::u32string line = characters_.substr(first, window);
  std::ranges::transform(line, line.begin(), displayed);
  if (first > 0) line.front() = U'…';
  if (first + window < characters_.size()) line.back() = U'…';
  throw InputError(fmt::format("column {} of {}: {}\n  {}\n  {}^", column, what_, cause, to_utf8(line),
                               std::string(place - first, ' ')));
}

void Source::fail_ambiguous(int column, std::string_view one, std::string_view other) const {
  fail(column, fmt::format("this is ambiguous; write {} or {}", abridged(one), abridged(other)));
}

std::string Source::word_at(int column) const {
  const std::u32string_view rest = characters().substr(static_cast<std::size_t>(column - 1));
  if (!rest.starts_with('\\')) return to_utf8(rest.substr(0, 1));
  const std::size_t end = rest.find_first_not_of(U"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", 1);
  return abridged(to_utf8(rest.substr(0, std::max<std::size_t>(end, 2))));
}

std::string to_utf8(std::u32string_view characters) {
  std::string text;
  for (const char32_t c : characters) {
    if (c < 0x80) {
      text += static_cast<char>(c);
      continue;
    }
    unsigned trailing = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    const unsigned marker = 0xFF80U >> trailing;
    text += static_cast<char>(marker | (c >> (6 * trailing)));
    while (trailing-- > 0) text += static_cast<char>(0x80U | ((c >> (6 * trailing)) & 0x3FU));
  }
  return text;
}

bool is_space(char32_t character) {
  if (character < 0x80)
    return character == ' ' || character == '\t' || character == '\n' || character == '\r';
  constexpr std::u32string_view spaces = U"\u00A0\u202F\u205F\u2060\u2061\u2062\u3000\uFEFF";
  return (character >= 0x2000 && character <= 0x200B) || spaces.find(character) != std::u32string_view::npos;
}

bool is_listed(std::string_view word, std::string_view list, char separator) {
  while (!list.empty()) {
    const std::string_view item = list.substr(0, list.find(separator));
    if (item == word) return true;
    list.remove_prefix(std::min(item.size() + 1, list.size()));
  }
  return false;
}

std::string too_deeply_nested() {
  return fmt::format("the expression is nested more than {} levels deep", max_nesting);
}

std::size_t character_count(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation));
}

std::string abridged(std::string_view text) {
  constexpr std::size_t kept = 40;
  if (text.size() <= 2 * kept) return std::string(text);
  std::size_t head = kept;
  std::size_t tail = text.size() - kept;
  while (is_continuation(text[head])) --head;
  while (is_continuation(text[tail])) ++tail;
  return fmt::format("{}…{}", text.substr(0, head), text.substr(tail));
}

}  // namespace certquad::detail
