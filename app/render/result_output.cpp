#include "render/result_output.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "api/integral.hpp"
#include "api/text.hpp"

namespace certquad::app {
namespace {

/// The leading digits that both ends share, which are therefore the integral's own.
std::string shared_digits(const std::string& lower, const std::string& upper) {
  if (lower == upper) return lower;
  const auto split = [](const std::string& text) {
    const std::size_t mark = std::min(text.find('e'), text.size());
    return std::pair(text.substr(0, mark), text.substr(mark));
  };
  const auto [low, exponent] = split(lower);
  const auto [high, high_exponent] = split(upper);
  const auto length = static_cast<std::size_t>(std::ranges::mismatch(low, high).in1 - low.begin());
  const std::string shared = low.substr(0, length);
  const bool is_telling =
      shared.find('.') < length - 1 && shared.find_first_of("123456789") != std::string::npos;
  return exponent == high_exponent && is_telling ? shared + "…" + exponent : "";
}

/// The ends of an enclosure around a round number share few digits: 0.4999… and 0.5000….
std::string value_text(const Result& result, const std::string& lower, const std::string& upper) {
  std::string shared = shared_digits(lower, upper);
  const auto count = std::ranges::count_if(shared, [](char c) { return c >= '0' && c <= '9'; });
  if (count + 2 >= result.digits() || lower == upper) return shared;
  return "about " + detail::central_value(result, result.digits());
}

/// A part with no digit of its own is nothing beside the other.
std::string complex_value_text(const Result& result) {
  constexpr std::string_view about = "about ";
  bool is_rough = false;
  const auto text_of = [&](const Result& part) {
    std::string text = value_text(part, part.lower(), part.upper());
    if (text.empty())
      text = std::string(about) + (part.digits() == 0 ? "0" : detail::central_value(part, part.digits()));
    if (!text.starts_with(about)) return text;
    is_rough = true;
    return text.substr(about.size());
  };
  const std::string real = text_of(result.real());
  const std::string imaginary = text_of(result.imag());
  const bool is_below = imaginary.starts_with('-');
  return fmt::format("{}{} {} {}i", is_rough ? about : "", real, is_below ? '-' : '+',
                     imaginary.substr(is_below ? 1 : 0));
}

std::string enclosure_lines(const Result& result) {
  const auto ends = [](const Result& part) { return fmt::format("[{}, {}]", part.lower(), part.upper()); };
  if (result.is_complex()) {
    return (result.digits() == 0 ? "" : labelled("value", complex_value_text(result))) +
           labelled("real", ends(result)) + labelled("imaginary", ends(result.imag()));
  }
  const std::string digits = value_text(result, result.lower(), result.upper());
  return (digits.empty() ? "" : labelled("value", digits)) + labelled("enclosure", ends(result));
}

std::string describe(const BoundUse& use) {
  if (use.bound == "value-range") return "range of the integrand";
  if (use.bound == "expansion") return "series at a singular point or at infinity";
  if (use.bound == "by-parts") return "fast waves, integrated by parts";
  if (use.bound == "periods") return "whole periods, times the integral over one";
  if (use.bound == "given") return "integral as the table gives it";
  if (use.k == 0) return fmt::format("{}, bound {}", use.rule, use.bound);
  return fmt::format("{}, k = {}, bound {}", use.rule, use.k, use.bound);
}

std::string status_text(const Result& result) {
  std::string text = to_string(result.status());
  if (result.digits() > 0) {
    text += ", " + (result.lower() == result.upper() && result.imag().lower() == result.imag().upper()
                        ? "exact"
                        : detail::counted(result.digits(), "digit"));
  }
  return result.message().empty() ? text : text + ": " + result.message();
}

}  // namespace

Json to_json(const Result& result) {
  Json json{{"status", to_string(result.status())}};
  if (result.has_enclosure()) {
    json["lower"] = result.lower();
    json["upper"] = result.upper();
    if (result.is_complex())
      json["imag"] = {{"lower", result.imag().lower()}, {"upper", result.imag().upper()}};
  }
  json["message"] = result.message();
  json["panels"] = result.panels();
  json["precision_bits"] = result.precision_bits();
  Json& uses = json["bounds_used"] = Json::array();
  for (const BoundUse& use : result.bounds_used()) {
    uses.push_back({{"rule", use.rule}, {"k", use.k}, {"bound", use.bound}, {"panels", use.panels}});
  }
  return json;
}

void add_rule_note(Json& json, const detail::RuleNote& note) {
  if (!note.meaning.empty()) json["rule_meaning"] = note.meaning;
  if (!note.known_as.empty()) json["known_as"] = note.known_as;
}

std::string to_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}
std::string json_line(const Result& result) { return to_line(to_json(result)); }
std::string invalid_json_line(const std::string& message) {
  return to_line({{"status", "invalid"}, {"message", message}});
}

std::string labelled(std::string_view label, std::string_view text) {
  return fmt::format("{:<11}{}\n", label, text);
}

std::string to_text(const Result& result) {
  if (!result.has_enclosure()) return labelled("status", status_text(result));
  std::string text = enclosure_lines(result) + labelled("status", status_text(result));
  constexpr std::size_t most_lines = 4;
  const std::vector<BoundUse> uses = result.bounds_used();
  std::uint64_t rest = 0;
  for (const BoundUse& use : uses) rest += use.panels;
  for (std::size_t i = 0; i < uses.size(); ++i) {
    if (i + 1 == most_lines && uses.size() > most_lines)
      return text + labelled("", detail::counted(rest, "panel") + ": others (see --json)");
    text +=
        labelled(i == 0 ? "method" : "", detail::counted(uses[i].panels, "panel") + ": " + describe(uses[i]));
    rest -= uses[i].panels;
  }
  return text;
}

}  // namespace certquad::app
