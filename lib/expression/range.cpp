#include "expression/range.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "certquad/error.hpp"
#include "expression/dialects/translation.hpp"

namespace certquad::detail {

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
                    fmt::format("a constant is needed here, so the variable '{}' cannot occur",
                                abridged(range.variable)));
  }
  return range;
}

std::vector<RangeText> parse_ranges(const std::vector<std::string>& texts) {
  if (texts.size() > max_variables)
    throw InputError(fmt::format("at most {} variables can be integrated over, but there are {} ranges",
                                 max_variables, texts.size()));
  std::vector<RangeText> ranges;
  for (const std::string& text : texts) {
    RangeText range = parse_range(text);
    if (std::ranges::count(ranges, range.variable, &RangeText::variable) != 0)
      throw InputError(fmt::format("the variable {} has two ranges", abridged(range.variable)));
    ranges.push_back(std::move(range));
  }
  return ranges;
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
