#include "coq/source.hpp"

#include <fmt/core.h>

#include "tables/cell_value.hpp"

namespace certquad::detail {
namespace {

/// Coq's time to read a number grows as the square of its length.
constexpr std::size_t most_coq_digits = 1000;

/// In UTF-8. Other characters are not kept, as some change the order in which an editor shows the text.
bool starts_with_greek(std::string_view text) {
  return text.size() >= 2 && (text[0] == '\xCE' || text[0] == '\xCF') &&
         (static_cast<unsigned char>(text[1]) & 0xC0U) == 0x80U;
}

}  // namespace

std::string coq_comment(std::string_view text) {
  std::string comment = "(* ";
  for (; !text.empty(); text.remove_prefix(1)) {
    const char next = text.front();
    if ((comment.back() == '(' && next == '*') || (comment.back() == '*' && next == ')')) comment += ' ';
    if (starts_with_greek(text)) {
      comment += text.substr(0, 2);
      text.remove_prefix(1);
    } else if (next == '\n') {
      comment += text.starts_with("\n\n") ? "\n" : "\n   ";
    } else if (next == '"') {
      comment += "''";
    } else if (next < ' ' || next > '~') {
      comment += fmt::format("\\x{:02X}", static_cast<unsigned char>(next));
    } else {
      comment += next;
    }
  }
  return comment + " *)\n";
}

std::string coq_header(std::string_view claim, std::string_view packages) {
  return coq_comment(fmt::format(
             "{}\n\n"
             "Written by certquad {}. The theorem is `enclosure`, at the end. To check it, run\n\n"
             "    coqc FILE\n\n"
             "on this file, with Coq 8.16 (Debian 12: apt install {}).\n"
             "Coq accepts it if the exit code is 0, and then lists the axioms that the theorem rests on.",
             claim, CERTQUAD_VERSION, packages)) +
         "\n";
}

std::string coq_footer() { return "\nPrint Assumptions enclosure.\n"; }

std::string coq_number(const Rational& value) {
  for (const Integer& part : {value.get_num(), value.get_den()}) {
    if (mpz_sizeinbase(part.get_mpz_t(), 10) > most_coq_digits) {
      throw BeyondCoq(fmt::format("the number {} has over {} digits when it is written out",
                                  shown(exactly(Exact(value))), most_coq_digits));
    }
  }
  const std::string text = cell_text(value);
  return value < 0 || text.find('/') != std::string::npos ? "(" + text + ")" : text;
}

}  // namespace certquad::detail
