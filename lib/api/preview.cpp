#include "api/preview.hpp"

#include <fmt/core.h>

#include "api/analysis_frame.hpp"
#include "api/analysis_numbers.hpp"
#include "api/rules.hpp"
#include "api/settings.hpp"

namespace certquad::detail {
namespace {

/// The length of an infinite range that is plotted.
constexpr int plotted_length = 10;

/// Of a limit as it is printed.
bool spells_infinity(const std::string& limit) { return limit == "inf" || limit == "-inf"; }

/// With each infinite limit replaced by a finite one.
Integral cut_off(Integral integral, const Statement& text) {
  const auto finite = [&](const std::string& limit, const std::string& other) -> Constant {
    if (!spells_infinity(limit)) return limit;
    const char sign = limit.starts_with('-') ? '-' : '+';
    return spells_infinity(other) ? fmt::format("{}{}/2", sign, plotted_length)
                                  : fmt::format("({}) {} {}", other, sign, plotted_length);
  };
  integral.a = finite(text.a, text.b);
  integral.b = finite(text.b, text.a);
  return integral;
}

}  // namespace

Statement statement(const IntegralText& integral, const Options& options) {
  return analysed(options, [&](const Statement& /*none*/) { return statement_of(Integral::read(integral)); });
}

Graph graph(const IntegralText& integral, const Options& options) {
  return analysed(options, [&](Statement& text) {
    const Integral whole = Integral::read(integral);
    text = statement_of(whole);
    const bool is_cut = spells_infinity(text.a) || spells_infinity(text.b);
    const Integral shown = is_cut ? cut_off(whole, text) : whole;
    const Subject subject = subject_of(shown, options);
    const Panel<BigInterval> range = subject.equal_panels(1).front();
    return Graph{text.variable, numbers::nearby_double(range.start), numbers::nearby_double(range.end),
                 integrand_curve(subject), is_cut};
  });
}

Compared compare_alone(const ComparisonRequest& request) {
  for (const std::size_t count : request.counts)
    check_count("the number of panels", count, most_reported_panels);
  return analysed(request.options, [&](Statement& text) {
    const Integral integral = Integral::read(request.integral);
    text = statement_of(integral);
    const std::vector<NamedRule> rules =
        rules_to_compare(request.rules, bound_policy(request.options.bounds, request.options.k));
    return Compared{
        text, compare(subject_of(integral, request.options), std::span(rules).first(1), request.counts)};
  });
}

PlottedKernels plotted_kernels(const Options& options) {
  return analysed(options, [&](const Statement& /*none*/) { return plot_kernels(*table_of(options)); });
}

RuleOutline rule_outline(const Options& options) {
  return analysed(options, [&](const Statement& /*none*/) {
    const auto table = table_of(options);
    const std::vector<Sample>& samples = table->rule().samples;
    RuleOutline outline{samples.empty() ? table->rule().name : to_text(table->rule()),
                        {},
                        subintervals(table->rule()),
                        note_on(table->rule()).remark()};
    for (const Sample& sample : samples) {
      const auto mirror = std::ranges::find_if(samples, [&](const Sample& other) {
        return other.derivative == sample.derivative && other.node + sample.node == 1;
      });
      outline.terms.push_back({sample.weight.get_str(), sampled_value_text(sample), sample.derivative,
                               mirror == samples.end() ? outline.terms.size()
                                                       : static_cast<std::size_t>(mirror - samples.begin())});
    }
    return outline;
  });
}

std::vector<std::string> course_rules() {
  return {"corrected-simpson",
          "left",
          "right",
          "midpoint",
          "trapezoid",
          "simpson",
          "simpson-3/8",
          "boole",
          "newton-cotes-7",
          "romberg-4",
          "gauss-2",
          "gauss-3",
          "corrected-midpoint",
          "corrected-trapezoid",
          "corrected-simpson-8"};
}

void within_limits(const Options& options, const std::function<void(const std::function<void()>&)>& work) {
  analysed(options, [&](const Statement& /*none*/) { work(check_interrupt); });
}

}  // namespace certquad::detail
