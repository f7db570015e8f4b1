#pragma once

// The product's number types behind one interface. It is compiled with optimisation, unlike the test files,
// so the arithmetic that lives in headers is tested as it is shipped.
#include <vector>

#include "functions/function.hpp"
#include "support/ball.hpp"

namespace certquad::test {

inline constexpr std::size_t lane_count = 8;
/// One enclosure for each lane. A failure is the whole line.
using Claims = std::vector<Claim>;

struct NumberType {
  std::string name;
  int bits;
  /// Fails unless the argument is strictly inside the domain; the others enclose the part that is inside.
  bool is_strict;
  bool has_wide_exponent;
  bool uses_kernels;
  /// One of operations(), on arguments with exact ends. A function ignores b.
  std::function<Claims(const std::string& operation, const Claims& a, const Claims& b)> run;
};

struct Boxes {
  Claims real;
  Claims imaginary;
};

struct ComplexType {
  std::string name;
  std::function<Boxes(const std::string& operation, const Boxes& a, const Boxes& b)> run;
};

std::vector<NumberType> number_types();
std::vector<ComplexType> complex_types();

/// "+", "-", "*", "/", "square", "sqrt", CoreLog, and the name of every Function that Formula knows.
std::vector<std::string> operations();
bool is_binary(const std::string& operation);

/// Arb's value of the operation at real points, or its analytic continuation if `analytic` is set.
Ball true_value(const std::string& operation, const Ball& a, const Ball& b, long bits, bool analytic = false,
                bool* undefined = nullptr);

/// Runs the check with each instruction set that this processor has, or once if that makes no difference.
void on_instruction_sets(bool all_of_them, const std::function<void()>& check);

Claim claim_of(const detail::BigInterval& x);
Claim claim_of(const detail::Interval& x);
Ball exactly(const detail::Magnitude& x);

}  // namespace certquad::test
