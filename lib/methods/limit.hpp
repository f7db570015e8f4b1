#pragma once

#include <string_view>

#include "methods/point.hpp"

namespace certquad::detail {

/// A limit of integration.
struct Limit {
  PointPtr point;     // null at infinity
  int direction = 0;  // the sign of an infinite limit
  bool has_parameter_ranges = false;
};

/// `what` names the limit in messages. Throws InputError unless it is infinite or proved to be a real number.
Limit compile_limit(const SyntaxPtr& root, const std::vector<Binding>& bindings, std::string_view what);

}  // namespace certquad::detail
