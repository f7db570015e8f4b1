// The public interface, as a caller uses it.
#include <doctest/doctest.h>

#include <cmath>
#include <limits>
#include <sstream>

#include "support/integral_check.hpp"

namespace certquad::test {
namespace {

void check_holds(const Result& result, const std::string& exact) {
  INFO(full_text(result), " should hold ", exact);
  CHECK(result.status() == Status::certified);
  CHECK_FALSE(claim_of(result).misses(constant(exact)));
}

void check_traced(const Expression& traced, const std::string& text) {
  check_against_arb({text, "0.25", "0.75"}, integrate(traced, 0.25, 0.75));
}

void check_refused(const std::function<void()>& call, const std::string& cause) {
  std::string message = "nothing was thrown";
  try {
    call();
  } catch (const InputError& error) {
    message = error.what();
  }
  CHECK_MESSAGE(message.find(cause) != std::string::npos, message, " should mention ", cause);
}

}  // namespace

TEST_CASE("a traced lambda is the function that it spells") {
  const std::vector<std::pair<std::string, Term (*)(const Term&)>> functions{
      {"exp", exp},   {"expm1", expm1}, {"log", log},   {"log1p", log1p}, {"log2", log2},   {"log10", log10},
      {"sqrt", sqrt}, {"cbrt", cbrt},   {"sin", sin},   {"cos", cos},     {"tan", tan},     {"cot", cot},
      {"sec", sec},   {"csc", csc},     {"asin", asin}, {"acos", acos},   {"atan", atan},   {"sinh", sinh},
      {"cosh", cosh}, {"tanh", tanh},   {"sech", sech}, {"asinh", asinh}, {"atanh", atanh}, {"erf", erf},
      {"erfc", erfc}, {"sinc", sinc},   {"abs", abs},   {"sign", sign},   {"floor", floor}, {"ceil", ceil}};
  for (const auto& entry : functions)
    check_traced([&](auto x) { return entry.second(x); }, entry.first + "(x)");
  check_traced([](auto x) { return acosh(+x + 1) / (2 - x) * -x; }, "acosh(x+1)/(2-x)*-x");
  check_traced([](auto x) { return pow(x, 2.5) + pow(2, x) + min(x, 0.5) - max(0.375, x); },
               "x^2.5+2^x+min(x,0.5)-max(0.375,x)");
  check_traced([](auto x) { return if_else(x < 0.5, x, 3) + if_else(x >= 0.375, 5, x); },
               "if(x<0.5,x,3)+if(x<0.375,x,5)");
  check_traced([](auto x) { return if_else(x <= 0.5, x, 3) + if_else(x > 0.375, 5, x); },
               "if(x<0.5,x,3)+if(x<0.375,x,5)");
  check_traced([](auto x) { return (((x += 1) *= 3) -= 2) /= Term("pi"); }, "((x+1)*3-2)/pi");
  check_holds(integrate([](auto) { return 3; }, 0, 2), "6");
}

TEST_CASE("a lambda that reuses its values compiles in linear time") {
  const Expression doubled([](auto x) {
    for (int i = 0; i < 200; ++i) x = x + x;
    return x;
  });
  check_holds(integrate(doubled, 0, 1), "2^199");
  CHECK(doubled.text().size() < 1'000'000);
}

TEST_CASE("a double is its binary value, and text is exact") {
  const Options fine{.digits = 30};
  check_holds(integrate("1", 0, "0.1", fine), "1/10");
  check_holds(integrate("1", 0, 0.1, fine), "3602879701896397/2^55");
  check_holds(integrate([](auto x) { return 0.1 + 0 * x; }, 0, 1, fine), "3602879701896397/2^55");
  check_holds(integrate([](auto) { return Term("0.1"); }, 0, 1, fine), "1/10");
  check_holds(integrate("1", 0, std::numeric_limits<std::uint64_t>::max(), fine), "2^64-1");
  check_holds(integrate("1", 0, std::numeric_limits<double>::denorm_min()), "2^-1074");
}

TEST_CASE("limits come in either order and may use parameters") {
  check_holds(integrate("sin(x)", "pi", 0), "-2");
  check_holds(integrate(Expression("a*t^b", {{"a", "1/3"}, {"b", "6*a"}}), "a", "b"), "(8-1/27)/9");
  const Result empty = integrate("exp(x)", "1/3", "1/3");
  CHECK_FALSE(claim_of(empty).misses(Ball()));
  CHECK(claim_of(empty).width() < 1e-100);
}

TEST_CASE("precision rises by itself under cancellation, overflow and underflow") {
  check_holds(integrate("(exp(x)+1e60)-1e60", 0, 1), "e-1");
  check_holds(integrate("exp(x)", 0, 2000), "exp(2000)-1");
  check_holds(integrate("exp(-x)", 2000, 2001), "exp(-2000)-exp(-2001)");
  check_holds(integrate("cos(x)", "1e30", "1e30+1"), "sin(1e30+1)-sin(1e30)");
  check_holds(integrate("exp(1e-50)-1", 0, 1), "expm1(1e-50)");
  check_holds(integrate("1/(1+x^2)", 0, 1, {.digits = 1000}), "pi/4");
  check_holds(integrate("(-2)^floor(x)*x", -2, 2, {.digits = 60}), "-3/8+1/4+1/2-3");
}

TEST_CASE("a result describes itself") {
  const Result result = integrate("abs(x-1/3)*exp(x)", 0, 1, {.digits = 20});
  CHECK(result.digits() >= 20);
  CHECK(result.precision_bits() > 53);
  CHECK(result.message().empty());
  std::uint64_t panels = 0;
  for (const BoundUse& use : result.bounds_used()) panels += use.panels;
  CHECK(panels == result.panels());
  CHECK(std::nextafter(result.lower_double(), 9) == result.upper_double());

  const Result huge = integrate("1e400", 0, 1);
  CHECK(huge.lower_double() == std::numeric_limits<double>::max());
  CHECK(std::isinf(huge.upper_double()));
  CHECK(integrate("sin(x)", -1, 1).message().find("zero to within") != std::string::npos);
}

TEST_CASE("a result can be written to a stream") {
  std::ostringstream stream;
  const Result result = integrate("x", 0, 2, {.panels = 1, .rule = "midpoint"});
  stream << result << '\n' << result.status() << '\n' << integrate("1/x", 0, 1);
  CHECK(stream.str().starts_with("[" + result.lower() + ", " + result.upper() +
                                 "] certified\ncertified\ndivergent: the integral diverges"));
  static_assert(!std::is_constructible_v<Constant, char>);
}

TEST_CASE("an undefined integral has no enclosure, and says where") {
  const Result result = integrate("1+0*log(x-2)", 0, 1);
  CHECK(result.status() == Status::undefined);
  CHECK_FALSE(result.has_enclosure());
  CHECK(result.message().find("log(x") != std::string::npos);
  CHECK((result.lower() == "-inf" && result.upper() == "inf" && result.digits() == 0));
  CHECK((std::isinf(result.lower_double()) && std::isinf(result.upper_double())));
  // However short the part on which it is undefined.
  CHECK_FALSE(integrate("sqrt(x-1e-40)", 0, 1, {.timeout = 2}).has_enclosure());
  CHECK_FALSE(integrate("sqrt((x-1/3)^2-1e-60)", 0, 1, {.timeout = 2}).has_enclosure());
}

TEST_CASE("the progress callback can stop the work, and the enclosure so far is true") {
  std::atomic<bool> stop = false;
  const Result result =
      integrate("exp(x)", 0, 1,
                {.digits = 25, .rule = "trapezoid", .stop = &stop, .progress = [&](const Progress& now) {
                   stop = now.panels > 0;
                 }});
  CHECK(stop);
  CHECK(result.status() == Status::wide);
  CHECK(result.message().find("interrupted") != std::string::npos);
  CHECK_FALSE(claim_of(result).misses(constant("e-1")));
}

TEST_CASE("a stop before any work gives a result, also while the limits are being told apart") {
  const std::atomic<bool> stop = true;
  for (const char* b : {"2", "1+1e-20", "inf"}) {
    CHECK(integrate("exp(-x)", 1, b, {.digits = 100, .stop = &stop}).status() != Status::certified);
  }
  CHECK(integrate("exp(-x)", 1, "1+1e-20", {.panels = 9, .stop = &stop}).status() != Status::certified);
}

TEST_CASE("bad input throws InputError, which names the cause") {
  const auto with = [](const Options& options) { return [=] { integrate("x", 0, 1, options); }; };
  check_refused([] { integrate("sine(x)", 0, 1); }, "column 1");
  check_refused([] { integrate("x", "0", "x"); }, "second limit");
  check_refused([] { integrate("x", "log(-1)", 1); }, "first limit");
  check_refused([] { integrate("x", std::nan(""), 1); }, "NaN");
  check_refused([] { integrate([](auto x) { return x * HUGE_VAL; }, 0, 1); }, "finite");
  check_refused([] { integrate(Expression("a*x", {{"a", "1"}, {"a", "2"}}), 0, 1); }, "twice");
  check_refused([] { integrate(Expression("a*x", {{"a", "[2,1]"}}), 0, 1); }, "greater end first");
  check_refused([] { integrate(Expression("a*x", {{"a", "1/0"}}), 0, 1); }, "not a finite");
  check_refused(with({.digits = 0}), "digits");
  check_refused(with({.tol = -1}), "tolerance");
  check_refused(with({.panels = 0}), "panels");
  check_refused(with({.rule = "simson"}), "unknown rule");
  check_refused(with({.rule = "gauss-0"}), "gauss-N");
  check_refused(with({.k = 7}), "k = 7");
  check_refused(with({.timeout = std::nan("")}), "timeout");
  check_refused(with({.threads = 100'000}), "threads");
}

}  // namespace certquad::test
