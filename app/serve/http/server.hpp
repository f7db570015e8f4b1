#pragma once

// A small HTTP server that knows nothing of integrals. It is on Boost.Beast, which is all headers, so the
// other commands load no further library when they start.
#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace certquad::app {

inline constexpr std::size_t max_request_header = std::size_t{32} << 10U;
inline constexpr std::size_t max_request_body = std::size_t{1} << 20U;

struct HttpRequest {
  std::string method;
  /// Without any query.
  std::string path;
  std::string body;
};

struct HttpResponse {
  unsigned status = 200;
  std::string body;
  std::string type = "text/plain; charset=utf-8";
};

/// Runs on a thread of its own for each request. `stop` is set once nobody waits for the answer.
using HttpHandler = std::function<HttpResponse(const HttpRequest&, const std::atomic<bool>& stop)>;

struct ServerSettings {
  /// An IP address, or "localhost".
  std::string address;
  /// 0 picks a free one.
  std::uint16_t port = 0;
  /// Accepted in a Host header, besides the loopback names and the address at which the request arrived.
  std::vector<std::string> host_names;
  /// What the handler is expected to keep to. Sending a request and reading its answer get no longer.
  std::chrono::duration<double> timeout;
};

struct Listening {
  std::string url;
  bool is_loopback = true;
};

/// Serves until SIGINT or SIGTERM. Throws InputError for an address or a port that cannot be used.
void serve_http(const ServerSettings& settings, const HttpHandler& handler,
                const std::function<void(const Listening&)>& announce);

}  // namespace certquad::app
