#pragma once

// Helpers for the tests of tables. The arithmetic here is GMP's own, and none of the product's.
#include <gmpxx.h>

#include <string>
#include <vector>

#include "certquad/result.hpp"

namespace certquad::test {

/// The exact value of a decimal.
mpq_class exact(const std::string& decimal);

struct ExactEnds {
  mpq_class lower;
  mpq_class upper;

  [[nodiscard]] mpq_class width() const { return upper - lower; }
  [[nodiscard]] bool contains(const mpq_class& x) const { return lower <= x && x <= upper; }
};

ExactEnds ends_of(const Result& result);
/// Of the first `lower` and `upper` in a line of JSON.
ExactEnds ends_of(const std::string& json);

/// The first string under that key, as JSON writes it; empty if there is none.
std::string json_text(const std::string& json, const std::string& key);

/// A line of JSON without the keys that say which integral it is for.
std::string result_part(const std::string& json);

std::vector<std::string> split_at(const std::string& text, char separator);
std::string replaced(std::string text, const std::string& from, const std::string& to);
inline bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

/// The path of a file in docs/examples.
std::string example(const std::string& name);

}  // namespace certquad::test
