#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace certquad::detail {

/// A name in an expression that a user may have meant for a value.
struct WrittenName {
  /// What it is unless it is declared. A function's name counts only where no bracket follows it.
  enum class Kind : std::uint8_t { free, constant, function };

  std::string text;
  Kind kind = Kind::free;
};

/// Each once, in the order of the text. None for text with a fault in its spelling, which reading it reports.
std::vector<WrittenName> written_names(std::string_view expression);

}  // namespace certquad::detail
