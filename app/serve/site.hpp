#pragma once

#include "serve/http/server.hpp"

namespace certquad::app {

/// The live page, its style and script, and the answers to its questions, each within `timeout` seconds. It
/// keeps nothing between requests, and touches no file.
HttpHandler live_site(double timeout);

}  // namespace certquad::app
