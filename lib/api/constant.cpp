#include <fmt/core.h>

#include <charconv>

#include "api/access.hpp"
#include "api/binding.hpp"
#include "api/dependencies.hpp"
#include "expression/parser.hpp"
#include "expression/source.hpp"

namespace certquad {

Constant::Constant(std::string text) : data_(std::make_shared<detail::ConstantData>(std::move(text))) {}
Constant::Constant(double value) : data_(detail::make_recycled<detail::ConstantData>(value)) {}

namespace detail {
namespace {

/// Such as "0" or "-1", as most limits are.
std::optional<double> short_integer(std::string_view text) {
  int value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  return error == std::errc() && end == text.end() ? std::optional<double>(value) : std::nullopt;
}

}  // namespace

std::string complex_text(double real_part, double imaginary_part) {
  if (std::isnan(real_part) || std::isnan(imaginary_part))
    throw InputError("a complex number has a part that is NaN");
  const auto text = [](double x) {
    return std::isinf(x) ? (x < 0 ? "-inf" : "inf")
                         : in_float_environment([&] { return Rational(x).get_str(); });
  };
  const std::string size = text(std::abs(imaginary_part));
  const std::string start = text(real_part);
  const bool is_below = std::signbit(imaginary_part) && size != "0";
  return (start == "0" ? (is_below ? "-" : "") : start + (is_below ? " - " : " + ")) +
         (size == "1" ? "" : size + "*") + "%i";
}

SyntaxPtr ConstantData::parse(const std::vector<Binding>& bindings, std::string_view what,
                              bool allow_infinity) const {
  if (!value_) {
    SyntaxPtr root = parse_constant(text_, names_of(bindings), what, allow_infinity);
    if (const Syntax* const name = varying_parameter(*root, bindings)) {
      Source(text_, what)
          .fail(name->column,
                fmt::format("a constant is needed here, but {} {}", abridged(name->name),
                            has_integral(*name, bindings) ? "holds an integral" : "depends on the variable"));
    }
    return root;
  }
  if (std::isnan(*value_)) throw InputError(fmt::format("{} is NaN", what));
  if (std::isinf(*value_)) return parse_constant(*value_ < 0 ? "-inf" : "inf", {}, what, allow_infinity);
  return make_number(Rational(*value_));
}

/// A parameter could give a new meaning to a name that had one already, such as that of a function.
bool ConstantData::mentions_any(const std::vector<Binding>& bindings) const {
  return std::ranges::any_of(bindings, [&](const Binding& binding) {
    return text_.find(binding.name) != std::string::npos || text_.find('\\') != std::string::npos;
  });
}

bool ConstantData::is_complex(const std::vector<Binding>& bindings, std::string_view what) const {
  if (value_) return false;
  const bool is_own = !mentions_any(bindings);
  if (is_own && (is_compiled_ || has_own_unit_)) return has_own_unit_;
  // Each spelling of the unit has one of these letters, or is beyond ASCII.
  const auto may_spell_unit = [](char c) { return c == 'i' || c == 'I' || c == 'j' || (c & 0x80) != 0; };
  const auto is_of_unit = [](const Binding& binding) { return binding.lower->has_unit; };
  if (std::ranges::none_of(text_, may_spell_unit) && std::ranges::none_of(bindings, is_of_unit)) return false;
  const SyntaxPtr root = parse(bindings, what, true);
  if (is_own && root->has_unit) has_own_unit_ = true;
  return has_unit(*root, bindings);
}

Limit ConstantData::limit(const std::vector<Binding>& bindings, std::string_view what) const {
  if (mentions_any(bindings)) return compile_limit(parse(bindings, what, true), bindings, what);
  if (!is_compiled_.load(std::memory_order_acquire)) {
    const std::optional<double> plain = value_ ? value_ : short_integer(text_);
    const SyntaxPtr root = plain && std::isfinite(*plain) ? nullptr : parse(bindings, what, true);
    if (root && root->has_names) return compile_limit(root, bindings, what);
    const std::scoped_lock lock(mutex_);
    if (!is_compiled_) compiled_ = root ? compile_limit(root, {}, what) : Limit{number_point(*plain)};
    is_compiled_ = true;
  }
  return compiled_;
}

}  // namespace detail
}  // namespace certquad
