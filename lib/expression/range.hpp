#pragma once

#include <string>
#include <string_view>

namespace certquad::detail {

/// The three parts of "E=0..inf".
struct RangeText {
  std::string variable;
  std::string a;
  std::string b;
};

/// Throws InputError, also where a limit uses the variable's name.
RangeText parse_range(std::string_view text);

}  // namespace certquad::detail
