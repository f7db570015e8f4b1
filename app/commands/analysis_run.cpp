#include "commands/analysis_run.hpp"

#include <fmt/core.h>

#include <set>

#include "expression/decimal.hpp"
#include "render/analysis_json.hpp"
#include "runtime/float_environment.hpp"
#include "runtime/supervisor.hpp"

namespace certquad::app {
namespace {

constexpr std::size_t most_counts = 16;
constexpr std::size_t most_rules = 16;

/// Ascending, each once.
std::vector<std::size_t> read_counts(const std::string& list, std::int64_t most_panels) {
  std::set<std::size_t> counts;
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    const std::string count(detail::without_spaces(list.substr(start, end - start)));
    counts.insert(static_cast<std::size_t>(parse_integer(count, "each count in --panels", 1, most_panels)));
    start = end + 1;
  }
  if (counts.size() > most_counts)
    throw InputError(fmt::format("--panels lists {} counts; the limit is {}", counts.size(), most_counts));
  return {counts.begin(), counts.end()};
}

ExitCode report_failure(const Arguments& arguments, const detail::AnalysisFailure& failure) {
  if (arguments.has("--json")) {
    write_output(json_line(failure));
  } else {
    write_error(fmt::format("{}: {}", to_string(failure.status), failure.what()));
  }
  return ExitCode::no_enclosure;
}

}  // namespace

Options Run::options() const {
  constexpr double least_seconds = 1e-3;
  Options options = options_;
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
  options.timeout = std::max(options.timeout - spent.count(), least_seconds);
  return options;
}

ExitCode run_analysis(const Arguments& arguments, const std::function<ExitCode(const Run&)>& work) {
  Options options = read_options(arguments);
  options.stop = &catch_interrupt();
  try {
    return detail::in_float_environment([&] {
      ProgressLine line;
      options.progress = [&](const Progress& /*progress*/) { line.show("working; Ctrl-C stops"); };
      detail::Supervisor supervisor(options);
      const detail::Watching watching(&supervisor);
      // For the few sums and quotients that are formed while printing.
      const detail::WorkingPrecision precision(128);
      return work(Run(options, line));
    });
  } catch (const detail::AnalysisFailure& failure) {
    return report_failure(arguments, failure);
  } catch (const detail::Interrupted&) {
    const std::string message =
        *options.stop
            ? "interrupted before any result"
            : fmt::format("out of time after {} s with no result; ask for less, or give a longer --timeout",
                          options.timeout);
    return report_failure(arguments, {Status::unresolved, message});
  }
}

detail::Comparison compare_as_asked(const Arguments& arguments, const Run& run,
                                    const detail::Subject& subject, const std::string& usual_counts,
                                    std::int64_t most_panels) {
  const std::vector<std::size_t> counts =
      read_counts(arguments.text("--panels").value_or(usual_counts), most_panels);
  const std::vector<std::string> asked = arguments.all("--rule");
  if (asked.size() > most_rules)
    throw InputError(fmt::format("--rule is given {} times; the limit is {}", asked.size(), most_rules));
  const std::vector<detail::NamedRule> rules = detail::rules_to_compare(asked, run.policy());
  detail::Comparison comparison = detail::compare(subject, rules, counts, run.options());
  run.end_progress();
  return comparison;
}

std::vector<Parameter> analysis_parameters(const std::vector<Parameter>& own) {
  std::vector<Parameter> all = shared_parameters({"EXPR"});
  all.push_back({"A", "",
                 "The first limit: a finite constant such as 0 or -pi/2;\nor a range that names the "
                 "variable, such as t=0..1"});
  all.push_back(shared_parameters({"B"}).front());
  all.insert(all.end(), own.begin(), own.end());
  for (Parameter& shared : shared_parameters({"--bounds", "--k", "--threads"}))
    all.push_back(std::move(shared));
  all.push_back({"--param", "NAME=VALUE", "A named constant, such as a=2", true});
  all.push_back(timeout_parameter());
  return all;
}

Parameter timeout_parameter() { return {"--timeout", "S", "Stop after S seconds (default 60)"}; }

std::string rational_rules_help() {
  return "corrected-simpson, corrected-simpson-8, -10, ..., simpson,\nmidpoint, corrected-midpoint, "
         "trapezoid, "
         "corrected-trapezoid,\nor your own on [0, 1], such as '1/2 f(0) + 1/2 f(1)'";
}

}  // namespace certquad::app
