#pragma once

#include "serve/question.hpp"

namespace certquad::app {

/// What `certquad panels` makes of pasted cells: the SamplesAnswer of page/answers.js.
Json samples_answer(const Question& question);

}  // namespace certquad::app
