#include "tables/exact.hpp"

#include <array>

namespace certquad::detail {
namespace {

using Digits = Exact::Digits;

/// Two numbers of this many bits have a sum that is still short.
constexpr int short_bits = 125;
constexpr int word_bits = 64;

constexpr auto powers_of_five = [] {
  std::array<Digits, 54> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers.at(i) = 5 * powers.at(i - 1);
  return powers;
}();

std::array<std::uint64_t, 2> words_of(Digits x) {
  const Digits size = x < 0 ? -x : x;
  return {static_cast<std::uint64_t>(size), static_cast<std::uint64_t>(size >> word_bits)};
}

int bits_of(Digits x) {
  const auto [low, high] = words_of(x);
  return high != 0 ? 2 * word_bits - std::countl_zero(high) : word_bits - std::countl_zero(low);
}

/// The digits of a short x for exponents that are at most its own, if they fit.
std::optional<Digits> digits_at(const Exact& x, int twos, int fives) {
  const int shift = x.twos() - twos;
  const auto power = static_cast<std::size_t>(x.fives() - fives);
  if (power >= powers_of_five.size()) return std::nullopt;
  const Digits factor = powers_of_five[power];
  if (bits_of(x.digits()) + bits_of(factor) + shift > short_bits) return std::nullopt;
  return x.digits() * (factor << shift);
}

std::optional<Exact> short_sum(const Exact& a, int sign, const Exact& b) {
  if (!a.is_short() || !b.is_short()) return std::nullopt;
  if (b.digits() == 0) return a;
  if (a.digits() == 0) return sign < 0 ? -b : b;
  const int twos = std::min(a.twos(), b.twos());
  const int fives = std::min(a.fives(), b.fives());
  const std::optional<Digits> first = digits_at(a, twos, fives);
  const std::optional<Digits> second = digits_at(b, twos, fives);
  if (!first || !second) return std::nullopt;
  return Exact(sign < 0 ? *first - *second : *first + *second, twos, fives);
}

/// In pieces that doubles hold exactly.
Interval enclose_digits(Digits digits) {
  constexpr int piece = 52;
  const auto low = static_cast<double>(static_cast<std::int64_t>(digits % (Digits{1} << piece)));
  const Digits high = digits / (Digits{1} << piece);
  return high == 0 ? Interval(low) : enclose_digits(high) * Magnitude::exact_power_of_two(piece) + low;
}

}  // namespace

Exact::Exact(double value) {
  if (value == 0) return;
  const auto whole = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &twos_), double_bits));
  const int zeros = std::countr_zero(static_cast<std::uint64_t>(whole));
  digits_ = whole >> zeros;
  twos_ += zeros - double_bits;
}

Exact::Exact(Rational value) {
  constexpr std::size_t most_twos = 2000;
  const std::size_t twos = mpz_scan1(value.get_den_mpz_t(), 0);
  if (value.get_num().fits_slong_p() && twos < most_twos &&
      mpz_sizeinbase(value.get_den_mpz_t(), 2) == twos + 1) {
    digits_ = value.get_num().get_si();
    twos_ = -static_cast<int>(twos);
  } else {
    long_ = std::make_shared<const Rational>(std::move(value));
  }
}

Rational Exact::rational() const {
  if (long_) return *long_;
  Rational value;
  const std::array<std::uint64_t, 2> words = words_of(digits_);
  mpz_import(value.get_num_mpz_t(), words.size(), -1, sizeof(words[0]), 0, 0, words.data());
  if (digits_ < 0) value = -value;
  mpz_ui_pow_ui(value.get_den_mpz_t(), 5, static_cast<unsigned long>(std::abs(fives_)));
  if (fives_ > 0) value.get_num() *= std::exchange(value.get_den(), 1);
  (twos_ > 0 ? value.get_num() : value.get_den()) <<= static_cast<mp_bitcnt_t>(std::abs(twos_));
  value.canonicalize();
  return value;
}

int Exact::sign() const {
  if (long_) return sgn(*long_);
  return static_cast<int>(digits_ > 0) - static_cast<int>(digits_ < 0);
}

std::size_t Exact::significant_bits() const {
  if (long_) return mpz_sizeinbase(long_->get_num_mpz_t(), 2);
  const int bits = bits_of(digits_) + std::max(twos_, 0) + (7 * std::max(fives_, 0) + 2) / 3;
  return static_cast<std::size_t>(bits);
}

double Exact::rough() const {
  if (sign() == 0) return 0;
  double value = 0;
  const auto power = static_cast<std::size_t>(std::abs(fives_));
  if (!long_ && power < powers_of_five.size() && std::abs(twos_) < 500) {
    const auto factor = static_cast<double>(powers_of_five[power]);
    value = static_cast<double>(digits_) * Magnitude::exact_power_of_two(twos_);
    value = fives_ < 0 ? value / factor : value * factor;
  } else if (long_) {
    const auto bits = [](const Integer& x) { return static_cast<long>(mpz_sizeinbase(x.get_mpz_t(), 2)); };
    if (std::abs(bits(long_->get_num()) - bits(long_->get_den())) < 500) value = long_->get_d();
  } else {
    value = enclose<Interval>(*this).lower();
  }
  return std::abs(value) > 1e-100 && std::abs(value) < 1e100 ? value : std::nan("");
}

Exact operator-(const Exact& x) {
  return x.long_ ? Exact(Rational(-*x.long_)) : Exact(-x.digits_, x.twos_, x.fives_);
}

Exact operator+(const Exact& a, const Exact& b) {
  if (std::optional<Exact> sum = short_sum(a, 1, b)) return std::move(*sum);
  return Exact(Rational(a.rational() + b.rational()));
}

Exact operator-(const Exact& a, const Exact& b) {
  if (std::optional<Exact> difference = short_sum(a, -1, b)) return std::move(*difference);
  return Exact(Rational(a.rational() - b.rational()));
}

Exact operator*(const Exact& a, const Exact& b) {
  if (!a.long_ && !b.long_ && bits_of(a.digits_) + bits_of(b.digits_) <= short_bits)
    return {a.digits_ * b.digits_, a.twos_ + b.twos_, a.fives_ + b.fives_};
  return Exact(Rational(a.rational() * b.rational()));
}

std::strong_ordering operator<=>(const Exact& a, const Exact& b) {
  if (a.long_ && b.long_) return std::strong_order(cmp(*a.long_, *b.long_), 0);
  if (!a.long_ && !b.long_ && a.twos_ == b.twos_ && a.fives_ == b.fives_) return a.digits_ <=> b.digits_;
  return std::strong_order((a - b).sign(), 0);
}

ExactInterval scaled(const ExactInterval& x, const ExactInterval& factor, int times) {
  ExactInterval product = x;
  for (int i = 0; i < times; ++i) {
    product = {product.lower * (product.lower.sign() < 0 ? factor.upper : factor.lower),
               product.upper * (product.upper.sign() < 0 ? factor.lower : factor.upper)};
  }
  return product;
}

Interval enclose(As<Interval> /*type*/, const Exact& x) {
  constexpr int exact_fives = 22;  // 5^22 < 2^53
  if (!x.is_short() || std::abs(x.twos()) > 500 || std::abs(x.fives()) > 4 * exact_fives)
    return enclose<Interval>(x.rational());
  Interval value = enclose_digits(x.digits()) * Magnitude::exact_power_of_two(x.twos());
  for (int rest = std::abs(x.fives()); rest > 0; rest -= exact_fives) {
    const Digits power = powers_of_five.at(static_cast<std::size_t>(std::min(rest, exact_fives)));
    const auto factor = static_cast<double>(static_cast<std::int64_t>(power));
    value = x.fives() < 0 ? value / factor : value * factor;
  }
  return value;
}

}  // namespace certquad::detail
