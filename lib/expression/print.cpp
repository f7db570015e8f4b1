#include "expression/print.hpp"

#include <string_view>
#include <utility>

#include "expression/limits.hpp"

namespace certquad::detail {
namespace {

enum class Precedence : std::uint8_t { comparison, sum, product, sign, power, atom };

std::string spelling_of(const Syntax& number) {
  return number.name.empty() ? number.value->get_str() : number.name;
}

Precedence precedence_of_number(std::string_view spelling) {
  if (spelling.find('/') != std::string_view::npos) return Precedence::product;
  return spelling.starts_with('-') ? Precedence::sign : Precedence::atom;
}

Precedence precedence_of(const Syntax& node) {
  switch (node.form) {
    case Form::number: return precedence_of_number(spelling_of(node));
    case Form::less:
    case Form::less_equal: return Precedence::comparison;
    case Form::add:
    case Form::subtract: return Precedence::sum;
    case Form::multiply:
    case Form::divide: return Precedence::product;
    case Form::negate: return Precedence::sign;
    case Form::power: return Precedence::power;
    default: return Precedence::atom;
  }
}

class Printer {
 public:
  explicit Printer(std::string_view unit) : unit_(unit) {}

  std::string print(const Syntax& root) && {
    write_node(root);
    if (truncated_) text_ += "…";
    return std::move(text_);
  }

 private:
  void write(std::string_view piece) {
    truncated_ = truncated_ || text_.size() >= max_printed_length;
    if (!truncated_) text_ += piece;
  }

  void write_operand(const Syntax& node, Precedence weakest_allowed) {
    const bool bracketed = precedence_of(node) < weakest_allowed;
    if (bracketed) write("(");
    write_node(node);
    if (bracketed) write(")");
  }

  void write_infix(const Syntax& node, Precedence left, std::string_view symbol, Precedence right) {
    write_operand(*node.operands[0], left);
    write(symbol);
    write_operand(*node.operands[1], right);
  }

  void write_call(std::string_view function, const Syntax& node) {
    write(function);
    std::string_view separator = "(";
    for (const SyntaxPtr& operand : node.operands) {
      write(std::exchange(separator, ", "));
      write_node(*operand);
      if (node.form == Form::integral && &operand == node.operands.data()) write(", " + node.name);
    }
    write(")");
  }

  void write_node(const Syntax& node) {
    using enum Precedence;
    if (truncated_) return;
    switch (node.form) {
      case Form::number: return write(spelling_of(node));
      case Form::name: return write(node.name);
      case Form::pi: return write("pi");
      case Form::e: return write("e");
      case Form::imaginary: return write(unit_);
      case Form::infinite: return write("inf");
      case Form::negate: write("-"); return write_operand(*node.operands[0], power);
      case Form::add: return write_infix(node, sum, " + ", product);
      case Form::subtract: return write_infix(node, sum, " - ", product);
      case Form::multiply: return write_infix(node, product, "*", sign);
      case Form::divide: return write_infix(node, product, "/", sign);
      case Form::power: return write_infix(node, atom, "^", sign);
      case Form::less: return write_infix(node, sum, " < ", sum);
      case Form::less_equal: return write_infix(node, sum, " <= ", sum);
      case Form::call: return write_call(node.name, node);
      case Form::choice: return write_call("if", node);
      case Form::integral: return write_call("integral", node);
    }
  }

  std::string_view unit_;
  std::string text_;
  bool truncated_ = false;
};

}  // namespace

std::string to_text(const Syntax& syntax, std::string_view unit) { return Printer(unit).print(syntax); }

}  // namespace certquad::detail
