#include "serve/site.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "api/preview.hpp"
#include "render/mathml.hpp"
#include "render/report/assets.hpp"
#include "render/report/parts.hpp"
#include "serve/answers.hpp"

namespace certquad::app {
namespace {

constexpr std::string_view questions_path = "/api/";

std::string live_page() {
  std::string rules;
  for (const std::string& name : detail::course_rules())
    rules += fmt::format("<option>{}</option>", html_escaped(name));
  return filled(live_template, {{"rules", rules},
                                {"most_panels", std::to_string(detail::most_reported_panels)},
                                {"sections", filled(page_sections, {})},
                                {"footer", footer_html()}});
}

/// Input that has no answer is the usual case while someone types, and so no failure of the request.
Json answer_or_problem(Answerer answer, const Question& question) {
  try {
    return answer(question);
  } catch (const InputError& error) {
    return {{"problem", question.problem(error.what())}};
  } catch (const detail::AnalysisFailure& failure) {
    return {{"problem", question.problem(failure.what())}};
  }
}

}  // namespace

HttpHandler live_site(double timeout) {
  const std::map<std::string, HttpResponse> files{
      {"/", {200, live_page(), "text/html; charset=utf-8"}},
      {"/live.css", {200, std::string(page_style).append(live_style), "text/css; charset=utf-8"}},
      {"/live.js", {200, std::string(plot_script).append(live_script), "text/javascript; charset=utf-8"}}};
  return [files, timeout](const HttpRequest& request, const std::atomic<bool>& stop) -> HttpResponse {
    if (request.method == "GET" && files.contains(request.path)) return files.at(request.path);
    const bool is_question = request.method == "POST" && request.path.starts_with(questions_path);
    const Answerer answer = is_question ? answerer_of(request.path.substr(questions_path.size())) : nullptr;
    if (answer == nullptr) return {404, "There is no such page."};
    try {
      // One thread each, so that a slow request takes no more than its share of the processors.
      const Question question(request.body, {.timeout = timeout, .threads = 1, .stop = &stop});
      return {200, to_line(answer_or_problem(answer, question)), "application/json"};
    } catch (const InputError& error) {
      return {400, error.what()};
    }
  };
}

}  // namespace certquad::app
