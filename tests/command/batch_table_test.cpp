// `batch` against `integrate` on the table of known integrals.
#include <doctest/doctest.h>

#include "support/program.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

TEST_CASE("batch agrees with integrate on every known integral") {
  const std::string path = CERTQUAD_SOURCE_DIR "/tests/data/integrals.tsv";
  const std::vector<std::string> rows = split_at(read_file(path), '\n');
  const std::vector<std::string> lines =
      split_at(run_certquad({"batch", path, "--json", "--timeout", "0.5"}).output, '\n');
  REQUIRE(lines.size() + 1 == rows.size());
  std::size_t compared = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::vector<std::string> cells = split_at(rows[i + 1], '\t');
    CHECK(json_text(lines[i], "id") == cells.at(0));
    if (mentions(lines[i], "out of time")) continue;  // then the answer depends on the clock
    ++compared;
    CHECK(result_part(lines[i]) ==
          result_part(run_certquad({"integrate", cells.at(2), cells.at(3), cells.at(4), "--json"}).output));
  }
  CHECK(compared * 4 > lines.size() * 3);
}

}  // namespace
}  // namespace certquad::test
