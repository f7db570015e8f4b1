#include "render/latex_math.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "render/notation.hpp"

namespace certquad::app {
namespace {

/// Limits on what TeX sets as one box: it leaves room on a line for an operator and an indent, fits on a
/// page, and stays within TeX's 255 levels of groups.
constexpr double widest_box = latex_line_width - 6;
constexpr int most_box_lines = 8;
constexpr int deepest_box = 40;
/// The size of a script beside its base, at the sizes that tables have.
constexpr double script_share = 0.87;
constexpr std::size_t characters_in_chunk = 20;
/// Dearer than a break at an operator.
constexpr std::string_view forced_break = "\\penalty900\n";

struct MathPiece : Latex {
  enum class Build : std::uint8_t {
    box,        // within the limits, so it may go in a group
    operation,  // a box after which TeX breaks lines by itself
    chain,      // boxes with breaks between them
  };

  Build build = Build::box;
  int depth = 0;
};

using Build = MathPiece::Build;

MathPiece math_box(std::string source, double width) { return {{std::move(source), width}}; }

bool is_box(const MathPiece& piece) {
  return piece.build != Build::chain && piece.width <= widest_box && piece.lines <= most_box_lines &&
         piece.depth <= deepest_box;
}

/// Side by side, with a break wherever the run since the last one would grow wider than a box.
MathPiece chained(const std::vector<MathPiece>& parts) {
  MathPiece result;
  double run = 0;
  for (const MathPiece& part : parts) {
    const double length = part.build == Build::chain ? widest_box : part.width;
    const bool breaks_after = part.build == Build::operation && run > 0;
    if (run > 0 && run + length > widest_box && !breaks_after) {
      result.source += forced_break;
      run = 0;
    }
    run = breaks_after ? 0 : run + length;
    result.source += part.source;
    result.width += part.width;
    result.lines = std::max(result.lines, part.lines);
    result.depth = std::max(result.depth, part.depth);
    if (part.build == Build::chain) result.build = Build::chain;
  }
  if (!is_box(result)) result.build = Build::chain;
  return result;
}

MathPiece symbols_of(std::string_view text, std::string_view before = "", std::string_view after = "") {
  std::vector<MathPiece> chunks;
  while (!text.empty()) {
    MathPiece& chunk = chunks.emplace_back(math_box(std::string(before), 0));
    for (std::size_t i = 0; i < characters_in_chunk && !text.empty(); ++i) {
      const std::string_view character = first_character(text);
      const Latex symbol = latex_symbol(character);
      chunk.source += symbol.source;
      chunk.width += symbol.width;
      text.remove_prefix(character.size());
    }
    chunk.source += after;
  }
  return chained(chunks);
}

MathPiece infix_of(const std::string& symbol) {
  const bool is_relation = std::string_view("=≤≥≠∈≈<>").find(symbol) != std::string_view::npos;
  const bool is_binary = std::string_view("+−·±×").find(symbol) != std::string_view::npos;
  MathPiece piece = symbols_of(symbol);
  if (!piece.source.ends_with(' ')) piece.source += ' ';
  if (is_relation || is_binary) piece.source.insert(0, " ");
  piece.width += is_relation ? 0.56 : is_binary ? 0.45 : 0.56;
  if (is_relation || is_binary) piece.build = Build::operation;
  return piece;
}

MathPiece in_brackets(const MathPiece& inside, std::string_view open = "(", std::string_view close = ")") {
  return chained({symbols_of(open), inside, symbols_of(close)});
}

/// As TeX sets it in two dimensions.
MathPiece stacked(const Notation& x, const std::vector<MathPiece>& parts) {
  using Kind = Notation::Kind;
  const MathPiece& first = parts.front();
  const MathPiece& last = parts.back();
  MathPiece result = first;
  result.build = Build::box;
  for (const MathPiece& part : parts) result.depth = std::max(result.depth, part.depth + 1);
  if (x.kind == Kind::fraction) {
    result.source = fmt::format("\\frac{{{}}}{{{}}}", first.source, last.source);
    result.width = std::max(first.width, last.width) + 0.3;
    result.lines = first.lines + last.lines;
  } else if (x.kind == Kind::root) {
    result.source = fmt::format("\\sqrt{{{}}}", first.source);
    result.width += 1.1;
  } else if (x.kind == Kind::fenced) {
    result.source = fmt::format("\\left{}{}\\right{}", latex_symbol(x.text).source, first.source,
                                latex_symbol(x.closing).source);
    result.width += 2.1;
  } else {
    const Notation& base = x.parts.front();
    const bool needs_group = base.kind != Kind::large && base.kind != Kind::number &&
                             base.kind != Kind::fenced &&
                             (base.text.empty() || base.text != first_character(base.text));
    if (needs_group) result.source = "{" + first.source + "}";
    if (x.kind != Kind::superscript) result.source += fmt::format("_{{{}}}", parts[1].source);
    if (x.kind != Kind::subscript) result.source += fmt::format("^{{{}}}", last.source);
    result.width +=
        script_share * std::max(parts[1].width, last.width) + (base.kind == Kind::large ? 0.4 : 0.06);
    result.lines = std::max({first.lines, parts[1].lines, last.lines});
  }
  return result;
}

/// The same on one line, which can break.
MathPiece written_out(const Notation& x, const std::vector<MathPiece>& parts) {
  using Kind = Notation::Kind;
  const auto operand = [&](std::size_t i) {
    const bool is_whole = x.parts[i].parts.empty() || x.parts[i].kind == Kind::fenced;
    return is_whole ? parts[i] : in_brackets(parts[i]);
  };
  if (x.kind == Kind::fenced) return in_brackets(parts.front(), x.text, x.closing);
  if (x.kind == Kind::root) return chained({symbols_of("√"), in_brackets(parts.front())});
  if (x.kind == Kind::fraction) return in_brackets(chained({operand(0), symbols_of("/"), operand(1)}));
  std::vector<MathPiece> chain{operand(0)};
  if (x.kind != Kind::superscript) chain.insert(chain.end(), {symbols_of("_"), operand(1)});
  if (x.kind != Kind::subscript) {
    const MathPiece& above = parts.back();
    const bool is_short = is_box(above) && above.width * script_share < widest_box / 2;
    chain.push_back(is_short ? math_box("{}^{" + above.source + "}", above.width)
                             : chained({symbols_of("^"), operand(parts.size() - 1)}));
  }
  MathPiece result = chained(chain);
  result.build = Build::chain;
  return result;
}

std::string without_breaks(std::string source) {
  for (std::size_t at = source.rfind(forced_break); at != std::string::npos;
       at = source.rfind(forced_break, at))
    source.erase(at, forced_break.size());
  return source;
}

MathPiece math_of(const Notation& x, Breaks breaks) {
  using Kind = Notation::Kind;
  switch (x.kind) {
    case Kind::number:
    case Kind::primes:
    case Kind::large: return symbols_of(x.text);
    case Kind::name: {
      const bool is_word = x.text.find_first_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", 1) !=
                           std::string::npos;
      return is_word ? symbols_of(x.text, "\\mathrm{", "}") : symbols_of(x.text);
    }
    case Kind::upright: return x.text == "d" ? symbols_of(x.text, "\\mathrm{", "}") : symbols_of(x.text);
    case Kind::infix: return infix_of(x.text);
    case Kind::tight: return x.text == "−" ? math_box("{-}", 0.78) : symbols_of(x.text);
    case Kind::times: return math_box("{\\times}", 0.78);
    case Kind::space: return math_box("\\,", 0.17);
    default: break;
  }
  std::vector<MathPiece> parts;
  parts.reserve(x.parts.size());
  for (const Notation& part : x.parts) parts.push_back(math_of(part, breaks));
  // Parts that take no room never need a break.
  if (breaks == Breaks::none) {
    for (MathPiece& part : parts)
      part = {{without_breaks(std::move(part.source)), 0, std::min(part.lines, 2)}};
  }
  if (x.kind == Kind::row) return chained(parts);
  // Brackets need to grow only around a fraction.
  if (std::ranges::all_of(parts, is_box) && (x.kind != Kind::fenced || parts.front().lines > 1)) {
    if (MathPiece box = stacked(x, parts); is_box(box)) return box;
  }
  return written_out(x, parts);
}

}  // namespace

Latex latex_formula(std::string_view formula, Breaks breaks) {
  Notation whole;
  for (Notation& row : read_notation(formula)) std::ranges::move(row.parts, std::back_inserter(whole.parts));
  MathPiece piece = math_of(whole, breaks);
  piece.source.erase(piece.source.find_last_not_of(' ') + 1).erase(0, piece.source.find_first_not_of(' '));
  return {std::move(piece.source), piece.width, piece.lines};
}

}  // namespace certquad::app
