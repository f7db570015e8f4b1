#pragma once

#include "serve/question.hpp"

namespace certquad::app {

/// Works out one part of the live page, as the JSON that page/answers.js describes. May throw InputError and
/// AnalysisFailure.
using Answerer = Json (*)(const Question& question);

/// The Verdict of page/answers.js.
Json verdict_json(const Result& result);

/// Null if no part has that name.
Answerer answerer_of(std::string_view part);

}  // namespace certquad::app
