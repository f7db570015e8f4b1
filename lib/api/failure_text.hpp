#pragma once

#include <string>

#include "evaluation/integrand.hpp"
#include "methods/proved_piece.hpp"

namespace certquad::detail {

/// Such as "for x from 0 to 0.5", "near x = 0.5" for a tiny span, or "just above x = 0".
std::string place(const Integrand& f, const ProvedPiece& proved);

/// The text of the instruction, if there is one and it is short.
std::string quoted_source(const Program& program, std::optional<Slot> instruction);

/// Where and why the integral does not exist. Requires a piece with a failure.
std::string failure_text(const Integrand& f, const ProvedPiece& failed);

}  // namespace certquad::detail
