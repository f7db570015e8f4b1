#include "serve/http/server.hpp"

#include <fmt/core.h>

#include "certquad/error.hpp"
#include "serve/http/admission.hpp"
#include "serve/http/exchange.hpp"

namespace certquad::app {
namespace {

/// A browser opens six at most. This bounds the threads and the memory; further ones wait their turn.
constexpr std::size_t most_connections = 512;
constexpr std::chrono::milliseconds pause_when_full(20);

Tcp::acceptor listen_at(asio::io_context& context, const ServerSettings& settings) {
  NetError error;
  const asio::ip::address address =
      asio::ip::make_address(settings.address == "localhost" ? "127.0.0.1" : settings.address, error);
  if (error) {
    throw InputError(fmt::format("--host must be an IP address of this computer, such as 127.0.0.1, not '{}'",
                                 settings.address));
  }
  try {
    return {context, {address, settings.port}};
  } catch (const boost::system::system_error& failure) {
    throw InputError(fmt::format(
        "cannot listen at {}:{}: {}{}", host_text(address), settings.port, failure.code().message(),
        failure.code() == asio::error::address_in_use ? "; --port 0 picks a free port" : ""));
  }
}

class Listener {
 public:
  Listener(const ServerSettings& settings, const HttpHandler& handler)
      : acceptor_(listen_at(context_, settings)), settings_(&settings), handler_(&handler) {}

  [[nodiscard]] Listening place() const {
    const Tcp::endpoint local = acceptor_.local_endpoint();
    const std::string host = local.address().is_unspecified() ? "localhost" : host_text(local.address());
    return {fmt::format("http://{}:{}/", host, local.port()), local.address().is_loopback()};
  }

  void run() {
    signals_.async_wait([this](NetError /*error*/, int /*signal*/) { shut_down(); });
    accept();
    context_.run();
  }

 private:
  void accept() {
    if (!acceptor_.is_open()) return;
    std::erase_if(exchanges_, [](const std::weak_ptr<Exchange>& exchange) { return exchange.expired(); });
    if (exchanges_.size() >= most_connections) return accept_later();
    acceptor_.async_accept([this](NetError error, Tcp::socket socket) {
      if (error || !acceptor_.is_open()) return accept_later();  // perhaps no descriptor is left
      const auto exchange = std::make_shared<Exchange>(std::move(socket), *settings_, *handler_);
      exchanges_.push_back(exchange);
      exchange->start();
      accept();
    });
  }

  void accept_later() {
    pause_.expires_after(pause_when_full);
    pause_.async_wait([this](NetError /*error*/) { accept(); });
  }

  /// A second signal then has its usual effect.
  void shut_down() {
    signals_.clear();
    acceptor_.close();
    for (const std::weak_ptr<Exchange>& each : exchanges_) {
      if (const std::shared_ptr<Exchange> exchange = each.lock()) exchange->close();
    }
  }

  asio::io_context context_;
  asio::signal_set signals_{context_, SIGINT, SIGTERM};
  asio::steady_timer pause_{context_};
  Tcp::acceptor acceptor_;
  const ServerSettings* settings_;
  const HttpHandler* handler_;
  std::vector<std::weak_ptr<Exchange>> exchanges_;
};

}  // namespace

void serve_http(const ServerSettings& settings, const HttpHandler& handler,
                const std::function<void(const Listening&)>& announce) {
  Listener listener(settings, handler);
  announce(listener.place());
  listener.run();
}

}  // namespace certquad::app
