#include "serve/http/admission.hpp"

#include <algorithm>

namespace certquad::app {
namespace {

using boost::beast::iequals;

std::string without_port(const std::string& host) {
  const std::size_t colon = host.find_last_not_of("0123456789");
  return colon != std::string::npos && host[colon] == ':' ? host.substr(0, colon) : host;
}

}  // namespace

std::string host_text(const asio::ip::address& address) {
  if (address.is_v4()) return address.to_string();
  const asio::ip::address_v6 long_form = address.to_v6();
  return long_form.is_v4_mapped() ? make_address_v4(asio::ip::v4_mapped, long_form).to_string()
                                  : "[" + long_form.to_string() + "]";
}

std::optional<HttpResponse> refusal_of(const http::request_header<>& header, const asio::ip::address& local,
                                       const std::vector<std::string>& host_names) {
  if (header.count(http::field::host) != 1) return HttpResponse{400, "A request needs one Host header."};

  // Another site can point its own name at this address, and a browser then sends that name as the Host. The
  // port says nothing about that, and a tunnel changes it.
  const std::string host(header[http::field::host]);
  const auto is_host = [name = without_port(host)](const std::string& known) { return iequals(name, known); };
  const bool is_named = std::ranges::any_of(host_names, is_host);
  const std::array<std::string, 4> own{"localhost", "127.0.0.1", "[::1]", host_text(local)};
  if (!is_named && std::ranges::none_of(own, is_host))
    return HttpResponse{403, "This Host is not served. To serve it, give its name to --allow-host."};

  const auto [first, last] = header.equal_range(http::field::origin);
  const bool is_own_page = std::all_of(first, last, [&](const auto& origin) {
    // Only a proxy in front of this server can add TLS, and that has a name.
    return iequals(origin.value(), "http://" + host) ||
           (is_named && iequals(origin.value(), "https://" + host));
  });
  if (!is_own_page) return HttpResponse{403, "Requests from another Origin are not served."};

  if (header.count(http::field::content_encoding) != 0)
    return HttpResponse{415, "A compressed request is not read."};
  return std::nullopt;
}

}  // namespace certquad::app
