#pragma once

#include <array>
#include <map>
#include <memory_resource>
#include <set>

#include "expression/tape.hpp"

namespace certquad::detail {

/// Appends instructions to a tape. It shares repeated ones, folds rational constants exactly, and gathers
/// powers of one base into a single power, so that x·|x| is known to be as smooth as it is. Each rewrite
/// keeps the value and the domain, so it drops no operand that could be undefined: 0·u stays a product.
class TapeBuilder {
 public:
  TapeBuilder();

  /// The syntax that the next instructions stand for.
  void set_source(SyntaxPtr source) { source_ = std::move(source); }

  Slot number(const Rational& value);
  Slot pi() { return append(Code::pi); }
  Slot variable(std::size_t axis = 0);
  /// Distinct parameters are distinct values, even between the same ends.
  Slot parameter(Slot lower, Slot upper, std::size_t identity);
  Slot negate(Slot a);
  Slot add(Slot a, Slot b);
  Slot subtract(Slot a, Slot b);
  Slot multiply(Slot a, Slot b);
  Slot divide(Slot a, Slot b);
  Slot function(Function function, Slot a);
  /// If `reciprocal` is given, it is 1/f, continued across the poles of f, and takes the place of a division.
  Slot special(const SpecialPtr& f, Slot a, const SpecialPtr& reciprocal = nullptr);
  /// Code::real_part or Code::imaginary_part.
  Slot part(Code code, const ComplexPtr& f, Slot re, Slot im);
  Slot pow(Slot base, Slot exponent);
  /// a^exponent for a >= 0, and below_zero·|a|^exponent for a < 0. The exponent is not zero, and is positive
  /// if below_zero is zero.
  Slot power_of(Slot a, const Rational& exponent, std::optional<int> below_zero);
  Slot sign(Slot a);
  Slot floor(Slot a);
  Slot minimum(Slot a, Slot b);
  Slot maximum(Slot a, Slot b);
  /// `below` where test < 0, and `otherwise` elsewhere.
  Slot select(Slot test, Slot below, Slot otherwise);

  /// The value of a rational constant that is small enough to fold.
  [[nodiscard]] std::optional<Rational> rational(Slot slot) const;
  /// Valid until the next instruction is made.
  [[nodiscard]] const Instruction& operator[](Slot slot) const { return tape_[slot]; }

  [[nodiscard]] std::size_t size() const { return tape_.size(); }

  /// The instructions that the result needs.
  [[nodiscard]] Tape finish(Slot result) const&;
  [[nodiscard]] Tape finish(Slot result) &&;

 private:
  /// The value of a slot as a power of a base; see Code::power. It is zero at zero even for exponent 0.
  struct Monomial {
    Slot base;
    Rational exponent;
    std::optional<int> below_zero;
  };

  /// Orders slots by what their instructions compute.
  struct ByContent {
    bool operator()(Slot first, Slot second) const;

    const Tape* tape;
  };

  /// Starts an instruction at the end of the tape, without moving the others. `settle` ends it.
  Instruction& draft(Code code, Slot a = 0, Slot b = 0, Slot c = 0);
  /// The slot of the draft, or of an equal instruction before it.
  Slot settle();
  Slot append(Code code, Slot a = 0, Slot b = 0, Slot c = 0);
  std::optional<Slot> reciprocal_of(Slot a);
  Slot power(Slot base, const Rational& exponent, std::optional<int> below_zero);
  std::optional<Slot> merged_product(Slot a, Slot b);
  [[nodiscard]] Slot base_of(Slot slot) const;
  [[nodiscard]] Monomial as_monomial(Slot slot) const;
  /// As `rational`, with no copy: it is valid until the next instruction is made.
  [[nodiscard]] const Rational* foldable(Slot slot) const;
  [[nodiscard]] bool equals(Slot slot, long value) const;
  [[nodiscard]] bool may_fold(const Rational& value) const;

  Tape tape_;
  std::array<std::byte, 2048> first_memory_;
  std::pmr::monotonic_buffer_resource memory_{first_memory_.data(), first_memory_.size()};
  std::pmr::set<Slot, ByContent> known_{ByContent{&tape_}, &memory_};
  std::map<Slot, Slot> sign_arguments_;
  /// By key: a number for each special function, and the one object that stands for it.
  std::map<std::string, std::pair<Slot, SpecialPtr>> specials_;
  std::map<std::string, std::pair<Slot, ComplexPtr>> complex_functions_;
  std::map<Slot, SpecialPtr> reciprocals_;
  SyntaxPtr source_;
  std::size_t stored_bits_ = 0;
};

/// base^exponent for base >= 0, if that is rational and not huge.
std::optional<Rational> exact_power(const Rational& base, const Rational& exponent);

}  // namespace certquad::detail
