#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace certquad::detail {

/// The three parts of "E=0..inf".
struct RangeText {
  std::string variable;
  std::string a;
  std::string b;
};

/// Whether it looks like one. It may still have faults.
bool is_range(std::string_view text);

/// Throws InputError, also where a limit uses the variable's name.
RangeText parse_range(std::string_view text);

/// In their order. A text may hold several, with spaces, commas or semicolons between them, and square
/// brackets around them all. Throws InputError.
std::vector<RangeText> parse_ranges(const std::vector<std::string>& texts);

/// Of a multiple integral.
inline constexpr std::size_t max_variables = 3;
/// The cause to give beyond that.
std::string too_many_variables();

/// Throws InputError if the limit has the variable's name. Read by itself, it would take E for Euler's
/// number.
void refuse_in_limit(std::string_view limit, std::string_view what, std::string_view variable,
                     std::string_view cause);

}  // namespace certquad::detail
