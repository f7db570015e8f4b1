#pragma once

// A zip archive of XML files, each of which is parsed as it is unpacked.
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct zip;

namespace certquad::app {

/// An opening tag. Names are without their namespace.
struct XmlTag {
  /// Empty if it has none of that name.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;

  std::string_view name;
  const char* const* attributes;
};

struct XmlHandlers {
  std::function<void(const XmlTag&)> open;
  /// With the text since the tag before.
  std::function<void(std::string_view name, const std::string& text)> close = {};
  /// Asked now and then, to end the reading early.
  std::function<bool()> is_done = {};
};

/// Every failure throws InputError.
class XmlArchive {
 public:
  /// `check` is called between the pieces of a file, and may throw.
  XmlArchive(std::string bytes, std::function<void()> check);

  [[nodiscard]] bool has(const std::string& path) const;
  /// Counts the bytes as they are unpacked, whatever size the archive claims.
  void read(const std::string& path, std::uint64_t most_bytes, const XmlHandlers& handlers) const;

 private:
  std::string bytes_;
  std::function<void()> check_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

}  // namespace certquad::app
