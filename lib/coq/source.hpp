#pragma once

// What all Coq files share. Nothing in this folder is trusted: a mistake gives a file that Coq rejects, or a
// theorem that its reader can see is another.
#include <string>
#include <string_view>

#include "arithmetic/rational.hpp"
#include "certquad/error.hpp"

namespace certquad::detail {

/// Names what a Coq file cannot cover. The result itself stands.
class BeyondCoq : public InputError {
 public:
  using InputError::InputError;
};

/// A comment and a line end. No text can close it, or open a string or another comment within it.
std::string coq_comment(std::string_view text);

/// The first comment: the claim, and how to check it with those Debian packages.
std::string coq_header(std::string_view claim, std::string_view packages);

/// Prints what the theorem `enclosure` rests on.
std::string coq_footer();

/// Exactly, as a real or a rational, and fit to be an argument: "0.15", "(-2)" or "(2/3)". Throws BeyondCoq
/// if it is too long.
std::string coq_number(const Rational& value);

}  // namespace certquad::detail
