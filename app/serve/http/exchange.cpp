#include "serve/http/exchange.hpp"

#include <fmt/core.h>

#include "serve/http/admission.hpp"

namespace certquad::app {
namespace {

using Seconds = std::chrono::duration<double>;

/// For a request to arrive, and for its answer to be read.
constexpr Seconds longest_transfer(10);
/// For a handler that has run out of time to hand in what it has.
constexpr Seconds handler_grace(3);

constexpr const char* content_policy =
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

}  // namespace

Exchange::Exchange(Tcp::socket socket, const ServerSettings& settings, const HttpHandler& handler)
    : socket_(std::move(socket)), settings_(&settings), handler_(&handler) {
  parser_.header_limit(max_request_header);
  parser_.body_limit(max_request_body);
}

void Exchange::start() {
  NetError ignored;
  socket_.set_option(Tcp::no_delay(true), ignored);
  enter(Phase::header, std::min(settings_->timeout, longest_transfer));
  read();
}

void Exchange::close() {
  phase_ = Phase::closed;
  stop_ = true;
  timer_.cancel();
  NetError ignored;
  socket_.close(ignored);
}

void Exchange::enter(Phase phase, Seconds allowed) {
  phase_ = phase;
  timer_.expires_after(std::chrono::duration_cast<asio::steady_timer::duration>(allowed));
  timer_.async_wait([self = shared_from_this()](NetError error) {
    // A wait that had just ended when the timer was set again reports no error.
    if (!error && self->timer_.expiry() <= asio::steady_timer::clock_type::now()) self->time_out();
  });
}

void Exchange::time_out() {
  if (phase_ != Phase::working) return close();
  stop_ = true;
  answer({503, "The computation ran out of time."});
}

void Exchange::read() {
  http::async_read_some(
      socket_, buffer_, parser_,
      [self = shared_from_this()](NetError error, std::size_t bytes) { self->take(error, bytes); });
}

void Exchange::take(NetError error, std::size_t bytes) {
  if (phase_ == Phase::closed) return;
  if (error == http::error::end_of_stream) return close();
  bytes_read_ += bytes;
  std::optional<HttpResponse> refusal = check(error);
  if (!refusal && !parser_.is_done()) return read();
  // After a refusal this also takes in the rest of the request, as closing on unread bytes loses the answer.
  watch_for_hang_up();
  return refusal ? answer(std::move(*refusal)) : work();
}

/// The bytes are counted here too: the parser's limits leave out fields that it has taken and chunks'
/// framing.
std::optional<HttpResponse> Exchange::check(NetError error) {
  const bool is_header = phase_ == Phase::header;
  const bool is_too_long = error == http::error::buffer_overflow || error == http::error::header_limit ||
                           bytes_read_ > (is_header ? max_request_header : max_request_body);
  if (is_too_long && is_header)
    return HttpResponse{431, fmt::format("A request's header may have {} bytes.", max_request_header)};
  if (is_too_long || error == http::error::body_limit)
    return HttpResponse{413, fmt::format("That is too much: a request may have {} bytes.", max_request_body)};
  if (error) return HttpResponse{400, fmt::format("The request cannot be read: {}.", error.message())};
  if (!is_header || !parser_.is_header_done()) return std::nullopt;
  phase_ = Phase::body;
  bytes_read_ = 0;
  NetError ignored;
  return refusal_of(parser_.get().base(), socket_.local_endpoint(ignored).address(), settings_->host_names);
}

void Exchange::work() try {
  auto& message = parser_.get();
  const std::string target(message.target());
  HttpRequest request{message.method() == http::verb::head ? "GET" : std::string(message.method_string()),
                      target.substr(0, target.find('?')), std::move(message.body())};
  enter(Phase::working, settings_->timeout + handler_grace);
  // The executor counts as work, so the context runs until this thread has been joined.
  const auto home = asio::prefer(socket_.get_executor(), asio::execution::outstanding_work_t::tracked);
  worker_ = std::thread([self = shared_from_this(), home, request = std::move(request)]() mutable {
    HttpResponse response;
    try {
      response = (*self->handler_)(request, self->stop_);
    } catch (const std::exception& error) {
      response = {500, fmt::format("certquad failed: {}.", error.what())};
    }
    asio::post(home, [self = std::move(self), response = std::move(response)]() mutable {
      self->worker_.join();
      if (self->phase_ == Phase::working) self->answer(std::move(response));
    });
  });
} catch (const std::system_error&) {
  answer({503, "The server is too busy; try again."});
}

/// A browser closes the connection of a request that it no longer needs.
void Exchange::watch_for_hang_up() {
  buffer_.clear();
  socket_.async_read_some(buffer_.prepare(max_request_header),
                          [self = shared_from_this()](NetError error, std::size_t /*bytes*/) {
                            if (!error) return self->watch_for_hang_up();
                            self->stop_ = true;
                            if (self->phase_ == Phase::answered) self->close();
                          });
}

void Exchange::answer(HttpResponse response) {
  enter(Phase::answering, longest_transfer);
  response_.result(response.status);
  response_.keep_alive(false);
  response_.set(http::field::content_type, response.type);
  response_.set(http::field::cache_control, "no-store");
  response_.set("Content-Security-Policy", content_policy);
  response_.set("Cross-Origin-Resource-Policy", "same-origin");
  response_.set("X-Content-Type-Options", "nosniff");
  response_.content_length(response.body.size());
  if (parser_.get().method() != http::verb::head) response_.body() = std::move(response.body);
  http::async_write(socket_, response_, [self = shared_from_this()](NetError error, std::size_t /*bytes*/) {
    if (error || self->stop_) return self->close();
    self->phase_ = Phase::answered;
    self->socket_.shutdown(Tcp::socket::shutdown_send, error);
  });
}

}  // namespace certquad::app
