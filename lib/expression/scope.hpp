#pragma once

#include <string>
#include <vector>

#include "expression/lexer.hpp"
#include "expression/syntax.hpp"

namespace certquad::detail {

/// Whether the token spells no function and no constant.
bool is_free_name(const Token& token);

/// Whether the token is the j of 2j.
bool is_imaginary_suffix(const std::vector<Token>& tokens, std::size_t position);

/// Whether the token is the imaginary unit, unless it is declared.
bool may_be_unit(const std::vector<Token>& tokens, std::size_t position);

/// Throws unless the source, whose text is `name`, is an identifier that spells no function.
void check_name(const Source& source, std::string_view name);

/// Decides what each name that is not a function stands for: a constant, a parameter or a variable.
class Scope {
 public:
  /// For a constant expression, in which every free name is an error.
  Scope(const Source& source, const std::vector<std::string>& parameters);

  /// Makes x the variable if it occurs, or else the first free name that is not written like a call. False
  /// if there is none. A name that may be the imaginary unit is passed over.
  bool choose_variable(const std::vector<Token>& tokens);
  /// Failing that, such a name is the variable if it is the only one.
  bool choose_unit_as_variable(const std::vector<Token>& tokens);
  /// One that another text has shown.
  void adopt_variable(std::string_view name) { variable_ = name; }
  /// X is not then renamed to x.
  void keep_spelling() { is_named_ = true; }

  /// The name then means the variable, even if it spells a constant.
  void name_variable(std::string_view name);
  /// Refuses it if another is named already.
  void name_variable(const Source& source, const Token& name);
  /// Throws unless a variable can have the name.
  void check_variable(const Source& source, const Token& name) const;
  /// Those of inner integrals. Where its token is not marked as bound, such a name is the outer variable or
  /// an error, and never a constant.
  void add_inner_variables(const std::vector<std::string>& names);
  /// As a complex limit may have it: 1 + i*inf.
  void allow_infinity() { allows_infinity_ = true; }
  [[nodiscard]] std::string variable() const;
  /// As it is spelled in the text; empty if there is none.
  [[nodiscard]] const std::string& spelled_variable() const { return variable_; }
  [[nodiscard]] const std::vector<std::string>& inner_variables() const { return inner_variables_; }
  [[nodiscard]] bool is_parameter(std::string_view name) const;
  [[nodiscard]] bool is_inner(std::string_view name) const;
  /// Whether the name is a variable or a parameter.
  [[nodiscard]] bool declares(const Token& name) const;
  [[nodiscard]] SyntaxPtr resolve(const Token& name, const Token& next) const;

 private:
  [[nodiscard]] bool is_free(const Token& token) const;
  [[nodiscard]] bool is_known_value(std::string_view name) const;
  [[nodiscard]] std::string separated_reading(const std::string& name) const;
  [[nodiscard]] std::string advice_for_free_name(const Token& name) const;
  [[nodiscard]] std::string advice_for_function(const Token& name) const;
  void refuse_run_together(const Token& name) const;
  [[noreturn]] void fail_unknown(const Token& name, const Token& next) const;

  const Source& source_;
  const std::vector<std::string>& parameters_;
  bool is_named_ = false;
  bool allows_infinity_ = false;
  std::string variable_;
  std::vector<std::string> inner_variables_;
};

}  // namespace certquad::detail
