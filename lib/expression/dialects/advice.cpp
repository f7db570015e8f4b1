#include "expression/dialects/advice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <span>

#include "expression/dialects/distribution_table.hpp"
#include "expression/source.hpp"
#include "expression/vocabulary.hpp"

namespace certquad::detail {
namespace {

struct Advice {
  /// With spaces between them. Those of functions are in lower case.
  std::string_view words;
  std::string_view text;
};

constexpr auto advice_table = std::to_array<Advice>({
    {"sum nsum symsum summation fsum add ∑ \\sum \\dots \\cdots \\ldots …",
     "sums are not supported; write the terms out"},
    {"prod product nprod mul ∏ \\prod", "products over an index are not supported; write the factors out"},
    {"diff derivative deriv gradient grad ' ′ ∂ \\partial \\prime \\dot \\ddot \\nabla",
     "derivatives are not supported; write the derivative out"},
    {"limit lim \\lim", "limits are not supported"},
    {"integrate integral int nintegrate quad quadgk",
     "give the integrand alone, and then its limits, or ranges with the innermost first; inside an integrand "
     "write integral(f, y, a, b)"},
    {"dblquad tplquad nquad integral2 integral3 quad2d triplequad",
     "give the integrand alone, and then a range for each variable, innermost first, as in y=0..x x=0..1"},
    {"⨌ \\iiiint \\idotsint", "at most 3 variables can be integrated over"},
    {"∮ \\oint", "integrals around a contour are not supported; give the path a parameter"},
    {"piecewise which select", "write cases as if(x < 0, p, if(x < 1, q, r))"},
    {"dirac diracdelta delta δ", "Dirac's delta is no function, and is not supported"},
    {"round rint nint", "systems round halves in different ways; write floor(x + 1/2)"},
    {"rand randn random runif rnorm", "random numbers are not supported"},
    {"interp interp1 interp1d spline approxfun",
     "interpolation is not supported in a formula; 'certquad panels' takes samples"},
    {"polygamma trigamma psigamma", "derivatives of digamma are not supported"},
    {"hurwitzzeta lerchphi", "the zeta functions of Hurwitz and Lerch are not supported"},
    {"hankelh1 hankelh2 besselh", "Hankel functions are not supported; write them with besselj and bessely"},
    {"struve struveh struvel modstruve", "Struve functions are not supported"},
    {"airyaiprime airybiprime jvp yvp ivp kvp", "derivatives of special functions are not supported"},
    {"ellipf ellippi ellipticf ellipticpi elliptic_f elliptic_pi ellipkinc ellipeinc",
     "incomplete elliptic integrals, and those of the third kind, are not supported"},
    {"ellipj ellipfun jacobisn jacobicn jacobidn sn cn dn weierstrassp jtheta elliptictheta",
     "elliptic and theta functions are not supported"},
    {"hyper hypergeom hyperu hyp0f1 hyp1f2 hyp2f2 hyp3f2 hypergeometricpfq hypergeometricu hypergeometric0f1 "
     "kummeru meijerg whittakerm whittakerw",
     "of the hypergeometric functions only hyp1f1 and hyp2f1 are supported"},
    {"betainc betaregularized", "the regularised incomplete beta function is pbeta(x, a, b)"},
    {"jacobi jacobip gegenbauer gegenbauerc legendreq lpmv sph_harm sphericalharmonicy",
     "of the orthogonal polynomials only legendre, chebyt, chebyu, hermite and laguerre are supported"},
    {"dbinom pbinom dpois ppois dgeom pgeom dnbinom pnbinom dhyper phyper",
     "discrete distributions are not supported"},
    {"df pf", "the F distribution is not supported"},
    {"norm pdf cdf normaldistribution φ Φ ϕ",
     "write a density as dnorm(x) or norm.pdf(x), and a distribution function as pnorm(x) or norm.cdf(x)"},
    {"=", "give only the right-hand side of a formula, and compare with <, <=, >, >=, == or !="},
    {R"(% \mod \bmod \pmod \%)", "write a remainder as mod(a, b)"},
    {"?", "write a choice as c ? p : q, with any further one inside p in brackets"},
    {"~ ¬", "write a negation as ~(x < 1) or not x < 1"},
    {"± \\pm \\mp", "integrate with each sign in turn"},
    {"° \\circ \\degree sind cosd tand sindg cosdg tandg",
     "angles are in radians; multiply degrees by pi/180"},
    {"\\lg", "write \\log_{10} or \\log_2"},
    {"_",
     "only a name or a function can have a subscript; a hypergeometric function is written "
     "\\operatorname{hyp2f1}(a, b, c, x)"},
    {R"(\hat \bar \tilde \vec \overline \mathbf \boldsymbol \mathcal \mathbb)",
     "accents and fonts are not supported; use a plain name, or \\operatorname{conj} for a conjugate"},
});

std::optional<std::string> advice_on(std::string_view word) {
  const auto* const row =
      std::ranges::find_if(advice_table, [&](const Advice& advice) { return is_listed(word, advice.words); });
  return row != advice_table.end() ? std::optional<std::string>(row->text) : std::nullopt;
}

/// P_2(x) and its like are no functions here, since their letters are as often constants.
std::optional<std::string> subscripted_advice(std::string_view name) {
  constexpr auto table = std::to_array<Advice>({{"P", "legendre"},
                                                {"T", "chebyt"},
                                                {"U", "chebyu"},
                                                {"H", "hermite"},
                                                {"L", "laguerre"},
                                                {"E", "expint"},
                                                {"J", "besselj"},
                                                {"Y", "bessely"},
                                                {"I", "besseli"},
                                                {"K", "besselk"}});
  const auto* const row = std::ranges::find(table, name.substr(0, 1), &Advice::words);
  if (row == table.end() || name.substr(1, 1) != "_") return std::nullopt;
  return fmt::format("write {}({}, x) if that is meant, or else define a constant with --param {}=VALUE",
                     row->text, abridged(name.substr(2)), abridged(name));
}

/// Levenshtein distance, with a swap of neighbours as one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::vector<std::size_t> previous = row;
  std::vector<std::size_t> before_previous = row;
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before_previous.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0U : 1U)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before_previous[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string> unsupported_function(std::string_view name) {
  if (name == "D") return advice_on("diff");
  if (std::optional<std::string> advice = advice_on(lower_case(name))) return advice;
  const auto is_its_quantile = [&](const Signature& signature) {
    return signature.system == systems::r && signature.name == name.substr(1);
  };
  if ((name.starts_with('q') && std::ranges::any_of(distribution_signatures(), is_its_quantile)) ||
      is_listed(lower_case(name), "quantile inversecdf tinv chi2inv gaminv betainv gammaincinv betaincinv"))
    return "quantile functions are not supported, but for the standard normal's, qnorm(p)";
  return subscripted_advice(name);
}

std::optional<std::string> near_name(std::string_view name, const std::vector<std::string>& other_names) {
  constexpr std::size_t longest = 64;  // keeps the refusal of a huge name quick
  if (name.size() > longest) return std::nullopt;
  const std::string word = lower_case(name);
  std::vector<std::string> candidates = other_names;
  for (const std::string_view function : function_names()) candidates.emplace_back(function);
  for (const Spelling& row : spellings()) candidates.emplace_back(row.name);
  for (const Signature& signature : distribution_signatures()) {
    if (signature.system != systems::r) continue;
    for (const char* prefix : {"d", "p"}) candidates.push_back(prefix + std::string(signature.name));
  }
  // Among short names, any is one edit from some other.
  std::size_t bound = word.size() < 3 ? 1 : word.size() < 7 ? 2 : 3;
  std::optional<std::string> best;
  for (std::string& candidate : candidates) {
    const std::size_t edits = edit_distance(word, lower_case(candidate));
    if (edits >= bound || candidate == name || candidate.starts_with('\\') ||
        (edits > 0 && candidate.size() < 3 && candidate != "pi"))
      continue;
    bound = edits;
    best = std::move(candidate);
  }
  return best;
}

std::string unexpected_symbol(std::string_view symbol) {
  const std::optional<std::string> advice = advice_on(symbol);
  return fmt::format("unexpected {}'{}'{}", symbol.size() == 1 ? "character " : "", abridged(symbol),
                     advice ? "; " + *advice : "");
}

std::string unknown_command(std::string_view command) {
  std::optional<std::string> advice = advice_on(command);
  if (!advice) advice = unsupported_function(command.substr(1));
  if (advice) return fmt::format("'{}': {}", abridged(command), *advice);
  const std::optional<std::string> near =
      near_name(command.substr(1), {"sqrt", "frac", "cdot", "left", "right", "infty", "pi"});
  return fmt::format("unknown command '{}'{}", abridged(command),
                     near ? fmt::format("; did you mean '\\{}'?", *near) : "");
}

}  // namespace certquad::detail
