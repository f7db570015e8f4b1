#pragma once

#include "cli/command.hpp"

namespace certquad::app {

Command integrate_command();
Command panels_command();
Command batch_command();
Command plan_command();
Command compare_command();
Command explain_command();
Command kernel_command();
Command report_command();
Command serve_command();

inline std::vector<Command> all_commands() {
  return {integrate_command(), panels_command(), batch_command(),  plan_command(), compare_command(),
          explain_command(),   kernel_command(), report_command(), serve_command()};
}

}  // namespace certquad::app
