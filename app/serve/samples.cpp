#include "serve/samples.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>

#include "api/text.hpp"
#include "commands/panels_options.hpp"
#include "render/report/plot_data.hpp"
#include "serve/answers.hpp"

namespace certquad::app {
namespace {

/// Bytes that are read between two looks at the clock.
constexpr std::size_t piece_length = 1024;
/// More would not show on a screen.
constexpr std::size_t most_plotted_samples = 2000;

/// The fields that are options of `certquad panels`. None of them names a file.
Arguments panel_arguments(const Question& question) {
  std::map<std::string, std::vector<std::string>> values{{"--deriv", question.list("deriv")}};
  for (const std::string name : {"rounded", "uncertainty", "x", "y", "d1a", "d1b", "step", "decimal"}) {
    const std::string text(detail::without_spaces(question.field(name)));
    if (!text.empty()) values["--" + name] = {text};
  }
  return Arguments(std::move(values));
}

/// For the plot only. It is NaN unless the cell begins with a whole decimal, as "1.5 +/- 0.1" does.
double plotted_value(std::string_view cell) {
  double value = std::nan("");
  const char* const end = cell.data() + cell.size();
  const char* const rest = std::from_chars(cell.data() + (cell.starts_with('+') ? 1 : 0), end, value).ptr;
  return rest == end || *rest == ' ' ? value : std::nan("");
}

/// Null unless all of them can be plotted.
Json samples_graph(std::vector<std::pair<double, double>> points) {
  const auto is_plain = [](double x) { return x == 0 || (std::abs(x) > 1e-100 && std::abs(x) < 1e100); };
  if (points.empty() ||
      !std::ranges::all_of(points, [&](auto p) { return is_plain(p.first) && is_plain(p.second); }))
    return nullptr;
  std::ranges::sort(points);
  detail::Graph graph{"x", points.front().first, points.back().first};
  if (graph.from == graph.to) return nullptr;
  const std::size_t count = std::min(points.size(), most_plotted_samples);
  for (std::size_t i = 0; i < count; ++i) {
    const auto [x, y] = points[i * (points.size() - 1) / (count - 1)];
    graph.curve.points.emplace_back((x - graph.from) / (graph.to - graph.from), y);
  }
  return graph_json(graph);
}

Json facts_of(const detail::TableReport& table, const detail::TableOptions& given) {
  Json facts = Json::array();
  const auto add = [&](std::string_view label, const std::string& text) {
    facts.push_back(Json::array({label, text}));
  };
  add("range", fmt::format("from {} to {}", detail::abridged(table.a), detail::abridged(table.b)));
  for (const auto& [k, bounds] : given.derivatives)
    add("assumed", fmt::format("derivative {} stays in {}", k, detail::abridged(bounds)));
  add("rule", table.rule);
  add("estimate", table.estimate);
  for (const std::string& note : table.notes) add("note", note);
  return facts;
}

ByteSource in_pieces(std::string_view text, const std::function<void()>& check_limits) {
  return [text, &check_limits]() mutable {
    check_limits();
    std::string piece(text.substr(0, piece_length));
    text.remove_prefix(piece.size());
    return piece;
  };
}

/// None for a table of panels.
std::vector<std::pair<double, double>> points_in(TextInput& input, const FileChoices& choices) {
  std::vector<std::pair<double, double>> points;
  const auto skip = [](std::uint64_t /*row*/, std::span<const std::string> /*cells*/) {};
  const auto add = [&](const SampleRecord& sample) {
    points.emplace_back(plotted_value(sample.cells.x), plotted_value(sample.cells.f));
  };
  read_sample_file(input, choices,
                   {{detail::column_names.begin(), detail::column_names.end()},
                    {format_column, note_column},
                    skip,
                    skip,
                    add});
  return points;
}

}  // namespace

Json samples_answer(const Question& question) {
  const std::string text = question.field("samples");
  Json answer;
  detail::within_limits(question.limits(), [&](const std::function<void()>& check_limits) {
    const PanelFileSettings settings = read_panel_settings(panel_arguments(question));
    TextInput input(in_pieces(text, check_limits));
    if (input.is_archive()) throw InputError("paste the cells of a sheet, not the workbook's file");
    const detail::TableReport table = enclose_file(input, settings);
    answer = verdict_json(table.result);
    answer["facts"] = facts_of(table, settings.table);
    TextInput again(in_pieces(text, check_limits));
    answer["graph"] = samples_graph(points_in(again, settings.choices));
  });
  return answer;
}

}  // namespace certquad::app
