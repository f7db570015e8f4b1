#include <doctest/doctest.h>
#include <fmt/core.h>

#include <array>
#include <fstream>

#include "expression/parser.hpp"
#include "expression/print.hpp"
#include "fuzz/expression_check.hpp"
#include "support/random.hpp"

namespace certquad::detail {
namespace {

enum class Rank : std::uint8_t { choice, sum, product, sign, power, atom };

/// One function, in the plain language with every bracket, and in a dialect with no more than it needs.
struct Twice {
  std::string plain;
  std::string text;
  Rank rank = Rank::atom;
};

/// `plain` is a pattern for the choice between {0} and {1}.
struct TwiceCondition {
  std::string plain;
  std::string text;
  bool is_compound = false;
};

/// Patterns for fmt. A dialect with several ways to write a thing has them all.
struct Dialect {
  std::vector<std::string> heads;
  std::vector<std::string> groups;
  std::vector<std::string> products;
  std::vector<std::string> quotients;
  std::vector<std::string> powers;
  std::vector<std::string> calls;
  std::vector<std::string> choices;
  std::array<std::string, 3> and_or_not;
  std::string pi;
  std::string at_most;
  bool is_latex = false;
};

const std::vector<Dialect>& all_dialects() {
  static const std::vector<Dialect> dialects{
      {{"lambda t: {}", "f = lambda t, a: {}", "def f(t): return {}"},
       {"({})"},
       {"{}*{}"},
       {"{}/{}"},
       {"{}**{}"},
       {"np.{}({})", "math.{}({})"},
       {"{1} if {0} else {2}"},
       {"{} and {}", "{} or {}", "not {}"},
       "np.pi",
       "<="},
      {{"lambda t: {}"},
       {"({})"},
       {"{} * {}"},
       {"{} / {}"},
       {"{} ** {}"},
       {"numpy.{}({})"},
       {"np.where({}, {}, {})"},
       {"({}) & ({})", "({}) | ({})", "~({})"},
       "math.pi",
       "<="},
      {{"@(t) {}", "f = @(t) {};"},
       {"({})"},
       {"{}.*{}"},
       {"{}./{}"},
       {"{}.^{}"},
       {"{}({})"},
       {"({})"},
       {"{} & {}", "{} | {}", "~({})"},
       "pi",
       "<="},
      {{"function(t) {}", "f <- function(t) {{ {} }}", "\\(t) {}"},
       {"({})"},
       {"{} * {}"},
       {"{} / {}"},
       {"{}^{}"},
       {"{}({})"},
       {"ifelse({}, {}, {})", "if ({}) {} else {}"},
       {"{} && {}", "{} || {}", "!({})"},
       "pi",
       "<="},
      {{"t -> {}", "f(t) = {}", "t => {}"},
       {"({})"},
       {"{} * {}"},
       {"{} / {}"},
       {"{}^{}"},
       {"{}({})"},
       {"{} ? {} : {}"},
       {"{} && {}", "{} || {}", "!({})"},
       "π",
       "≤"},
      {{"f(t) := {}"},
       {"({})"},
       {"{}*{}"},
       {"{}/{}"},
       {"{}^{}"},
       {"{}({})"},
       {"if({}, {}, {})"},
       {"{} and {}", "{} or {}", "not {}"},
       "%pi",
       "<="},
      {{"{}\\,dt", R"~(\int_0^1 {}\,\mathrm{{d}}t)~", "$$f(t) = {}$$", R"~(\displaystyle t \mapsto {}.)~"},
       {"({})", R"~(\left({}\right))~", R"~(\Bigl( {} \Bigr))~"},
       {"{} \\cdot {}", "{} \\times {}", "{} {}"},
       {"\\frac{{{}}}{{{}}}", "\\dfrac {{{}}} {{{}}}", "{{{} \\over {}}}"},
       {"{}^{{{}}}"},
       {R"~(\{}\left({}\right))~", "\\operatorname{{{}}}({})", R"~(\{}{{\left({} \right)}})~"},
       {R"~(\begin{{cases}} {1} & \text{{if }} {0} \\ {2} & \text{{otherwise}} \end{{cases}})~",
        R"~(\left\{{{}:{},{}\right\}})~"},
       {"{} \\text{{ and }} {}", "{} \\lor {}", ""},
       "\\pi ",
       "\\le ",
       true}};
  return dialects;
}

class DialectWriter {
 public:
  DialectWriter(test::Random& random, const Dialect& dialect) : random_(random), dialect_(dialect) {}

  template <class... Parts>
  std::string write(const std::vector<std::string>& patterns, const Parts&... parts) {
    return fmt::format(fmt::runtime(random_.pick(patterns)), parts...);
  }

  Twice formula(int depth) {
    switch (random_.integer(depth == 0 ? 0 : 2, depth == 0 ? 3 : 11)) {
      case 0: return same(random_.pick({"2", "17", "0.25"}));
      case 1: return {"pi", dialect_.pi};
      case 2: return same("a");
      case 3: return same("t");
      case 4:
      case 5: return sum(formula(depth - 1), depth);
      case 6: return product(formula(depth - 1), depth);
      case 7: return quotient(formula(depth - 1), depth);
      case 8: return power(formula(depth - 1), depth);
      case 9: return call(formula(depth - 1));
      case 10: return negative(formula(depth - 1));
      default: return choice(depth);
    }
  }

 private:
  static Twice same(const std::string& text) { return {text, text}; }

  std::string operand(const Twice& part, Rank least) {
    return part.rank < least ? write(dialect_.groups, part.text) : part.text;
  }

  Twice negative(const Twice& a) { return {"(-" + a.plain + ")", "-" + operand(a, Rank::power), Rank::sign}; }

  Twice sum(const Twice& a, int depth) {
    const Twice b = formula(depth - 1);
    const std::string sign = random_.pick({" + ", " - "});
    std::string text = operand(a, Rank::sum) + sign;
    return {"(" + a.plain + sign + b.plain + ")", text += operand(b, Rank::product), Rank::sum};
  }

  Twice product(const Twice& a, int depth) {
    const Twice b = formula(depth - 1);
    const std::string left = operand(a, Rank::product);
    const std::string right = operand(b, Rank::power);
    return {"(" + a.plain + "*" + b.plain + ")", write(dialect_.products, left, right), Rank::product};
  }

  Twice quotient(const Twice& a, int depth) {
    const Twice b = formula(depth - 1);
    const std::string plain = "(" + a.plain + "/" + b.plain + ")";
    if (dialect_.is_latex) return {plain, write(dialect_.quotients, a.text, b.text), Rank::power};
    const std::string left = operand(a, Rank::product);
    return {plain, write(dialect_.quotients, left, operand(b, Rank::power)), Rank::product};
  }

  Twice power(const Twice& a, int depth) {
    const Twice b = formula(depth - 1);
    const std::string base = operand(a, Rank::atom);
    return {"(" + a.plain + "^" + b.plain + ")",
            write(dialect_.powers, base, dialect_.is_latex ? b.text : operand(b, Rank::atom)), Rank::power};
  }

  Twice call(const Twice& a) {
    const std::string name = random_.pick({"sin", "exp", "tanh", "sqrt", "floor"});
    const std::string plain = name + "(" + a.plain + ")";
    if (dialect_.is_latex && name == "sqrt") return {plain, "\\sqrt{" + a.text + "}"};
    if (dialect_.is_latex && name == "floor") return {plain, "\\left\\lfloor " + a.text + "\\right\\rfloor "};
    return {plain, write(dialect_.calls, name, a.text)};
  }

  TwiceCondition condition(int depth) {
    const int kind = depth == 0 ? 3 : random_.integer(0, 4);
    if (kind >= 3 || dialect_.and_or_not.at(static_cast<std::size_t>(kind)).empty()) {
      const Twice a = formula(1);
      const Twice b = formula(1);
      const bool is_strict = random_.one_in(2);
      std::string text = operand(a, Rank::sum) + (is_strict ? " > " : " " + dialect_.at_most);
      return {"if(" + a.plain + (is_strict ? ">" : "<=") + b.plain + ", {0}, {1})",
              text += operand(b, Rank::sum)};
    }
    const std::vector<std::string> pattern{dialect_.and_or_not.at(static_cast<std::size_t>(kind))};
    const auto part = [](const TwiceCondition& c) { return c.is_compound ? "(" + c.text + ")" : c.text; };
    const TwiceCondition p = condition(depth - 1);
    if (kind == 2) return {write({p.plain}, "{1}", "{0}"), write(pattern, part(p)), true};
    const TwiceCondition q = condition(depth - 1);
    return {kind == 0 ? write({p.plain}, q.plain, "{1}") : write({p.plain}, "{0}", q.plain),
            write(pattern, part(p), part(q)), true};
  }

  Twice choice(int depth) {
    const TwiceCondition test = condition(2);
    if (dialect_.choices.front() == "({})") return {write({test.plain}, "1", "0"), "(" + test.text + ")"};
    const Twice p = formula(depth - 1);
    const Twice q = formula(depth - 1);
    return {write({test.plain}, p.plain, q.plain),
            write(dialect_.choices, test.text, operand(p, Rank::sum), q.text),
            dialect_.is_latex ? Rank::power : Rank::choice};
  }

  test::Random& random_;
  const Dialect& dialect_;
};

Twice random_pasted(test::Random& random, const Dialect& dialect, int depth) {
  DialectWriter writer(random, dialect);
  Twice written = writer.formula(depth);
  written.text = writer.write(dialect.heads, written.text);
  return written;
}

TEST_CASE("a random formula in any dialect reads back as the same tree") {
  for (const Dialect& dialect : all_dialects()) {
    int read = 0;
    const int count = test::for_random_cases(300, [&](test::Random& random) {
      const Twice written = random_pasted(random, dialect, random.integer(1, 4));
      CAPTURE(written.text);
      try {
        const ParsedExpression parsed =
            parse_integrand(written.text, {"a"}, {}, {IntegrandSetting::Limits::own});
        CHECK(parsed.variable == "t");
        CHECK(to_text(*parsed.root) == to_text(*parse_integrand(written.plain, {"a"}, "t").root));
        ++read;
      } catch (const InputError& error) {
        // Only print has forms with two readings, such as 2 17 and \sin(t+1)^2.
        const std::string cause = error.what();
        CHECK_MESSAGE((dialect.is_latex && cause.find("ambiguous") != std::string::npos), cause);
      }
    });
    test::check_share(read, count, 0.9);
  }
}

/// Those of the fuzzer that are plain text.
std::vector<std::string> dictionary_words() {
  std::ifstream file(CERTQUAD_SOURCE_DIR "/tests/fuzz/expression_fuzz.dict");
  std::vector<std::string> words{"{", "}", "(", ")", "^", "_", ",", "|",
                                 "-", "<", "=", ".", "x", "d", "2", " "};
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("\"\\x")) continue;
    std::string& word = words.emplace_back();
    for (std::size_t i = 1; i + 1 < line.size(); ++i) word += line[line[i] == '\\' ? ++i : i];
  }
  return words;
}

/// The fuzzer's, and an empty one.
std::vector<std::string> seed_texts() {
  std::ifstream file(CERTQUAD_SOURCE_DIR "/tests/fuzz/expression_fuzz.seeds");
  std::vector<std::string> texts{""};
  for (std::string line; std::getline(file, line);) texts.push_back(line);
  return texts;
}

TEST_CASE("damaged text in any dialect is read or refused at a place") {
  const std::vector<std::string> words = dictionary_words();
  const std::vector<std::string> seeds = seed_texts();
  REQUIRE(words.size() > 100);
  REQUIRE(seeds.size() > 1);
  int read = 0;
  const int count = test::for_random_cases(5000, [&](test::Random& random) {
    const std::vector<Dialect>& dialects = all_dialects();
    std::string text = random.one_in(3)
                           ? random.pick(seeds)
                           : random_pasted(random, random.one_in(2) ? dialects.back() : random.pick(dialects),
                                           random.integer(0, 2))
                                 .text;
    for (int edits = random.integer(1, text.empty() ? 8 : 3); edits > 0; --edits) {
      const auto place = static_cast<std::size_t>(random.integer(0, static_cast<int>(text.size())));
      const auto length = static_cast<std::size_t>(random.one_in(2) ? 0 : random.integer(1, 6));
      text.replace(place, length, random.one_in(4) ? "" : random.pick(words));
    }
    CAPTURE(text);
    CHECK_NOTHROW(read += check_expression(text) ? 1 : 0);
  });
  test::check_share(read, count, 0.02);
}

}  // namespace

}  // namespace certquad::detail
