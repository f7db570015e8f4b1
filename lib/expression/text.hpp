#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace certquad::detail {

inline std::string_view without_spaces(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// UTF-8 text cut to a length that fits in a message.
std::string abridged(std::string_view text);

}  // namespace certquad::detail
