// Samples in any ordinary file give the right columns and every row, or a refusal that shows the readings.
#include "support/program.hpp"
#include "support/read_samples.hpp"

namespace certquad::test {
namespace {

const std::string three_samples = "(0 5)(0.5 6)(1 7.5)";
const std::string sample_lines = "0,5\n0.5,6\n1,7.5\n";

TEST_CASE("two columns of numbers are samples under any names") {
  for (const std::string& file : {"t,v\n" + sample_lines,
                                  "Time [s],Velocity [m/s]\n" + sample_lines,
                                  "x,f\ns,m/s\n" + sample_lines,
                                  "t,v\n[s],[m/s]\n" + sample_lines,
                                  "Cart, run A\n\nt,v\n" + sample_lines,
                                  "2theta,counts\n" + sample_lines,
                                  "t,v\n-,-\n" + sample_lines,
                                  std::string("t,v,Index\n0,5,0.0\n0.5,6,1.0\n1,7.5,2.0\n"),
                                  "Cart on a track\n" + sample_lines,
                                  "Rate,1000\nt,v\n" + sample_lines,
                                  "t,x\n" + sample_lines,
                                  replaced("Run 3 of 5\nt (s)  v (m/s)\n" + sample_lines, ",", " "),
                                  replaced("# t,v\n" + sample_lines, ",", " "),
                                  replaced(replaced("Zeit,Weg\n" + sample_lines, ",", ";"), ".", ","),
                                  replaced(replaced("t,v\n" + sample_lines, ",", " "), ".", ","),
                                  std::string("| t | v |\n|---|---|\n| 0 | 5 |\n| 0.5 | 6 |\n| 1 | 7.5 |\n"),
                                  std::string("t,v\ns,m\n0,5\nt,v\ns,m\n0.5,6\n1,7.5\n"),
                                  std::string(",t,v\n0,0,5\n1,0.5,6\n2,1,7.5\n"),
                                  std::string("No.,t,v\n1,0,5\n2,0.5,6\n3,1,7.5\n"),
                                  std::string(",0,1\n0,0,5\n1,0.5,6\n2,1,7.5\n"),
                                  std::string("t,v,remark\n0,5,start\n0.5,6\n1,7.5,\n"),
                                  std::string("y (m),x (s)\n5,0\n6,0.5\n7.5,1\n"),
                                  std::string("x f err\n0 5 1\n0.5 6 1\n1 7.5 1\n")}) {
    CAPTURE(file);
    ReadSamples(file).check(three_samples);
  }
}

TEST_CASE("the notes say what was taken, and name all that was not") {
  ReadSamples("t,v\ns,m/s\n" + sample_lines)
      .check(three_samples, "x is column 1 (t [s]), and f is column 2 (v [m/s])");
  ReadSamples("x,f\ns,m/s\n" + sample_lines)
      .check(three_samples, "row 2 has no numbers, and is taken for units");
  ReadSamples("y,x\n5,0\n6,1\n").check("(0 5)(1 6)", "x is column 2 (x), and f is column 1 (y)");
  ReadSamples(",t,v,by\n0,0,5,me\n1,2,6,me\n").check("(0 5)(2 6)", "ignored columns: by, column 1");
  ReadSamples("x,y,err\n0,5,1\n1,6,2\n").check("(0 5)(1 6)", "err was not used");
  CHECK(ReadSamples("x,f\n" + sample_lines).notes.empty());
  CHECK(ReadSamples(sample_lines).notes.empty());
}

TEST_CASE("columns are chosen by name or by number") {
  const std::string file = "t [s],a,V,v\n0,1,2,5\n1,3,4,6\n";
  ReadSamples(file).check_refused(
      "the columns are 1 (t [s]), 2 (a), 3 (V), 4 (v); choose x and f with --x and --y");
  ReadSamples(file, {.x = "t", .y = "v"}).check("(0 5)(1 6)", "ignored columns: a, V");
  ReadSamples(file, {.x = "1", .y = "V", .slope = "4", .uncertainty = "A"}).check("(0 2 '5 ±1)(1 4 '6 ±3)");
  ReadSamples(file, {.x = "t", .y = "5"}).check_refused("--y 5 names no column; the columns are");
  ReadSamples(file, {.x = "t", .y = "1"}).check_refused("another option names too");
  ReadSamples(file, {.x = "t"}).check_refused("choose x and f");
  ReadSamples("t,v,v\n0,1,2\n", {.y = "v"}).check_refused("more than one column");
  ReadSamples("0 1 5\n1 2 6\n", {.x = "2", .y = "3"}).check("(1 5)(2 6)", "ignored columns: column 1");
  ReadSamples("t,v,err\n0,5,1\n1,6,\n", {.uncertainty = "err"})
      .check_refused("row 3, column err: the value is missing");
  ReadSamples("a,b\n0,5\n1,6\n", {.x = "a", .y = "b"}).check("(0 5)(1 6)");
  ReadSamples("a,b,integral\n0,5,1\n", {.uncertainty = "integral"}).check_refused("a panel table");
}

TEST_CASE("a file with two readings is refused with both") {
  ReadSamples("speed,time\n5,0\n6,1\n")
      .check_refused("Give --x 1 --y 2 for the first reading, or --x 2 --y 1");
  ReadSamples("v,x\n# checked, twice\n5,0\n6,1\n")
      .check_refused("column 1 (v) by its place, or column 2 (x) by its name");
  ReadSamples(",v\n0,5\n1,6\n").check_refused("column 1 counts the rows. If it is x, give --x 1 --y 2");
  ReadSamples(",v\n0,5\n1,6\n", {.x = "1", .y = "2"}).check("(0 5)(1 6)");
  for (const std::string file :
       {"t,u,v\n0,1,5\n1,2,6\n", "0,1,5\n1,2,6\n", ",u,v\n0,1,5\n2,2,6\n", "x,y,f\n0,1,2\n",
        "when,u,v\n2026-01-01 10:00,1,5\n", "t,v,dv\n0,1,5\n1,2,6\n"}) {
    ReadSamples(file).check_refused("choose x and f");
  }
}

TEST_CASE("two bare columns keep their order under any comment") {
  ReadSamples("# speed time\n5 0\n6 1\n").check("(5 0)(6 1)", "x is column 1 (speed)");
  ReadSamples("# n v\n0 5\n1 6\n").check("(0 5)(1 6)");
  ReadSamples("t,x,y\n7,0,5\n8,1,6\n").check("(0 5)(1 6)", "ignored columns: t");
}

TEST_CASE("a column is f' only if its name and unit say so of the chosen columns") {
  const std::string rows = "\n0,5,2\n1,6,3\n";
  for (const std::string names : {"x,f,f'", "x,y,dy/dx", "x,f(x),f'(x)", "t,v,derivative", "t,v,dv/dt",
                                  "t,v,v'", "t [s],v [m/s],dv/dt [m/s^2]"}) {
    CAPTURE(names);
    ReadSamples(names + rows).check("(0 5 '2)(1 6 '3)", "f' is column 3");
  }
  ReadSamples("x,f,df" + rows, {.slope = "none"}).check("(0 5)(1 6)", "ignored columns: df");
  ReadSamples("x,f,df" + rows, {.uncertainty = "df"}).check("(0 5 ±2)(1 6 ±3)");
  ReadSamples("x,f,df" + rows).check("(0 5)(1 6)", "name it with --slope");
  ReadSamples("x,f,df" + rows, {.slope = "df"}).check("(0 5 '2)(1 6 '3)");
  ReadSamples("t,s [km],ds/dt [m/s]" + rows).check("(0 5)(1 6)", "name it with --slope");
  ReadSamples("x,y,dy" + rows).check("(0 5)(1 6)", "dy was not used");
  ReadSamples("x [ms],f [m],f' [m/s]" + rows).check("(0 5)(1 6)", "name it with --slope");
  ReadSamples("x,f,df" + rows, {.x = "f", .y = "x"}).check("(5 0)(6 1)");
  ReadSamples("x,f,df,g\n0,5,2,8\n1,6,3,9\n", {.y = "g"}).check("(0 8)(1 9)", "ignored columns: f, df");
  ReadSamples("x,f,df\n0,5,low\n1,6,3\n").check("(0 5)(1 6)", "ignored columns: df");
}

TEST_CASE("a count that may be x is no index, and names in a comment move no bare column") {
  for (const std::string names : {"I,V,P", "n,v,err", "sample,v,err"}) {
    const Run run = run_certquad({"panels", "-", "--deriv", "2=[-9,9]"}, names + "\n0,0,0\n1,2,2\n2,4,8\n");
    CHECK_MESSAGE(run.errors.find("--x and --y") != std::string::npos, names, run.output);
  }
  ReadSamples("i,t,v\n0,0.5,5\n1,1,6\n").check("(0.5 5)(1 6)");
  for (const std::string names : {"# f(Hz) x(mm)", "# a(mm) b(N)"})
    ReadSamples(names + "\n1 0\n2 1\n").check("(1 0)(2 1)");
}

TEST_CASE("a first row that is broken is never taken for a header, a title or units") {
  for (const std::string names : {"", "t,v\n", "x,f\n", "# t,v\n", "Cart\n"}) {
    for (const std::string row :
         {"O,1.5", "0,NaN", "0,", "NaN,NaN", "NA,NA", "#REF!,#REF!", "0 s,5 m", "-inf,inf"}) {
      CAPTURE(names + row);
      const ReadSamples read(names + row + "\n1,6\n2,7\n");
      CHECK_MESSAGE((read.records.starts_with("refused") || split_at(read.records, ')').size() == 3),
                    read.records);
    }
  }
  ReadSamples("0,\nt,v\n1,6\n").check_refused("row 1 looks like data");
  ReadSamples("t,v\n0,0,5\n1,0,7\n").check_refused("row 2 has 3 cells, but the header has 2");
  ReadSamples("v\n1\n2\n").check_refused("no row has two plain numbers");
}

TEST_CASE("JSON holds samples in each of its usual shapes") {
  for (const std::string file :
       {R"({"t": [0, 0.5, 1], "v": [5, 6, 7.5]})",
        R"({"title": "Cart", "units": ["s", "m"], "t": [0, 0.5, 1], "v": [5, 6, 7.5]})",
        R"({"data": {"t": [0, 0.5, 1], "v": [5, 6, 7.5]}, "meta": {"by": "me"}})",
        R"({"f": [5, 6, 7.5], "x": [0, 0.5, 1]})", R"({"speed": [5, 6, 7.5], "time": [0, 0.5, 1]})",
        R"([[0, 5], [0.5, 6], [1, 7.5]])", R"([["t", "v"], [0, 5], [0.5, 6], [1, 7.5]])",
        R"({"samples": [[0, 5], [0.5, 6], [1, 7.5]]})",
        R"({"units": ["s", "m"], "points": [[0, 5], [0.5, 6], [1, 7.5]]})",
        R"([{"t": 0, "v": 5}, {"v": 6, "t": 0.5}, {"t": 1, "by": "me", "V": 7.5}])",
        R"({"t": 0, "v": 5} {"t": 0.5, "v": 6} {"t": 1, "v": 7.5})",
        // As pandas writes them: columns, index, split, table, and a Series.
        R"({"t":{"0":0,"1":0.5,"2":1},"v":{"0":5,"1":6,"2":7.5}})",
        R"({"0":{"t":0,"v":5},"1":{"t":0.5,"v":6},"2":{"t":1,"v":7.5}})",
        R"({"columns":["t","v"],"index":[0,1,2],"data":[[0,5],[0.5,6],[1,7.5]]})",
        R"({"schema":{"fields":[{"name":"t"}],"primaryKey":["index"]},"data":[{"index":0,"t":0,"v":5},
              {"index":1,"t":0.5,"v":6},{"index":2,"t":1,"v":7.5}]})",
        R"({"v":{"0":5,"0.5":6,"1":7.5}})", R"({"0":5,"0.5":6,"1":7.5})"}) {
    CAPTURE(file);
    ReadSamples(file).check(three_samples);
  }
  ReadSamples(R"({"scale": 1000, "t": [0, 2], "v": [5, 6]})")
      .check("(0 5)(2 6)", "keys beside the table: scale");
  ReadSamples(R"({"t": [0, 2], "v": [[5, 6], [7, 8]]})").check("(0 [5, 6])(2 [7, 8])");
}

TEST_CASE("columns of JSON must fit together") {
  ReadSamples(R"({"t": [0, 1, 2], "v": [5, 6]})").check_refused("row 3, column v: the value is missing");
  ReadSamples(R"({"t": [0, 1, 2], "u": [5, 6], "v": [5, 6, 7]})").check_refused("choose x and f");
  ReadSamples(R"({"t": {"0": 0, "1": 2}, "v": {"1": 6, "0": 5}})")
      .check_refused("t has the key '0' here, but v has '1'");
  ReadSamples(R"([[0, 5], [1, 6, 7]])").check_refused("row 2 has 3 cells");
  ReadSamples(R"([[0, 5], {"x": 1, "f": 6}])").check_refused("row 2: a row must be");
  ReadSamples(R"({"p": [{"x": 0, "f": 1}], "q": [{"x": 0, "f": 1}]})")
      .check_refused("p and q each hold a table");
}

TEST_CASE("lists in one row of JSON stay intervals") {
  ReadSamples(R"({"a": [0, 0.1], "b": [1, 1.1], "integral": [2, 3]})").check("[[0, 0.1] [1, 1.1] [2, 3]]");
  ReadSamples(R"({"x": [0, 0], "f": [5, 6]} {"x": [1, 1], "f": [7, 8]})")
      .check("([0, 0] [5, 6])([1, 1] [7, 8])");
  ReadSamples(R"({"a": [0, 1], "b": [1, 2], "integral": [2, 3]})").check("[0 1 2][1 2 3]");
  ReadSamples("a [s],b [s],integral [m]\n0,1,2\n").check("[0 1 2]");
}

}  // namespace
}  // namespace certquad::test
