#include "render/statement_view.hpp"

#include <fmt/core.h>

#include "api/rules.hpp"

namespace certquad::app {

std::string integral_formula(const detail::Statement& integral) {
  return fmt::format("∫_({})^({}) {} d {}", integral.a, integral.b, integral.integrand, integral.variable);
}

void add_rule_remark(Facts& facts, const detail::NamedRule& rule) {
  std::string remark = detail::note_on(rule.table->rule()).remark();
  if (!remark.empty()) facts.emplace_back(rule.name, std::move(remark));
}

void add_statement(Document& document, const detail::Statement& integral, Format format, const Facts& facts) {
  Table table{"", "l"};
  if (format == Format::text) {
    table.rows.push_back({"integral", integral.text});
  } else {
    document += Formula{integral_formula(integral)};
    for (const auto& [name, value] : integral.parameters)
      table.rows.push_back({"with", fmt::format("${} = {}$", name, value)});
  }
  for (const auto& [label, fact] : facts) table.rows.push_back({label, fact});
  if (!table.rows.empty()) document += std::move(table);
}

}  // namespace certquad::app
