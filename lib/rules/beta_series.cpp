#include "rules/beta_series.hpp"

namespace certquad::detail {

// As tanh(x/2) = (cosh x - 1)/sinh x, x·β(x) = (s - 1 - 2α·(cosh x - 1))/s with s = sinh(x)/x. This is long
// division in powers of x².
std::vector<BetaTerm> beta_series(int count) {
  std::vector<Rational> divisor{1};
  std::vector<BetaTerm> terms;
  for (int j = 1; j <= count; ++j) {
    const Rational cosh_term = divisor.back() / (2 * j);
    divisor.emplace_back(cosh_term / (2 * j + 1));
    BetaTerm next{2 * j - 1, divisor.back(), -2 * cosh_term};
    for (std::size_t i = 0; i < terms.size(); ++i) {
      next.constant -= terms[i].constant * divisor[terms.size() - i];
      next.slope -= terms[i].slope * divisor[terms.size() - i];
    }
    terms.push_back(std::move(next));
  }
  return terms;
}

}  // namespace certquad::detail
