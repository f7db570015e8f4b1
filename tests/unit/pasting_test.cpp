#include <doctest/doctest.h>

#include <map>

#include "api/integral.hpp"
#include "expression/parser.hpp"
#include "expression/print.hpp"

namespace certquad::detail {
namespace {

struct Pasted {
  std::string text;
  /// The variable, a colon and the integrand; or, for a refusal, a part of its cause.
  std::string expected;
  /// For a refusal: the text from the place that it points at.
  std::string place{};
};

std::string reading_of(const std::string& text, const std::vector<std::string>& names) {
  try {
    const ParsedExpression parsed = parse_integrand(text, names, {}, {IntegrandSetting::Limits::own});
    return parsed.variable + (parsed.a.empty() ? "" : "=" + parsed.a + ".." + parsed.b) + ": " +
           to_text(*parsed.root);
  } catch (const InputError& error) {
    return error.what();
  }
}

void check_pasted(const std::vector<Pasted>& rows, const std::vector<std::string>& names = {}) {
  for (const Pasted& row : rows) {
    const std::string found = reading_of(row.text, names);
    INFO(row.text, "\n", found);
    if (row.place.empty()) {
      CHECK(found == row.expected);
      continue;
    }
    CHECK(found.starts_with("column " + std::to_string(row.text.rfind(row.place) + 1) + " of the integrand"));
    CHECK(found.find(row.expected) < found.find('\n'));
  }
}

TEST_CASE("LaTeX is read as TeX shows it") {
  check_pasted(
      {{R"(\frac{\sin x}{x})", "x: sin(x)/x"},
       {R"($\dfrac12 x\cdot\tfrac{1}{3}$.)", "x: 1/2*x*(1/3)"},
       {R"(\[ xe^{-x^2}\times 2 \])", "x: x*e^-x^2*2"},
       {R"(e^xx^2\pi)", "x: e^x*x^2*pi"},
       {R"(x^{23}2^x\,3)", "x: x^23*2^x*3"},
       {R"(e^\frac{x}{2}\sqrt2x)", "x: e^(x/2)*sqrt(2)*x"},
       {R"(\sqrt[3]{x}+\sqrt[4]x+\sqrt[5]{x})", "x: cbrt(x) + x^(1/4) + sign(x)*abs(x)^(1/5)"},
       {R"(\sin^2 2\pi t\cos\frac t2)", "t: sin(2*pi*t)^2*cos(t/2)"},
       {R"(\sin^{2}{\left(x \right)}+\ln\ln x+\coth^2x)", "x: sin(x)^2 + log(log(x)) + coth(x)^2"},
       {R"(\log_2 x+\log_{10}(x)+\log_3^2 x+\log x)", "x: log2(x) + log10(x) + (log(x)/log(3))^2 + log(x)"},
       {R"(\operatorname{erf}\left(x\right)\mathrm{e}^{x}{\rm sgn}(x))", "x: erf(x)*e^x*sign(x)"},
       {R"(\left|x-\lvert x\rvert\right|+\ln|x|)", "x: abs(x - abs(x)) + log(abs(x))"},
       {R"(\lfloor x\rfloor\left\lceil x\right\rceil^2)", "x: floor(x)*ceil(x)^2"},
       {R"(\binom{x}{2}+{x\choose 3}+{1\over x}+x!)",
        "x: binomial(x, 2) + binomial(x, 3) + 1/x + factorial(x)"},
       {R"(\Gamma^2(t)\zeta(t)\gamma(2,t))", "t: gamma(t)^2*zeta(t)*gammainc_lower(2, t)"},
       {R"(J_0(x)K_{1/2}^2\left(x\right)\operatorname{Li}_2(x))",
        "x: besselj(0, x)*besselk(1/2, x)^2*polylog(2, x)"},
       {R"(\sin x\,\Gamma(x))", "x: sin(x)*gamma(x)"},
       {R"(\exp\left\{-x\right\}\max\{x,1\}\bigl[1+x\bigr])", "x: exp(-x)*max(x, 1)*(1 + x)"},
       {R"(\frac{xsin(x)}{pi})", "x: x*sin(x)/pi"},
       {R"({x^2}^3+{\sin}^2x)", "x: (x^2)^3 + sin(x)^2"},
       {R"(\theta\sin\theta)", "θ: θ*sin(θ)"},
       {R"(f\left(t\right)=2t)", "t: 2*t"},
       {R"(\Re\left(e^{\mathrm{i}t}\right))", "t: re(e^(i*t))"},
       {R"(\Pi^2)", "Π: Π^2"}});
  check_pasted({{R"(ax^2+\lambda\omega_0\sigma_{x}k_\mathrm{B})", "x: a*x^2 + lambda*ω0*sigma_x*k_B"},
                {R"(\gamma(x+1)\Gamma(x)I_0(1-x))", "x: gamma*(x + 1)*gamma(x)*I_0*(1 - x)"},
                {R"(\cos ax+\frac{rate}{x})", "x: cos(a*x) + rate/x"},
                {R"(\frac{1}{a+dx})", "x: 1/(a + d*x)"},
                {R"(\int_0^a dx^2\,dx)", "x=0..a: d*x^2"},
                {R"(x\,dx)", "as d has a value", "dx"},
                {R"(\sqrt{ad})", "x: sqrt(a*d)"}},
               {"a", "d", "lambda", "ω0", "sigma_x", "k_B", "gamma", "I_0", "rate"});
}

TEST_CASE("cases are choices, and have no value where none holds") {
  check_pasted(
      {{R"(\begin{cases} x, & \text{if } x<0 \\ 1 & 0\le x<1,\\[2pt] 2 & \text{otherwise.}\end{cases})",
        "x: if(x < 0, x, if(0 <= x, if(x < 1, 1, 2), 2))"},
       {R"(\left\{\begin{array}{ll} 1 & x\in[0,\infty) \\ x & \text{if $x<-1$ or $x=-1$}\end{array}\right.)",
        "x: if(0 <= x, 1, if(x < -1, x, if(x < -1, 0/0, if(-1 < x, 0/0, x))))"},
       {R"(\left\{x<0:-x,x<1:x^{2},1\right\})", "x: if(x < 0, -x, if(x < 1, x^2, 1))"},
       {R"(y=x\left\{x>0\right\})", "x: x*if(0 < x, 1, 0/0)"},
       {R"(\begin{cases}1&x>0,x<1\end{cases})", "\\text{and} or", ",x<1"},
       {R"(\begin{cases}1\end{cases})", "a value, '&'", "1"}});
}

TEST_CASE("a differential names the variable, and an integral sign gives the limits") {
  check_pasted(
      {{R"(2\,dt)", "t: 2"},
       {R"(\int_0^1 x+1\,dx)", "x=0..1: x + 1"},
       {R"(\int\limits_{-\infty}^{+\infty}\frac{\mathrm{d}u}{1+u^2})", "u=-inf..inf: 1/(1 + u^2)"},
       {R"(\int^\pi_0 \frac{\theta\,d\theta}{2})", "θ=0..pi: θ/2"},
       {R"(I(s)=-\frac12\int_{E=1}^{\sqrt2}\ln E\frac{{\rm d}E}{E},)", "E=1..sqrt(2): -(1/2)*(log(E)*(1/E))"},
       {R"(\int_0^1dx\,e^x)", "x=0..1: e^x"},
       {R"(\int_1^2 dx/x)", "x=1..2: 1/x"},
       {R"(\int_{\mathbb{R}}\dd{x})", "x=-inf..inf: 1"},
       {R"(\int_0^1 {\sin xdx})", "x=0..1: sin(x)"},
       {R"(\int_0^1 \frac{x}{2}\mathop{}\!{\mathrm{d}x})", "x=0..1: x/2"},
       {"∫₀¹ x² dx", "x=0..1: x^2"},
       {R"(\int_0^1 x\,dx+1)", "nothing can follow", "+1"},
       {R"(\int_0^1 \frac{dx}{x}+1)", "one term of a sum", "dx"},
       {R"(1+2\int_0^1 x\,dx)", "no sum", "\\int"},
       {R"(x\int_0^1 x\,dx)", "'x' cannot occur", "x\\int"},
       {R"(\int_0^x x\,dx)", "'x' cannot occur", "x x"},
       {R"(\int_0^b x\,dx)", "--param b=", "b"},
       {R"(\int_0^1 x\,dt)", "unknown name 'x'", "x"},
       {R"(\int_0^1 x)", "needs a differential", "\\int"},
       {R"(\int_0 x\,dx)", "both of its limits", "\\int"}});
}

TEST_CASE("an integral inside an integrand binds its variable") {
  check_pasted(
      {{"integral(x*y, y, 0, x)", "x: integral(x*y, y, 0, x)"},
       {"Integral(y*t, y, -inf, +Inf)^2", "t: integral(y*t, y, -inf, inf)^2"},
       {"integral(x*t, x, 0, 1)", "t: integral(x*t, x, 0, 1)"},
       {"integral(t^2, t, 0, t)", "t: integral(t^2, t, 0, t)"},
       {"2 integral(y, y, 0, 1)", "x: 2*integral(y, y, 0, 1)"},
       {"integral(integral(E*i*x, E, 0, i), i, 0, 1)", "x: integral(integral(E*i*x, E, 0, i), i, 0, 1)"},
       {"integral(gamma(x), gamma, 0, 1)", "x: integral(gamma*x, gamma, 0, 1)"},
       {"lambda u: integral(y if y < u else 0, y, 0, 1)", "u: integral(if(y < u, y, 0), y, 0, 1)"},
       {"integral*integral(1 + integral)", "integral: integral*integral*(1 + integral)"},
       {"integral(x*y, y, 0, y)", "only inside the integral", "y"},
       {"x*integral(E, E, 0, 1) + E", "only inside the integral", "E"},
       {"integral(integral(x, z, 0, 1), y, 0, z)", "order may be wrong", "z"},
       {"integral(x*e*E, e, 0, 1)", "rename the variable", "E"},
       {"integral(x*2E-3, E, 0, 1)", "ambiguous", "2E"},
       {"integral(x*[y], y, 0, 1)", "floor(y)", "["},
       {"integral(X*x, x, 0, 1)", "X stands for x", "X"},
       {"integral(x, sin, 0, 1)", "is a function", "sin"},
       {"integral(x, 2y, 0, 1)", "a name is needed", "2y"},
       {"integral(x*y, y, 0, 2*inf)", "whole limit", "inf"},
       {"integral(@(y) y, 0, 1)", "integral(f, y, a, b)", "integral"},
       {"dblquad(x, 0, 1, 0, 1)", "innermost first", "dblquad"}});
  check_pasted({{"integral(x + 1)", "x: integral*(x + 1)"},
                {"integral(integral*y, y, 0, x)", "x: integral(integral*y, y, 0, x)"},
                {"integral(x*a, a, 0, 1)", "a parameter too", "a, 0"}},
               {"integral", "a"});
}

TEST_CASE("in LaTeX the first differential belongs to the last sign") {
  const std::string triangle = "x=0..1: integral(x*y, y, 0, x)";
  check_pasted(
      {{R"(\int_0^1\int_0^x xy\,dy\,dx)", triangle},
       {R"(∫_{x=0}^1 ∫_{y=0}^x xy \mathrm{d}y \mathrm{d}x)", triangle},
       {R"(\int_0^1\left(\int_0^x xy\,dy\right)dx)", triangle},
       {R"(\int_0^1 dx\int_0^x dy\,xy)", triangle},
       {R"(\int_0^1 dx\int_0^x xy\,dy)", triangle},
       {R"(\int_0^1 x\int_0^x y\,dy\,dx)", "x=0..1: x*integral(y, y, 0, x)"},
       {R"(\int_0^1 x\,dx\int_0^x y\,dy)", "x=0..1: x*integral(y, y, 0, x)"},
       {R"(2\int_0^\pi\int_0^\infty r+\theta\,dr\,d\theta)", "θ=0..pi: 2*integral(r + θ, r, 0, inf)"},
       {R"(\int_0^1\int_0^2\frac{dx\,dy}{1+xy})", "y=0..1: integral(1/(1 + x*y), x, 0, 2)"},
       {R"(\int_0^1\int_0^x\int_0^{x+y}dE\,dy\,dx)", "x=0..1: integral(integral(1, E, 0, x + y), y, 0, x)"},
       {R"(\int_0^1\int_0^1 dx\,dy\,x)", "y=0..1: integral(x, x, 0, 1)"},
       {R"(\iint_{\mathbb{R}^2}x\,dx\,dy)", "y=-inf..inf: integral(x, x, -inf, inf)"},
       {R"(\iint\limits_{[0,1]\times[2,\infty)}x\,dx\,dy)", "y=2..inf: integral(x, x, 0, 1)"},
       {R"(\iiint_0^1 x\,dx\,dy\,dz)", "z=0..1: integral(integral(x, x, 0, 1), y, 0, 1)"},
       {R"(\sqrt{1+\left(\int_0^x\cos(t^2)\,dt\right)^2})", "x: sqrt(1 + integral(cos(t^2), t, 0, x)^2)"},
       {R"(\int_0^1\int_0^x xy\,dx\,dy)", "belongs to the last sign", "x xy"},
       {R"(\int_{x=0}^1\int_{y=0}^2 xy\,dx\,dy)", "belongs to the last sign", "y=0"},
       {R"(\int_0^y\int_0^1 xy\,dy\,dx)", "only inside the integral", "y\\int"},
       {R"(\int_0^1\int_0^2 dx\,dy\,x)", "either sign", "dx"},
       {R"(\int_0^1\int_0^2\frac{dx\,dy}{2}x)", "either sign", "dx"},
       {R"(\iint_{[0,1]\times[0,2]}x\,dy\,dx)", "product of intervals", "\\iint"},
       {R"(\iint_D x\,dx\,dy)", "needs its limits", "\\iint"},
       {R"(\iint_{[0,1]}x\,dx\,dy)", "needs its limits", "\\iint"},
       {R"(\int\int x\,dx\,dy)", "both of its limits", "\\int\\int"},
       {R"(\int_0^1\int_0^1 x\,dx)", "2 differentials", "dx"},
       {R"(\int_0^1\int_0^1 x\,dx\,dx)", "two differentials", "dx"},
       {R"(\int_0^1 xy\,dy\,dx)", "no integral sign of its own", "dx"},
       {R"(\sqrt{\int_0^x t\,dt+1})", "nothing can follow", "+1"},
       {R"(\iint_0^1\iint_0^1 dw\,dx\,dy\,dz)", "at most 3", "\\iint"}});
  check_pasted({{R"(\int_0^1\int_0^d dx\,dy\,dx)", "x=0..1: integral(d*x, y, 0, d)"}}, {"d"});
}

TEST_CASE("LaTeX with two readings is refused at its place") {
  check_pasted({{R"(\frac{x^23}{2})", "{23} for the whole number, or {2}\\cdot 3", "23"},
                {R"(\frac123)", "{23}", "23"},
                {R"(2\frac{1}{2}x)", "mixed number", "\\frac"},
                {R"(\frac{x}{2e-3})", "10^", "e-3"},
                {R"(\sin\frac{\pi}{2}x)", "(sin(pi/2))*x or sin(pi/2*x)", "x"},
                {R"(\sin 2\sqrt{x})", "sin(2*sqrt(x))", "\\sqrt"},
                {R"(\log_3 x^2)", "(log(x)/log(3))^2 or log(x^2)/log(3)", "2"},
                {R"(\sin{x}^2)", "sin(x)^2 or sin(x^2)", "2"},
                {R"(\ln(1+x)^2)", "f((u)^n)", "2"},
                {R"(\ln\left|x\right|^2)", "f((u)^n)", "2"},
                {R"(\ln(x+1)!)", "f((u)!)", "!"},
                {R"(\cos(2+1)x)", "\\cos((u)v)", "x"},
                {R"(\tan^{-1}x)", "atan(x) or 1/tan(x)", "-1"},
                {R"(1/2\pi x)", "1/(2*pi)", "\\pi"},
                {R"(\ln x+\log x)", "\\log_{10}", "\\log"},
                {R"(\log x\left\{x>1\right\})", "Desmos", "\\log"},
                {R"(\left\{\frac1x\right\}^2)", "fractional part", "\\{"},
                {R"(\left[\frac1x\right])", "floor(1/x)", "["},
                {R"({x+1}^2\pi)", "does not show braces", "{"},
                {R"(\frac{x}{E})", "Euler's number", "E"},
                {R"(\frac{x}{m_e})", "built-in constant", "m_e"},
                {R"(x\gamma(x))", "γ(s, x)", "\\gamma"},
                {R"(\phi+\varphi)", "one letter", "\\varphi"},
                {R"(K_1(1-K_1)\pi)", "Bessel", "K_1"},
                {R"(\pi e^-x)", "needs braces", "-"},
                {R"(\pi x^2^3)", "one script follows", "^3"},
                {R"(\frac{x+}{2})", "found '}'", "}{"},
                {R"(\frac{x}{2)", "never closed", "{2"},
                {R"(\left(x\right])", "another kind", "("},
                {R"(x\alpha_1)", "--param alpha_1=", "\\alpha"}});
}

TEST_CASE("a head names the variable") {
  check_pasted({{"lambda t: np.exp(-t)*a", "t: exp(-t)*a"},
                {"f = lambda E, a: exp(-E)", "E: exp(-E)"},
                {"@(x) x.^2.*(x>0.5)", "x: x^2*if(0.5 < x, 1, 0)"},
                {"g = @(u) 2;", "u: 2"},
                {"f <- function(u) { return(u^2) }", "u: u^2"},
                {R"(\(u) u)", "u: u"},
                {"function f(x) { return x*x; }", "x: x*x"},
                {"def f(s):\n  return s", "s: s"},
                {"t -> t(1-t)", "t: t*(1 - t)"},
                {"(t) => Math.sin(t)", "t: sin(t)"},
                {"f(a, y) := %e^(a*y)*%pi", "y: e^(a*y)*pi"},
                {"f[z_] := Sqrt[z]", "z: sqrt(z)"},
                {"lambda t: x", "unknown name 'x'", "x"},
                {"lambda x, b: x", "--param b=", "b"},
                {"lambda x, b=2: x", "cannot give values", "="},
                {"lambda a: a", "parameter too", "a:"},
                {"y = y^2", "right-hand side", "="},
                {"@(x) sinc(x)", "sinc(pi*u)", "sinc"},
                {"@(x) x^2^3", "(a^b)^c", "^2"},
                {"x%pi", "mod(a, b)", "%"},
                {"%gamma", "unknown constant", "%"}},
               {"a"});
}

TEST_CASE("conditions are read as programs write them") {
  check_pasted(
      {{"1 if x <= 0 else exp(-x)", "x: if(x <= 0, 1, exp(-x))"},
       {"2*(0 if x<0 else 1 if (x<1) else 2)+1", "x: 2*if(x < 0, 0, if(x < 1, 1, 2)) + 1"},
       {"function(x) 2*if (x<0) {x} else 1+x", "x: 2*if(x < 0, x, 1 + x)"},
       {"x<0 ? 1 : x<1 ? 2 : 3", "x: if(x < 0, 1, if(x < 1, 2, 3))"},
       {"ifelse(x>0 & x<1, 2, 3)", "x: if(0 < x, if(x < 1, 2, 3), 3)"},
       {"np.where((x<0)|(x>1), 2, 3)", "x: if(x < 0, 2, if(1 < x, 2, 3))"},
       {"if(|x|<1 || x>2, |x||x|, 3)", "x: if(abs(x) < 1, abs(x)*abs(x), if(2 < x, abs(x)*abs(x), 3))"},
       {"(t<0 or t>1 and not t>2)", "t: if(t < 0, 1, if(1 < t, if(2 < t, 0, 1), 0))"},
       {"~(x<0).*x", "x: if(x < 0, 0, 1)*x"},
       {"1 if x==0 else x", "x: if(x < 0, x, if(0 < x, x, 1))"},
       {"Boole[x!=1]", "x: if(x < 1, 1, if(1 < x, 1, 0))"},
       {"(x>0)|x|", "x: if(0 < x, 1, 0)*abs(x)"},
       {"x.*(0<x<1)", "MATLAB", "<1"},
       {"0<x<1 ? 1 : 0", "MATLAB and C", "<1"},
       {"((x<0) | (x>1) and x<2)", "with brackets", "and"},
       {"!(x<0)*x", "ambiguous", "!"},
       {"(x>0)+(np.sin(x)>0)", "NumPy", "+"},
       {"(x>0 and x and x<1)", "a comparison", "and"},
       {"x*x>0", "(x < 1)*p", ">"}});
}

TEST_CASE("the words of dialects stay free as names") {
  check_pasted({{"lambda*exp(-lambda*x)", "x: lambda*exp(-lambda*x)"},
                {"function(x)+1", "x: function*x + 1"},
                {"if(0<x and x<1,1,0)", "x: if(0 < x*and*x, if(x*and*x < 1, 1, 0), 0)"},
                {"dnorm(x)+TRUE+a_{2}", "x: dnorm*x + TRUE + a_*2"},
                {"x^23 if(0<x<1,x.^2,0) else", "x: x^23*if(0 < x, if(x < 1, x^2, 0), 0)*else"}},
               {"lambda", "function", "and", "dnorm", "TRUE", "a_", "else"});
  check_pasted({{"if(or<1, 2 or, 0)", "or: if(or < 1, 2*or, 0)"},
                {"a_{2}*a_", "a_: a_*2*a_"},
                {"x_{1}^2", "x_1: x_1^2"},
                {"lambda^2", "lambda: lambda^2"},
                {"dt(1+dt)^2", "dt: dt*(1 + dt)^2"}});
}

TEST_CASE("densities take the arguments of SciPy and R") {
  const std::map<std::string, std::vector<std::string>> alike{
      {"norm.pdf(t, 1, 2)",
       {"scipy.stats.norm.pdf(t, scale=2, loc=1)", "st.norm(1, scale=2).pdf(x=t)", "stats::dnorm(sd=2, t, 1)",
        "dnorm(t, m=1, s=2, log=F)"}},
      {"t.logsf(t, df=3)",
       {"stats.t(3).logsf(t)", "pt(t, 3, lower.tail=FALSE, log.p=TRUE)", "pt(t, 3, 0, FALSE, TRUE)",
        "pt(q=t, 3, lower=F, log=T)"}},
      {"gamma.cdf(x, 3, 0, 2)", {"pgamma(x, 3, scale=2)"}},
      {"lognorm.pdf(x, 1)", {"dlnorm(x)", "lognorm(s=1).pdf(x)"}}};
  for (const auto& [model, texts] : alike) {
    REQUIRE_FALSE(reading_of(model, {}).starts_with("column"));
    for (const std::string& text : texts) check_pasted({{text, reading_of(model, {})}});
  }
  check_pasted({{"dexp(x, 2)", "x: if(2*x < 0, 0, 2*exp(-(2*x)))"},
                {"2*dnorm(x, sd=-1)", "the sd of dnorm must be positive", "dnorm"},
                {"dunif(x, 2)", "above its min", "dunif"},
                {"norm.pdf(x, sd=2)", "no argument 'sd'; its arguments are (x, loc, scale)", "norm"},
                {"norm.pdf(x, 1, loc=2)", "loc twice", "norm"},
                {"norm.pdf(loc=2, x)", "without a keyword", "norm"},
                {"norm(1).pdf(x, 2)", "one argument", ".pdf"},
                {"gamma.pdf(x)", "needs a", "gamma"},
                {"dgamma(x, 2, rate=1, scale=1)", "not both", "dgamma"},
                {"dgamma(x, s=2)", "no argument 's'", "dgamma"},
                {"dt(x, 3, 1)", "noncentral", "dt"},
                {"dexp(x, 1, x)", "TRUE or FALSE", "dexp"},
                {"stats.gamma(x)", "unknown function", "stats"},
                {"log(x, base=2)", "no keywords", "log"}});
}

TEST_CASE("a message says what is unsupported, and suggests only what is near") {
  check_pasted({{"Sum[x^k, {k, 1, 3}]", "sums are not supported", "Sum"},
                {R"(x\sum_{k=1}^3 x^k)", "sums are not supported", "\\sum"},
                {"diff(sin(x), x)", "derivatives", "diff"},
                {R"(\frac{d}{dx}\sin x)", "derivatives", "\\frac"},
                {"sin(x)'", "derivatives", "'"},
                {"qgamma(x, 2)", "quantile", "qgamma"},
                {"norm.ppf(x)", "quantile", "norm"},
                {"stats.pareto.pdf(x, 2)", "'pareto' is not supported", "stats"},
                {"StruveH[0, x]", "Struve functions", "Struve"},
                {R"(\pi P_2(x))", "legendre(2, x)", "P_2"},
                {"beselj(0, x)", "did you mean 'besselj'", "beselj"},
                {"dnrom(x)", "did you mean 'dnorm'", "dnrom"},
                {R"(\farc{x}{2})", "did you mean '\\frac'", "\\farc"},
                {"\frac{x}{2}", "raw string", "\f"}});
  for (const char* text : {"Voigt(x)", "f(x)", "foo(x)", "mu*x", "MathieuC[1, 2, x]"}) {
    CAPTURE(text);
    CHECK(reading_of(text, {}).find("did you mean") == std::string::npos);
  }
}

TEST_CASE("deep text in a dialect is refused, and long text is read") {
  const auto times = [](const std::string& piece, int count) {
    std::string text;
    while (count-- > 0) text += piece;
    return text;
  };
  for (const std::string& text :
       {times("\\frac{", 900) + "x" + times("}2", 900), times("\\sin", 9000) + " x", times("(x<", 9000),
        times("~(", 9000) + "x<1", times("x<1?1:", 9000) + "2", "(" + times("not ", 9000) + "x<1)"})
    CHECK(reading_of(text, {}).find("nested more than") != std::string::npos);
  CHECK(reading_of(times("\\sqrt", 9000) + " x", {}).starts_with("column "));
  CHECK(reading_of("(x<1" + times(" and x<1", 9000) + ")", {}).find("deep") != std::string::npos);
  CHECK(reading_of("0" + times("+\\frac{x}{2}", 1000), {}).starts_with("x: 0 + x/2 + x/2"));
}

std::string integrated(const IntegralText& text) {
  try {
    const Integrated answer = integrate(text, {.digits = 5});
    return answer.result.has_enclosure() ? central_value(answer.result, 3) : answer.result.message();
  } catch (const InputError& error) {
    return error.what();
  }
}

bool says(const IntegralText& text, const std::string& part) {
  const std::string answer = integrated(text);
  if (answer.find(part) == std::string::npos) MESSAGE(answer);
  return answer.find(part) != std::string::npos;
}

TEST_CASE("cases that leave out only points have an integral") {
  CHECK(says({R"(\begin{cases}x & 0<x<\pi\\ 2 & \pi<x<2\pi\end{cases})", {"0", "2pi"}}, "11.2"));
  CHECK(says({R"(\begin{cases}1 & x<0.3\\ 2 & x\ge0.3\end{cases})", {"0", "1"}}, "1.7"));
  CHECK(says({R"(\{x^2<2:1,x^2>2:0\})", {"0", "2"}}, "1.41"));
  CHECK(says({R"(\{|x|<1:1,|x|\ge1:2\})", {"-3", "4"}}, "12"));
  CHECK(says({R"(\{x<0.3:1,x>0.3001:2\})", {"0", "1"}}, "0/0 is undefined"));
}

TEST_CASE("parameters use one another in any order, and the variable") {
  CHECK(says({"P", {"0", "b"}, {{"P", "a*x^2"}, {"b", "a-2"}, {"a", "2*c"}, {"c", "2.5"}}}, "45"));
  CHECK(says({"e^P", {"0", "1"}, {{"P", "-Q"}, {"Q", "t"}}}, "0.632"));
  CHECK(says({"P", {"E=0..1"}, {{"P", "E/3"}}}, "0.167"));
  CHECK(says({R"(\int_0^\alpha P\,du)", {}, {{"P", R"(\frac{u}{3})"}, {"\\alpha", "2"}}}, "0.667"));
  CHECK(says({"x*a", {"0", "1"}, {{"a", "b"}, {"b", "c+1"}, {"c", "b"}}},
             "b depends on itself: b uses c, which uses b"));
  CHECK(says({"x", {"0", "2*Q"}, {{"Q", "P"}, {"P", "x"}}},
             "column 3 of the second limit: a constant is needed here, but Q"));
  CHECK(says({"x*a", {"0", "1"}, {{"a", "[0,P]"}, {"P", "x"}}},
             "range of the parameter a depends on the variable"));
  CHECK(says({"x*a", {"0", "1"}, {{"a", "t"}}}, "column 1 of the parameter a: unknown name 't'"));
  CHECK(says({"x*a", {"0", "1"}, {{"a", "1/b"}, {"b", "0"}}}, "the parameter a, 1/b, is not a finite"));
  CHECK(says({R"(\int_0^1 x\,dx)", {"0", "2"}}, "its own limits"));
  CHECK(says({"lambda t: t", {"x=0..2"}}, "'x' is named"));
  CHECK(says({"dnorm(x, 0, s)", {"0", "1"}, {{"s", "-1"}}}, "the sd of dnorm must be positive"));

  const Expression open("P+a", {{"P"}, {"a", "2*b"}, {"b"}});
  const Expression bound = open.with({{"P", "a*x"}, {"b", "1"}});
  CHECK(central_value(certquad::integrate(bound, 0, 1.0 / 4), 4).starts_with("0.5625"));
  CHECK_THROWS_AS(static_cast<void>(bound.with({{"b", "P"}})), InputError);
  const Result ranged = certquad::integrate(Expression("P", {{"P", "a*x"}, {"a", "[2,4]"}}), 0, 1);
  CHECK(std::stod(ranged.lower()) <= 1);
  CHECK(std::stod(ranged.upper()) >= 2);

  std::vector<Parameter> chain{{"p0", "x"}};
  for (int i = 1; i < 100; ++i)
    chain.push_back({"p" + std::to_string(i), std::string(150, '-') + "p" + std::to_string(i - 1)});
  CHECK(says({"p99", {"0", "1"}, chain}, "operations deep"));
}

}  // namespace

}  // namespace certquad::detail
