#include "tables/cell_value.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "certquad/error.hpp"
#include "expression/decimal.hpp"
#include "expression/text.hpp"

namespace certquad::detail {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// In lower case, with the typographic signs and Fortran's exponent letters as parse_decimal wants them.
std::string plain_spelling(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> signs{{{"−", "-"},
                                                                                {"–", "-"},
                                                                                {"±", "+/-"},
                                                                                {"∞", "inf"},
                                                                                {"\u00A0", " "},
                                                                                {"\u202F", " "},
                                                                                {"\u2009", " "}}};
  std::string plain(text);
  bool is_ascii = true;
  for (char& c : plain) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    if (c == 'd' || c == 'q') c = 'e';
    is_ascii &= static_cast<unsigned char>(c) < 0x80;
  }
  if (is_ascii) return plain;
  for (const auto& [sign, replacement] : signs) {
    for (std::size_t at = plain.find(sign); at != npos; at = plain.find(sign, at)) {
      plain.replace(at, sign.size(), replacement);
    }
  }
  return plain;
}

/// The usual cell: a decimal that is short, as an integer times 10^exponent. Nothing for any other text.
std::optional<Exact> short_decimal(std::string_view text) {
  constexpr int most_digits = 36;
  const char* at = text.data();
  const char* const end = at + text.size();
  const bool is_negative = at != end && *at == '-';
  if (is_negative) ++at;
  Exact::Digits digits = 0;
  int count = 0;
  std::optional<int> whole_digits;
  for (; at != end && count <= most_digits; ++at) {
    if (*at >= '0' && *at <= '9') {
      digits = 10 * digits + (*at - '0');
      ++count;
    } else if (*at == '.' && !whole_digits) {
      whole_digits = count;
    } else {
      break;
    }
  }
  if (count == 0 || count > most_digits) return std::nullopt;
  int exponent = 0;
  if (at != end) {
    if ((*at != 'e' && *at != 'E') || ++at == end) return std::nullopt;
    if (*at == '+' && (++at == end || *at == '-')) return std::nullopt;
    const auto [stop, error] = std::from_chars(at, end, exponent);
    if (error != std::errc() || stop != end || std::labs(exponent) > max_cell_exponent) return std::nullopt;
  }
  exponent -= count - whole_digits.value_or(count);
  return Exact(is_negative ? -digits : digits, exponent, exponent);
}

/// Half a unit of the last digit either way.
TableCell widened(const Exact& value, int power_of_last_digit) {
  const Exact radius(1, power_of_last_digit - 1, power_of_last_digit);
  return {.range = {value - radius, value + radius}, .is_widened = true};
}

class CellParser {
 public:
  explicit CellParser(std::string_view original) : original_(original) {}

  [[nodiscard]] TableCell cell(std::string_view text, bool is_rounded) const {
    if (text.starts_with('[') && text.ends_with(']')) return interval(text.substr(1, text.size() - 2));
    for (const std::string_view sign : {"+/-", "+-"}) {
      const std::size_t at = text.find(sign);
      if (at != npos) return ball(number(text.substr(0, at)), number(text.substr(at + sign.size())));
    }
    if (const int sign = infinity_sign(text)) return {{}, sign, sign};
    const Exact value = number(text);
    if (is_rounded && text.find('/') == npos) return widened(value, power_of_last_digit(text));
    return {exactly(value)};
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("'{}' {}", abridged(original_), cause));
  }

  [[noreturn]] void fail_as_no_number() const {
    fail("is not a number; a cell is a decimal, a fraction, [lo, hi] or value +/- radius");
  }

  static int infinity_sign(std::string_view text) {
    text = without_spaces(text);
    const int sign = text.starts_with('-') ? -1 : 1;
    if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
    return text == "inf" || text == "infinity" ? sign : 0;
  }

  [[nodiscard]] long exponent(std::string_view decimal) const {
    const std::size_t mark = decimal.find('e');
    if (mark == npos) return 0;
    decimal.remove_prefix(mark + (decimal.substr(mark).starts_with("e+") ? 2 : 1));
    long value = 0;
    const auto [end, error] = std::from_chars(decimal.begin(), decimal.end(), value);
    if (error == std::errc::invalid_argument || end != decimal.end()) fail_as_no_number();
    if (error != std::errc() || value > max_cell_exponent || value < -max_cell_exponent) {
      fail(fmt::format("has an exponent outside -{0} to {0}", max_cell_exponent));
    }
    return value;
  }

  [[nodiscard]] Exact decimal(std::string_view text) const {
    text = without_spaces(text);
    if (std::optional<Exact> value = short_decimal(text)) return std::move(*value);
    static_cast<void>(exponent(text));
    std::optional<Rational> value = parse_decimal(text);
    if (!value) fail_as_no_number();
    return Exact(std::move(*value));
  }

  [[nodiscard]] Exact number(std::string_view text) const {
    const std::size_t bar = text.find('/');
    if (bar == npos) return decimal(text);
    const Exact divisor = decimal(text.substr(bar + 1));
    if (divisor == 0) fail("divides by zero");
    return Exact(Rational(decimal(text.substr(0, bar)).rational() / divisor.rational()));
  }

  [[nodiscard]] int power_of_last_digit(std::string_view decimal) const {
    const std::string_view digits = decimal.substr(0, decimal.find('e'));
    const std::size_t point = digits.find('.');
    return static_cast<int>(exponent(decimal) -
                            (point == npos ? 0 : static_cast<long>(digits.size() - point - 1)));
  }

  [[nodiscard]] TableCell ball(const Exact& centre, const Exact& radius) const {
    if (radius.sign() < 0) fail("has a negative radius");
    return {{centre - radius, centre + radius}};
  }

  [[nodiscard]] TableCell interval(std::string_view inside) const {
    const std::size_t separator = inside.find_first_of(",;");
    if (separator == npos) fail_as_no_number();
    const std::string_view first = inside.substr(0, separator);
    const std::string_view second = inside.substr(separator + 1);
    TableCell value{{}, infinity_sign(first), infinity_sign(second)};
    if (value.lower_infinity == 0) value.range.lower = number(first);
    if (value.upper_infinity == 0) value.range.upper = number(second);
    if (value.lower_infinity > 0 || value.upper_infinity < 0 ||
        (value.is_finite() && value.range.lower > value.range.upper)) {
      fail("has its greater end first");
    }
    return value;
  }

  std::string_view original_;
};

}  // namespace

TableCell read_cell(const CellInput& input, bool is_rounded) {
  if (const auto* number = std::get_if<double>(&input)) {
    if (std::isfinite(*number)) return {exactly(Exact(*number))};
    return read_cell(std::isnan(*number) ? "NaN" : *number < 0 ? "-inf" : "inf");
  }
  const auto text = std::get<std::string_view>(input);
  if (text.size() > max_cell_length) {
    throw InputError(fmt::format("the cell is longer than {} bytes", max_cell_length));
  }
  if (const std::optional<Exact> value = short_decimal(text))
    return is_rounded ? widened(*value, value->fives()) : TableCell{exactly(*value)};
  const std::string plain = plain_spelling(text);
  return CellParser(text).cell(without_spaces(plain), is_rounded);
}

CellValue parse_cell(std::string_view text, bool is_rounded) {
  const TableCell cell = read_cell(text, is_rounded);
  return {cell.range.rationals(), cell.lower_infinity, cell.upper_infinity, cell.is_widened};
}

std::string cell_text(const Rational& value) {
  Integer rest = value.get_den();
  const std::size_t twos = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), Integer(2).get_mpz_t());
  const std::size_t fives = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), Integer(5).get_mpz_t());
  const std::size_t places = std::max(twos, fives);
  if (rest != 1 || places == 0) return value.get_str();
  Integer scaled;
  mpz_ui_pow_ui(scaled.get_mpz_t(), 10, places);
  scaled = scaled / value.get_den() * abs(value.get_num());
  std::string digits = scaled.get_str();
  const std::string sign = value < 0 ? "-" : "";
  constexpr std::size_t most_zeros = 6;
  if (places > digits.size() + most_zeros && places - digits.size() < max_cell_exponent) {
    const std::size_t exponent = places - digits.size() + 1;
    return fmt::format("{}{}e-{}", sign, digits.size() > 1 ? digits.insert(1, ".") : digits, exponent);
  }
  if (digits.size() <= places) digits.insert(0, places - digits.size() + 1, '0');
  return sign + digits.insert(digits.size() - places, ".");
}

std::string cell_text(const RationalInterval& value) {
  return value.is_exact() ? cell_text(value.lower)
                          : fmt::format("[{}, {}]", cell_text(value.lower), cell_text(value.upper));
}

std::string shown(const ExactInterval& value) { return abridged(cell_text(value.rationals())); }

RationalInterval to_rationals(const BigInterval& x) {
  RationalInterval exact;
  mpfr_get_q(exact.lower.get_mpq_t(), x.lower());
  mpfr_get_q(exact.upper.get_mpq_t(), x.upper());
  return exact;
}

}  // namespace certquad::detail
