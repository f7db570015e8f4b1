#pragma once

#include <concepts>
#include <memory>
#include <string>

#include "certquad/constant.hpp"
#include "certquad/function_list.hpp"

namespace certquad {

namespace detail {
struct Syntax;
}  // namespace detail

/// A comparison of two terms, for if_else. It is no bool: a C++ `if` would trace only one of its branches.
class Condition {
 private:
  friend struct detail::Access;
  explicit Condition(std::shared_ptr<const detail::Syntax> node) : node_(std::move(node)) {}
  std::shared_ptr<const detail::Syntax> node_;
};

/// The argument of a traced lambda, and whatever is computed from it: each operation is recorded, not carried
/// out.
class Term {
 public:
  /// Term("0.1") is one tenth and Term("pi") is π.
  explicit Term(const Constant& value);
  template <class Number>
  requires std::is_arithmetic_v<Number> Term(Number value) : Term(Constant(value)) {}

  Term& operator+=(const Term& other);
  Term& operator-=(const Term& other);
  Term& operator*=(const Term& other);
  Term& operator/=(const Term& other);

 private:
  friend struct detail::Access;
  explicit Term(std::shared_ptr<const detail::Syntax> node) : node_(std::move(node)) {}
  std::shared_ptr<const detail::Syntax> node_;
};

Term operator+(const Term& x);
Term operator-(const Term& x);
Term operator+(const Term& a, const Term& b);
Term operator-(const Term& a, const Term& b);
Term operator*(const Term& a, const Term& b);
Term operator/(const Term& a, const Term& b);
Condition operator<(const Term& a, const Term& b);
Condition operator<=(const Term& a, const Term& b);
Condition operator>(const Term& a, const Term& b);
Condition operator>=(const Term& a, const Term& b);

Term if_else(const Condition& condition, const Term& where_true, const Term& where_false);
Term pow(const Term& base, const Term& exponent);

// Every function of the language, such as `Term exp(const Term& x)`.
#define CERTQUAD_DECLARE_FUNCTION(name, Definition, arguments) Term name(CERTQUAD_TERMS_##arguments);
CERTQUAD_FUNCTIONS(CERTQUAD_DECLARE_FUNCTION, CERTQUAD_DECLARE_FUNCTION)
#undef CERTQUAD_DECLARE_FUNCTION

}  // namespace certquad
