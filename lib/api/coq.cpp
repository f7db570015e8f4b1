#include "api/coq.hpp"

#include <fmt/core.h>

#include "certquad/error.hpp"
#include "expression/text.hpp"

namespace certquad::detail {

void check_coq_file_name(std::string_view path) {
  const std::string_view file = path.substr(path.rfind('/') + 1);
  const std::string_view stem = file.substr(0, file.rfind('.'));
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  std::string name(stem);
  std::ranges::replace_if(
      name, [&](char c) { return !is_letter(c) && (c < '0' || c > '9'); }, '_');
  if (name.empty() || !is_letter(name.front())) name.insert(0, "proof_");
  if (file != name + ".v") {
    throw InputError(fmt::format(
        "Coq takes the name of a file for that of a module, so in place of '{}' give a letter, then letters, "
        "digits or _, then .v, such as {}.v",
        abridged(file), abridged(name)));
  }
}

std::string text_or_refusal(CoqFile file) {
  if (file.text.empty()) throw InputError("there is no Coq proof: " + file.refusal);
  return std::move(file.text);
}

}  // namespace certquad::detail
