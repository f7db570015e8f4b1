#include "expression/range.hpp"

#include <fmt/core.h>

#include "expression/dialects/translation.hpp"

namespace certquad::detail {
namespace {

constexpr std::string_view range_separators = " \t\r\n,;";

/// Where its name starts, or npos. In a limit, = stands only within brackets.
std::size_t second_range(std::string_view text) {
  const std::size_t dots = text.find("..");
  int depth = 0;
  for (std::size_t i = dots; i < text.size(); ++i) {
    if (std::string_view("([{").find(text[i]) != std::string_view::npos) ++depth;
    if (std::string_view(")]}").find(text[i]) != std::string_view::npos) --depth;
    if (text[i] != '=' || depth != 0) continue;
    const std::size_t gap = text.find_last_of(range_separators, text.find_last_not_of(' ', i - 1));
    return gap > dots && gap < i ? gap + 1 : std::string_view::npos;
  }
  return std::string_view::npos;
}

}  // namespace

bool is_range(std::string_view text) { return text.find("..", text.find('=')) != std::string_view::npos; }

RangeText parse_range(std::string_view text) {
  const Source source(text, "the range");
  const std::u32string_view characters = source.characters();
  const std::size_t equals = characters.find(U'=');
  const std::size_t dots = characters.find(U"..", equals);
  if (dots == std::u32string_view::npos)
    source.fail(1, "give two limits, such as 0 1, or one range, such as x=0..1");
  const auto part = [&](std::size_t from, std::size_t to) {
    return std::string(without_spaces(to_utf8(characters.substr(from, to - from))));
  };
  RangeText range{plain_name(part(0, equals)), part(equals + 1, dots), part(dots + 2, characters.size())};
  if (range.variable.empty()) source.fail(1, "a range starts with the variable's name, as in x=0..1");
  if (characters.substr(dots).starts_with(U"...")) {
    const std::string start = fmt::format("{}={}..", range.variable, range.a);
    source.fail_ambiguous(static_cast<int>(dots) + 1, start + range.b.substr(1), start + "0" + range.b);
  }
  for (const std::string& limit : {range.a, range.b}) {
    refuse_in_limit(limit, "a limit of the range", range.variable,
                    fmt::format("this is outside the integral over {0}, so the variable '{0}' cannot occur",
                                abridged(range.variable)));
  }
  return range;
}

std::vector<RangeText> parse_ranges(const std::vector<std::string>& texts) {
  std::vector<RangeText> ranges;
  for (const std::string& text : texts) {
    std::string_view rest = without_spaces(text);
    if (rest.starts_with('[') && rest.ends_with(']')) rest = rest.substr(1, rest.size() - 2);
    for (std::size_t next = 0; (next = second_range(rest)) != std::string_view::npos;
         rest.remove_prefix(next))
      ranges.push_back(parse_range(rest.substr(0, rest.find_last_not_of(range_separators, next - 1) + 1)));
    ranges.push_back(parse_range(rest));
  }
  return ranges;
}

std::string too_many_variables() {
  return fmt::format("at most {} variables can be integrated over", max_variables);
}

void refuse_in_limit(std::string_view limit, std::string_view what, std::string_view variable,
                     std::string_view cause) {
  const Source source(limit, what);
  for (const Token& token :
       translate(source, [&](std::string_view name) { return name == variable; }).tokens) {
    if (token.symbol == Symbol::name && token.module.empty() && token.text == variable && !is_bound(token))
      source.fail(token.column, cause);
  }
}

}  // namespace certquad::detail
