#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace certquad::detail {

/// A name in an expression that a user may have meant for a value.
struct WrittenName {
  /// What it is unless it is declared. A function's name counts only where no bracket follows it. The
  /// variable is one that a head or a differential names.
  enum class Kind : std::uint8_t { free, constant, function, variable };

  std::string text;
  Kind kind = Kind::free;
};

/// Each once, in the order of the text. None for text with a fault in its spelling, which reading it reports.
/// `has_value` tells the names that could be given one, since that can decide what the text's names are.
std::vector<WrittenName> written_names(std::string_view expression,
                                       const std::function<bool(std::string_view)>& has_value);

/// Those of the integrals in a parameter's value. None for text with a fault.
std::vector<std::string> integral_variables(std::string_view value);

/// Whether a parameter of that name would occur in the text. True for text with a fault, which reading it
/// reports.
bool may_have_name(std::string_view expression, std::string_view name);

}  // namespace certquad::detail
