#include "regions/polynomial_form.hpp"

#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

using Product = PolynomialForm::Product;
using Sum = PolynomialForm::Sum;

// These trade the cancellations that are seen against time.
constexpr std::size_t most_terms = 200;
constexpr std::size_t most_work = 5000;
constexpr int deepest_expansion = 100;
constexpr int highest_expanded_power = 16;

Sum atom(Slot slot, std::int64_t exponent = Gauge::unit) { return {{{{slot, exponent}}, 1}}; }

Product multiplied(Product a, const Product& b) {
  for (const auto& [base, exponent] : b) {
    const std::int64_t sum = a[base] += exponent;
    if (std::abs(sum) > most_power) throw PolynomialForm::TooLong();
    if (sum == 0) a.erase(base);
  }
  return a;
}

/// The exponent of a product times a number.
std::int64_t scaled_exponent(std::int64_t exponent, const Rational& factor) {
  const std::optional<Powers> product = times({exponent}, factor);
  return product ? product->front() : throw PolynomialForm::TooLong();
}

/// For each atom, its least exponent in any term, where one that is missing has 0.
Product least_exponents(const Sum& sum) {
  Product least;
  for (const auto& term : sum) least.insert(term.first.begin(), term.first.end());
  for (auto& [base, exponent] : least) {
    for (const auto& term : sum)
      exponent = std::min(exponent, term.first.contains(base) ? term.first.at(base) : 0);
  }
  return least;
}

}  // namespace

/// An atom that is a sum is multiplied out as soon as it has a whole power, so that √u·√u cancels against u.
void PolynomialForm::add(Sum& sum, Product product, const Rational& coefficient) {
  if (++work_ > most_work || sum.size() > most_terms) throw TooLong();
  const auto is_open = [this](const auto& factor) {
    return factor.second >= Gauge::unit && !is_variable(factor.first) &&
           of(factor.first) != atom(factor.first);
  };
  if (const auto open = std::ranges::find_if(product, is_open); open != product.end()) {
    const Slot base = open->first;
    product = multiplied(std::move(product), {{base, -Gauge::unit}});
    for (const auto& [other, multiple] : of(base))
      add(sum, multiplied(product, other), coefficient * multiple);
  } else if (const auto term = sum.try_emplace(std::move(product)).first;
             (term->second += coefficient) == 0) {
    sum.erase(term);
  }
}

Sum PolynomialForm::product(const Sum& a, const Sum& b) {
  check_interrupt();
  Sum result;
  for (const auto& [p, c] : a) {
    for (const auto& [q, d] : b) add(result, multiplied(p, q), c * d);
  }
  return result;
}

const Sum& PolynomialForm::of(Slot slot, int depth) {
  if (const auto known = sums_.find(slot); known != sums_.end()) return known->second;
  try {
    return sums_.emplace(slot, depth < deepest_expansion ? expand(slot, depth + 1) : atom(slot))
        .first->second;
  } catch (const TooLong&) {
    return sums_.emplace(slot, atom(slot)).first->second;
  }
}

Sum PolynomialForm::power(Slot base, const Rational& exponent, int depth) {
  const Sum& sum = of(base, depth);
  Sum result;
  if (is_integer(exponent) && sum.size() == 1) {
    auto [factors, coefficient] = std::pair<Product, Rational>(*sum.begin());
    const std::optional<Rational> size = exact_power(::abs(coefficient), exponent);
    if (!size) throw TooLong();
    for (auto& factor : factors) factor.second = scaled_exponent(factor.second, exponent);
    add(result, std::move(factors), coefficient < 0 ? *size * *natural_sign(exponent) : *size);
  } else if (is_integer(exponent) && exponent > 0) {
    if (exponent > highest_expanded_power) throw TooLong();
    result = sum;
    for (int done = 1; done < exponent; ++done) result = product(result, sum);
  } else {
    add(result, {{base, scaled_exponent(Gauge::unit, exponent)}}, 1);
  }
  return result;
}

Sum PolynomialForm::expand(Slot slot, int depth) {
  const Instruction& step = tape_[slot];
  Sum sum;
  switch (step.code) {
    case Code::number: add(sum, {}, step.number); return sum;
    case Code::multiply: return product(of(step.a, depth), of(step.b, depth));
    case Code::divide: return product(of(step.a, depth), power(step.b, -1, depth));
    case Code::power: return step.is_piecewise() ? atom(slot) : power(step.a, step.number, depth);
    case Code::add:
    case Code::subtract: sum = of(step.a, depth); [[fallthrough]];
    case Code::negate:
      for (const auto& [factors, coefficient] : of(step.code == Code::negate ? step.a : step.b, depth))
        add(sum, factors, step.code == Code::add ? coefficient : Rational(-coefficient));
      return sum;
    default: return atom(slot);
  }
}

Powers PolynomialForm::take_content(Sum& sum) {
  Powers content{};
  Product reciprocal;
  for (const auto& [base, exponent] : least_exponents(sum)) {
    if (!is_variable(base) || exponent == 0) continue;
    content.at(tape_[base].axis) = exponent;
    reciprocal[base] = -exponent;
  }
  if (!reciprocal.empty()) sum = product(sum, {{reciprocal, 1}});
  return content;
}

/// Each step keeps quotient·divisor + sum the same, whichever terms it takes for the leading ones.
std::optional<Sum> PolynomialForm::quotient(Sum sum, const Sum& divisor) {
  const auto leading = [](const Sum& terms) {
    return *std::ranges::max_element(terms, [](const auto& a, const auto& b) {
      return std::lexicographical_compare(a.first.rbegin(), a.first.rend(), b.first.rbegin(), b.first.rend());
    });
  };
  if (divisor.size() < 2) return std::nullopt;
  auto [reciprocal, scale] = std::pair<Product, Rational>(leading(divisor));
  for (auto& factor : reciprocal) factor.second = -factor.second;
  Sum result;
  for (std::size_t steps = 0; !sum.empty(); ++steps) {
    const auto [factors, coefficient] = leading(sum);
    const Product term = multiplied(factors, reciprocal);
    if (steps == most_terms || std::ranges::any_of(reciprocal, [&](const auto& factor) {
          return term.contains(factor.first) && term.at(factor.first) < 0;
        }))
      return std::nullopt;
    const Rational multiple = coefficient / scale;
    add(result, term, multiple);
    for (const auto& [other, part] : divisor) add(sum, multiplied(term, other), -multiple * part);
  }
  return result;
}

/// From the last atom back, as multiplying one out brings in only earlier ones.
Product PolynomialForm::take_denominator(Sum& sum) {
  Product taken;
  for (;;) {
    const Product least = least_exponents(sum);
    const auto divisor = std::find_if(least.rbegin(), least.rend(), [this](const auto& factor) {
      return factor.second < 0 && !is_variable(factor.first);
    });
    if (divisor == least.rend()) break;
    sum = product(sum, atom(divisor->first, -divisor->second));
    taken = multiplied(std::move(taken), {*divisor});
  }
  for (auto& [base, exponent] : taken) {
    for (; exponent <= -Gauge::unit; exponent += Gauge::unit) {
      std::optional<Sum> reduced = quotient(sum, of(base));
      if (!reduced) break;
      sum = std::move(*reduced);
    }
  }
  std::erase_if(taken, [](const auto& factor) { return factor.second == 0; });
  return taken;
}

bool PolynomialForm::lacks_constant(const Sum& sum) const {
  return std::ranges::all_of(sum, [this](const auto& term) {
    return std::ranges::any_of(term.first, [this](const auto& factor) { return is_variable(factor.first); });
  });
}

/// Takes out the atom that the most terms share, and of those one that varies.
Slot PolynomialForm::write(const Sum& sum) {
  std::map<Slot, std::size_t> scores;
  for (const auto& term : sum) {
    for (const auto& factor : term.first) scores[factor.first] += tape_.varies(factor.first) ? most_terms : 1;
  }
  if (scores.empty()) return tape_.number(sum.empty() ? 0 : sum.begin()->second);
  const Slot base =
      std::ranges::max_element(scores, {}, [](const auto& score) { return score.second; })->first;
  std::int64_t least = most_power;
  for (const auto& term : sum)
    least = term.first.contains(base) ? std::min(least, term.first.at(base)) : least;
  Sum with;
  Sum without;
  for (const auto& [factors, coefficient] : sum) {
    if (factors.contains(base)) {
      with.emplace(multiplied(factors, {{base, -least}}), coefficient);
    } else {
      without.emplace(factors, coefficient);
    }
  }
  const Rational exponent = fraction(least, Gauge::unit);
  const Slot others = write(without);
  const Slot cofactor = write(with);
  return tape_.add(others, tape_.multiply(cofactor, tape_.power_of(base, exponent, natural_sign(exponent))));
}

}  // namespace certquad::detail
