#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "certquad/term.hpp"

namespace certquad::detail {

/// Follows every path through a function that branches on comparisons of terms, by running it once for each:
///
///     do values.push_back(run(f)); while (trace.start_next_path());   // f asks is_less
///     const Term whole = trace.joined(values);
///
/// Paths that no point takes are left out where that is plain, so a table of n steps has n + 1 paths.
class BranchTrace {
 public:
  static constexpr std::size_t most_paths = 1000;

  /// The joined term stands for the function only between the limits, if they are given.
  struct Variable {
    std::string name;
    std::optional<std::pair<Constant, Constant>> limits;
  };

  explicit BranchTrace(const std::vector<Variable>& variables);
  BranchTrace(const BranchTrace&) = delete;
  BranchTrace& operator=(const BranchTrace&) = delete;
  ~BranchTrace();

  /// Whether a < b on the present path. This and the next throw InputError if there are too many paths, or if
  /// the function does not repeat what it did on the way to this one.
  bool is_less(const Term& a, const Term& b);
  /// False once every path has been run.
  bool start_next_path();

  /// From the value of each path, in the order of the runs.
  [[nodiscard]] Term joined(const std::vector<Term>& values) const;

 private:
  class Paths;
  std::unique_ptr<Paths> paths_;
};

}  // namespace certquad::detail
