#pragma once

// JSON values in no more memory than their text, with every digit of their numbers.
#include <optional>
#include <string>
#include <string_view>

namespace certquad::app {

/// A view of one value on a JsonTape.
class JsonValue {
 public:
  JsonValue() = default;

  [[nodiscard]] bool is_list() const { return tape_.starts_with('['); }
  [[nodiscard]] bool is_object() const { return tape_.starts_with('{'); }
  [[nodiscard]] bool is_container() const { return is_list() || is_object(); }
  /// Of a container.
  [[nodiscard]] std::size_t size() const;
  /// The first value in a container; null if there is none.
  [[nodiscard]] JsonValue front() const;

  /// As a cell: null is empty, and a list is written out, so that [1, 2] is an interval.
  void write(std::string& cell) const;

 private:
  friend class JsonTape;
  friend class JsonCursor;
  explicit JsonValue(std::string_view tape) : tape_(tape) {}

  std::string_view tape_;
};

/// Steps through a list or an object. Anything else has no members.
class JsonCursor {
 public:
  explicit JsonCursor(JsonValue container)
      : rest_(container.is_container() ? container.tape_.substr(1) : "") {}

  /// At the end it returns false, and leaves no key and null.
  bool next();

  std::string_view key;
  JsonValue value;

 private:
  std::string_view rest_;
};

class JsonTape {
 public:
  void add_bracket(char bracket) { tape_ += bracket; }
  /// These two require valid UTF-8. No text is null.
  void add_key(std::string_view key);
  void add_scalar(std::optional<std::string_view> text);

  void clear() { tape_.clear(); }
  [[nodiscard]] bool empty() const { return tape_.empty(); }
  /// Requires that the brackets pair up.
  [[nodiscard]] JsonValue value() const { return JsonValue(tape_); }

 private:
  std::string tape_;
};

}  // namespace certquad::app
