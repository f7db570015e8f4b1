#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace certquad::detail {

/// A rule's name without what varies between writers: case, spaces, hyphens, a last word "rule", and
/// synonyms.
struct RuleSpelling {
  std::string letters;  // "newtoncotes"
  std::string number;   // all from the first digit on, such as "5" or "3/8"

  /// Whether this spells that name, which has no synonym in it.
  [[nodiscard]] bool is(std::string_view name) const;
  /// The rules that textbooks mean by this name, if they disagree; otherwise empty.
  [[nodiscard]] std::string_view readings() const;
};

/// Nothing if the text cannot be a name.
std::optional<RuleSpelling> read_spelling(std::string_view text);

}  // namespace certquad::detail
