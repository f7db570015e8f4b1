#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "api/limits.hpp"
#include "cli/console.hpp"
#include "cli/integral_options.hpp"
#include "commands/batch_formulas.hpp"
#include "commands/batch_pipeline.hpp"
#include "commands/commands.hpp"
#include "files/file_options.hpp"
#include "files/output_file.hpp"
#include "render/result_output.hpp"

namespace certquad::app {
namespace {

/// Thrown through the reader when no more rows are wanted.
struct ReadingStopped {};

BatchFormat format_of(const Arguments& arguments, const std::string& path) {
  // In the order of BatchFormat.
  const std::vector<std::string> formats{"table", "csv", "jsonl", "json", "xlsx"};
  std::optional<std::string> name = arguments.choice("--format", formats);
  if (arguments.has("--json")) {
    if (!name) name = "jsonl";
    if (!name->starts_with("json"))
      throw InputError(fmt::format("--json and --format {} contradict each other", *name));
  }
  const std::string extension = extension_of(path);
  if (extension == ".xls" || extension == ".xlsm" || extension == ".xlsb" || extension == ".ods")
    throw InputError(
        fmt::format("certquad does not write {} files; name the output .xlsx or .csv", extension));
  if (!name) name = extension == ".json" ? "jsonl" : extension.substr(extension.empty() ? 0 : 1);
  if (extension == ".xlsx" && name != "xlsx")
    throw InputError(fmt::format("'{}' names a workbook, but the format is {}", path, *name));
  if (name == "xlsx" && path == "-" && isatty(STDOUT_FILENO) != 0)
    throw InputError("a workbook cannot be shown on a terminal; give -o results.xlsx");
  const auto found = std::ranges::find(formats, *name);
  return found == formats.end() ? BatchFormat::table : static_cast<BatchFormat>(found - formats.begin());
}

class Batch {
 public:
  Batch(const Arguments& arguments, const std::string& path)
      : arguments_(arguments),
        format_(format_of(arguments, path)),
        options_(read_options(arguments)),
        given_(read_parameters(arguments)),
        formulas_(given_),
        output_(path),
        writer_(format_, output_) {
    options_.panels = arguments.integer("--panels", 1, detail::max_panels);
    threads_ = detail::thread_count(std::exchange(options_.threads, 1));
    options_.stop = &stop_;
    // A mistake in the options is reported once, and not for every row.
    integrate(formulas_.checked_zero(), 0, 0, options_);
  }

  ExitCode run() {
    BatchPipeline pipeline(threads_, {[this](const BatchRow& row) { return answer(row); },
                                      [this](const std::vector<BatchAnswer>& answers) { deliver(answers); },
                                      [this] { return should_stop(); }, [this] { show_progress(); }});
    bool is_whole = false;
    try {
      read(pipeline);
      is_whole = true;
    } catch (const ReadingStopped&) {
      stop_ = true;
    } catch (const InputError&) {
      pipeline.finish();
      keep_part();
      throw;
    }
    if (pipeline.finish() && is_whole) {
      progress_.clear();
      writer_.finish();
      output_.commit();
      write_notes();
      if (uncertified_ != 0) write_error(fmt::format("not certified: {} of {} rows", uncertified_, done_));
      return code_;
    }
    progress_.clear();
    write_error(
        fmt::format("interrupted after {} row{}; the others were not run", done_, done_ == 1 ? "" : "s"));
    keep_part();
    return ExitCode::no_enclosure;
  }

 private:
  void read(BatchPipeline& pipeline) {
    const auto check = [&] {
      if (should_stop() || pipeline.has_failed()) throw ReadingStopped();
    };
    const auto add = [&](BatchRow row) {
      check();
      pipeline.add(std::move(row));
    };
    const BatchHandlers handlers{
        [&](const std::vector<std::string>& names) { writer_.repeat_columns(names); }, add,
        [&](std::string note) { notes_.push_back(std::move(note)); }};
    const FileChoices choices = read_file_choices(arguments_);
    read_file_argument(
        arguments_, [&](TextInput& input) { read_batch(input, choices, given_, handlers); },
        [&] {
          check();
          show_progress();
        });
  }

  [[nodiscard]] BatchAnswer answer(const BatchRow& row) {
    if (!row.problem.empty()) return {invalid_batch_line(format_, row, row.problem), ExitCode::invalid};
    try {
      Options options = options_;
      if (!row.digits.empty() || !row.tol.empty()) {
        options.digits.reset();
        options.tol.reset();
      }
      if (!row.digits.empty()) options.digits = parse_integer(row.digits, "digits", 1, detail::max_digits);
      if (!row.tol.empty()) options.tol = row.tol;
      if (!row.rule.empty()) options.rule = row.rule;
      const detail::Integrated integrated = detail::integrate([&] { return formulas_.read(row); }, options);
      return {batch_line(format_, row, integrated, options.rule), exit_code(integrated.result.status())};
    } catch (const InputError& error) {
      return {invalid_batch_line(format_, row, fmt::format("row {}: {}", row.row, error.what())),
              ExitCode::invalid};
    }
  }

  void deliver(const std::vector<BatchAnswer>& answers) {
    const std::scoped_lock lock(mutex_);
    if (output_.is_standard_output()) progress_.clear();
    try {
      for (const BatchAnswer& answer : answers) {
        writer_.write(answer.line);
        ++done_;
        uncertified_ += answer.code == ExitCode::success ? 0 : 1;
        code_ = std::max(code_, answer.code);
      }
      output_.flush();
    } catch (const std::exception&) {
      stop_ = true;  // nobody can read the rows that are running
      throw;
    }
  }

  /// Also passes Ctrl-C on to the rows that are running.
  bool should_stop() {
    if (interrupt_) stop_ = true;
    return stop_;
  }

  void show_progress() {
    const std::unique_lock lock(mutex_, std::try_to_lock);
    if (!lock) return;
    progress_.show(fmt::format("rows done: {}", done_));
  }

  /// They come after the rows, so as not to break up a table on the terminal.
  void write_notes() const {
    for (const std::string& note : notes_) write_error(note);
  }

  void keep_part() {
    progress_.clear();
    if (done_ == 0) return;
    writer_.finish();
    write_notes();
    if (const auto path = output_.commit_as_part())
      write_error(fmt::format("the finished rows are in '{}'", *path));
  }

  const Arguments& arguments_;
  BatchFormat format_;
  Options options_;
  std::vector<certquad::Parameter> given_;
  BatchFormulas formulas_;
  OutputFile output_;
  BatchWriter writer_;
  unsigned threads_ = 1;
  const std::atomic<bool>& interrupt_ = catch_interrupt();
  std::atomic<bool> stop_ = false;
  std::vector<std::string> notes_;

  std::mutex mutex_;  // guards what follows, and the output
  ProgressLine progress_;
  std::uint64_t done_ = 0;
  std::uint64_t uncertified_ = 0;
  ExitCode code_ = ExitCode::success;
};

ExitCode run_batch(const Arguments& arguments) {
  const std::string path = arguments.text("-o,--output").value_or("-");
  refuse_to_overwrite_input(arguments, path);
  return Batch(arguments, path).run();
}

}  // namespace

Command batch_command() {
  std::vector<Parameter> parameters{
      {"FILE", "",
       "CSV, TSV, JSON or .xlsx, or - for standard input, with the columns\nintegrand, a, b; or ranges in "
       "place of a and b, as in y=0..x x=0..1;\noptionally id, "
       "digits, tol, rule, variable; and one for each parameter, under its name"},
      {"--format", "table|csv|jsonl|json|xlsx",
       "The form of the output (default: by the extension of -o, or table);\njson is one array, and jsonl "
       "one object a line"},
      {"-o,--output", "PATH", "Write to this file, which appears when every row is done"},
      {"--timeout", "S", "Seconds for each row, after which it gives its best enclosure (default 60)"},
      {"--threads", "N", "Rows to run at once (default: one for each processor)"}};
  for (Parameter& parameter : shared_parameters(
           {"--digits", "--tol", "--panels", "--rule", "--bounds", "--k", "--principal-value", "--param"})) {
    parameters.push_back(std::move(parameter));
  }
  return {
      "batch",
      "One integral for each row of a file",
      with_file_parameters(std::move(parameters)),
      {"certquad batch integrals.csv", "certquad batch integrals.tsv --digits 30 --timeout 5 -o results.csv",
       "certquad batch sweep.xlsx --sheet Runs -o results.xlsx",
       "cat integrals.jsonl | certquad batch - --json"},
      run_batch};
}

}  // namespace certquad::app
