#include "support/table_files.hpp"

#include <nlohmann/json.hpp>
#include <sstream>

namespace certquad::test {

mpq_class exact(const std::string& decimal) {
  const std::size_t mark = decimal.find('e');
  std::string digits = decimal.substr(0, mark);
  long exponent = mark == std::string::npos ? 0 : std::stol(decimal.substr(mark + 1));
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  mpz_class scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, static_cast<unsigned long>(std::labs(exponent)));
  const mpq_class whole(mpz_class(digits, 10));
  return exponent < 0 ? mpq_class(whole / scale) : mpq_class(whole * scale);
}

ExactEnds ends_of(const Result& result) { return {exact(result.lower()), exact(result.upper())}; }

ExactEnds ends_of(const std::string& json) {
  return {exact(json_text(json, "lower")), exact(json_text(json, "upper"))};
}

std::string json_text(const std::string& json, const std::string& key) {
  const std::size_t place = json.find('"' + key + "\":\"");
  if (place == std::string::npos) return "";
  const std::size_t first = place + key.size() + 4;
  std::size_t last = first;
  while (json.at(last) != '"') last += json[last] == '\\' ? 2U : 1U;
  return json.substr(first, last - first);
}

std::string result_part(const std::string& json) {
  nlohmann::ordered_json object = nlohmann::ordered_json::parse(json);
  object.erase("id");
  object.erase("integral");
  return object.dump();
}

std::vector<std::string> split_at(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string example(const std::string& name) { return CERTQUAD_SOURCE_DIR "/docs/examples/" + name; }

}  // namespace certquad::test
