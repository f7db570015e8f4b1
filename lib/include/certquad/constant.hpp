#pragma once

#include <concepts>
#include <memory>
#include <string>
#include <string_view>

namespace certquad {

namespace detail {
struct Access;
class ConstantData;
}  // namespace detail

/// An exact constant: a number, or text such as "0.1", "pi/2" or "-inf". A floating-point number stands for
/// its exact binary value, so 0.1 is not one tenth but "0.1" is. Text is checked when it is first used, and
/// compiled once.
class Constant {
 public:
  Constant(std::string text);
  Constant(std::string_view text) : Constant(std::string(text)) {}
  Constant(const char* text) : Constant(std::string(text)) {}
  Constant(double value);
  template <std::integral Integer>
  Constant(Integer value) : Constant(std::to_string(value)) {}
  /// It would be rounded.
  Constant(long double value) = delete;
  /// '0' would be read as 48.
  Constant(char value) = delete;

 private:
  friend struct detail::Access;
  std::shared_ptr<const detail::ConstantData> data_;
};

}  // namespace certquad
