#include "render/numbers.hpp"

#include <fmt/core.h>

#include "api/text.hpp"

namespace certquad::app {

std::string describe(detail::Candidate winner) {
  return winner.k == 0 ? "range of f" : fmt::format("k = {}, {}", winner.k, name(winner.bound));
}

std::string panels_text(std::size_t count) { return detail::counted(count, "panel"); }

std::string order_text(std::optional<double> order) { return order ? fmt::format("{:.2f}", *order) : ""; }

}  // namespace certquad::app
