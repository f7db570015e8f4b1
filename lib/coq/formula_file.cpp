#include "coq/formula_file.hpp"

#include <fmt/format.h>

#include "coq/embedded.hpp"
#include "coq/source.hpp"

namespace certquad::detail {
namespace {

/// Coq stores the exponent of x ^ n in unary.
constexpr int greatest_unary_exponent = 1000;
/// Running out of fuel with doubles only leads to the next attempt, so that one gets more.
constexpr std::uint64_t last_attempt_fuel_factor = 10;

/// How tightly a term binds. Coq would need no brackets in (sin x) ^ 2 or a * (- b), but a reader does.
enum class Binds : std::uint8_t { sum, product, sign, application, power, atom };

bool is_unary_power(const CoqTerm& term) {
  return term.number >= 0 && term.number <= greatest_unary_exponent;
}

Binds binding_of(const CoqTerm& term) {
  using enum CoqTerm::Kind;
  switch (term.kind) {
    case add:
    case subtract: return Binds::sum;
    case multiply:
    case divide: return Binds::product;
    case negate: return Binds::sign;
    case whole_power: return is_unary_power(term) ? Binds::power : Binds::application;
    default: return term.operands.empty() ? Binds::atom : Binds::application;
  }
}

std::string operand_text(const CoqTerm& term, Binds weakest) {
  return binding_of(term) < weakest ? "(" + coq_text(term) + ")" : coq_text(term);
}

std::string infix_text(const CoqTerm& term, std::string_view symbol) {
  const Binds own = binding_of(term);
  const CoqTerm& right = term.operands[1];
  const bool is_loose = binding_of(right) <= own || binding_of(right) == Binds::sign;
  return fmt::format("{} {} {}", operand_text(term.operands[0], own), symbol,
                     operand_text(right, is_loose ? Binds::atom : own));
}

std::string decimal_operand(const std::string& decimal) {
  return decimal.starts_with('-') ? "(" + decimal + ")" : decimal;
}

std::string definition_text(const CoqDefinition& definition) {
  const std::string arguments =
      definition.arguments.empty() ? "" : fmt::format(" ({} : R)", fmt::join(definition.arguments, " "));
  return fmt::format("{}Definition {}{} : R := {}.\n",
                     definition.remark.empty() ? "" : coq_comment(definition.remark), definition.name,
                     arguments, coq_text(definition.body));
}

std::string piece_proof(const CoqPiece& piece, const CoqPlan& plan) {
  const std::string bounds = decimal_operand(piece.bounds.lower) + " " + decimal_operand(piece.bounds.upper);
  const int most_bits = std::ranges::max(plan.pieces, {}, &CoqPiece::bits).bits;
  const std::string step =
      piece.cut.empty()
          ? fmt::format("(Pieces.last {});\n    [Pieces.keep_powers; interval with (i_prec {}) .. |]", bounds,
                        most_bits)
          : fmt::format("(Pieces.up_to {} {})", decimal_operand(piece.cut), bounds);
  const std::string existence = piece.shift.empty()
                                    ? "Pieces.nonzero"
                                    : fmt::format("(Pieces.shifted {})", decimal_operand(piece.shift));
  const std::string with_doubles =
      piece.tries_doubles ? fmt::format("integral with (i_degree {}, i_fuel {}) || ", plan.degree, piece.fuel)
                          : "";
  return fmt::format(
      "  apply {0}.\n  {{ apply {1}; Pieces.keep_powers; [interval with (i_prec {2}) |].\n"
      "    {3}integral with (i_degree {4}, i_fuel {5}, i_prec {2}). }}\n",
      step, existence, piece.bits, with_doubles, plan.degree, piece.fuel * last_attempt_fuel_factor);
}

}  // namespace

std::string coq_text(const CoqTerm& term) {
  using enum CoqTerm::Kind;
  switch (term.kind) {
    case add: return infix_text(term, "+");
    case subtract: return infix_text(term, "-");
    case multiply: return infix_text(term, "*");
    case divide: return infix_text(term, "/");
    case negate: return "- " + operand_text(term.operands[0], Binds::application);
    case whole_power:
      return fmt::format(fmt::runtime(is_unary_power(term) ? "{} ^ {}" : "powerRZ {} ({})"),
                         operand_text(term.operands[0], Binds::atom), term.number.get_str());
    default: break;
  }
  std::string text = term.text;
  for (const CoqTerm& operand : term.operands) text += " " + operand_text(operand, Binds::atom);
  return text;
}

std::string formula_file(std::string_view integral_text, const CoqIntegral& integral,
                         const DecimalInterval& enclosure, const CoqPlan& plan) {
  std::string text = coq_header(
      fmt::format("The integral of\n  {}\nexists and lies in [{}, {}].\n"
                  "To see that the theorem says so, read it and any definitions between it and `End Pieces`.",
                  integral_text, enclosure.lower, enclosure.upper),
      "coq libcoq-interval");
  text += R"(Set Warnings "-ambiguous-paths".
From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Tactic.
Open Scope R_scope.

)";
  text += coq_formula_theory;
  text += "\n";
  for (const CoqDefinitionPtr& definition : integral.definitions) text += definition_text(*definition);
  text += fmt::format(
      "{0}Theorem enclosure :\n  ex_RInt (fun {1} => {2}) {3} {4} /\\\n  {5} <= RInt (fun {1} => {2}) {3} "
      "{4} <= "
      "{6}.\nProof.\n",
      integral.definitions.empty() ? "" : "\n", integral.variable + " : R", coq_text(integral.integrand),
      operand_text(integral.a, Binds::atom), operand_text(integral.b, Binds::atom), enclosure.lower,
      enclosure.upper);
  if (plan.pieces.empty()) text += "  apply Pieces.empty; Pieces.keep_powers; interval with (i_prec 53).\n";
  for (const CoqPiece& piece : plan.pieces) text += piece_proof(piece, plan);
  return text + "Qed.\n" + coq_footer();
}

}  // namespace certquad::detail
