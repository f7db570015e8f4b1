#include <fmt/core.h>

#include "api/settings.hpp"
#include "cli/console.hpp"
#include "cli/integral_options.hpp"
#include "cli/result_output.hpp"
#include "commands/batch_output.hpp"
#include "commands/batch_pipeline.hpp"
#include "commands/commands.hpp"
#include "files/file_options.hpp"
#include "files/output_file.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::app {
namespace {

BatchFormat format_of(const Arguments& arguments, const std::string& path) {
  const std::optional<std::string> name = arguments.choice("--format", {"table", "csv", "jsonl"});
  if (arguments.has("--json") && name.value_or("jsonl") != "jsonl") {
    throw InputError(fmt::format("--json and --format {} contradict each other", name.value_or("")));
  }
  const std::string extension = name ? "." + *name : extension_of(path);
  if (arguments.has("--json") || extension == ".jsonl" || extension == ".json") return BatchFormat::jsonl;
  return extension == ".csv" ? BatchFormat::csv : BatchFormat::table;
}

class Batch {
 public:
  Batch(const Arguments& arguments, const std::string& path)
      : arguments_(arguments),
        format_(format_of(arguments, path)),
        options_(read_options(arguments)),
        parameters_(read_parameters(arguments)),
        output_(path) {
    options_.panels = arguments.integer("--panels", 1, detail::max_panels);
    threads_ = detail::thread_count(std::exchange(options_.threads, 1));
    options_.stop = &stop_;
    // A mistake in the options is reported once, and not for every row.
    integrate(Expression("0", parameters_), 0, 0, options_);
  }

  ExitCode run() {
    BatchPipeline pipeline(threads_, {[this](const BatchRow& row) { return answer(row); },
                                      [this](const std::vector<BatchAnswer>& answers) { deliver(answers); },
                                      [this] { return should_stop(); }, [this] { show_progress(); }});
    bool is_whole = false;
    try {
      read(pipeline);
      is_whole = true;
    } catch (const detail::Interrupted&) {
      stop_ = true;
    } catch (const InputError&) {
      pipeline.finish();
      keep_part();
      throw;
    }
    if (pipeline.finish() && is_whole) {
      if (done_ == 0) output_.write(batch_header(format_));
      output_.commit();
      progress_.clear();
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
      if (should_stop() || pipeline.has_failed()) throw detail::Interrupted();
    };
    const auto add = [&](BatchRow row) {
      check();
      if (row.is_id_guessed && !std::exchange(has_guessed_, true)) {
        write_error(
            fmt::format("the id in row {} is not UTF-8, so ids are read as Windows-1252; --encoding names "
                        "another code page",
                        row.row));
      }
      pipeline.add(std::move(row));
    };
    const char mark = decimal_mark(arguments_);
    read_file_argument(
        arguments_, [&](TextInput& input) { read_batch(input, mark, add); },
        [&] {
          check();
          show_progress();
        });
  }

  [[nodiscard]] BatchAnswer answer(const BatchRow& row) const {
    if (!row.problem.empty()) return {invalid_batch_line(format_, row, row.problem), ExitCode::invalid};
    try {
      Options options = options_;
      if (!row.digits.empty() || !row.tol.empty()) {
        options.digits.reset();
        options.tol.reset();
      }
      if (!row.digits.empty()) options.digits = parse_integer(row.digits, "digits", 1, detail::max_digits);
      if (!row.tol.empty()) options.tol = row.tol;
      const auto [integral, result] =
          detail::integrate({row.integrand, {row.a, row.b}, parameters_}, options);
      return {batch_line(format_, row, result), exit_code(result.status())};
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
        if (done_++ == 0) output_.write(batch_header(format_));
        output_.write(answer.text);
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

  void keep_part() {
    progress_.clear();
    if (done_ == 0) return;
    if (const auto path = output_.commit_as_part())
      write_error(fmt::format("the finished rows are in '{}'", *path));
  }

  const Arguments& arguments_;
  BatchFormat format_;
  Options options_;
  std::vector<certquad::Parameter> parameters_;
  OutputFile output_;
  unsigned threads_ = 1;
  const std::atomic<bool>& interrupt_ = catch_interrupt();
  std::atomic<bool> stop_ = false;
  bool has_guessed_ = false;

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
       "CSV, TSV or JSON Lines, or - for standard input, with the columns\nintegrand, a, b and optionally "
       "id, "
       "digits, tol"},
      {"--format", "table|csv|jsonl", "The form of the output (default: by the extension of -o, or table)"},
      {"-o,--output", "PATH", "Write to this file, which appears when every row is done"},
      {"--timeout", "S", "Seconds for each row, after which it gives its best enclosure (default 60)"},
      {"--threads", "N", "Rows to run at once (default: one for each processor)"}};
  for (Parameter& parameter :
       shared_parameters({"--digits", "--tol", "--panels", "--rule", "--bounds", "--k", "--param"})) {
    parameters.push_back(std::move(parameter));
  }
  return {
      "batch",
      "One integral for each row of a file",
      with_file_parameters(std::move(parameters)),
      {"certquad batch integrals.csv", "certquad batch integrals.tsv --digits 30 --timeout 5 -o results.csv",
       "cat integrals.jsonl | certquad batch - --json"},
      run_batch};
}

}  // namespace certquad::app
