#include <doctest/doctest.h>
#include <fmt/core.h>

#include <cmath>
#include <map>

#include "support/program.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

Run panels(std::vector<std::string> arguments, const std::string& input = "") {
  arguments.insert(arguments.begin(), "panels");
  return run_certquad(arguments, input);
}

void check_refusal(const Run& run, const std::string& message) {
  CHECK(run.exit_code == 2);
  CHECK_MESSAGE(mentions(run.errors, message), run.errors);
}

/// x^5 at 0, 1/4, ..., 1, whose integral is 1/6.
const std::string quintic = "x,f\n0,0\n0.25,1/1024\n0.5,1/32\n0.75,243/1024\n1,1\n";

TEST_CASE("one panel of exp gives the worked table of the method") {
  const std::map<std::string, double> expected{
      {"2,range", 7.690199e-2},       {"2,slope-lower", 1.614644e-1}, {"2,slope-upper", 3.086161e-1},
      {"2,peano", 1.778770e-1},       {"3,range", 1.321448e-2},       {"3,slope-lower", 1.767243e-2},
      {"3,slope-upper", 3.377833e-2}, {"3,peano", 3.056557e-2},       {"4,range", 2.579317e-3},
      {"4,slope-lower", 4.485121e-3}, {"4,slope-upper", 8.572670e-3}, {"4,peano", 5.966051e-3},
      {"5,range", 6.528896e-4},       {"5,slope-lower", 8.859498e-4}, {"5,slope-upper", 1.693367e-3},
      {"5,peano", 1.510157e-3},       {"6,peano", 5.752977e-4}};
  const auto lines =
      split_at(panels({example("exp.csv"), "--rounded", "--bounds", "paper", "--details", "-"}).output, '\n');
  REQUIRE(lines.size() == expected.size() + 1);
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const std::vector<std::string> cells = split_at(lines[i], ',');
    const std::string bound = cells.at(4) + "," + cells.at(5);
    const double half_of_seventh_digit = 0.5e-6 * std::pow(10, std::floor(std::log10(expected.at(bound))));
    CAPTURE(lines[i]);
    CHECK(cells.at(3).starts_with("2.35018176667"));
    CHECK(cells.at(6) == "-" + cells.at(7));
    CHECK(std::abs(std::stod(cells.at(7)) - expected.at(bound)) <= half_of_seventh_digit);
    CHECK((cells.at(8) == "yes") == (bound == "6,peano"));
  }
  const Run all = panels({example("exp.csv"), "--rounded"});
  CHECK(mentions(all.output, "signed-range        [0.00007785808, 0.0005752978]\n"));
  CHECK(mentions(all.output, "signed-slope-lower  [0.00007785808, 0.0005263702]  tightest"));
}

TEST_CASE("the output has the estimate, the enclosure, the widest rows and the condition") {
  const Run text = panels({example("reciprocal.csv")});
  CHECK(text.exit_code == 0);
  for (const std::string part :
       {"estimate   1.0986078", "conditional on the table", "widest     row 4, from 2 to 3"}) {
    CHECK_MESSAGE(mentions(text.output, part), part);
  }
  const std::string printed = panels({example("reciprocal.json"), "--json"}).output;
  CHECK(json_text(printed, "status") == "certified");
  CHECK(mentions(printed, R"("widest_rows":[{"row":3,)"));
  CHECK(mentions(text.output, "[" + json_text(printed, "lower") + ", " + json_text(printed, "upper") + "]"));
  CHECK(ends_of(printed).contains(exact("1.098612288668109691395")));
}

TEST_CASE("samples with f' at the ends give the composite corrected rule") {
  const std::vector<std::string> arguments{"-",     "--deriv", "5=[0,240]", "--d1a",  "0",
                                           "--d1b", "5",       "--json",    "--rule", "corrected-simpson"};
  const std::string printed = panels(arguments, quintic).output;
  const mpq_class radius = mpq_class(2 * 120) / 64 / 115200;
  CHECK(json_text(printed, "rule") == "corrected-simpson");
  CHECK(ends_of(printed).contains(mpq_class(1, 6) + radius));
  CHECK(ends_of(printed).contains(mpq_class(1, 6) - radius));
  CHECK(ends_of(printed).width() < radius * exact("2.000001"));
  for (const char* file : {"y,x\n1,1\n243/1024,0.75\n1/32,0.5\n1/1024,0.25\n0,0\n",
                           "0 0\n0.25 0.0009765625\n0.5 0.03125\n0.75 0.2373046875\n1 1\n"}) {
    CHECK(json_text(panels(arguments, file).output, "lower") == json_text(printed, "lower"));
  }
}

TEST_CASE("samples without f' allow Simpson's rule, and the output says where it is the tightest") {
  CHECK(
      mentions(panels({"-", "--deriv", "4=[0,1]"}, "x,f\n0,0\n1,1\n2,4\n").output, "Simpson's rule is used"));
  const std::string printed =
      panels({"-", "--deriv", "4=[0,120]", "--json", "--rule", "simpson"}, quintic).output;
  // Simpson's sum is 43/256, and each panel's remainder is -H^5/2880 times the fourth derivative.
  CHECK(json_text(printed, "upper").starts_with("0.16796875"));
  CHECK(ends_of(printed).contains(mpq_class(43, 256) - mpq_class(1, 384)));
  CHECK(ends_of(printed).width() < mpq_class(1, 383));
  check_refusal(panels({"-", "--deriv", "6=0"}, quintic), "give --d1a and --d1b");
}

TEST_CASE("--step states the equal grid that x is a rounding of") {
  const std::string sine = "x,f\n0,0/1\n0.785,0.707107\n1.571,1.000000\n2.356,0.707107\n3.142,0/1\n";
  check_refusal(panels({"-", "--deriv", "4=[0,1]", "--step", "1"}, sine),
                "row 3, column x: the grid is not equal");
  const Run run = panels(
      {"-", "--deriv", "6=[-1,0]", "--step", "pi/4", "--d1a", "1/1", "--d1b", "-1/1", "--rounded", "--json"},
      sine);
  CHECK(ends_of(run.output).contains(2));
  CHECK(ends_of(run.output).width() < exact("1e-4"));
  check_refusal(panels({"-", "--deriv", "4=[0,120]", "--d1a", "0", "--rule", "corrected-simpson"}, quintic),
                "with --d1a and --d1b");
}

TEST_CASE("the trapezoidal rule needs no midpoint, and --uncertainty widens a panel's values") {
  const std::string printed =
      panels({"-", "--deriv", "2=[2,2]", "--rule", "trapezoid", "--uncertainty", "0.25", "--json"},
             "a,b,fa,fb\n0,3,0,9\n")
          .output;
  CHECK(ends_of(printed).contains(exact("8.25")));
  CHECK(ends_of(printed).contains(exact("9.75")));
  CHECK(ends_of(printed).width() < exact("1.501"));
}

TEST_CASE("options are checked against the table") {
  const std::string file = example("reciprocal.csv");
  check_refusal(panels({file, "--deriv", "4=[30,40]"}), "reciprocal.csv: row 2, column lo4");
  check_refusal(panels({file, "--d1a", "7"}), "row 2, column d1a: -1 differs from --d1a 7");
  check_refusal(panels({file, "--deriv", "[0,1]"}), "--deriv needs K=[lo,hi]");
  check_refusal(panels({file, "--deriv", "4=[1,0]"}), "greater end first");
  const Run printed = panels({"no-such-file", "--json"});
  CHECK(printed.exit_code == 2);
  CHECK(json_text(printed.output, "status") == "invalid");
}

TEST_CASE("jumps, unknown columns and an uncertain f' are pointed out") {
  const Run run = panels({"-", "--deriv", "2=[0,0]", "--rule", "simpson"},
                         "a,b,fa,fm,fb,low4\n0,1,1,1,1,0\n1,2,3,3,3,0\n");
  CHECK(mentions(run.output, "f jumps at the start of row 3"));
  CHECK(mentions(run.output, "ignored columns: low4"));
  CHECK(mentions(panels({"-", "--deriv", "6=0", "--d1a", "0", "--d1b", "[4,6]"}, quintic).output,
                 "uncertainty of f'"));
}

TEST_CASE("endless or huge input is refused under a memory cap") {
  for (const std::string command : {"panels", "batch"}) {
    const auto capped = [&](const std::string& source, const std::string& file) {
      return run_shell(
          fmt::format(R"({} | (ulimit -v 1000000; timeout 20 "$certquad" {} {}; ))", source, command, file));
    };
    check_refusal(capped("true", "/dev/zero"), "not a text file");
    check_refusal(capped("tr '\\0' 1 </dev/zero", "-"), "longer than 1048576 bytes");
    check_refusal(capped("yes no", "-"), "no header");
    check_refusal(capped(R"((echo '[{"a":'; yes '['))", "-"), "longer than 1048576 bytes");
  }
  check_refusal(panels({"-"}, "a,b,integral\n0,1e999999999999,1\n"),
                "row 2, column b: '1e999999999999' has an exponent");
}

TEST_CASE("details are written whole or not at all, and never over the input") {
  const ScratchFolder folder;
  const std::string gap = folder.write("gap.csv", "a,b,integral\n0,1,1\n2,3,1\n");
  check_refusal(panels({gap, "--details", folder.path("rows.csv")}), "row 3, column a: there is a gap");
  CHECK(!std::filesystem::exists(folder.path("rows.csv")));
  check_refusal(panels({gap, "--details", gap}), "is the input");
  const Run full = run_shell("\"$certquad\" panels " + example("reciprocal.csv") + " >/dev/full");
  CHECK(full.exit_code == 4);
  CHECK(mentions(full.errors, "No space left"));
}

}  // namespace
}  // namespace certquad::test
