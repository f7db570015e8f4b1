#pragma once

#include <concepts>
#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

#include "certquad/term.hpp"

namespace certquad {

namespace detail {
struct ExpressionData;
struct Integrand;

template <class Function>
concept TakesTerm = std::invocable<const Function&, Term>;
template <class Function>
concept TakesOnlyNumbers = !TakesTerm<Function> && std::invocable<Function&, double>;
}  // namespace detail

/// A named constant. The value is a constant expression, or a range "[1, 1.1]": then an enclosure holds for
/// every value in it. A parameter without a value must get one from Expression::with.
struct Parameter {
  std::string name;
  std::string value{};
};

/// A Parameter from text or from a number. A double stands for its exact binary value, so 0.1 is not one
/// tenth but "0.1" is.
struct ParameterValue : Parameter {
  ParameterValue(std::string parameter, std::string text)
      : Parameter{std::move(parameter), std::move(text)} {}
  ParameterValue(std::string parameter, double number);
  template <std::integral Integer>
  ParameterValue(std::string parameter, Integer number)
      : Parameter{std::move(parameter), std::to_string(number)} {}
  template <detail::ComplexNumber Complex>
  ParameterValue(std::string parameter, const Complex& number)
      : Parameter{std::move(parameter), detail::complex_text(number.real(), number.imag())} {}
  /// It would be rounded.
  ParameterValue(std::string parameter, long double number) = delete;
};

/// A compiled integrand. It is immutable and cheap to copy: compile once, and integrate many times from any
/// thread.
class Expression {
 public:
  Expression(std::string_view text, const std::vector<Parameter>& parameters = {});
  /// With the variable named, as "E" must be, which is otherwise Euler's number.
  Expression(std::string_view text, const std::vector<Parameter>& parameters, std::string_view variable);
  Expression(const std::string& text) : Expression(std::string_view(text)) {}
  Expression(const char* text) : Expression(std::string_view(text)) {}

  /// Calls a generic lambda once, with a Term, and compiles what it computes.
  template <detail::TakesTerm Function>
  Expression(const Function& function) : Expression(trace(function)) {}

  /// Does not compile, and says why.
  template <detail::TakesOnlyNumbers Function>
  Expression(const Function& /*function*/) {
    static_assert(
        detail::TakesTerm<Function>,
        "a function of double cannot be enclosed: write [](auto x) { return exp(-x * x); }, with no "
        "std:: before exp, or pass the formula as text");
  }

  /// The same integrand with new values for some of its parameters, as if it were compiled with those. It
  /// shares most of the work of compiling with this one.
  [[nodiscard]] Expression with(const std::vector<Parameter>& values) const;
  [[nodiscard]] Expression with(std::initializer_list<ParameterValue> values) const {
    return with(std::vector<Parameter>(values.begin(), values.end()));
  }

  /// The integrand as it was understood.
  [[nodiscard]] std::string text() const;

 private:
  friend struct detail::Access;
  explicit Expression(std::shared_ptr<const detail::ExpressionData> data) : data_(std::move(data)) {}
  /// Throws InputError if a parameter has no value.
  [[nodiscard]] const detail::Integrand& integrand() const;
  static Term variable();
  template <class Function>
  static Expression trace(const Function& function) {
    const Term x = variable();
    return traced(function(Term(x)), x);
  }
  /// Throws InputError if the result holds the variable of another lambda.
  static Expression traced(const Term& result, const Term& x);

  std::shared_ptr<const detail::ExpressionData> data_;
};

}  // namespace certquad
