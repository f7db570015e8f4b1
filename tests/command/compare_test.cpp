#include "support/analysis_output.hpp"
#include "support/reference.hpp"

namespace certquad::test::analysis {
namespace {

Json bound_of(const Json& output, int k, const std::string& bound,
              const std::string& rule = "corrected-simpson") {
  return entry(output.at("bounds"), {{"rule", rule}, {"k", k}, {"bound", bound}});
}

Json focus_of(const std::vector<std::string>& arguments) { return json_of(arguments).at("rules").at(0); }

}  // namespace

TEST_CASE("compare reproduces the worked table for exp(x) on [-1, 1]") {
  const Json output = json_of({"compare", "exp(x)", "-1", "1"});
  const std::map<std::string, std::vector<double>> table{
      {"range", {7.690199e-2, 1.321448e-2, 2.579317e-3, 6.528896e-4}},
      {"slope-lower", {1.614644e-1, 1.767243e-2, 4.485121e-3, 8.859498e-4}},
      {"slope-upper", {3.086161e-1, 3.377833e-2, 8.572670e-3, 1.693367e-3}},
      {"peano", {1.778770e-1, 3.056557e-2, 5.966051e-3, 1.510157e-3, 5.752977e-4}}};
  for (const auto& [name, values] : table) {
    int k = 2;
    for (const double value : values) CHECK(half_width(bound_of(output, k++, name)) == to_digits(value, 6));
  }
  CHECK(number(bound_of(output, 6, "signed-range")["lower"]) == to_digits(7.785808e-5, 6));
  CHECK(number(bound_of(output, 6, "signed-slope-lower")["upper"]) == to_digits(5.263702e-4, 6));
  CHECK(bound_of(output, 6, "peano")["ratio"].get<double>() == to_digits(5.752977e-4 / 2.206206e-4, 5));
  // The classical bound is (b - a)^5/2880·max|f''''|.
  CHECK(half_width(bound_of(output, 4, "composite-peano", "simpson")) ==
        to_digits(32 * std::exp(1.0) / 2880, 9));

  const Ball remainder = constant("exp(1) - exp(-1) - (6*exp(1) + 16 + 8*exp(-1))/15");
  const Json focus = output["rules"][0];
  CHECK_FALSE(claim_of(focus["error"]).misses(remainder));
  CHECK(half_width(focus["error"]) < 1e-18);
  for (const Json& bound : output["bounds"]) {
    if (bound["rule"] == "corrected-simpson") CHECK_FALSE(claim_of(bound).misses(remainder));
  }
  CHECK(focus["paper"]["winner"] == Json{{"k", 6}, {"bound", "peano"}});
  CHECK(focus["best"]["winner"] == Json{{"k", 6}, {"bound", "signed-slope-lower"}});
  CHECK(number(focus["leading_term_estimate"]) == to_digits(64 * 2 * std::sinh(1.0) / 604800, 9));
}

TEST_CASE("the polynomial bound is near the best there is") {
  // The best line misses exp on [-1, 1] by 0.278802, the best parabola by 0.045017, the best cubic by
  // 0.005528.
  const Json output = json_of({"compare", "exp(x)", "-1", "1"});
  for (const auto& [k, best] : std::map<int, double>{
           {4, 32 * 0.2788 / 14580}, {3, 16 * 0.04501 * 253 / 360000}, {2, 8 * 0.005528 * 0.0081796}}) {
    CHECK(half_width(bound_of(output, k, "polynomial")) >= best);
    CHECK(half_width(bound_of(output, k, "polynomial")) <= 1.25 * best);
  }
}

TEST_CASE("a composite bound uses one range for all panels") {
  const Json output = json_of({"compare", "exp(x)", "-1", "1", "--panels", "4"});
  const double scale = 2 * std::pow(0.5, 4);  // (b - a)·H^4
  CHECK(half_width(bound_of(output, 4, "composite-range")) == to_digits(scale * std::sinh(1.0) / 14580, 9));
  CHECK(half_width(bound_of(output, 4, "composite-slope-lower")) ==
        to_digits(scale * (std::sinh(1.0) - std::exp(-1.0)) / 5760, 9));
  CHECK(half_width(bound_of(output, 4, "range")) == to_digits(scale * std::sinh(1.0) / 14580 / 4, 9));
}

TEST_CASE("the measured orders on exp(-x^2) are 6, 4 and 8") {
  const Json output = json_of({"compare", "exp(-x^2)", "0", "1", "--panels", "32,1,2,4,8,16"});
  for (const auto& [rule, order] :
       std::map<std::string, double>{{"corrected-simpson", 6}, {"simpson", 4}, {"corrected-simpson-8", 8}})
    CHECK(std::abs(entry(output["measured_orders"], {{"rule", rule}})["order"].get<double>() - order) < 0.03);
  int panels = 1;
  for (const double error : {2.920e-5, 1.166e-7, 1.328e-9, 1.909e-11, 2.921e-13, 4.540e-15}) {
    const Json rule = entry(output["rules"], {{"rule", "corrected-simpson"}, {"panels", panels}});
    CHECK(number(rule["error"]["lower"]) == to_digits(error, 3));
    panels *= 2;
  }
}

TEST_CASE("the precision rises until a tiny true error is resolved") {
  const Json output =
      json_of({"compare", "exp(x)", "0", "1", "--rule", "corrected-simpson-20", "--panels", "8,16"});
  CHECK(std::abs(output["measured_orders"][0]["order"].get<double>() - 20) < 0.01);
}

TEST_CASE("each k from 2 to 6 wins on some smooth integrand") {
  const std::vector<std::vector<std::string>> integrals{{"1/(1+25*x^2)", "-1", "1"},
                                                        {"1/(1+4*x^2)", "0", "1"},
                                                        {"sin(10*x)", "0", "1"},
                                                        {"exp(-x^2)", "0", "1"},
                                                        {"exp(x)", "-1", "1"}};
  int k = 2;
  for (const auto& integral : integrals)
    CHECK(focus_of({"compare", integral[0], integral[1], integral[2]})["paper"]["winner"]["k"] == k++);
}

TEST_CASE("a slope bound beats range where the derivative stays near one end of its range") {
  const Json steep = json_of({"compare", "exp(10*x)", "0", "1"});
  CHECK(steep["rules"][0]["paper"]["winner"] == Json{{"k", 3}, {"bound", "slope-lower"}});
  for (int k = 2; k <= 5; ++k)
    CHECK(half_width(bound_of(steep, k, "slope-lower")) < half_width(bound_of(steep, k, "range")));
  CHECK(focus_of({"compare", "sqrt(x)", "0.01", "1"})["paper"]["winner"]["bound"] == "slope-upper");
}

TEST_CASE("refinement finds the true range, and the overestimate is told apart") {
  // On [0, 1] the second derivative of x·(1 - x)·x^2 = x^3 - x^4 runs from -6 to 3/4, the latter at x = 1/4.
  const Json output = json_of({"compare", "x*(1-x)*x^2", "0", "1"});
  CHECK(half_width(bound_of(output, 2, "range")) == to_digits(6.75 / 2 * 19 * std::sqrt(19.0) / 10125, 5));
  const Json bell = json_of({"compare", "exp(-x^2)", "0", "1"});
  CHECK(half_width(bound_of(bell, 6, "peano")) == to_digits(120.0 / 604800, 5));
  CHECK(half_width(bound_of(bell, 6, "peano")["unrefined"]) > 2 * half_width(bound_of(bell, 6, "peano")));
  CHECK(bell["rules"][0]["range_excess"].get<double>() < 1e-4);
  // One evaluation cannot even show that this denominator keeps its sign.
  CHECK(bound_of(json_of({"compare", "1/(x^2-x+1)", "0", "2"}), 6, "peano").count("unrefined") == 0);
}

TEST_CASE("a bound that does not apply says why") {
  const Json output = json_of({"compare", "abs(x-0.3)^2.5", "0", "1"});
  const auto reason = [&](int k, const char* bound) {
    return entry(output["not_applicable"],
                 {{"rule", "corrected-simpson"}, {"k", k}, {"bound", bound}})["reason"];
  };
  CHECK(reason(3, "range") == "abs(x - 0.3)^2.5 is not shown to be smooth enough near x = 0.3");
  CHECK(output["rules"][0]["best"]["winner"]["k"] == 2);
  CHECK(has(text_of({"compare", "exp(x)", "0", "1"}), "(1) the kernel's integral is not zero"));
  CHECK(focus_of({"compare", "sqrt(x)", "0", "1"}).count("estimate") == 0);
}

TEST_CASE("sqrt(x) shows its order 1.5, why the first panel has no k, and the bounds of the others") {
  const auto unwrapped = [](const std::string& command, const std::string& panels) {
    std::string text = text_of({command, "sqrt(x)", "0", "1", "--panels", panels});
    std::ranges::replace(text, '\n', ' ');
    return text;
  };
  for (const std::string& text :
       {unwrapped("compare", "4"), unwrapped("compare", "1,2,4"), unwrapped("explain", "4")}) {
    CHECK(has(text, "No k applies on panel 1, [0, 0.25]"));
    CHECK(has(text, "sqrt(x) is not shown to be smooth enough"));
    CHECK(has(text, "order is 1.5,"));
    CHECK_FALSE(has(text, "none"));
  }
  // H^7·C_6 times the sum of |f^(6)| = 945/64·x^-5.5 at the starts of the other panels.
  CHECK(has(unwrapped("compare", "4"), "on the other 3 panels"));
  CHECK(has(unwrapped("compare", "4"), "3.1265e-6"));
}

TEST_CASE("a kink or jump at a point of bisection is not taken for smoothness") {
  for (const char* integrand : {"abs(x)", "sign(x)", "max(x, 0)", "abs(x - 0.5)", "floor(2*x)"}) {
    const Json output = json_of({"compare", integrand, "-1", "1"});
    for (const Json& bound : output["bounds"]) CHECK_MESSAGE(bound["k"] == 1, std::string(integrand));
    CHECK(output["rules"][0]["best"]["bounds_used"][0]["bound"] == "value-range");
  }
  CHECK(half_width(focus_of({"compare", "abs(x)", "-1", "1", "--panels", "2"})["best"]["remainder"]) == 0);
}

TEST_CASE("a user's rule works in compare and integrate") {
  const std::string radau = "1/4 f(0) + 3/4 f(2/3)";
  const Json output =
      json_of({"compare", "exp(a*x)", "0", "1", "--param", "a=2", "--rule", radau, "--rule", "f(0)"});
  const Ball integral = constant("(exp(2) - 1)/2");
  CHECK_FALSE(claim_of(bound_of(output, 3, "signed-range", "custom"))
                  .misses(integral - constant("1/4 + 3/4*exp(4/3)")));
  CHECK_FALSE(claim_of(bound_of(output, 1, "peano", "custom-2")).misses(integral - 1));
  const Json result = json_of({"integrate", "exp(2*x)", "0", "1", "--rule", radau, "--digits", "6"});
  CHECK_FALSE(claim_of(result).misses(integral));
  CHECK(result["bounds_used"][0]["rule"] == "custom");
}

TEST_CASE("the default view fits a screen, and rounds its bounds up") {
  for (const char* panels : {"1", "8", "1,2,4,8"}) {
    const std::string text = text_of({"compare", "exp(-x^2)", "0", "1", "--panels", panels});
    CHECK(std::ranges::count(text, '\n') <= 40);
  }
  CHECK(has(text_of({"compare", "exp(x)", "-1", "1"}), "slope-lower         1.6147e-1"));  // 1.614644e-1
  CHECK(has(text_of({"compare", "exp(x)", "-1", "1", "--all"}), "\nmidpoint: half-width"));
}

TEST_CASE("the user's text stays text in CSV, Markdown and LaTeX") {
  const auto formatted = [](const char* format) {
    return text_of({"compare", "-if(x<ω_1, x^2*x, 0)", "0", "1", "--param", "ω_1=2", "--format", format});
  };
  CHECK(has(formatted("csv"),
            "\n\"'-if(x < ω_1, x^2*x, 0) for x from 0 to 1, with ω_1 = 2\",1,corrected-simpson,"));
  CHECK(has(formatted("markdown"), R"(\mathrm{if}(x < \omega _{1}, x^{2} \cdot x, 0))"));
  const std::string latex = formatted("latex");
  CHECK(has(latex, R"(\mathrm{if}(x < \omega _{1}, x^{2} \cdot x, 0))"));
  CHECK(std::ranges::all_of(latex, [](char c) { return (c & 0x80) == 0; }));
}

TEST_CASE("out of time, compare prints the panel counts that it finished") {
  const Run run = run_certquad(
      {"compare", "exp(-x^2)", "0", "1", "--panels", "1,4093,4094,4095,4096", "--timeout", "2", "--json"});
  const Json output = Json::parse(run.output);
  // However slow the machine is, the answer is one of these two.
  CHECK(run.exit_code == (output["status"] == "wide" ? 1 : 3));
  CHECK(has(output["message"], "--timeout"));
}

TEST_CASE("what cannot be analysed is refused with its cause") {
  const std::vector<std::tuple<std::vector<std::string>, int, std::string>> cases{
      {{"exp(-x)", "0", "inf"}, 2, "the second limit is infinite"},
      {{"x", "1", "2/2"}, 2, "the limits are equal"},
      {{"a*x", "0", "1", "--param", "a=[1,2]"}, 2, "the parameter a is a range"},
      {{"x", "0", "1", "--panels", "1e9"}, 2, "from 1 to "},
      {{"x", "0", "1", "--rule", "gauss-21"}, 2, "from 1 to 20"},
      {{"x", "0", "1", "--k", "7"}, 2, "k = 2 to 6"},
      {{"log(x-2)", "0", "1"}, 3, "undefined"},
      {{"log(x)", "0", "1"}, 3, "near x = 0"},
      {{"sin(x)", "0", "1", "--panels", "1000", "--timeout", "1e-9"}, 3, "out of time"}};
  const ScratchFolder folder;
  for (const std::string command : {"compare", "explain", "report"}) {
    for (auto [arguments, code, cause] : cases) {
      arguments.insert(arguments.begin(), command);
      if (command == "report") arguments.insert(arguments.end(), {"-o", folder.path("page.html")});
      const Run run = run_certquad(arguments);
      const std::string context = command + ": " + run.errors;
      CHECK_MESSAGE(run.exit_code == code, context);
      CHECK_MESSAGE(has(run.errors, cause), context);
      CHECK(run.output.empty());
    }
  }
  CHECK(std::filesystem::is_empty(folder.path("")));
}

}  // namespace certquad::test::analysis
