#include <fmt/core.h>

#include "cli/console.hpp"
#include "cli/integral_options.hpp"
#include "commands/commands.hpp"
#include "serve/site.hpp"

namespace certquad::app {
namespace {

constexpr std::uint16_t usual_port = 8314;
constexpr double usual_request_seconds = 20;
constexpr double most_request_seconds = 3600;

void announce(const Listening& place) {
  write_output(place.url + "\n");
  write_error(place.is_loopback ? "open that address in a browser; Ctrl-C stops the server"
                                : "anyone who can reach this computer can use the page, at the computer's IP "
                                  "address; Ctrl-C stops the server");
}

ExitCode run_serve(const Arguments& arguments) {
  const double timeout = arguments.has("--timeout") ? read_options(arguments).timeout : usual_request_seconds;
  if (timeout > most_request_seconds)
    throw InputError(
        fmt::format("--timeout bounds each request, and must be at most {} seconds", most_request_seconds));
  const auto port =
      arguments.integer("--port", 0, std::numeric_limits<std::uint16_t>::max()).value_or(usual_port);
  serve_http({arguments.text("--host").value_or("127.0.0.1"), static_cast<std::uint16_t>(port),
              arguments.all("--allow-host"), std::chrono::duration<double>(timeout)},
             live_site(timeout), announce);
  return ExitCode::success;
}

}  // namespace

Command serve_command() {
  return {"serve",
          "A live page: type an integral, drag the panels, edit the rule",
          {{"--port", "P", fmt::format("The port (default {}); 0 picks a free one", usual_port)},
           {"--host", "ADDRESS",
            "The IP address to listen at. The default, 127.0.0.1, serves only\nthis computer; 0.0.0.0 serves "
            "its whole network"},
           {"--allow-host", "NAME",
            "A name under which browsers may ask for the page, besides\nlocalhost and the IP address", true},
           {"--timeout", "S",
            fmt::format("Give each request S seconds at most (default {})", usual_request_seconds)}},
          {"certquad serve", "certquad serve --port 0",
           "certquad serve --host 0.0.0.0 --allow-host lectern.local"},
          run_serve};
}

}  // namespace certquad::app
