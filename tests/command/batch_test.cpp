#include <doctest/doctest.h>

#include "support/program.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

/// A row that runs until it is stopped.
const std::string endless = "slow,abs(sin(1e15*x^2)),0,1,12\n";
const std::string header = "id,integrand,a,b,digits\n";

std::vector<std::string> lines_of(const Run& run) { return split_at(run.output, '\n'); }

TEST_CASE("each row gives what integrate gives") {
  const std::vector<std::vector<std::string>> rows{{"exp(-x^2)", "0", "1", "12"},
                                                   {"4/(1+x^2)", "0", "1", "25"},
                                                   {"max(sin(x), cos(x))", "0", "pi", "12"},
                                                   {"exp(-0.5*x)", "0.25", "1.5", "12"}};
  const Run run = run_certquad({"batch", example("integrals.csv"), "--json"});
  CHECK(run.exit_code == 0);
  REQUIRE(lines_of(run).size() == rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    CHECK(result_part(lines_of(run)[i]) ==
          result_part(run_certquad(
                          {"integrate", rows[i][0], rows[i][1], rows[i][2], "--digits", rows[i][3], "--json"})
                          .output));
  }
}

TEST_CASE("rows keep their order on any number of threads") {
  std::string file = header;
  constexpr int count = 9000;  // more than wait at once
  for (int i = 0; i < count; ++i)
    file += std::to_string(i) + ",2*x,0," + std::to_string(i) + (i % 97 == 0 ? ",90\n" : "\n");
  const Run one = run_certquad({"batch", "-", "--json", "--threads", "1"}, file);
  CHECK(one.output == run_certquad({"batch", "-", "--json", "--threads", "5"}, file).output);
  const std::vector<std::string> lines = lines_of(one);
  REQUIRE(lines.size() == count);
  int right = 0;
  for (int i = 0; i < count; ++i) {
    const std::string& line = lines[static_cast<std::size_t>(i)];
    right += static_cast<int>(json_text(line, "id") == std::to_string(i) && ends_of(line).contains(i * i));
  }
  CHECK(right == count);
}

TEST_CASE("a bad row gets its own error, and the exit code is the highest") {
  const std::string file = header + "p,sinn(x),0,1\nq,x,0,1,many\nr,x,0,1\n";
  const Run run = run_certquad({"batch", "-", "--json"}, file);
  CHECK(run.exit_code == 2);
  REQUIRE(lines_of(run).size() == 3);
  CHECK(json_text(lines_of(run)[0], "message").starts_with("row 2: column 1 of the integrand"));
  CHECK(json_text(lines_of(run)[1], "message").starts_with("row 3: digits must be"));
  CHECK(json_text(lines_of(run)[2], "status") == "certified");
  CHECK(mentions(run.errors, "not certified: 2 of 3 rows"));
  CHECK(run_certquad({"batch", "-"}, file + "s,log(x),-2,-1\n").exit_code == 3);
  const Run options = run_certquad({"batch", "-", "--rule", "best"}, file);
  CHECK(options.output.empty());
  CHECK(mentions(options.errors, "unknown rule"));
}

TEST_CASE("a row's own goal replaces the options', and parameters hold for every row") {
  const Run run = run_certquad({"batch", "-", "--json", "--digits", "60", "--param", "c=2"},
                               "integrand,a,b,tol\nexp(c*x),0,1,1e-3\nexp(x),0,c,\n");
  CHECK(ends_of(lines_of(run).at(0)).width() > exact("1e-50"));
  CHECK(ends_of(lines_of(run).at(1)).width() < exact("1e-59"));
}

TEST_CASE("the timeout is for each row") {
  const Run run = run_certquad({"batch", "-", "--json", "--timeout", "0.5", "--threads", "1"},
                               header + endless + "p,x,0,1\n");
  CHECK(run.exit_code == 1);
  CHECK(mentions(lines_of(run).at(0), "out of time"));
  CHECK(json_text(lines_of(run).at(1), "status") == "certified");
}

TEST_CASE("CSV output holds no formula, and is a batch file again") {
  const ScratchFolder folder;
  const std::string file = header + "=1+1,-log(x),1,2\n\"\x1b[2J\",\"max(x,1)\",-pi,1\n";
  CHECK(run_certquad({"batch", "-", "-o", folder.path("out.csv")}, file).output.empty());
  const std::string csv = read_file(folder.path("out.csv"));
  CHECK(
      csv.starts_with("id,integrand,a,b,status,lower,upper,message\n'=1+1,'-log(x),1,2,certified,-0.38629"));
  CHECK(run_certquad({"batch", folder.path("out.csv"), "--format", "csv"}).output == csv);
  CHECK(!mentions(run_certquad({"batch", "-"}, file).output, "\x1b"));
}

TEST_CASE("an answer is written before the next row arrives, and Ctrl-C ends the wait") {
  const Run run = run_shell(R"(
    coproc exec "$certquad" batch - --json
    process=$COPROC_PID
    printf 'integrand,a,b\r\nx,0,2\r\n' >&"${COPROC[1]}"
    read -r -t 20 line <&"${COPROC[0]}" && echo "$line"
    kill -INT "$process"; wait "$process")");
  CHECK(ends_of(run.output).contains(2));
  CHECK(run.exit_code == 3);
  CHECK(mentions(run.errors, "interrupted after 1 row"));
}

TEST_CASE("Ctrl-C keeps the finished rows and the best enclosure of those that run") {
  const ScratchFolder folder;
  static_cast<void>(folder.write("in.csv", header + "p,x,0,2\n" + endless + endless + endless));
  const Run run = run_shell("cd " + folder.path("") + R"(
    "$certquad" batch in.csv --threads 1 -o out.csv &
    until grep -qs certified .certquad-* || ((SECONDS > 20)); do sleep 0.05; done
    sleep 0.3; kill -INT $!; wait $!)");
  CHECK(run.exit_code == 3);
  CHECK(mentions(run.errors, "out.csv.partial"));
  CHECK(!std::filesystem::exists(folder.path("out.csv")));
  const std::vector<std::string> lines = split_at(read_file(folder.path("out.csv.partial")), '\n');
  REQUIRE(lines.size() == 3);
  CHECK(mentions(lines[2], "interrupted"));
}

TEST_CASE("a closed pipe ends a command quietly") {
  for (
      const std::string line :
      {R"((echo integrand,a,b; yes x,0,1 2>&-) | timeout 20 "$certquad" batch - | head -1; exit "${PIPESTATUS[1]}")",
       R"(exec 3> >(:); wait $!; "$certquad" integrate x 0 1 >&3)"}) {
    const Run run = run_shell(line);
    CHECK(run.exit_code == 4);
    CHECK(run.errors.empty());
  }
}

TEST_CASE("output that cannot be written is an error") {
  const std::string endless_input = "(echo integrand,a,b; yes x,0,1) | timeout 20 \"$certquad\" batch - ";
  const auto check = [](const std::string& line, const std::string& message) {
    const Run run = run_shell(line);
    CHECK(run.exit_code == 4);
    CHECK_MESSAGE(mentions(run.errors, message), run.errors);
  };
  check(endless_input + ">/dev/full", "No space left");
  check(endless_input + "-o /dev/null/out.csv", "cannot write '/dev/null/out.csv'");
}

}  // namespace
}  // namespace certquad::test
