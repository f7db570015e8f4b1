#pragma once

// Random functions of X and Y with their derivatives, as text that the product and Formula both read.
#include <string>

#include "support/random.hpp"

namespace certquad::test {

struct Differentiated {
  std::string f;
  std::string by_x;
  std::string by_y;
  std::string by_both;
};

Differentiated operator+(const Differentiated& u, const Differentiated& v);
Differentiated operator*(const Differentiated& u, const Differentiated& v);

/// A function of U that has an absolutely continuous derivative.
struct OuterFunction {
  const char* f;
  const char* first;
  const char* second;

  Differentiated operator()(const Differentiated& u) const;
};

/// Analytic on the whole line.
OuterFunction random_smooth_function(Random& random);
/// Its second derivative has a kink or a jump at 0, or at each integer.
OuterFunction random_broken_function(Random& random);
/// Its second derivative has a root, a pole or a logarithm at 0.
OuterFunction random_singular_function(Random& random);

enum class Curve { line, conic, transcendental };

/// An analytic function whose level sets are such curves.
Differentiated random_curve(Random& random, Curve curve);
Differentiated random_analytic(Random& random, int depth);

/// In brackets, not zero, and at most `most` in size.
std::string random_coefficient(Random& random, int most);

/// The text with these in the place of X and Y.
std::string at(const std::string& text, const std::string& x, const std::string& y);
/// integral(f,variable,a,b).
std::string over(const std::string& f, const std::string& variable, const std::string& a,
                 const std::string& b);

}  // namespace certquad::test
