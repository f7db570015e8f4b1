// `panels --coq`, as far as it needs no Coq. tests/coq has Coq check the files.
#include <doctest/doctest.h>

#include "certquad/coq.hpp"
#include "coq/source.hpp"
#include "support/program.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

TEST_CASE("no text ends a Coq comment, or opens a string or a comment in it") {
  const std::string alphabet = "(*)\"\n\r\xCE\x80";
  constexpr std::size_t length = 4;
  for (std::size_t code = 0; code < std::size_t{1} << (3 * length); ++code) {
    std::string text;
    for (std::size_t i = 0; i < length; ++i) text += alphabet.at((code >> (3 * i)) % alphabet.size());
    const std::string comment = detail::coq_comment(text);
    INFO(comment);
    REQUIRE(comment.rfind("(*") == 0);
    REQUIRE(comment.find("*)") == comment.size() - 3);
    REQUIRE(comment.find_first_of("\"\r") == std::string::npos);
  }
  CHECK(detail::coq_comment("θ\xE2\x80\x8B") == "(* θ\\xE2\\x80\\x8B *)\n");
}

TEST_CASE("a name that Coq would not take is refused before the work, with one that it would") {
  const ScratchFolder folder;
  for (const auto& [name, advice] : std::vector<std::array<std::string, 2>>{{"my-proof.v", "my_proof.v"},
                                                                            {"1st.v", "proof_1st.v"},
                                                                            {"a.b.v", "a_b.v"},
                                                                            {"proof.txt", "proof.v"},
                                                                            {"proof", "proof.v"},
                                                                            {".v", "proof_.v"}}) {
    const Run run = run_certquad({"panels", example("reciprocal.csv"), "--coq", folder.path(name)});
    INFO(run.errors);
    CHECK(run.exit_code == 2);
    CHECK(run.output.empty());
    CHECK(mentions(run.errors, "such as " + advice));
  }
  CHECK(std::filesystem::is_empty(folder.path("")));
}

TEST_CASE("what the theory cannot cover is refused by name after the result, and leaves no file") {
  struct Refusal {
    std::string table, bound, cause;
  };
  std::string long_table = "x,f\n";
  for (int i = 0; i <= 20'000; ++i) long_table += std::to_string(i) + ",1\n";
  const ScratchFolder folder;
  for (const Refusal& refusal :
       std::vector<Refusal>{{"a,b,integral\n0,inf,1\n", "2=[0,1]", "row 2 has an infinite end"},
                            {"x,f\n0,0\n1,1\n3,9\n4,16\n", "3=[-1,1]", "samples at unequal steps"},
                            {"x,f\n0,0\n1,1\n2,4\n3,9\n4,16\n", "5=[-1,1]", "f' at the two ends"},
                            {"x,f\n0,0\n1,1\n2,4\n", "2=[0,inf]", "both bounds"},
                            {"x,f\n0,0\n1,1e-2000\n", "2=[-1,1]", "over 1000 digits"},
                            {long_table, "2=[-1,1]", "the table has 20001 rows"}}) {
    const Run run = run_certquad({"panels", "-", "--deriv", refusal.bound, "--coq", folder.path("proof.v")},
                                 refusal.table);
    INFO(run.errors);
    CHECK(run.exit_code == 2);
    CHECK(mentions(run.output, "certified"));
    CHECK(!mentions(run.output, "widened"));
    CHECK(mentions(run.errors, "no Coq file was written"));
    CHECK(mentions(run.errors, refusal.cause));
  }
  CHECK(std::filesystem::is_empty(folder.path("")));
}

TEST_CASE("a Coq file goes to standard output alone, and has none of the table's text") {
  const Run run =
      run_certquad({"panels", "-", "--coq", "-"}, "a,b,integral,note\n0,1,2,*) Axiom bad : False. (*\n");
  CHECK(run.output.starts_with("(* "));
  CHECK(run.output.ends_with("Print Assumptions enclosure.\n"));
  CHECK(!mentions(run.output, "Axiom bad"));
  CHECK(run_certquad({"panels", example("exp.csv"), "--coq", "-", "--details", "-"}).exit_code == 2);
}

TEST_CASE("a result that is widened for Coq says so, and its details are those of the proof") {
  const ScratchFolder folder;
  const Run run =
      run_certquad({"panels", example("flow.csv"), "--deriv", "2=[-1,1]", "--uncertainty", "0.005", "--coq",
                    folder.path("flow.v"), "--details", folder.path("rows.csv")});
  CHECK(run.exit_code == 0);
  CHECK(mentions(run.output, "widened to what Coq proves"));
  CHECK(mentions(run.output, "without a Coq proof the enclosure is [1.4016"));
  CHECK(mentions(run.output, "8 panels: trapezoid"));
  CHECK(mentions(read_file(folder.path("rows.csv")), "\n9,1.65,2,"));
}

TEST_CASE("the library gives the result with its Coq file") {
  const std::vector<PanelRow> rows{{.a = 0, .b = 1, .fa = 0, .fm = "1/16", .fb = 1, .lo4 = 23, .hi4 = 25}};
  const CoqProof proof = coq_proof(rows, {.rule = "simpson"});
  CHECK(proof.result.lower() == enclose(rows, {.rule = "simpson"}).lower());
  CHECK(mentions(proof.text, proof.result.lower() + " <= RInt f 0 1 <= " + proof.result.upper()));

  const std::vector<SampleRow> samples{{0, 0}, {1, 1}, {3, 9}, {4, 16}};
  CHECK(ends_of(coq_proof(samples, {.deriv = {{2, {1, 3}}}}).result).contains(mpq_class(64, 3)));
  CHECK_THROWS_WITH(coq_proof(samples, {.deriv = {{3, {-1, 1}}}}), doctest::Contains("unequal steps"));
}

}  // namespace
}  // namespace certquad::test
