#include "render/series_view.hpp"

#include <fmt/core.h>

#include "render/formulas.hpp"

namespace certquad::app {
namespace {

using detail::SeriesTerm;
using Role = SeriesTerm::Role;

std::string_view role_in_words(Role role) {
  switch (role) {
    case Role::vanishes: return "vanishes";
    case Role::correction: return "in the rule";
    case Role::leading_error: return "leading error";
    default: return "error";
  }
}

/// "1/9450·h^6·Δ f^(5)".
std::string end_term(const detail::Rational& factor, std::string_view width, int power) {
  return sum_text({{factor, fmt::format("{}^{}·Δ {}", width, power + 1, derivative_name(power))}});
}

Table coefficients_table(const detail::SeriesDerivation& derivation) {
  constexpr std::size_t most_rows = 4;
  Table table{"", "l", {"power", "coefficient in $β$", "is zero for"}};
  for (const SeriesTerm& term : derivation.terms) {
    if (table.rows.size() == most_rows) break;
    const detail::BetaTerm& general = term.in_alpha;
    table.rows.push_back({marked(power_text("x", general.power)),
                          marked(sum_text({{general.slope, "α"}, {general.constant, ""}})),
                          marked("α = " + term.root.get_str())});
  }
  return table;
}

Table corrections_table(const detail::SeriesDerivation& derivation) {
  Table table{"", "l", {"power", "adds to the integral", "with $H = 2·h$", ""}};
  for (const SeriesTerm& term : derivation.terms) {
    const int power = term.in_alpha.power;
    table.rows.push_back({marked(power_text("x", power)), marked(end_term(term.of_step, "h", power)),
                          marked(end_term(term.of_width, "H", power)),
                          std::string(role_in_words(term.role))});
  }
  return table;
}

}  // namespace

void add_series_derivation(Document& document, const detail::SeriesDerivation& derivation) {
  document += Heading{"The rule from finite differences"};
  document += Paragraph{
      "Let the panel have the midpoint $m$ and the width $2·h$. With $D$ for the derivative, Taylor's series "
      "says that $exp(h·D)$ moves a function by $h$. So the central difference and the mean over one step "
      "are"};
  document += Formula{"δ = 2·sinh(h·D/2)"};
  document += Formula{"μ = cosh(h·D/2)"};
  document += Paragraph{
      "Then $δ^2·f(m) = f(a) − 2·f(m) + f(b)$, and $2·μ·δ·g(m)$ is $Δ g = g(b) − g(a)$. The integral is $Δ$ "
      "of "
      "an antiderivative. We ask for it as a sum of three values, with any weight $α$ at the ends, plus "
      "terms "
      "that need only the ends:"};
  document += Formula{"∫_a^b f = 2·μ·δ·D^(−1)·f(m) = 2·h·(1 + α·δ^2)·f(m) + h·Δ(β(h·D)·f)"};
  document += Paragraph{"Put $x = h·D$. As $μ·δ = sinh(x)$, this equation can be solved for $β$:"};
  document += Formula{"β(x) = 1/x − 1/sinh(x) − 2·α·tanh(x/2)"};
  document += Paragraph{"Its series has only odd powers, and one choice of $α$ removes any one of them:"};
  document += coefficients_table(derivation);
  document += Paragraph{fmt::format(
      "Removing $x$ gives Simpson's rule. Removing $x^3$ gives the corrected Simpson rule, which needs $f'$ "
      "but "
      "gains two orders. The rule here has $α = {}$, and each power $x^j$ gives a term in $Δ f^(j)$:",
      derivation.alpha.get_str())};
  document += corrections_table(derivation);
  document += Paragraph{
      "On equal panels side by side these terms cancel except at the two outer ends, so they hold there as "
      "they "
      "stand. The series need not converge: its leading error is an estimate, and the kernels give the "
      "bounds."};
}

}  // namespace certquad::app
