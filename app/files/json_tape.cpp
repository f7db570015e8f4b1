#include "files/json_tape.hpp"

namespace certquad::app {
namespace {

// A token is a bracket, the tag of null, or a tag, text and a byte that UTF-8 does not have.
constexpr char key_tag = 'k';
constexpr char scalar_tag = 's';
constexpr char null_tag = 'n';
constexpr char text_end = '\xFF';

std::string_view take_token(std::string_view& tape) {
  const bool has_text = tape.front() == key_tag || tape.front() == scalar_tag;
  const std::string_view token = tape.substr(0, has_text ? tape.find(text_end) : 1);
  tape.remove_prefix(token.size() + (has_text ? 1 : 0));
  return token;
}

bool is_opening(char tag) { return tag == '[' || tag == '{'; }
bool is_closing(char tag) { return tag == ']' || tag == '}'; }

}  // namespace

std::size_t JsonValue::size() const {
  std::size_t count = 0;
  for (JsonCursor member(*this); member.next();) ++count;
  return count;
}

JsonValue JsonValue::front() const {
  JsonCursor member(*this);
  member.next();
  return member.value;
}

void JsonValue::write(std::string& cell) const {
  cell.clear();
  if (tape_.starts_with(null_tag)) return;
  char previous = '[';
  for (std::string_view rest = tape_; !rest.empty();) {
    const std::string_view token = take_token(rest);
    const char tag = token.front();
    if (tag == key_tag) continue;
    if (!is_opening(previous) && !is_closing(tag)) cell += ", ";
    cell += tag == null_tag ? "null" : token.substr(tag == scalar_tag ? 1 : 0);
    previous = tag;
  }
}

bool JsonCursor::next() {
  key = {};
  value = {};
  if (rest_.empty() || is_closing(rest_.front())) return false;
  if (rest_.front() == key_tag) key = take_token(rest_).substr(1);
  const std::string_view start = rest_;
  std::size_t depth = 0;
  do {
    const char tag = take_token(rest_).front();
    if (is_opening(tag)) ++depth;
    if (is_closing(tag)) --depth;
  } while (depth != 0);
  value = JsonValue(start.substr(0, start.size() - rest_.size()));
  return true;
}

void JsonTape::add_key(std::string_view key) { (tape_ += key_tag).append(key) += text_end; }

void JsonTape::add_scalar(std::optional<std::string_view> text) {
  tape_ += text ? scalar_tag : null_tag;
  if (text) tape_.append(*text) += text_end;
}

}  // namespace certquad::app
