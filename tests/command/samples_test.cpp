// `certquad panels` on measured samples. The files in fixtures/saved are of sin t, as people save them.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include "support/program.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

using Words = std::vector<std::string>;

const Words usual_options{"--deriv", "4=[-1,1]", "--uncertainty", "1e-10"};

std::string saved(const std::string& name) { return CERTQUAD_SOURCE_DIR "/tests/fixtures/saved/" + name; }

/// The JSON of a result or of a refusal.
std::string samples_json(const std::string& file, Words options, const std::string& input = "") {
  options.insert(options.begin(), {"panels", file, "--json"});
  return run_certquad(options, input).output;
}

void check_sine(const std::string& printed, const char* most_width,
                const char* integral = "1.41614683654714") {
  REQUIRE_MESSAGE(json_text(printed, "status") == "certified", printed);
  CHECK(ends_of(printed).contains(exact(integral)));
  CHECK(ends_of(printed).width() < exact(most_width));
}

void check_says(const std::string& printed, const char* status, const std::string& part) {
  CHECK_MESSAGE(json_text(printed, "status") == status, printed);
  CHECK_MESSAGE(mentions(json_text(printed, "message"), part), printed);
}

TEST_CASE("saved samples give the result of the plain file") {
  const std::string plain =
      samples_json("-", usual_options, replaced(read_file(saved("named.csv")), "t,v", "x,f"));
  check_sine(plain, "1e-4");
  const auto check_same = [&](const std::string& printed) {
    for (const char* key : {"lower", "upper"})
      CHECK_MESSAGE(json_text(printed, key) == json_text(plain, key), printed);
  };
  for (const char* file :
       {"named.csv", "units.csv", "unit-row.csv", "index-column.csv", "columns.json", "workbook.xlsx"})
    check_same(samples_json(saved(file), usual_options));
  check_says(samples_json(saved("three-columns.csv"), usual_options), "invalid", "--x");
  check_same(samples_json(saved("three-columns.csv"),
                          {"--deriv", "4=[-1,1]", "--uncertainty", "1e-10", "--x", "t", "--y", "v"}));
}

TEST_CASE("saved samples may have any steps and any count") {
  check_sine(samples_json(saved("savetxt.txt"), usual_options), "3e-6");
  check_sine(samples_json(saved("unequal.csv"), usual_options), "1e-3");
  check_sine(samples_json(saved("even-count.csv"), usual_options), "1e-4", "1.22720209469309");
}

TEST_CASE("a column of uncertainties counts once, and the output says that it dominates") {
  const std::string printed =
      samples_json(saved("uncertainty.csv"), {"--deriv", "4=[-1,1]", "--uncertainty", "err"});
  check_sine(printed, "0.021");
  CHECK(ends_of(printed).width() >= exact("0.02"));
  check_says(printed, "certified", "most of the width is the uncertainty of the values");
  check_says(samples_json(saved("uncertainty.csv"), {"--deriv", "4=[-1,1]", "--rounded"}), "certified",
             "err");
  // Without its uncertainty the table disproves the bound, and the column that was not used is the likely
  // cause.
  check_says(samples_json(saved("uncertainty.csv"), usual_options), "invalid", "err");
}

TEST_CASE("bounds that the saved samples disprove are refused") {
  check_says(samples_json(saved("named.csv"), {"--deriv", "2=[0,0.001]"}), "invalid",
             "rows 7, 8, 9: the samples prove that f'' reaches -0.9923 or less between x = 1.25 and 1.75");
  check_says(samples_json(saved("spike.csv"), {"--deriv", "1=[-1,1]"}), "invalid",
             "rows 2, 3: the samples prove that f' reaches 1000 or more");
  check_says(samples_json(example("samples.csv"), {"--rounded", "--deriv", "2=[0,0.001]"}), "invalid",
             "f'' reaches -1.8");
}

TEST_CASE("each order has a rule of its degree, and one bound of it is enough") {
  const auto with = [](const char* bound) {
    return samples_json(saved("unequal.csv"), {"--deriv", bound, "--uncertainty", "1e-10"});
  };
  check_sine(with("0=[0,1]"), "2.01");
  check_sine(with("1=[-1,1]"), "0.22");
  check_sine(with("2=[-inf,0]"), "0.04");
  check_sine(with("3=[-1,1]"), "1e-3");
  check_sine(with("4=[0,inf]"), "4e-4");
  check_sine(with("5=[-1,1]"), "2e-5");
  check_sine(with("6=[-1,1]"), "2e-6");
}

TEST_CASE("a column of f' gives the corrected rule") {
  // x^3 on [0, 2].
  const std::string printed = samples_json("-", {"--deriv", "4=0"}, "x,f,f'\n0,0,0\n2,8,12\n");
  CHECK(json_text(printed, "rule") == "corrected-trapezoid");
  CHECK(ends_of(printed).contains(4));
  CHECK(ends_of(printed).width() < exact("1e-30"));
  const std::string uneven = "x,f,f'\n0,0,0\n1,1,5\n3,243,405\n";
  CHECK(ends_of(samples_json("-", {"--deriv", "6=0", "--rule", "corrected-simpson"}, uneven))
            .contains(exact("121.5")));
  check_says(samples_json("-", {"--deriv", "2=[0,1]"}, "x,f,f'\n0,0,0\n1,0.25,1\n"), "invalid",
             "rows 2, 3: f and f' prove that f'' reaches 1.5 or more");
  check_says(samples_json("-", {"--deriv", "6=0", "--d1a", "1"}, uneven), "invalid",
             "row 2: f' = 0 differs from --d1a 1");
}

TEST_CASE("without a usable bound, the message says what is needed") {
  const std::string unbounded = samples_json(saved("named.csv"), {"--uncertainty", "1e-10"});
  for (const char* part : {"--deriv 'K=[lo,hi]'", "no proof", "f'' from -0.992 to -0.246"})
    check_says(unbounded, "invalid", part);
  const std::string two = "x,f\n0,0\n1,1\n";
  check_says(samples_json("-", {"--deriv", "3=[0,1]"}, two), "invalid", "f''' needs at least 3 samples");
  check_says(samples_json("-", {"--deriv", "2=[0,inf]"}, two), "invalid", "f'' needs at least 3 samples");
  check_says(samples_json("-", {"--deriv", "0=[0,inf]"}, two), "invalid", "f needs both ends");
  check_says(samples_json("-", {"--deriv", "4=[0,1]", "--rule", "trapezoid"}, two), "invalid",
             "another rule");
  check_says(samples_json("-", {"--deriv", "2=[0,1]", "--k", "1"}, two), "invalid", "--k 1 needs a bound");
  check_says(samples_json("-", {"--deriv", "2=[0,1]"}, "x,f\n0,0\n"), "invalid", "at least two");
}

TEST_CASE("x must go on in one direction, and an uncertainty must be a size") {
  const auto refusal = [](const std::string& rows, const char* uncertainty = "0") {
    return samples_json("-", {"--deriv", "1=[-9,9]", "--uncertainty", uncertainty}, rows);
  };
  check_says(refusal("t,v\n0,0\n1,1\n1.0,1\n"), "invalid",
             "row 4, column t: 1 comes twice, here and in row 3");
  check_says(refusal("x,f\n0,0\n2,1\n1,1\n"), "invalid", "row 4, column x: 1 comes after 2 in row 3");
  check_says(refusal("x,f\n0,0\n1,1\n", "-1"), "invalid", "cannot be negative");
  check_says(refusal("x,f,e\n0,0,0\n1,1,-1\n", "e"), "invalid",
             "row 3, column e: an uncertainty cannot be negative");
}

TEST_CASE("the output points out what may have been meant otherwise") {
  const Words rounded{"--deriv", "2=[-3,3]", "--rounded"};
  check_says(samples_json("-", rounded, "x,f\n0,1\n0.5,0.778801\n1,0.367879\n"), "certified",
             "read '1' in row 2 as ±0.5");
  check_says(samples_json("-", rounded, "x,f\n0,1.0001\n0.01,0.9\n0.02,0.8999\n"), "certified",
             "read '0.9' in row 3");
  check_says(samples_json("-", rounded, "x,f\n0,0.0\n0.333,0.1\n0.667,0.2\n1,0.3\n"), "certified",
             "--step 1/3");
  const std::string falling = samples_json("-", rounded, "x,f\n3,1.0\n1,1.0\n0,1.0\n");
  check_says(falling, "certified", "x falls");
  CHECK(json_text(falling, "a") == "0");
}

TEST_CASE("details list the panels of the method that is reported, and cover the range") {
  std::string rows = "x,f\n";
  for (int i = 0; i <= 100; ++i) rows += fmt::format("{},{}\n", i * i, i * i);
  const auto lines =
      split_at(run_certquad({"panels", "-", "--deriv", "2=[-1,1]", "--details", "-"}, rows).output, '\n');
  REQUIRE(lines.size() == 4);
  CHECK(lines[1].starts_with("2,0,1024,"));
  CHECK(lines[2].starts_with("34,1024,4096,"));
  CHECK(lines[3].starts_with("66,4096,10000,"));
  CHECK(lines[3].ends_with(",yes"));
}

}  // namespace
}  // namespace certquad::test
