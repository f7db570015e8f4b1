#pragma once

#include <optional>
#include <set>

#include "expression/dialects/tex_tokens.hpp"
#include "expression/dialects/translation.hpp"

namespace certquad::detail {

inline constexpr std::string_view integral_signs = "∫ ∬ ∭";

/// Turns LaTeX into the tokens of the grammar, each at the column of what it stands for. It reads what TeX
/// would show: letters are names by themselves, and the spaces of the source mean nothing.
class LatexTranslator {
 public:
  LatexTranslator(const Source& source, const Declared& declared)
      : source_(source), declared_(declared), tex_(scan_tex(source)) {}

  Translation run() &&;

 private:
  using Kind = TexToken::Kind;

  /// Tokens from `begin` up to `end`, with whole brackets.
  struct Span {
    std::size_t begin = 0;
    std::size_t end = 0;
    [[nodiscard]] std::size_t size() const { return end - begin; }
  };

  /// A differential can stand at the top, or in the numerator of a fraction there.
  enum class Place : std::uint8_t { top, numerator, inner, condition };
  enum class Last : std::uint8_t { nothing, sign, operation, times, function, number, operand };

  /// The translation of one span, and what it has met outside all brackets.
  struct Run {
    Span rest;
    Place place;
    /// Of its first token in the output.
    std::size_t start;
    Last last = Last::nothing;
    int factors = 0;
    bool has_sum = false;
    bool has_operator = false;
    [[nodiscard]] bool follows_operand() const { return last == Last::number || last == Last::operand; }
    /// Whether what comes next multiplies all before it.
    [[nodiscard]] bool takes_factor() const { return last != Last::function && last != Last::operation; }
  };

  struct Scripts {
    std::optional<Span> lower;
    std::optional<Span> upper;
  };

  /// Those that stand side by side, as in dy dx.
  struct Differentials {
    std::vector<Token> variables;
    /// Of the first d.
    std::size_t at;
    /// Whether nothing but the end of the integral follows them.
    bool is_last;
  };

  /// What is known of the integral that is being read, or of a text without an integral sign.
  struct Integration {
    /// Of its variables, and of those with the variables of the integrals around it.
    std::size_t count = 1;
    std::size_t depth = 0;
    std::optional<Differentials> differentials{};
    /// Where differentials that end it start. No other d is one then.
    std::optional<std::size_t> last_differentials{};
    [[nodiscard]] bool has_sign() const { return depth > 0; }
  };

  struct SignedRange {
    OwnLimits limits;
    /// The x of \int_{x=0}^1.
    std::optional<Token> variable{};
  };

  /// Integral signs that stand side by side.
  struct Signs {
    std::size_t at;
    /// Innermost first. None for a lone sign without limits.
    std::vector<SignedRange> ranges{};
    /// Whether some are written as a product of intervals.
    bool has_product = false;
  };

  // latex_spans.cpp
  [[nodiscard]] bool is(std::size_t at, std::string_view text) const { return tex_[at].text == text; }
  [[nodiscard]] bool at(Span rest, std::string_view texts) const;
  [[nodiscard]] bool touches_previous(std::size_t at) const;
  [[nodiscard]] std::size_t after(std::size_t at) const;
  [[nodiscard]] Span inside(std::size_t opening) const { return {opening + 1, tex_[opening].partner}; }
  [[nodiscard]] bool is_bracketed(Span span) const;
  [[nodiscard]] bool at_round_bracket(Span rest) const;
  [[nodiscard]] std::size_t find(Span span, std::string_view texts) const;
  [[nodiscard]] std::vector<Span> split(Span span, std::string_view separators) const;
  [[nodiscard]] Span without_punctuation(Span span) const;
  Span take_argument(Span& rest, std::size_t owner) const;
  Span take_last_argument(Span& rest, std::size_t owner) const;
  Scripts take_scripts(Span& rest) const;
  [[noreturn]] void fail(std::size_t at, std::string_view cause) const {
    source_.fail(tex_[at].column, cause);
  }
  [[noreturn]] void fail_unexpected(std::size_t at) const;

  // latex_factors.cpp
  Token& emit(Symbol symbol, std::string text, std::size_t at);
  void open(std::size_t at, Mark mark = Mark::none) { emit(Symbol::open, "(", at).mark = mark; }
  void close(std::size_t at) { emit(Symbol::close, ")", at); }
  Run sequence(Span span, Place place = Place::inner);
  Run group(Span span, Mark mark = Mark::none, Place place = Place::inner);
  void call(const char* function, std::size_t at, std::initializer_list<Span> arguments);
  void step(Run& run);
  void symbol(Run& run);
  void number(Run& run);
  void command(Run& run);
  void fraction(Span above, Span below, std::size_t at, Place place);
  void root(Run& run);
  void bracket(Run& run);
  void braces(Run& run);
  void exponent(const Scripts& scripts);
  void finish_factor(Run& run);

  // latex_names.cpp
  [[nodiscard]] std::string name_of(std::size_t at, std::string base, std::optional<Span> index) const;
  [[nodiscard]] std::size_t word_length(Span rest) const;
  [[nodiscard]] std::string joined(Span span) const;
  void name(Run& run);
  void function(Run& run, std::string name, std::size_t at, const Scripts& scripts);
  void check_names(const std::vector<Token>& tokens) const;

  // latex_cases.cpp
  void cases(std::size_t opening);
  bool desmos_cases(std::size_t opening);
  void begin_case(Span test, std::size_t at);
  void end_cases(std::size_t count, std::optional<Span> otherwise, std::size_t at);
  void relation(Span span);

  // latex_integral.cpp
  [[nodiscard]] std::optional<Span> differential_at(Span rest) const;
  [[nodiscard]] bool is_upright_or_free_d(std::size_t at) const;
  [[nodiscard]] std::optional<std::size_t> find_last_differentials(Span span) const;
  std::vector<Token> take_differentials(Span& rest) const;
  bool differential(Run& run);
  void close_factors(Run& run, std::size_t end);
  void integrand(Span span);
  std::vector<Token> integrand_of(const Signs& signs, Span body);
  void check_ranges(const Signs& signs, Span body) const;
  void inner_integral(Run& run);
  void integral(Span span, std::size_t sign);

  // latex_signs.cpp
  std::vector<Token> limit(Span span);
  SignedRange scripted_range(std::size_t sign, Span lower, Span upper);
  std::vector<SignedRange> region(std::size_t sign, Span span);
  Signs take_signs(Span& rest);
  [[noreturn]] void fail_limits(std::size_t sign) const;

  const Source& source_;
  const Declared& declared_;
  std::vector<TexToken> tex_;
  std::vector<Token> out_;
  Translation result_;
  Integration integration_;
  /// All that differentials name.
  std::set<std::string> variables_;
  /// Names such as J_0 that were taken for functions.
  std::set<std::string> called_;
  std::optional<std::size_t> plain_log_;
  /// Whether something suggests that \log is the common logarithm, as it is in Desmos.
  bool log_may_be_common_ = false;
};

}  // namespace certquad::detail
