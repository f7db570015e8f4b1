#include "api/text.hpp"

#include "certquad/error.hpp"
#include "expression/decimal.hpp"

namespace certquad::detail {

std::optional<std::int64_t> whole_number(std::string_view text) try {
  const std::optional<Rational> value = parse_decimal(text);
  if (!value || !is_integer(*value) || !value->get_num().fits_slong_p()) return std::nullopt;
  return value->get_num().get_si();
} catch (const InputError&) {  // a huge exponent
  return std::nullopt;
}

}  // namespace certquad::detail
