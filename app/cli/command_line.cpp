#include "cli/command_line.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <span>
#include <system_error>

#include "certquad/certquad.hpp"
#include "cli/console.hpp"
#include "render/result_output.hpp"

namespace certquad::app {
namespace {

/// Put before a word that begins with a dash but is no option, such as -1 or -log(x), to hide it from the
/// parser.
constexpr char shield = '\x01';

bool is_option(const Command& command, const std::string& word) {
  const bool is_long =
      word.size() > 2 && word.starts_with("--") && std::isalpha(static_cast<unsigned char>(word[2])) != 0;
  return is_long || word == "--" || word == "-h" ||
         std::ranges::any_of(command.parameters, [&](const Parameter& parameter) {
           return parameter.name.starts_with(word + ",");
         });
}

std::vector<std::string> shielded(const Command& command, std::span<const std::string> words) {
  std::vector<std::string> result;
  for (const std::string& word : words) result.push_back(is_option(command, word) ? word : shield + word);
  std::ranges::reverse(result);  // as CLI11 wants them
  return result;
}

std::string unshielded(std::string text) {
  if (text.starts_with(shield)) text.erase(0, 1);
  return text;
}

CLI::Option* declare(CLI::App& parser, const Parameter& parameter) {
  if (!parameter.name.starts_with('-'))
    return parser.add_option(parameter.name, parameter.help)
        ->required(!parameter.is_optional)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->allow_extra_args(parameter.repeats);
  if (parameter.value_name.empty()) return parser.add_flag(parameter.name, parameter.help);
  return parser.add_option(parameter.name, parameter.help)
      ->type_name(parameter.value_name)
      ->multi_option_policy(parameter.repeats ? CLI::MultiOptionPolicy::TakeAll
                                              : CLI::MultiOptionPolicy::TakeLast);
}

/// Such as " Did you mean --digits?", for the one of the named things that starts most like the word; or
/// nothing.
template <class Named>
std::string suggestion(std::string_view word, const std::vector<Named>& known) {
  const auto shared = [word](const Named& one) {
    return std::ranges::mismatch(word, one.name).in1 - word.begin();
  };
  const auto nearest = std::ranges::max_element(known, {}, shared);
  const auto least = word.starts_with("--") ? 5 : 4;
  return nearest != known.end() && shared(*nearest) >= least ? fmt::format(" Did you mean {}?", nearest->name)
                                                             : "";
}

ExitCode run(const Command& command, std::span<const std::string> words) {
  CLI::App parser(command.summary, "certquad " + command.name);
  std::string examples = "Examples:";
  for (const std::string& example : command.examples) examples += "\n  " + example;
  parser.footer(examples);
  std::vector<CLI::Option*> options;
  for (const Parameter& parameter : command.parameters) options.push_back(declare(parser, parameter));
  try {
    parser.parse(shielded(command, words));
  } catch (const CLI::CallForHelp&) {
    write_output(parser.help());
    return ExitCode::success;
  } catch (const CLI::ParseError& error) {
    std::string cause = error.what();
    std::erase(cause, shield);
    if (const std::vector<std::string> unknown = parser.remaining();
        !unknown.empty() && unknown.front().starts_with("--")) {
      if (const std::string hint = suggestion(unknown.front(), command.parameters); !hint.empty())
        cause += "." + hint;
    }
    throw InputError(fmt::format("{}\nSee 'certquad {} --help'; an expression with spaces needs quotes.",
                                 cause, command.name));
  }
  std::map<std::string, std::vector<std::string>> values;
  for (std::size_t i = 0; i < options.size(); ++i) {
    for (const std::string& value : options[i]->results())
      values[command.parameters[i].name].push_back(unshielded(value));
  }
  return command.run(Arguments(std::move(values)));
}

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "Guaranteed enclosures of definite integrals.\n\nUsage: certquad COMMAND [ARGUMENTS]\n\nCommands:\n";
  for (const Command& command : commands) text += fmt::format("  {:<11}{}\n", command.name, command.summary);
  return text + "\nExample:\n  " + commands.front().examples.front() +
         "\n\n'certquad COMMAND --help' describes a command, and 'certquad --version' gives the version.\n";
}

ExitCode dispatch(const std::vector<Command>& commands, const std::vector<std::string>& words) {
  if (words.empty()) throw InputError("no command was given\n\n" + overview(commands));
  const std::string& first = words.front();
  if (first == "--version" || first == "--help" || first == "-h" || first == "help") {
    if (first == "help" && words.size() == 2 && words[1] != "help")
      return dispatch(commands, {words[1], "--help"});
    write_output(first == "--version" ? fmt::format("certquad {}\n", version()) : overview(commands));
    return ExitCode::success;
  }
  const auto command = std::ranges::find(commands, first, &Command::name);
  if (command == commands.end())
    throw InputError(
        fmt::format("unknown command '{}'.{}\n\n{}", first, suggestion(first, commands), overview(commands)));
  return run(*command, std::span(words).subspan(1));
}

ExitCode dispatch_or_refuse(const std::vector<Command>& commands, const std::vector<std::string>& words) {
  try {
    return dispatch(commands, words);
  } catch (const InputError& error) {
    if (std::ranges::find(words, "--json") != words.end()) {
      write_output(invalid_json_line(error.what()));
    } else {
      write_error(error.what());
    }
    return ExitCode::invalid;
  }
}

}  // namespace

int run_command_line(const std::vector<Command>& commands, const std::vector<std::string>& words) {
  // A closed pipe or a file size limit should be an error that unwinds, and so removes temporary files.
  for (const int signal : {SIGPIPE, SIGXFSZ}) static_cast<void>(std::signal(signal, SIG_IGN));
  try {
    return static_cast<int>(dispatch_or_refuse(commands, words));
  } catch (const std::bad_alloc&) {
    write_error("out of memory");
  } catch (const std::system_error& error) {
    // A reader such as head closes its pipe when it has seen enough.
    if (error.code() != std::errc::broken_pipe) write_error(error.what());
  } catch (const std::exception& error) {
    write_error(error.what());
  }
  return static_cast<int>(ExitCode::system_failure);
}

}  // namespace certquad::app
