#include "files/workbook.hpp"
#include "files/workbook_writer.hpp"
#include "support/program.hpp"
#include "support/read_samples.hpp"
#include "support/workbooks.hpp"

namespace certquad::test {
namespace {

const std::string two_sheet_samples = "(0 5)(1 6)";
const TestSheet data_sheet{R"(name="Data")", sheet_rows("t,v\n0,5\n1,6")};

ReadSamples read_rows(const std::string& rows, const std::string& strings = "") {
  return ReadSamples(zipped(workbook_files({{R"(name="Data")", rows}}, strings)));
}

/// With that XML for the last value.
ReadSamples read_last_cell(const std::string& cell) { return read_rows(sheet_rows("t,v\n0,5\n1," + cell)); }

ReadSamples read_changed(const std::string& path, const std::string& from, const std::string& to,
                         const TestSheet& sheet = data_sheet) {
  ArchiveFiles files = workbook_files({sheet});
  files.at(path) = replaced(files.at(path), from, to);
  return ReadSamples(zipped(files));
}

TEST_CASE("a sheet may have a title, gaps, and strings of either kind") {
  const std::string strings =
      "<si><t>Cart</t></si><si><r><t>Ti</t></r><r><t>me</t></r><rPh><t>no</t></rPh></si>"
      "<si><t xml:space='preserve'> 6 </t></si>";
  const ReadSamples read = read_rows(
      R"(<row r="1"><c r="A1" t="s"><v>0</v></c></row>
         <row r="4"><c r="B4" t="s"><v>1</v></c><c r="D4" t="inlineStr"><is><t>v_x005F_x0031_</t></is></c></row>
         <row r="5"><c r="A5" s="1"/><c r="B5"><v>0</v></c><c r="D5"><v>5</v></c><c r="AA5"><v>9</v></c></row>
         <row r="9" hidden="1"><c r="B9"><v>1</v></c><c r="D9" t="s"><v>2</v></c></row>)",
      strings);
  read.check(two_sheet_samples, "x is column 2 (Time), and f is column 4 (v_x0031_)");
  read.check(two_sheet_samples, "ignored columns: column 27");
  read.check(two_sheet_samples, "hidden rows are read too: 9");
}

TEST_CASE("a stored double is the decimal that was typed") {
  read_last_cell("0.10000000000000001").check("(0 5)(1 0.1)");
  read_last_cell("0.30000000000000004").check("(0 5)(1 0.30000000000000004)");
  read_last_cell("1.2000000000000001E-20").check("(0 5)(1 1.2000000000000001e-20)");
  read_last_cell("0.100000000000000005551").check("(0 5)(1 0.100000000000000005551)");
  read_last_cell("6.00").check("(0 5)(1 6.00)");
}

TEST_CASE("a formula gives its stored value, and a cell that is no number is refused where it is used") {
  read_last_cell("<c><f>B2+1</f><v>6</v></c>").check(two_sheet_samples);
  read_last_cell(R"(<c s="3"><v>6</v></c>)").check(two_sheet_samples);
  read_last_cell("<c><f>B2+1</f><v/></c>").check_refused("row 3, column v: the formula has no stored value");
  read_last_cell(R"(<c t="e"><f>1/0</f><v>#DIV/0!</v></c>)")
      .check_refused("row 3, column v: the cell holds an error");
  read_last_cell(R"(<c t="b"><v>1</v></c>)").check_refused("TRUE or FALSE");
  for (const std::string attribute : {R"(s="1")", R"(s="2")", R"(t="d")"})
    read_last_cell("<c " + attribute + "><v>6</v></c>")
        .check_refused("row 3, column v: the cell is a date or a time");
  read_rows(sheet_rows("x,f,day\n0,5,<c s='1'><v>6</v></c>\n1,6"))
      .check(two_sheet_samples, "ignored columns: day");
  read_rows(sheet_rows("t,v\n<c><f>0</f></c>,<c><f>5</f></c>\n1,6"))
      .check_refused("row 2, column t: the formula");
}

TEST_CASE("the zeros of formulas that were never computed are not data") {
  const auto read = [](const std::string& last) {
    return read_changed(
        "xl/workbook.xml", "</sheets>", R"(</sheets><calcPr fullCalcOnLoad="1"/>)",
        {"", sheet_rows("t,v\n0,<c><f>A2</f><v>0</v></c>\n1,<c><f>A3</f><v>" + last + "</v></c>")});
  };
  read("0").check_refused("row 2, column v: the formula has no stored value");
  read("1").check("(0 0)(1 1)");
}

TEST_CASE("the one sheet in view is read, and among several the user chooses") {
  const TestSheet old{R"(name="Old" state="hidden")", sheet_rows("t,v\n0,1\n1,2")};
  const TestSheet other{R"(name="1")", sheet_rows("t,v\n0,3\n1,4")};
  ReadSamples(zipped(workbook_files({old, {R"(name="Notes")", sheet_rows("Run,3")}, data_sheet})))
      .check(two_sheet_samples, "the sheet Data is read; the sheets are Old (hidden), Notes, Data");
  const std::string book = zipped(workbook_files({old, data_sheet, other}));
  ReadSamples(book).check_refused("the sheets are Old (hidden), Data, 1; choose one with --sheet");
  ReadSamples(book, {.sheet = "data"}).check(two_sheet_samples);
  ReadSamples(book, {.sheet = "2"}).check(two_sheet_samples);
  ReadSamples(book, {.sheet = "1"}).check("(0 3)(1 4)");
  ReadSamples(book, {.sheet = "Old"}).check("(0 1)(1 2)");
  ReadSamples(book, {.sheet = "New"}).check_refused("--sheet New names no sheet");
  ReadSamples("0,5\n1,6\n", {.sheet = "Data"}).check_refused("this file is text");
}

TEST_CASE("other workbooks and damaged ones are refused with the cause") {
  const std::string sheet = "xl/worksheets/sheet1.xml";
  ReadSamples("\xD0\xCF\x11\xE0 and so on").check_refused(".xls workbook");
  ReadSamples(zipped({{"mimetype", "a"}, {"content.xml", "<a/>"}})).check_refused(".ods");
  ReadSamples(zipped({{"table.csv", "0,5"}})).check_refused("unpack it");
  const std::string book = zipped(workbook_files({data_sheet}));
  ReadSamples(book.substr(0, book.size() - 30)).check_refused("cut short");
  read_changed(sheet, "</sheetData></worksheet>", "").check_refused("damaged");
  read_changed(sheet, "<row>", R"(<row r="7">)").check_refused("out of place");
  read_last_cell(R"(<c t="s"><v>3</v></c>)").check_refused("lacks its string 3");
  read_last_cell(R"(<c r="ZZZZZZZZZZZZZZZZ3"><v>3</v></c>)").check_refused("out of place");
}

TEST_CASE("what a workbook unpacks to has limits") {
  const std::string sheet = "xl/worksheets/sheet1.xml";
  read_changed(sheet, "<worksheet>", R"(<!DOCTYPE a [<!ENTITY e "6">]><worksheet>)")
      .check_refused("document type");
  read_last_cell(std::string(3'000'000, '6')).check_refused("too long");
  read_last_cell(replaced(std::string(200, 'a'), "a", "<a>")).check_refused("nested too deeply");
  read_rows(sheet_rows("t,v\n" + replaced(std::string(20, 's'), "s", "<c t='s'><v>0</v></c>")),
            "<si><t>" + std::string(90'000, 'a') + "</t></si>")
      .check_refused("row 2 is longer than");
  const app::XmlArchive archive(zipped({{"a", "<a>" + std::string(1000, ' ') + "</a>"}}), [] {});
  const app::XmlHandlers handlers{[](const app::XmlTag&) {}};
  CHECK_NOTHROW(archive.read("a", 1007, handlers));
  CHECK_THROWS_AS(archive.read("a", 1006, handlers), InputError);
}

TEST_CASE("a written workbook holds its text unchanged, and no formula") {
  const std::vector<std::string> cells{"=1+1", "<a>&\"é\"", "\x1b\r\n_x0041_",
                                       "0.1234567890123456789012345678901"};
  const ScratchFolder folder;
  app::OutputFile file(folder.path("out.xlsx"));
  app::WorkbookWriter writer({"name"});
  writer.add_row(cells);
  writer.finish(file);
  file.commit();
  const app::XmlArchive archive(read_file(folder.path("out.xlsx")), [] {});
  std::vector<std::string> texts;
  archive.read(app::Workbook(archive).sheets.at(0).path, 10'000,
               {[](const app::XmlTag& tag) {
                  CHECK((tag.name != "f" && (tag.name != "c" || tag["t"] == "inlineStr")));
                },
                [&](std::string_view name, const std::string& text) {
                  if (name == "t" && text != "name") texts.push_back(app::unescaped_string(text));
                }});
  CHECK(texts == cells);
}

}  // namespace
}  // namespace certquad::test
