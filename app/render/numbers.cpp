#include "render/numbers.hpp"

#include <fmt/core.h>

namespace certquad::app {

std::string describe(detail::Candidate winner) {
  return winner.k == 0 ? "range of f" : fmt::format("k = {}, {}", winner.k, name(winner.bound));
}

std::string panels_text(std::size_t count) { return fmt::format("{} panel{}", count, count == 1 ? "" : "s"); }

std::string order_text(std::optional<double> order) { return order ? fmt::format("{:.2f}", *order) : ""; }

}  // namespace certquad::app
