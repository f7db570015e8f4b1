#pragma once

#include <algorithm>
#include <concepts>
#include <string>
#include <string_view>

namespace certquad::detail {

inline std::string_view without_spaces(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// Such as "1 panel" or "2 panels".
std::string counted(std::integral auto count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

/// Of UTF-8 text.
std::size_t character_count(std::string_view text);

/// UTF-8 text cut to a length that fits in a message.
std::string abridged(std::string_view text);

}  // namespace certquad::detail
