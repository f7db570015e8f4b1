#pragma once

#include "api/analysis.hpp"
#include "render/document.hpp"

namespace certquad::app {

/// "∫_(0)^(1) exp(-x^2) d x", without the parameters' values.
std::string integral_formula(const detail::Statement& integral);

/// Labels and what they say.
using Facts = std::vector<std::pair<std::string, std::string>>;

/// Adds what was understood by a rule, if its name does not say.
void add_rule_remark(Facts& facts, const detail::NamedRule& rule);

/// Opens a document with the integral, as it was typed or typeset, and with facts about it.
void add_statement(Document& document, const detail::Statement& integral, Format format,
                   const Facts& facts = {});

}  // namespace certquad::app
