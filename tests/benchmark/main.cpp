// certquad beside Arb, in one run. The arguments name the sections to run, or else rows to repeat for a
// profiler.
#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <certquad/certquad.hpp>
#include <cmath>
#include <set>

#include "benchmark/peers.hpp"
#include "benchmark/timing.hpp"

namespace certquad::benchmark {
namespace {

/// The rows that are timed at a thousand digits, where some others take minutes.
const std::set<std::string> short_list{"paper-exp", "paper-erf", "arb-I0",     "arb-I1",
                                       "arb-I31",   "coq-log",   "coq-sinsin", "gonnet-8",
                                       "gonnet-11", "bailey-2",  "bailey-3",   "runge"};

class Ours {
 public:
  Ours(const Case& row, int digits, const std::string& rule)
      : f_(row.integrand), a_(row.a), b_(row.b), options_{.digits = digits, .rule = rule, .threads = 1} {}

  [[nodiscard]] Result run() const { return integrate(f_, a_, b_, options_); }
  [[nodiscard]] double seconds() const {
    return warm_seconds([this] { static_cast<void>(run()); });
  }

 private:
  Expression f_;
  Constant a_;
  Constant b_;
  Options options_;
};

std::vector<Case> cases_of(const std::set<std::string>& kinds) {
  std::vector<Case> rows = kinds.contains("complex") ? complex_cases() : all_cases();
  std::erase_if(rows, [&](const Case& row) { return !kinds.contains(row.kind); });
  return rows;
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

double geometric_mean(const std::vector<double>& values) {
  double sum = 0;
  for (const double value : values) sum += std::log(value);
  return std::exp(sum / static_cast<double>(values.size()));
}

void beside_arb(const std::string& kind, int digits, const std::string& rule = "auto") {
  fmt::print("\n{} rows, {} digits, rule {}\n{:16}{:>8}{:>6}{:>13}{:>13}{:>10}{:>13}\n", kind, digits, rule,
             "row", "panels", "bits", "ours/us", "Arb/us", "Arb/ours", digits <= 12 ? "Kronrod/us" : "");
  std::vector<double> ratios;
  std::vector<double> floors;
  std::pair<double, std::string> worst{HUGE_VAL, ""};
  for (const Case& row : cases_of({kind})) {
    if (digits >= 1000 && !short_list.contains(row.id)) continue;
    const Ours ours(row, digits, rule);
    const Result result = ours.run();
    const double time = ours.seconds();
    const std::optional<double> arb = arb_seconds(row, digits);
    if (result.status() != Status::certified || !arb) {
      fmt::print("{:16} left out: {} missed the goal\n", row.id, arb ? "certquad" : "Arb");
      continue;
    }
    ratios.push_back(*arb / time);
    worst = std::min(worst, {ratios.back(), row.id});
    if (digits <= 12 && row.peers.for_doubles != nullptr)
      floors.push_back(kronrod_seconds(row, digits) / time);
    fmt::print("{:16}{:8}{:6}{:13.2f}{:13.2f}{:10.2f}{}\n", row.id, result.panels(), result.precision_bits(),
               time * 1e6, *arb * 1e6, ratios.back(),
               floors.empty() ? "" : fmt::format("{:13.2f}", floors.back() * time * 1e6));
    std::fflush(stdout);
  }
  fmt::print("Arb/ours: geometric mean {:.2f}, median {:.2f}, worst {:.2f} ({})\n", geometric_mean(ratios),
             median(ratios), worst.first, worst.second);
  if (!floors.empty()) fmt::print("Kronrod/ours: geometric mean {:.2f}\n", geometric_mean(floors));
}

void singular_beside_smooth() {
  fmt::print("\nsingular and infinite rows, 12 digits\n{:16}{:>12}{:>8}{:>13}\n", "row", "status", "panels",
             "ours/us");
  std::vector<double> hard;
  for (const Case& row : cases_of({"removable", "singular", "infinite", "divergent", "undefined"})) {
    const Ours ours(row, 12, "auto");
    const Result result = ours.run();
    hard.push_back(ours.seconds());
    fmt::print("{:16}{:>12}{:8}{:13.2f}\n", row.id, to_string(result.status()), result.panels(),
               hard.back() * 1e6);
  }
  std::vector<double> smooth;
  for (const Case& row : cases_of({"smooth"})) smooth.push_back(Ours(row, 12, "auto").seconds());
  fmt::print("median {:.2f} us, median smooth row {:.2f} us, ratio {:.1f}\n", median(hard) * 1e6,
             median(smooth) * 1e6, median(hard) / median(smooth));
}

/// One integral for each new value of k: from fresh text, by Expression::with, and with nothing to compile.
void new_parameter_values() {
  fmt::print("\na new value of a parameter\n{:40}{:>19}{:>8}{:>10}{:>10}{:>10}{:>11}\n", "integrand", "rule",
             "digits", "text/us", "with/us", "same/us", "text/with");
  const Constant a(0);
  const Constant b(1);
  std::vector<double> ratios;
  for (const char* text : {"exp(-k*x^2)", "(1+x)^k", "sin(k*x)/(1+x^2)+log(1+k*x)*atan(x)"}) {
    for (const Options& options : {Options{.digits = 6, .rule = "corrected-simpson", .threads = 1},
                                   Options{.digits = 12, .rule = "auto", .threads = 1},
                                   Options{.digits = 25, .rule = "auto", .threads = 1}}) {
      const Expression f(text, {{"k", "0.37"}});
      int count = 0;
      const auto next = [&] { return std::vector<Parameter>{{"k", fmt::format("0.37{}1", ++count % 1000)}}; };
      const double fresh = warm_seconds([&] { integrate(Expression(text, next()), a, b, options); });
      const double shared = warm_seconds([&] { integrate(f.with(next()), a, b, options); });
      const double same = warm_seconds([&] { integrate(f, a, b, options); });
      ratios.push_back(fresh / shared);
      fmt::print("{:40}{:>19}{:8}{:10.2f}{:10.2f}{:10.2f}{:11.2f}\n", text, options.rule, *options.digits,
                 fresh * 1e6, shared * 1e6, same * 1e6, ratios.back());
    }
  }
  fmt::print("text/with: geometric mean {:.2f}\n", geometric_mean(ratios));
}

void two_threads() {
  fmt::print("\none thread's time over two threads'\n");
  const auto compare = [](const char* text, const char* end, int digits) {
    const Expression f(text);
    const auto seconds = [&](unsigned threads) {
      return warm_seconds([&] { integrate(f, "0", end, {.digits = digits, .threads = threads}); },
                          Clock::wall);
    };
    const double one = seconds(1);
    fmt::print("{} on [0, {}], {} digits: {:.2f} s, ratio {:.2f}\n", text, end, digits, one,
               one / seconds(2));
  };
  compare("exp(sin(x+exp(x)))", "13", 12);
  compare("exp(sin(x+exp(x)))", "9", 100);
  compare("integral(exp(sin(x*y)), y, 0, 40)", "40", 12);
  compare("integral(integral(exp(sin(x*y*z)), z, 0, 3), y, 0, 3)", "3", 25);
}

void run_process(std::vector<std::string> words) {
  words.insert(words.begin(), CERTQUAD_PROGRAM);
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  int status = 1;
  if (posix_spawn(&child, CERTQUAD_PROGRAM, &actions, nullptr, arguments.data(), environ) == 0)
    waitpid(child, &status, 0);
  posix_spawn_file_actions_destroy(&actions);
  if (status != 0) throw std::runtime_error("the command failed");
}

void whole_process() {
  const double idle = warm_seconds([] { run_process({"--version"}); }, Clock::wall);
  fmt::print("\nthe whole process; --version takes {:.2f} ms\n", idle * 1e3);
  for (const int digits : {12, 100, 1000}) {
    const double cold = warm_seconds(
        [&] {
          run_process({"integrate", "exp(-x^2)", "0", "1", "--digits", std::to_string(digits)});
        },
        Clock::wall);
    const double warm = Ours({"", "", "exp(-x^2)", "0", "1"}, digits, "auto").seconds();
    fmt::print("exp(-x^2) at {} digits: {:.2f} ms, {:.2f} times --version; a warm call takes {:.3f} ms\n",
               digits, cold * 1e3, cold / idle, warm * 1e3);
  }
}

/// Takes ROW:DIGITS or ROW:DIGITS:RULE.
bool repeat_for_profiler(const std::string& request) {
  for (const Case& row : all_cases()) {
    if (!request.starts_with(row.id + ":")) continue;
    const std::string rest = request.substr(row.id.size() + 1);
    const std::size_t colon = rest.find(':');
    const Ours ours(row, std::stoi(rest), colon == std::string::npos ? "auto" : rest.substr(colon + 1));
    const double time = ours.seconds();
    seconds_for([&] { static_cast<void>(ours.run()); }, static_cast<int>(0.5 / time));
    fmt::print("{}: {:.2f} us\n", request, time * 1e6);
    return true;
  }
  return false;
}

int run(std::vector<std::string> requests) {
  const std::vector<std::pair<std::string, std::function<void()>>> sections{
      {"6", [] { beside_arb("smooth", 6, "corrected-simpson"); }},
      {"12", [] { beside_arb("smooth", 12); }},
      {"25", [] { beside_arb("smooth", 25); }},
      {"40", [] { beside_arb("smooth", 40); }},
      {"100", [] { beside_arb("smooth", 100); }},
      {"1000", [] { beside_arb("smooth", 1000); }},
      {"piecewise", [] { beside_arb("piecewise", 12); }},
      {"complex", [] { beside_arb("complex", 12); }},
      {"special",
       [] {
         for (const int digits : {12, 30}) special_beside_arb(digits);
       }},
      {"singular", singular_beside_smooth},
      {"waves", rising_frequencies},
      {"parameters", new_parameter_values},
      {"threads", two_threads},
      {"process", whole_process}};
  std::string names;
  for (const auto& [name, section] : sections) {
    names += " " + name;
    if (requests.empty() || std::ranges::count(requests, name) != 0) section();
  }
  for (const std::string& request : requests) {
    if ((names + " ").find(" " + request + " ") != std::string::npos || repeat_for_profiler(request))
      continue;
    fmt::print(stderr, "{} is neither ROW:DIGITS[:RULE] nor one of{}\n", request, names);
    return 2;
  }
  return 0;
}

}  // namespace
}  // namespace certquad::benchmark

int main(int count, char** arguments) {
  try {
    return certquad::benchmark::run({arguments + 1, arguments + count});
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
  }
}
