#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "api/text.hpp"
#include "files/header.hpp"
#include "files/json_table.hpp"

namespace certquad::app {
namespace {

/// An object at the top is held in memory until its shape is known.
constexpr std::size_t max_json_object_bytes = std::size_t{256} << 20U;

/// Numbers are passed on as text. The parser still converts them, and stops at one that its type cannot hold.
using WideJson =
    nlohmann::basic_json<std::map, std::vector, std::string, bool, std::int64_t, std::uint64_t, long double>;

bool is_list_key(std::string_view key) {
  return key == "panels" || key == "samples" || key == "integrals" || key == "rows";
}

/// Gathers what the parser reports into values. The elements of a list at the top, or of a list of objects
/// under one of a few keys, are passed on one by one.
class RowCollector : public WideJson::json_sax_t {
 public:
  explicit RowCollector(JsonTable& table) : table_(table) {}

  /// Readies it for a value at the top.
  void start() {
    bytes_ = 0;
    depth_ = 0;
    list_depth_ = 0;
    is_wrapper_ = false;
    top_.clear();
    element_.clear();
  }
  /// The object at the top, unless its rows are passed on already.
  [[nodiscard]] std::optional<JsonValue> object() const {
    return top_.empty() || is_wrapper_ ? std::nullopt : std::optional(top_.value());
  }
  [[nodiscard]] const std::string& failure() const { return failure_; }
  void count_byte() {
    const bool is_row = list_depth_ != 0 || table_.has_rows();
    const std::size_t most = is_row ? max_line_length : max_json_object_bytes;
    if (++bytes_ <= most) return;
    throw InputError(fmt::format("{} is longer than {} bytes",
                                 is_row ? fmt::format("row {}", table_.row()) : "the JSON object", most));
  }

  bool null() override { return scalar(std::nullopt); }
  bool boolean(bool value) override { return scalar(value ? "true" : "false"); }
  bool number_integer(std::int64_t value) override { return scalar(std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) override { return scalar(std::to_string(value)); }
  bool number_float(long double /*value*/, const std::string& text) override { return scalar(text); }
  bool string(std::string& text) override { return scalar(text); }
  bool binary(WideJson::binary_t& /*bytes*/) override { return false; }

  bool key(std::string& name) override {
    if (depth_ == 1) is_list_key_ = is_list_key(name);
    tape().add_key(name);
    return true;
  }

  bool start_object(std::size_t /*size*/) override {
    enter_wrapped_list();
    return open('{');
  }

  bool end_object() override {
    close('}');
    if (depth_ != 0 || !is_wrapper_) return true;
    for (JsonCursor member(top_.value()); member.next();) {
      if (!is_list_key(member.key)) table_.ignore_key(member.key);
    }
    return true;
  }

  bool start_array(std::size_t /*size*/) override {
    if (depth_ == 0) {
      list_depth_ = ++depth_;
      return true;
    }
    const bool may_wrap = depth_ == 1 && list_depth_ == 0 && is_list_key_;
    open('[');
    is_at_wrapped_list_ = may_wrap;
    return true;
  }

  bool end_array() override {
    enter_wrapped_list();
    if (depth_ != list_depth_) return close(']');
    --depth_;
    list_depth_ = 0;
    table_.end_list();
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const WideJson::exception& error) override {
    std::string cause = error.what();
    repair_encoding(cause);
    cause.erase(0, cause.find("] ") + 2);
    // The parser counts lines from the start of each value at the top.
    if (table_.row() != 1 && list_depth_ == 0 && cause.starts_with("parse error at"))
      cause.erase(0, cause.find(": ") + 2);
    std::string_view advice;
    if (cause.find("UTF-8") != std::string::npos) advice = "; name the file's encoding with --encoding";
    if (cause.starts_with("number overflow")) advice = "; put a number this large in quotes";
    cause.erase(std::min(cause.find("; last read"), cause.size()));
    constexpr std::size_t longest = 200;
    failure_ = fmt::format("row {}: not valid JSON: {}{}", table_.row(),
                           printable(cause.size() > longest ? detail::abridged(cause) : cause), advice);
    return false;
  }

 private:
  JsonTape& tape() { return list_depth_ == 0 ? top_ : element_; }

  void enter_wrapped_list() {
    if (!std::exchange(is_at_wrapped_list_, false)) return;
    top_.add_bracket(']');
    is_wrapper_ = true;
    list_depth_ = depth_;
    bytes_ = 0;
  }

  bool scalar(std::optional<std::string_view> text) {
    is_at_wrapped_list_ = false;
    if (depth_ == list_depth_) {
      failure_ = table_.no_row();
      return false;
    }
    tape().add_scalar(text);
    return true;
  }

  bool open(char bracket) {
    is_at_wrapped_list_ = false;
    tape().add_bracket(bracket);
    ++depth_;
    return true;
  }

  bool close(char bracket) {
    tape().add_bracket(bracket);
    if (--depth_ != list_depth_ || list_depth_ == 0) return true;
    table_.add_element(element_.value());
    element_.clear();
    bytes_ = 0;
    return true;
  }

  JsonTable& table_;
  std::size_t bytes_ = 0;
  std::size_t depth_ = 0;
  std::size_t list_depth_ = 0;  // of the list whose elements are passed on; 0 outside it
  bool is_wrapper_ = false;
  bool is_list_key_ = false;
  bool is_at_wrapped_list_ = false;  // just after the bracket that follows such a key
  JsonTape top_;
  JsonTape element_;
  std::string failure_;
};

/// The input as the parser wants it. A default one is the end.
struct ByteIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  char operator*() const { return static_cast<char>(input->peek()); }
  ByteIterator& operator++() {
    input->skip();
    collector->count_byte();
    return *this;
  }
  bool operator==(const ByteIterator& /*end*/) const { return input->peek() < 0; }

  TextInput* input = nullptr;
  RowCollector* collector = nullptr;
};

/// Parses values until the input ends, and says whether all were valid.
bool parse_values(TextInput& input, RowCollector& collector, JsonTable& table) {
  ByteIterator next{&input, &collector};
  const auto has_more = [&] {
    while (input.peek() >= 0 && (*next == '`' || is_blank(std::string(1, *next)))) ++next;
    return input.peek() >= 0;
  };
  for (collector.start(); has_more(); collector.start()) {
    if (!WideJson::sax_parse(next, ByteIterator(), &collector, WideJson::input_format_t::json, false, true))
      return false;
    if (const std::optional<JsonValue> object = collector.object()) table.add_top(*object, has_more);
  }
  return true;
}

}  // namespace

void read_json(TextInput& input, const TableLayout& layout, const RowSink& sink) {
  JsonTable table(layout, sink);
  RowCollector collector(table);
  if (!parse_values(input, collector, table)) throw InputError(collector.failure());
  table.finish();
}

void read_json_lines(TextInput& input, const TableLayout& layout, const RowSink& sink) {
  JsonTable table(layout, sink);
  RowCollector collector(table);
  for (std::string line; input.read_line(line);) {
    TextInput one_line(text_source(std::string(trimmed(line))));
    table.set_row(input.lines_read());
    if (parse_values(one_line, collector, table)) continue;
    FileRow broken{.number = input.lines_read(), .problem = collector.failure()};
    sink.row(broken);
  }
  table.finish();
}

}  // namespace certquad::app
