#pragma once

// What front ends need to write a Coq file.
#include <string>
#include <string_view>

namespace certquad::detail {

/// One of the two is empty.
struct CoqFile {
  std::string text;
  /// What the proof cannot cover.
  std::string refusal;
};

/// Throws InputError unless `coqc` accepts a file of that name.
void check_coq_file_name(std::string_view path);

/// The text, or else an InputError with the refusal.
std::string text_or_refusal(CoqFile file);

}  // namespace certquad::detail
