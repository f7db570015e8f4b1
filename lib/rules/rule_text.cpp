#include <fmt/format.h>

#include "rules/rule.hpp"

namespace certquad::detail {

std::string sampled_value_text(const Sample& sample) {
  const std::string node = sample.node.get_str();
  switch (sample.derivative) {
    case 0: return fmt::format("f({})", node);
    case 1: return fmt::format("f'({})", node);
    case 2: return fmt::format("f''({})", node);
    default: return fmt::format("f^({})({})", sample.derivative, node);
  }
}

std::string to_text(const Rule& rule) {
  std::string text;
  for (int i = 1; i <= rule.gauss_points; ++i)
    text += fmt::format("{0}w_{1} f(x_{1})", i == 1 ? "" : " + ", i);
  for (const Sample& sample : rule.samples) {
    if (!text.empty()) {
      text += sample.weight < 0 ? " - " : " + ";
    } else if (sample.weight < 0) {
      text += '-';
    }
    const Rational size = abs(sample.weight);
    if (size != 1) text += size.get_str() + ' ';
    text += sampled_value_text(sample);
  }
  return text;
}

}  // namespace certquad::detail
