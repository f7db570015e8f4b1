#pragma once

#include "api/coq.hpp"
#include "cli/command.hpp"
#include "files/output_file.hpp"

namespace certquad::app {

Parameter coq_parameter();

/// The file of --coq, which appears whole or not at all.
class CoqOutput {
 public:
  /// Fails at once if Coq would refuse the name or it cannot be written, so construct it before long work.
  explicit CoqOutput(const std::string& path);

  [[nodiscard]] bool is_standard_output() const { return file_.is_standard_output(); }
  /// The result is printed first, so a refusal goes to standard error, with --json too.
  ExitCode finish(const detail::CoqFile& coq);

 private:
  OutputFile file_;
};

}  // namespace certquad::app
