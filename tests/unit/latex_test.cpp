#include <doctest/doctest.h>

#include "render/document.hpp"
#include "render/latex_math.hpp"

namespace certquad::app {

TEST_CASE("LaTeX keeps the meaning of an integrand") {
  const auto set = [](std::string_view formula) {
    std::string source = latex_formula(formula).source;
    std::erase(source, ' ');
    return source;
  };
  CHECK(set("a/b/c") == R"(\frac{\frac{a}{b}}{c})");
  CHECK(set("a/b*c") == R"(\frac{a}{b}\cdotc)");
  CHECK(set("1/sin(x)^2") == R"(\frac{1}{{\mathrm{sin}(x)}^{2}})");
  CHECK(set("-x^2^3") == "{-}x^{2^{3}}");
  CHECK(set("(a + b)^2") == "(a+b)^{2}");
  CHECK(set("(1/x)^2") == R"(\left(\frac{1}{x}\right)^{2})");
  CHECK(set("1e-3^x") == R"((1{\times}10^{-3})^{x})");
  CHECK(set("1/a_2b") == R"(\frac{1}{a_{\mathrm{2b}}})");
  CHECK(set("1/_a") == R"(\frac{1}{\mathrm{\_a}})");
  CHECK(set("19√19/10125") == R"(\frac{19\sqrt{19}}{10125})");
}

TEST_CASE("a fraction too wide for a line is written out in brackets") {
  std::string sum = "x";
  for (int i = 0; i < 40; ++i) sum += " + x";
  const std::string source = latex_formula("2^((" + sum + ")/(1 + y))").source;
  CHECK(source.find("\\frac") == std::string::npos);
  CHECK(source.find("(1 + y)") != std::string::npos);
  CHECK(latex_formula("(" + sum + ")/2", Breaks::none).source.starts_with("\\frac"));
}

TEST_CASE("any text stays text in LaTeX and Markdown") {
  for (const char* text : {"\\input{a} %#&~ <b>é", "$\\input{a} %#& <b>é$", "$((x^$ \\input{a}"}) {
    const Document document{
        {Heading{text}, Paragraph{text}, Formula{text}, Table{text, "l", {text}, {{text}}}}};
    const std::string latex = as_latex(document);
    CHECK(latex.find("\\input") == std::string::npos);
    CHECK(std::ranges::all_of(latex, [](char c) { return (c & 0x80) == 0; }));
    const std::string markdown = as_markdown(document);
    CHECK(markdown.find(" <b>") == std::string::npos);
  }
}

}  // namespace certquad::app
