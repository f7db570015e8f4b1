// `integrate --export-panels`, read back by `panels`.
#include <doctest/doctest.h>

#include "support/program.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

struct RoundTrip {
  std::vector<std::string> arguments;
  const char* value;  // exact, or correct to far more digits than the enclosure has
  const char* file = "table.csv";
};

void check_round_trip(const RoundTrip& trip) {
  const ScratchFolder folder;
  std::vector<std::string> arguments{"integrate", "--json", "--export-panels", folder.path(trip.file)};
  arguments.insert(arguments.end(), trip.arguments.begin(), trip.arguments.end());
  const Run integrated = run_certquad(arguments);
  const Run read = run_certquad({"panels", folder.path(trip.file), "--json"});
  INFO(trip.arguments.front(), "\n", integrated.output, integrated.errors, read.output.substr(0, 300));
  REQUIRE(integrated.exit_code == 0);
  REQUIRE(read.exit_code == 0);
  CHECK(ends_of(read.output).contains(exact(trip.value)));
  CHECK(ends_of(read.output).width() <= ends_of(integrated.output).width() * exact("1.01"));
  CHECK(!mentions(read.output, "ignored"));
}

TEST_CASE("an exported table reads back to an enclosure at most 1% wider") {
  const char* const bell = "0.74682413281242702539946743613185300535449968681261";
  const std::vector<RoundTrip> trips{
      {{"exp(-x^2)", "0", "1", "--rule", "corrected-simpson"}, bell},
      {{"exp(-x^2)", "0", "1", "--digits", "22"}, bell, "table.json"},
      {{"exp(-x^2)", "0", "1", "--panels", "7", "--bounds", "paper"}, bell},
      {{"exp(-x^2)", "0", "1", "--k", "4", "--digits", "6"}, bell},
      {{"exp(-x^2)", "0", "1000", "--digits", "8"}, "0.88622692545275801364908374167057259139877472806119"},
      {{"exp(x)", "-1020", "-1010"}, "2.3043771509493634424033527303419743317700250302237e-439"},
      {{"sin(x)", "pi", "0"}, "-2"},
      {{"sin(x)", "0", "2*pi"}, "0"},
      {{"9*x^2", "-1/3", "2/3", "--panels", "3"}, "1"},
      {{"18*abs(x-1/3)", "0", "1"}, "5"},
      {{"max(sin(x),cos(x))", "0", "pi"}, "2.4142135623730950488016887242096980785696718753769"},
      {{"floor(x)", "1", "11"}, "55"},
      {{"floor(3*x)", "0", "1", "--panels", "4"}, "1"},
      {{"3*sqrt(x)", "0", "1", "--digits", "8"}, "2"},
      {{"log(x)", "0", "1"}, "-1"},
      {{"1/sqrt(abs(x-1))", "0", "2"}, "4"},
      {{"exp(-abs(x))", "-inf", "inf"}, "2", "table.json"},
      {{"1/x^2", "inf", "1"}, "-1"},
      {{"log(sin(x))/pi/log(2)", "0", "pi", "--digits", "8"}, "-1"},
      {{"x^3*log(abs((x^2-1)*(x^2-2)))", "0", "3", "--digits", "8"}, "52.740748383471444997729199720229980"},
      // Rows whose bounds come out looser than the search's, or too large for a cell.
      {{"sinc(x)^2", "0", "10"}, "1.5186458041341094394667567351758959"},
      {{"(1+x^2/30)^(-15.5)", "-inf", "inf", "--digits", "10"}, "2.527600226123358823195375480893098"},
      {{"sqrt(x)/(exp(x-100)+1)", "0", "inf"}, "666.74892047923923900937782091398131"},
      {{"a*x", "0", "1", "--param", "a=4"}, "2"}};
  for (const RoundTrip& trip : trips) check_round_trip(trip);
}

TEST_CASE("equal panels are exported with their exact ends") {
  const Run run = run_certquad({"integrate", "-exp(x)", "0", "1", "--panels", "6", "--export-panels", "-"});
  const std::vector<std::string> lines = split_at(run.output, '\n');
  REQUIRE(lines.size() == 7);
  CHECK(lines[0].starts_with("certquad_format,a,b,fa,fm,fb,d1a,d1b,"));
  CHECK(lines[1].starts_with("1,0,1/6,"));
  CHECK(lines[1].ends_with(",'-exp(x) for x from 0 to 1"));
  CHECK(lines[3].starts_with("1,1/3,0.5,"));
}

TEST_CASE("where there is no table, the reason is given and no file is left") {
  const ScratchFolder folder;
  const auto check = [&](const std::string& arguments, int code, const std::string& message) {
    const Run run =
        run_shell("\"$certquad\" integrate --export-panels " + folder.path("t.csv") + " " + arguments);
    CHECK(run.exit_code == code);
    CHECK_MESSAGE(mentions(run.errors, message), run.errors);
    CHECK(std::filesystem::is_empty(folder.path("")));
  };
  check("x 0 1 --rule gauss-5", 2, "needs --rule corrected-simpson");
  check("'sin(1/x)' 1e-9 1 --timeout 0.1", 1, "not exported: out of time after 0.1 s");
  check("x 1 1", 2, "no panels");
  check("'log(x)' -2 -1", 3, "there is no enclosure");
  check("x 0 1 --export-panels " + folder.path("none/t.csv"), 4, "cannot write");
  check("x 0 1 --export-panels /dev/full", 4, "No space left");
}

TEST_CASE("the timeout holds for the export of an infinite range too") {
  const ScratchFolder folder;
  const Run run = run_certquad(
      {"integrate", "sin(x^2)", "0", "inf", "--timeout", "0.1", "--export-panels", folder.path("s.csv")});
  CHECK(mentions(run.errors, "not exported"));
  CHECK(std::filesystem::is_empty(folder.path("")));
}

TEST_CASE("tables of format 1 stay readable, and newer ones are refused") {
  const std::string folder = CERTQUAD_SOURCE_DIR "/tests/fixtures/";
  const ExactEnds kink = ends_of(run_certquad({"panels", folder + "panels-format-1.csv", "--json"}).output);
  CHECK(kink.contains(exact("0.2561162395207246977037822466502828")));
  CHECK(kink.width() < exact("2e-12"));
  const ExactEnds exp = ends_of(run_certquad({"panels", folder + "panels-format-1.json", "--json"}).output);
  CHECK(exp.contains(exact("2.3504023872876029137647637011912016")));
  CHECK(exp.width() < exact("4e-6"));
  const Run newer =
      run_certquad({"panels", "-"}, replaced(read_file(folder + "panels-format-1.csv"), "\n1,", "\n2,"));
  CHECK(newer.exit_code == 2);
  CHECK(mentions(newer.errors, "the table has format 2, and this certquad reads up to format 1"));
}

}  // namespace
}  // namespace certquad::test
