#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <stdexcept>
#include <string_view>

#include "support/formula.hpp"

namespace certquad::test {
namespace {

using Node = Formula::Node;

/// A list in braces would copy both trees.
Node operation(std::string name, Node a, Node b) {
  Node node{std::move(name), {}, {}};
  node.operands.reserve(2);
  node.operands.push_back(std::move(a));
  node.operands.push_back(std::move(b));
  return node;
}

class Reader {
 public:
  explicit Reader(std::string text) : text_(std::move(text)) { std::erase(text_, ' '); }

  Node whole() {
    Node node = sum();
    if (position_ != text_.size()) fail();
    return node;
  }

 private:
  [[noreturn]] void fail() const { throw std::invalid_argument("the oracle cannot read " + text_); }

  bool take(std::string_view symbols) {
    if (position_ == text_.size() || symbols.find(text_[position_]) == std::string_view::npos) return false;
    ++position_;
    return true;
  }

  Node chain(std::string_view operators, Node (Reader::*operand)()) {
    Node node = (this->*operand)();
    while (take(operators)) {
      std::string name(1, text_[position_ - 1]);
      node = operation(std::move(name), std::move(node), (this->*operand)());
    }
    return node;
  }

  Node sum() { return chain("+-", &Reader::product); }
  Node product() { return chain("*/", &Reader::factor); }

  Node factor() {
    if (take("-")) return operation("-", Node(), factor());
    Node base = atom();
    if (!take("^")) return base;
    return operation("^", std::move(base), factor());
  }

  std::string word(std::string_view letters) {
    const std::size_t start = position_;
    while (take(letters)) continue;
    return text_.substr(start, position_ - start);
  }

  Node atom() {
    std::string decimal = word("0123456789.");
    if (!decimal.empty()) {
      if (take("e")) {
        decimal += take("-") ? "e-" : "e";
        decimal += word("0123456789");
      }
      return {"", {}, Ball(decimal)};
    }
    Node node{word("abcdefghijklmnopqrstuvwxyz0123456789"), {}, {}};
    if (take("(")) {
      do node.operands.push_back(sum());
      while (take(",<"));
      if (!take(")")) fail();
    }
    if (node.name.empty() && node.operands.size() != 1) fail();
    return std::move(node.name.empty() ? node.operands.front() : node);
  }

  std::string text_;
  std::size_t position_ = 0;
};

}  // namespace

Formula::Formula(std::string text) : text_(std::move(text)), root_(Reader(text_).whole()) {}

}  // namespace certquad::test
