#pragma once

#include <optional>

#include "serve/http/beast.hpp"
#include "serve/http/server.hpp"

namespace certquad::app {

/// As a URL has it: "127.0.0.1" or "[::1]".
std::string host_text(const asio::ip::address& address);

/// Why a request with this header is not served, if it is not. `local` is the address at which it arrived.
std::optional<HttpResponse> refusal_of(const http::request_header<>& header, const asio::ip::address& local,
                                       const std::vector<std::string>& host_names);

}  // namespace certquad::app
