#pragma once

#include <memory>
#include <thread>

#include "serve/http/beast.hpp"
#include "serve/http/server.hpp"

namespace certquad::app {

/// One connection, which carries one request and its answer. All but the handler runs on the thread of the
/// socket's context and never waits, so a client that is slow to send or to read holds up no other.
class Exchange : public std::enable_shared_from_this<Exchange> {
 public:
  /// The settings and the handler must outlive it.
  Exchange(Tcp::socket socket, const ServerSettings& settings, const HttpHandler& handler);

  void start();
  /// Hangs up, and tells the handler to stop.
  void close();

 private:
  enum class Phase : std::uint8_t { header, body, working, answering, answered, closed };

  void enter(Phase phase, std::chrono::duration<double> allowed);
  void time_out();
  void read();
  void take(NetError error, std::size_t bytes);
  [[nodiscard]] std::optional<HttpResponse> check(NetError error);
  void work();
  void watch_for_hang_up();
  void answer(HttpResponse response);

  Tcp::socket socket_;
  asio::steady_timer timer_{socket_.get_executor()};
  const ServerSettings* settings_;
  const HttpHandler* handler_;
  Phase phase_ = Phase::header;
  boost::beast::flat_buffer buffer_{max_request_header};
  http::request_parser<http::string_body> parser_;
  /// In this phase.
  std::size_t bytes_read_ = 0;
  http::response<http::string_body> response_;
  std::atomic<bool> stop_ = false;
  std::thread worker_;
};

}  // namespace certquad::app
