#include "tables/panel_end.hpp"

#include <algorithm>
#include <vector>

namespace certquad::detail {

/// Seven bits a byte, the lowest first; the eighth says that more follow.
void EndStore::push_count(Count count) {
  for (; count >= 0x80U; count >>= 7U) bytes_.push_back(static_cast<std::uint8_t>(count | 0x80U));
  bytes_.push_back(static_cast<std::uint8_t>(count));
}

EndStore::Count EndStore::read_count(std::size_t& place) const {
  Count count = 0;
  for (unsigned shift = 0;; shift += 7) {
    const Count byte = bytes_[place++];
    count |= (byte & 0x7FU) << shift;
    if (byte < 0x80U) return count;
  }
}

void EndStore::push_signed(Exact::Digits number) {
  push_count(number < 0 ? 2 * static_cast<Count>(-number) + 1 : 2 * static_cast<Count>(number));
}

Exact::Digits EndStore::read_signed(std::size_t& place) const {
  const Count count = read_count(place);
  const auto size = static_cast<Exact::Digits>(count / 2);
  return count % 2 != 0 ? -size : size;
}

void EndStore::push(const Integer& integer) {
  std::vector<std::uint8_t> digits(mpz_sizeinbase(integer.get_mpz_t(), 256));
  std::size_t length = 0;
  mpz_export(digits.data(), &length, 1, 1, 0, 0, integer.get_mpz_t());
  push_signed(sgn(integer) * static_cast<Exact::Digits>(length));
  bytes_.insert(bytes_.end(), digits.data(), digits.data() + length);
}

Integer EndStore::read_integer(std::size_t& place) const {
  const auto length = static_cast<std::ptrdiff_t>(read_signed(place));
  std::vector<std::uint8_t> digits(static_cast<std::size_t>(std::abs(length)));
  std::copy_n(bytes_.begin() + static_cast<std::ptrdiff_t>(place), digits.size(), digits.begin());
  place += digits.size();
  Integer integer;
  mpz_import(integer.get_mpz_t(), digits.size(), 1, 1, 0, 0, digits.data());
  return length < 0 ? Integer(-integer) : integer;
}

/// The first number is even for a short value, and holds its twos.
void EndStore::push(const Exact& value) {
  if (value.is_short()) {
    for (const Exact::Digits part :
         {2 * Exact::Digits{value.twos()}, Exact::Digits{value.fives()}, value.digits()})
      push_signed(part);
  } else {
    const Rational rational = value.rational();
    push_signed(1);
    push(rational.get_num());
    push(rational.get_den());
  }
}

Exact EndStore::read_exact(std::size_t& place) const {
  const auto first = static_cast<int>(read_signed(place));
  if (first % 2 != 0) return Exact(Rational{read_integer(place), read_integer(place)});
  const auto fives = static_cast<int>(read_signed(place));
  return {read_signed(place), first / 2, fives};
}

/// The count of numbers comes first: none, one for an exact value, or two with the width.
void EndStore::push(const std::optional<ExactInterval>& value) {
  if (!value) return push_count(0);
  push_count(value->is_exact() ? 1 : 2);
  push(value->lower);
  if (!value->is_exact()) push(value->width());
}

std::optional<ExactInterval> EndStore::read_interval(std::size_t& place) const {
  const Count count = read_count(place);
  if (count == 0) return std::nullopt;
  const Exact lower = read_exact(place);
  return ExactInterval{lower, count == 2 ? lower + read_exact(place) : lower};
}

void EndStore::push(const SlopeTie& tie) {
  for (const std::uint64_t count : {std::uint64_t{tie.k}, tie.count, tie.rows[0], tie.rows[1]})
    push_count(count);
  push_count(tie.awaits_far_end ? 1 : 0);
  push(std::optional(tie.rest));
  for (const auto* bound : {&tie.bounds.least, &tie.bounds.greatest})
    push(*bound ? std::optional(exactly(**bound)) : std::nullopt);
}

SlopeTie EndStore::read_tie(std::size_t& place) const {
  SlopeTie tie{static_cast<std::size_t>(read_count(place))};
  for (std::uint64_t* count : {&tie.count, tie.rows.data(), &tie.rows[1]})
    *count = static_cast<std::uint64_t>(read_count(place));
  tie.awaits_far_end = read_count(place) != 0;
  tie.rest = read_interval(place).value_or(ExactInterval{});
  for (auto* bound : {&tie.bounds.least, &tie.bounds.greatest}) {
    if (const auto value = read_interval(place)) *bound = value->lower;
  }
  return tie;
}

void EndStore::push(const PanelEnd& end) {
  push_count(4 * end.row + (end.is_infinite ? 2 : 0) + (end.is_width_definite ? 1 : 0));
  push(std::optional(end.x));
  for (const auto* value : {&end.value, &end.slope, &end.unpaid_width}) push(*value);
  push_count(end.ties.size());
  for (const SlopeTie& tie : end.ties) push(tie);
}

PanelEnd EndStore::read(std::size_t& place) const {
  const auto header = static_cast<std::uint64_t>(read_count(place));
  PanelEnd end{.row = header / 4,
               .x = read_interval(place).value_or(ExactInterval{}),
               .is_infinite = (header & 2U) != 0,
               .is_width_definite = (header & 1U) != 0};
  for (auto* value : {&end.value, &end.slope, &end.unpaid_width}) *value = read_interval(place);
  for (Count count = read_count(place); count > 0; --count) end.ties.push_back(read_tie(place));
  return end;
}

}  // namespace certquad::detail
