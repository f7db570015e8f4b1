// Writes the man page and the bash completion from the commands' own descriptions, so neither can go stale.
#include <fmt/format.h>

#include "api/rules.hpp"
#include "certquad/certquad.hpp"
#include "commands/commands.hpp"
#include "files/output_file.hpp"

namespace certquad::app {
namespace {

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

/// Text that roff prints as it is, so that it can be pasted into a shell.
std::string roff(std::string text) {
  for (const auto& [from, to] :
       {std::pair("\\", "\\e"), {"-", "\\-"}, {"'", "\\(aq"}, {"^", "\\(ha"}, {"\n", " "}})
    text = replaced(std::move(text), from, to);
  return "\\&" + text;
}

bool is_option(const Parameter& parameter) { return parameter.name.starts_with('-'); }

std::string usage(const Command& command) {
  std::string text = "certquad " + command.name;
  for (const Parameter& parameter : command.parameters)
    text += is_option(parameter) ? "" : " " + parameter.name;
  return text + " [OPTIONS]";
}

std::string man_page(const std::vector<Command>& commands) {
  std::string page = fmt::format(
      ".TH CERTQUAD 1 \"\" \"certquad {}\"\n.SH NAME\ncertquad \\- guaranteed enclosures of definite "
      "integrals\n"
      ".SH SYNOPSIS\n.nf\n",
      version());
  for (const Command& command : commands) page += roff(usage(command)) + "\n";
  page +=
      ".fi\n.SH DESCRIPTION\nPrints two decimals between which the integral is proved to lie, or says why it "
      "cannot.\n"
      "The range may be infinite, and the integrand may have kinks, jumps and singular points.\n"
      "Double and triple integrals are given by a range for each variable, innermost first.\n"
      "The full manual is in the folder\n.I share/doc/certquad\nof the installation.\n.SH COMMANDS\n";
  for (const Command& command : commands) {
    page += fmt::format(".SS {}\n{}.\n", roff(usage(command)), roff(command.summary));
    for (const Parameter& parameter : command.parameters) {
      page += fmt::format(".TP\n\\fB{}\\fR {}\n{}\n", roff(replaced(parameter.name, ",", ", ")),
                          roff(parameter.value_name), roff(parameter.help));
    }
    page += ".PP\n.EX\n";
    for (const std::string& example : command.examples) page += roff(example) + "\n";
    page += ".EE\n";
  }
  return page +
         ".SH EXIT STATUS\n.TP\n0\nThe enclosure meets the goal.\n.TP\n1\nThe enclosure is true but misses "
         "the goal.\n"
         ".TP\n2\nThe input is invalid.\n.TP\n3\nThe integral is divergent or undefined, or no enclosure was "
         "found.\n"
         ".TP\n4\nThe output could not be written, or memory ran out.\n";
}

/// The values to offer after an option; none leaves file names to the shell.
std::string choices(const Parameter& parameter) {
  if (parameter.name == "--rule" || parameter.name == "RULE") {
    return fmt::format("{}", fmt::join(detail::rule_choices(), " "));
  }
  return parameter.value_name.find('|') == std::string::npos ? "" : replaced(parameter.value_name, "|", " ");
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    names += command.name + " ";
    std::string options = "--help";
    for (const Parameter& parameter : command.parameters) {
      if (is_option(parameter)) options += " " + replaced(parameter.name, ",", " ");
      if (choices(parameter).empty()) continue;
      cases += fmt::format("    {}:{}:[!-]*) words='{}' ;;\n", command.name,
                           is_option(parameter) ? parameter.name : command.name, choices(parameter));
    }
    cases += fmt::format("    {}:*:-*) words='{}' ;;\n", command.name, options);
  }
  return fmt::format(R"(# shellcheck shell=bash
_certquad() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words=
  ((COMP_CWORD > 1)) || words='{}--help --version'
  ((COMP_CWORD == 1)) || case ${{COMP_WORDS[1]}}:${{COMP_WORDS[COMP_CWORD - 1]}}:${{current:0:1}}. in
{}  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _certquad certquad
)",
                     names, cases);
}

void write_whole(const std::string& path, const std::string& text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

}  // namespace
}  // namespace certquad::app

int main() {
  using namespace certquad::app;
  try {
    write_whole("certquad.1", man_page(all_commands()));
    write_whole("certquad.bash", bash_completion(all_commands()));
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
  }
}
