#include "commands/coq_output.hpp"

#include "cli/console.hpp"

namespace certquad::app {
namespace {

std::string checked_coq_path(const std::string& path) {
  if (path != "-") detail::check_coq_file_name(path);
  return path;
}

}  // namespace

Parameter coq_parameter() {
  return {"--coq", "FILE", "Write a proof of the enclosure, such as proof.v, which 'coqc FILE' checks"};
}

CoqOutput::CoqOutput(const std::string& path) : file_(checked_coq_path(path)) {}

ExitCode CoqOutput::finish(const detail::CoqFile& coq) {
  if (coq.text.empty()) {
    write_error("no Coq file was written: " + coq.refusal);
    return ExitCode::invalid;
  }
  file_.write(coq.text);
  file_.commit();
  return ExitCode::success;
}

}  // namespace certquad::app
