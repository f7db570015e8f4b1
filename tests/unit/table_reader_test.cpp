// Files as people save them give the clean file's result, or a message that names the cause.
#include <doctest/doctest.h>

#include <algorithm>

#include "certquad/error.hpp"
#include "files/batch_file.hpp"
#include "files/panel_file.hpp"
#include "support/table_files.hpp"

namespace certquad::test {
namespace {

using app::TextInput;

const std::string header = "a,b,fa,fm,fb,d1a,d1b,lo6,hi6\n";
const std::string first = "0,0.5,0.25,0.5,0.75,-0.001,,-1,1.5\n";
const std::string second = "0.5,1,0.75,1.125,1.5,,2,-1,1.5\n";
const std::string clean = header + first + second;

/// Three bytes at a time, so that marks, line ends and characters are cut in two.
app::ByteSource in_pieces(const std::string& bytes) {
  return [bytes, place = std::size_t{0}]() mutable {
    return bytes.substr(std::min((place += 3) - 3, bytes.size()), 3);
  };
}

std::string outcome(const std::string& bytes, char mark = 0, const std::string& encoding = "") {
  try {
    TextInput input(bytes.size() < 10'000 ? in_pieces(bytes) : app::text_source(bytes), encoding);
    const Result result = app::enclose_file(input, {.choices = {.decimal_mark = mark}}).result;
    return result.lower() + " to " + result.upper();
  } catch (const InputError& error) {
    return error.what();
  }
}

void check_refusal(const std::string& bytes, const std::string& message) {
  const std::string text = outcome(bytes);
  CHECK_MESSAGE(mentions(text, message), text);
}

/// ASCII in units of that many bytes.
std::string widened(const std::string& text, std::size_t size, bool is_big_endian) {
  std::string bytes;
  for (const char c : text)
    bytes += is_big_endian ? std::string(size - 1, '\0') + c : c + std::string(size - 1, '\0');
  return bytes;
}

std::string with_commas(const std::string& delimiter) {
  return replaced(replaced(clean, ",", delimiter), ".", ",");
}

std::vector<app::BatchRow> batch_rows(const std::string& bytes, const std::string& encoding = "",
                                      std::string* notes = nullptr) {
  std::vector<app::BatchRow> rows;
  TextInput input(in_pieces(bytes), encoding);
  app::read_batch(input, {}, {},
                  {[](const auto&) {}, [&](app::BatchRow row) { rows.push_back(std::move(row)); },
                   [&](const std::string& note) {
                     if (notes != nullptr) *notes += note;
                   }});
  return rows;
}

const std::string first_object =
    R"({"a":0,"b":0.5,"fa":0.25,"fm":"1/2","fb":[0.75,0.75],"d1a":-1e-3,"d1b":null,"lo6":-1,"hi6":1.5})";
const std::string second_object =
    R"({"A":0.5,"b":1,"fa":0.75,"fm":1.125,"fb":1.5,"d1b":2,"lo6":-1,"hi6":1.5,"by":{"x":[1]}})";

TEST_CASE("every way of saving a table gives the same enclosure") {
  const std::string expected = outcome(clean);
  REQUIRE(mentions(expected, "0.80"));
  const std::vector<std::string> files{
      "\xEF\xBB\xBF" + clean,
      "\xFF\xFE" + widened(clean, 2, false),
      "\xFE\xFF" + widened(clean, 2, true),
      widened(clean, 2, false),
      std::string("\xFF\xFE\0\0", 4) + widened(clean, 4, false),
      "Messung f\xFCr M\xE4rz\n" + replaced(clean, "1.125", "1.125 \xB1 0"),
      replaced(clean, "\n", "\r\n"),
      replaced(clean, "\n", "\r"),
      header + first + second.substr(0, second.size() - 1),
      replaced(clean, ",", "\t"),
      replaced(clean, ",", " , "),
      replaced(replaced(clean, ",,", ",NA,"), ",", "   "),
      with_commas(";"),
      with_commas("\t"),
      "sep=;\n" + replaced(with_commas(";"), ";0,75;-", ";[0,75; 0,75];-"),
      '"' + replaced(replaced(clean, ",", "\",\""), "\n", "\"\n\"") + '"',
      " A ,B,Fa,FM,fb,D1_a,d1 b,LO6,\u00A0hi6\n" + first + second,
      "hi6,lo6,d1b,d1a,fb,fm,fa,b,a\n1.5,-1,,-0.001,0.75,0.5,0.25,0.5,0\n1.5,-1,2,,1.5,1.125,0.75,1,0.5\n",
      "Integral from a to b, run 3\n\n,,\n" + header + "\n" + second + ",,,,\n# checked, twice\n" + first +
          "\n\n",
      header + first + header + second,
      replaced(clean, "\n", ",,\n"),
      replaced(clean, "-0.001", "-1.0D-3"),
      replaced(clean, "-", "−"),
      replaced(clean, ",1.125,", ",[1.125, 1.125],"),
      replaced(header, "\n", ",remark\n") + replaced(first, "\n", ",\"two\nlines, \"\"quoted\"\"\"\n") +
          second,
      "[" + first_object + ",\n" + second_object + "]",
      first_object + "\r\n" + second_object + "\r\n",
      R"({"title": ["t"], "panels": [)" + first_object + "," + second_object + R"(], "z": {"a": 1}})",
      "```json\n[" + first_object + "," + second_object + "]\n```\n"};
  for (const std::string& file : files) {
    CAPTURE(file);
    CHECK(outcome(file) == expected);
  }
}

TEST_CASE("JSON numbers keep all their digits") {
  const std::string digits = "0.12345678901234567890123456789012345678901234567890";
  CHECK(outcome(R"([{"a":0,"b":1,"integral":)" + digits + "}]").starts_with(digits.substr(0, 50)));
  CHECK(outcome(R"([{"a":0,"b":1,"integral":123456789012345678901234567890}])")
            .starts_with("123456789012345678901234567890 to"));
  CHECK(mentions(outcome(R"([{"a":0,"b":1,"integral":[1e400,3e400]}])"), "e400"));
  CHECK(mentions(outcome(R"([{"a":0,"b":1,"integral":[2e-9000,3e-9000]}])"), "e-9000"));
}

TEST_CASE("a number that can be read in two ways is refused until the file or the user settles it") {
  const std::string doubtful = "a\tb\tintegral\n0\t1\t1,250\n";
  check_refusal(doubtful, "row 2, column integral: '1,250' is ambiguous");
  CHECK(outcome(doubtful, ',') == "1.25 to 1.25");
  CHECK(mentions(outcome(doubtful, '.'), "separators of thousands"));
  CHECK(outcome(doubtful + "1\t2\t0,5\n") == "1.75 to 1.75");
  check_refusal("a;b;integral\n0;1;1.250\n1;2;0,5\n", "row 2, column integral: '1.250' is ambiguous");
  check_refusal("a;b;integral\n0;1;1.234,5\n", "two marks");
}

TEST_CASE("a file that cannot be read says why, and drops no row") {
  check_refusal("", "the file is empty");
  check_refusal(header, "no rows");

  check_refusal("one,two\n", "no header names the columns a, b, or x, f");
  check_refusal("a,c,fa\n0,1,2\n", "row 1: the header has no column b");
  check_refusal("a,b,A\n0,1,2\n", "the column a twice");
  check_refusal(first + header + second, "row 1 looks like data");
  check_refusal(header + first + "0.5,1,0,75,1.125,1.5,,2,-1,1.5\n", "row 3 has 10 cells");
  check_refusal(header + "\"" + first + second, "row 2: the quotes of cell 1");
  check_refusal(clean + "Total,,,\n", "row 4, column a: 'Total' is not a number");
  check_refusal(clean + "####,2,1,1,1,0,0,0,0\n", "row 4, column a: '####' is not a number");
  check_refusal("PK\3\4 and so on", "workbook");
  check_refusal("[" + first_object + ", 7]", "row 2: a row must be an object");
  check_refusal("[" + first_object + ",", "row 2: not valid JSON");
  check_refusal(R"([{"a":0,"a":1,"b":2}])", "the key a twice");
  CHECK(mentions(outcome(clean, 0, "klingon"), "unknown encoding"));
}

TEST_CASE("lines and cells have a limit") {
  check_refusal(header + std::string(2'000'000, '1'), "row 2 is longer than 1048576 bytes");
  check_refusal(header + std::string(100'001, '1') + ",1\n",
                "row 2, column a: the cell is longer than 100000 bytes");
  const std::string title = std::string(600'000, 't') + "\n";
  CHECK(outcome(title + clean) == outcome(clean));
  check_refusal(title + title + clean, "no header");
  check_refusal(R"([{"a":)" + std::string(2'000'000, '['), "row 1 is longer than");
}

TEST_CASE("a batch keeps its good rows among bad ones") {
  const auto rows =
      batch_rows("id,integrand,a,b\np,\"x,0,1\nq,max(x,1),0,1\nr,'-log(x),\"0,5\",1.0D1\n,x,0,\n#1,x,0,1\n");
  REQUIRE(rows.size() == 5);
  CHECK(mentions(rows[0].problem, "row 2: the quotes"));
  CHECK(mentions(rows[1].problem, "needs double quotes"));
  CHECK(rows[2].problem + rows[2].integrand + " " + rows[2].a + " " + rows[2].b == "-log(x) 0.5 1.0e1");
  CHECK(rows[3].id + " " + rows[3].problem == "5 row 5, column b: the cell is empty");
  CHECK(rows[4].id == "#1");
  const auto lines =
      batch_rows("{\"integrand\": \"x\"\n\n{\"integrand\":\"x\",\"a\":0.10,\"b\":1,\"id\":7}\n");
  REQUIRE(lines.size() == 2);
  CHECK(mentions(lines[0].problem, "row 1: not valid JSON"));
  CHECK(lines[1].id + " " + lines[1].a == "7 0.10");
}

TEST_CASE("a code page is guessed for an id, and never for mathematics") {
  const std::string file = "id,integrand,a,b\nFl\xE4\x63he,x,0,1\np,x,0,2\xB9\n";
  std::string notes;
  const auto rows = batch_rows(file, "", &notes);
  CHECK(rows.at(0).id == "Fläche");
  CHECK(mentions(notes, "the id in row 2 is not UTF-8"));
  CHECK(mentions(rows.at(1).problem, "row 3, column b: the text is not UTF-8"));
  CHECK(batch_rows(file, "macintosh").at(1).b == "2π");
}

}  // namespace
}  // namespace certquad::test
