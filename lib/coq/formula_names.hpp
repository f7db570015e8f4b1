#pragma once

#include <set>
#include <string>

namespace certquad::detail {

/// Hands out the names of a Coq file. No two are the same, and none hides what the file takes from a library.
class CoqNames {
 public:
  /// The variable and the parameters, which have the first claim to their own names.
  explicit CoqNames(std::set<std::string> users) : taken_(std::move(users)) {}

  /// The user's name itself, if Coq allows that. Ask once for each.
  std::string for_user(const std::string& name);
  /// The identifier, with as many underscores after it as make it new.
  std::string fresh(std::string identifier);

 private:
  std::set<std::string> taken_;
};

}  // namespace certquad::detail
