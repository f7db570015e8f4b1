#pragma once

// What stands behind the public handles.
#include <mutex>

#include "arithmetic/enclosure.hpp"
#include "bounds/rule_table.hpp"
#include "certquad/certquad.hpp"
#include "cover/tally.hpp"
#include "evaluation/integrand.hpp"
#include "methods/limit.hpp"

namespace certquad::detail {

class ConstantData {
 public:
  explicit ConstantData(std::string text) : text_(std::move(text)) {}
  explicit ConstantData(double value) : value_(value) {}

  /// `what` names the constant in messages. Throws InputError.
  [[nodiscard]] SyntaxPtr parse(const std::vector<Binding>& bindings, std::string_view what,
                                bool allow_infinity) const;

  /// Compiled once, unless it uses the bindings. Throws InputError.
  [[nodiscard]] Limit limit(const std::vector<Binding>& bindings, std::string_view what) const;

  /// Whether the imaginary unit is in it, or in a parameter that it uses. Throws InputError.
  [[nodiscard]] bool is_complex(const std::vector<Binding>& bindings, std::string_view what) const;

  friend bool operator==(const ConstantData& a, const ConstantData& b) {
    return a.text_ == b.text_ && a.value_ == b.value_;
  }

 private:
  [[nodiscard]] bool mentions_any(const std::vector<Binding>& bindings) const;

  std::string text_;
  std::optional<double> value_;
  mutable std::mutex mutex_;
  mutable std::atomic<bool> is_compiled_ = false;
  mutable std::atomic<bool> has_own_unit_ = false;
  mutable Limit compiled_;
};

struct Summary {
  Enclosure value;
  Tally tally;
};

struct ResultData {
  Status status = Status::unresolved;
  std::string message;
  Summary summary;
  /// The width that the goal allowed, which sets how many digits an almost exact result is printed with.
  Magnitude resolution;
  /// Names the rule of the panels that used a table.
  std::shared_ptr<const RuleTable> table;
  /// For measured data, whose panels may each have another rule; it then stands for the tally's uses.
  std::vector<BoundUse> named_uses{};
  /// Set for a complex integral, whose summary has the real part.
  std::optional<Enclosure> imaginary{};
  /// As Finding::scale.
  Magnitude scale{};
  /// Whether it is certified as being hardly wider than the spread over ranges of parameters.
  bool is_tight = false;
  /// At which it is a principal value.
  std::size_t poles = 0;
};

struct InnerRange;
struct SplitIntegral;

/// An expression as it was written, whether or not it is real.
struct Written {
  /// How to print the imaginary unit beside these names.
  [[nodiscard]] std::string_view unit() const {
    return variable == "i" || std::ranges::count(bindings, "i", &Binding::name) != 0 ? "%i" : "i";
  }

  SyntaxPtr root;
  std::string variable;
  std::vector<Binding> bindings;
  bool is_complex = false;
  /// Whether it holds an integral, perhaps through a parameter.
  bool is_multiple = false;
  /// The latest complex integral of it.
  mutable std::mutex mutex{};
  mutable std::shared_ptr<const SplitIntegral> split{};
};

struct Access {
  /// These two throw InputError if a parameter has no value, and the first if the expression is complex or
  /// multiple.
  static const Integrand& data(const Expression& expression) { return expression.integrand(); }
  static const Written& written(const Expression& expression);
  /// The integrand over the inner ranges, innermost first, as a function of the outer variable. A name in the
  /// term that is neither a parameter nor an inner variable is that one.
  static Expression expression(const Term& term, std::string variable,
                               const std::vector<Parameter>& parameters,
                               const std::vector<InnerRange>& inner);
  static Expression expression(std::string_view text, std::string_view variable,
                               const std::vector<Parameter>& parameters,
                               const std::vector<InnerRange>& inner);
  /// The integrand and the limits of a text such as \int_0^1 x\,dx. The limits are empty if it has none.
  static std::tuple<Expression, std::string, std::string> whole_integral(
      std::string_view text, const std::vector<Parameter>& parameters);
  static const std::string& variable(const Expression& expression);
  static const ConstantData& data(const Constant& constant) { return *constant.data_; }
  static const ResultData& data(const Result& result) { return *result.data_; }
  static Result result(ResultData data) { return Result(make_recycled<const ResultData>(std::move(data))); }
  static const SyntaxPtr& node(const Term& term) { return term.node_; }
  static const SyntaxPtr& node(const Condition& condition) { return condition.node_; }
  static Term term(SyntaxPtr node) { return Term(std::move(node)); }
  static Condition condition(SyntaxPtr node) { return Condition(std::move(node)); }
};

/// The result of a timeout or an interrupt that comes before any panel.
Result stopped_while_preparing(const Options& options);

}  // namespace certquad::detail
