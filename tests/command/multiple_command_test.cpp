#include <doctest/doctest.h>

#include "support/program.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

TEST_CASE("integrate takes two or three ranges") {
  const Run twice = run_certquad({"integrate", "x*y^2", "y=0..x", "x=0..1", "--json"});
  CHECK(twice.exit_code == 0);
  CHECK(json_text(twice.output, "integral") == "x*y^2 for y from 0 to x, then for x from 0 to 1");
  CHECK(ends_of(twice.output).contains({1, 15}));
  const Run thrice =
      run_certquad({"integrate", "k*z", "z=0..y", "y=0..x", "--param", "k=24", "x=0..1", "--json"});
  CHECK(ends_of(thrice.output).contains(1));
  for (const auto& [words, cause] : std::vector<std::pair<std::vector<std::string>, std::string>>{
           {{"integrate", "x", "w=0..1", "z=0..1", "y=0..1", "x=0..1"}, "at most 3 variables"},
           {{"integrate", "x*y", "0", "1", "0", "2"}, "needs ranges"},
           {{"integrate", "x*y", "x=0..1", "y=0..x"}, "innermost range comes first"}}) {
    const Run run = run_certquad(words);
    CHECK(run.exit_code == 2);
    CHECK(mentions(run.errors, cause));
  }
  CHECK(mentions(run_certquad({"integrate", "--help"}).output, "y=0..x x=0..1"));
}

TEST_CASE("a multiple integral stops at its timeout") {
  const Run run = run_certquad(
      {"integrate", "cos(300*x*y*z)", "z=0..9", "y=0..9", "x=0..9", "--digits", "500", "--timeout", "0.2"});
  CHECK((run.exit_code == 1 || run.exit_code == 3));
  CHECK(mentions(run.output, "time"));
}

TEST_CASE("what takes one variable says so") {
  const ScratchFolder folder;
  const std::vector<std::vector<std::string>> commands{
      {"compare"},
      {"explain"},
      {"plan", "--panels", "2"},
      {"report", "-o", folder.path("r.html")},
      {"integrate", "--export-panels", folder.path("p.csv")}};
  const std::vector<std::vector<std::string>> integrals{{"x*y*z", "z=0..1", "y=0..x", "x=0..1"},
                                                        {"1+integral(y, y, 0, x)", "0", "1"},
                                                        {R"(\iint_0^1 x\,dx\,dy)"}};
  for (const std::vector<std::string>& command : commands) {
    for (const std::vector<std::string>& integral : integrals) {
      std::vector<std::string> words = command;
      words.insert(words.end(), integral.begin(), integral.end());
      const Run run = run_certquad(words);
      INFO(words.front(), run.errors);
      CHECK(run.exit_code == 2);
      CHECK(mentions(run.errors, "one variable only"));
    }
  }
}

void check_ranges_batch(const std::string& file, const std::vector<mpq_class>& values,
                        std::vector<std::string> words = {}) {
  words.insert(words.begin(), {"batch", "-", "--json"});
  const Run run = run_certquad(words, file);
  INFO(file, run.output, run.errors);
  REQUIRE(run.exit_code == 0);
  const std::vector<std::string> lines = split_at(run.output, '\n');
  for (std::size_t i = 0; i < values.size(); ++i) CHECK(ends_of(lines.at(i)).contains(values[i]));
}

TEST_CASE("a row of a batch may have ranges") {
  check_ranges_batch("integrand,ranges,a,y\na*y,y=0..a*x x=0..1,2,7\nE,E=0..2,,\n", {{4, 3}, 2});
  check_ranges_batch("f;Range\nx*y;\"y=0..x; x=0..1\"\n", {{1, 8}});
  check_ranges_batch("integrand,a,b,ranges\nx,0,2,\nx*y,,,\"y=0..x, x=0..1\"\nx*y,y=0..x,x=0..2,\n",
                     {2, {1, 8}, 2});
  check_ranges_batch(R"json({"integrand": "x*y", "ranges": ["y=0..x", "x=0..1"]}
{"integrand": "x*y", "ranges": "y=0..x x=0..2"}
{"integrand": "integral(x*y, y, 0, k)", "a": 0, "b": 1, "k": 2})json",
                     {{1, 8}, 2, 1});
  check_ranges_batch(R"([{"integrand": "x*y", "ranges": ["y=0..x", "x=0..1"]}])", {{1, 8}});
  check_ranges_batch("integrand,ranges,P\nP*Q,y=0..x x=0..1,y\n", {{1, 8}}, {"--param", "Q=x"});
  check_ranges_batch("integrand,a,b\nF,0,1\n", {{1, 6}},
                     {"--param", "F=integral(P,t,0,x)", "--param", "P=t"});

  const Run faulty =
      run_certquad({"batch", "-"}, "integrand,ranges\nx,\nx,0 to 1\nx,y=0..1 x=0..y\nx,x=0..2\n");
  for (const char* part : {"row 2, column ranges: the cell is empty", "row 3, column ranges: write a range",
                           "row 4: column 1 of the second limit", "certified"})
    CHECK(mentions(faulty.output, part));
}

TEST_CASE("the output of a batch with ranges can be read again") {
  const ScratchFolder folder;
  for (const char* name : {"out.csv", "out.xlsx"}) {
    const std::string file = "integrand,ranges,k\nk*x*y,y=0..x x=0..1,8\n";
    REQUIRE(run_certquad({"batch", "-", "-o", folder.path(name)}, file).exit_code == 0);
    CHECK(ends_of(run_certquad({"batch", folder.path(name), "--json"}).output).contains(1));
  }
}

TEST_CASE("beside limits, a column of ranges is the remark that it was in format 1") {
  const Run run = run_certquad({"batch", "-", "--json"}, "integrand,a,b,ranges\nx,0,2,y=0..3 x=0..1\n");
  CHECK(ends_of(run.output).contains(2));
  CHECK(mentions(run.errors, "column ranges: 'y=0..3 x=0..1' is taken for a remark"));
}

}  // namespace

}  // namespace certquad::test
