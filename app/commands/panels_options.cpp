#include "commands/panels_options.hpp"

#include <fmt/core.h>

#include "cli/integral_options.hpp"
#include "files/file_options.hpp"
#include "files/header.hpp"

namespace certquad::app {
namespace {

std::pair<int, std::string> read_derivative(std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    throw InputError(fmt::format("--deriv needs K=[lo,hi], such as '4=[0,24]', not '{}'", text));
  }
  const std::int64_t k = parse_integer(std::string(trimmed(text.substr(0, equals))), "K in --deriv", 0,
                                       detail::highest_table_order);
  return {static_cast<int>(k), std::string(trimmed(text.substr(equals + 1)))};
}

}  // namespace

PanelFileSettings read_panel_settings(const Arguments& arguments) {
  const Options shared = read_options(arguments);
  const auto cell = [&](const std::string& option) -> std::optional<std::string> {
    if (const auto text = arguments.text(option)) return std::string(trimmed(*text));
    return std::nullopt;
  };
  PanelFileSettings settings{.table = {.rule = shared.rule,
                                       .bounds = shared.bounds.value_or(Bounds::all),
                                       .k = shared.k,
                                       .rounded = arguments.has("--rounded"),
                                       .d1a = cell("--d1a"),
                                       .d1b = cell("--d1b"),
                                       .step = cell("--step")},
                             .choices = read_file_choices(arguments)};
  if (const auto text = cell("--uncertainty")) settings.set_uncertainty(*text);
  for (const std::string& text : arguments.all("--deriv"))
    settings.table.derivatives.push_back(read_derivative(text));
  detail::check_options(settings.table);
  return settings;
}

}  // namespace certquad::app
