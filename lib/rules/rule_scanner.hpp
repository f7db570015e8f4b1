#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "arithmetic/rational.hpp"

namespace certquad::detail {

/// The symbols and numbers of a rule's text. Every function first passes over spaces.
class RuleScanner {
 public:
  explicit RuleScanner(std::string_view text) : text_(text) {}

  std::size_t position();
  bool at_end() { return position() == text_.size(); }
  bool next_is_one_of(std::string_view symbols);
  bool at_number() { return next_is_one_of("0123456789."); }

  bool accept(std::string_view symbol);
  void expect(std::string_view symbol);
  /// 1 or -1.
  std::optional<int> sign();
  /// May be empty.
  std::string digits();
  Rational decimal();

  /// Throw an InputError that names the column.
  [[noreturn]] void fail(std::string_view cause) { fail_at(position(), cause); }
  [[noreturn]] void fail_at(std::size_t position, std::string_view cause) const;

 private:
  std::string adjacent_digits();

  std::string_view text_;
  std::size_t position_ = 0;
  int numbers_ = 0;
};

}  // namespace certquad::detail
