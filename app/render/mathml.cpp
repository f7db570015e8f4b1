#include "render/mathml.hpp"

#include <fmt/core.h>

#include "render/notation.hpp"

namespace certquad::app {
namespace {

std::string mathml_of(const Notation& x);

std::string mathml_of_parts(const Notation& x) {
  std::string content;
  for (const Notation& part : x.parts) content += mathml_of(part);
  return content;
}

std::string mathml_of(const Notation& x) {
  using Kind = Notation::Kind;
  const std::string content = x.parts.empty() ? html_escaped(x.text) : mathml_of_parts(x);
  const auto element = [&](std::string_view tag, std::string_view attributes = "") {
    return fmt::format("<{0}{1}>{2}</{0}>", tag, attributes, content);
  };
  switch (x.kind) {
    case Kind::number: return element("mn");
    case Kind::name: return element("mi");
    case Kind::upright: return element("mi", R"( mathvariant="normal")");
    case Kind::infix: return element("mo", R"( form="infix")");
    case Kind::tight: return element("mo", R"( lspace="0" rspace="0" stretchy="false")");
    case Kind::times: return R"(<mo lspace="0.1em" rspace="0.1em">×</mo>)";
    case Kind::primes: return element("mo", R"( lspace="0.1em" rspace="0")");
    case Kind::large: return element("mo");
    case Kind::space: return element("mspace", R"( width="0.2em")");
    case Kind::row: return element("mrow");
    case Kind::fraction: return element("mfrac");
    case Kind::root: return element("msqrt");
    case Kind::subscript: return element("msub");
    case Kind::superscript: return element("msup");
    case Kind::scripts: return element("msubsup");
    case Kind::fenced: break;
  }
  // Brackets grow only around a fraction: without a mathematical font, a browser sizes them badly.
  return fmt::format(
      R"(<mrow><mo{0} lspace="0" rspace="0">{1}</mo>{2}<mo{0} lspace="0" rspace="0">{3}</mo></mrow>)",
      x.contains(Kind::fraction) ? "" : " stretchy=\"false\"", x.text, content, x.closing);
}

}  // namespace

std::string to_mathml(std::string_view formula, bool is_displayed) {
  std::string html;
  for (const Notation& row : read_notation(formula))
    html +=
        fmt::format("<math{}>{}</math>", is_displayed ? R"( displaystyle="true")" : "", mathml_of_parts(row));
  return html;
}

std::string html_escaped(std::string_view text) {
  std::string html;
  for (const char c : text) {
    switch (c) {
      case '&': html += "&amp;"; break;
      case '<': html += "&lt;"; break;
      case '>': html += "&gt;"; break;
      case '"': html += "&quot;"; break;
      default: html += c;
    }
  }
  return html;
}

}  // namespace certquad::app
