#include "support/calculus.hpp"

#include "support/table_files.hpp"

namespace certquad::test {
namespace {

std::string bracketed(const std::string& text) { return text.size() == 1 ? text : "(" + text + ")"; }

std::string added(const std::string& a, const std::string& b) {
  if (a == "0" || b == "0") return a == "0" ? b : a;
  return a + "+" + (b.front() == '-' ? bracketed(b) : b);
}

std::string multiplied(const std::string& a, const std::string& b) {
  if (a == "0" || b == "0") return "0";
  if (a == "1" || b == "1") return a == "1" ? b : a;
  return bracketed(a) + "*" + bracketed(b);
}

Differentiated fixed(const std::string& value) { return {value, "0", "0", "0"}; }

}  // namespace

Differentiated operator+(const Differentiated& u, const Differentiated& v) {
  return {added(u.f, v.f), added(u.by_x, v.by_x), added(u.by_y, v.by_y), added(u.by_both, v.by_both)};
}

Differentiated operator*(const Differentiated& u, const Differentiated& v) {
  const auto both_ways = [&](std::string Differentiated::*one, std::string Differentiated::*other) {
    return added(multiplied(u.*one, v.*other), multiplied(u.*other, v.*one));
  };
  using D = Differentiated;
  return {multiplied(u.f, v.f), both_ways(&D::f, &D::by_x), both_ways(&D::f, &D::by_y),
          added(both_ways(&D::f, &D::by_both), both_ways(&D::by_x, &D::by_y))};
}

Differentiated OuterFunction::operator()(const Differentiated& u) const {
  const auto of = [argument = bracketed(u.f)](const char* text) { return replaced(text, "U", argument); };
  const std::string slope = of(first);
  return {of(f), multiplied(slope, u.by_x), multiplied(slope, u.by_y),
          added(multiplied(of(second), multiplied(u.by_x, u.by_y)), multiplied(slope, u.by_both))};
}

OuterFunction random_smooth_function(Random& random) {
  return random.pick<OuterFunction>({{"sin(U)", "cos(U)", "-sin(U)"},
                                     {"exp(U/2)", "exp(U/2)/2", "exp(U/2)/4"},
                                     {"exp(-U^2)", "-2*U*exp(-U^2)", "(4*U^2-2)*exp(-U^2)"},
                                     {"exp(cos(U))", "-sin(U)*exp(cos(U))", "(sin(U)^2-cos(U))*exp(cos(U))"},
                                     {"atan(U)", "1/(1+U^2)", "-2*U/(1+U^2)^2"},
                                     {"U*atan(U)-log1p(U^2)/2", "atan(U)", "1/(1+U^2)"},
                                     {"log(cosh(U))", "tanh(U)", "sech(U)^2"},
                                     {"U*erf(U)+exp(-U^2)/sqrt(pi)", "erf(U)", "2*exp(-U^2)/sqrt(pi)"},
                                     {"U*asinh(U)-sqrt(1+U^2)", "asinh(U)", "1/sqrt(1+U^2)"},
                                     {"U*log(1+U^2)+2*atan(U)", "log(1+U^2)+2", "2*U/(1+U^2)"},
                                     {"(1+U^2)^0.3", "0.6*U*(1+U^2)^-0.7", "(0.6-0.24*U^2)*(1+U^2)^-1.7"},
                                     {"U^3", "3*U^2", "6*U"}});
}

OuterFunction random_broken_function(Random& random) {
  return random.pick<OuterFunction>(
      {{"abs(U)^3", "3*U*abs(U)", "6*abs(U)"},
       {"U*abs(U)", "2*abs(U)", "2*sign(U)"},
       {"max(U,0)^2", "2*max(U,0)", "if(U<0,0,2)"},
       {"min(U,0)^3", "3*min(U,0)^2", "6*min(U,0)"},
       {"if(U<0,U^3/3,U^3/6)", "if(U<0,U^2,U^2/2)", "min(U,2*U)"},
       {"if(U<0,sin(U),U+U^2)", "if(U<0,cos(U),1+2*U)", "if(U<0,-sin(U),2)"},
       {"floor(U)*(U^2/2+(floor(U)+1)*(floor(U)/6+1/12-U/2))", "floor(U)*(U-(floor(U)+1)/2)", "floor(U)"}});
}

OuterFunction random_singular_function(Random& random) {
  return random.pick<OuterFunction>({{"abs(U)^2.5", "2.5*U*sqrt(abs(U))", "3.75*sqrt(abs(U))"},
                                     {"max(U,0)^2.5", "2.5*max(U,0)^1.5", "3.75*sqrt(max(U,0))"},
                                     {"abs(U)^1.5", "1.5*sign(U)*sqrt(abs(U))", "0.75/sqrt(abs(U))"},
                                     {"9*cbrt(U)^7", "21*cbrt(U)^4", "28*cbrt(U)"},
                                     {"U^2*(log(abs(U))-1.5)/2", "U*(log(abs(U))-1)", "log(abs(U))"}});
}

std::string random_coefficient(Random& random, int most) {
  const std::string sign = random.one_in(2) ? "(" : "(-";
  return random.one_in(2) ? sign + std::to_string(random.integer(1, 4 * most)) + "/4)"
                          : sign + std::to_string(random.integer(50, 1000 * most)) + "e-3)";
}

Differentiated random_curve(Random& random, Curve curve) {
  const Differentiated x{"X", "1", "0", "0"};
  const Differentiated y{"Y", "0", "1", "0"};
  const auto some = [&](int most) { return fixed(random_coefficient(random, most)); };
  Differentiated u = some(1);
  for (const Differentiated& variable : {x, y}) u = u + some(2) * variable;
  if (curve == Curve::transcendental) {
    const OuterFunction bend = random_smooth_function(random);
    return u + bend(random.pick({x, y, x * y, x + y}));
  }
  for (int terms = curve == Curve::conic ? random.integer(1, 3) : 0; terms > 0; --terms) {
    const Differentiated factor = some(1);
    u = u + factor * random.pick({x * x, x * y, y * y});
  }
  return u;
}

Differentiated random_analytic(Random& random, int depth) {
  if (depth == 0) return random_curve(random, random.one_in(3) ? Curve::conic : Curve::line);
  const OuterFunction outer = random_smooth_function(random);
  const Differentiated u = random_analytic(random, depth - 1);
  if (depth == 1 || random.one_in(3)) return outer(u);
  const Differentiated v = random_analytic(random, depth - 1);
  return random.one_in(2) ? u + v : u * v;
}

std::string at(const std::string& text, const std::string& x, const std::string& y) {
  return replaced(replaced(text, "X", bracketed(x)), "Y", bracketed(y));
}

std::string over(const std::string& f, const std::string& variable, const std::string& a,
                 const std::string& b) {
  return "integral(" + f + "," + variable + "," + a + "," + b + ")";
}

}  // namespace certquad::test
