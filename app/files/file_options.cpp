#include "files/file_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "certquad/error.hpp"
#include "files/header.hpp"

namespace certquad::app {

std::vector<Parameter> with_file_parameters(std::vector<Parameter> parameters) {
  parameters.insert(
      parameters.end(),
      {{"--sheet", "NAME", "The sheet of a workbook, by its name or its number from 1"},
       {"--encoding", "NAME", "The file's code page, such as windows-1252, if it is not Unicode"},
       {"--decimal", "point|comma", "The decimal mark, if the file leaves it in doubt"},
       {"--json", "", "Print JSON"}});
  return parameters;
}

std::vector<Parameter> with_column_parameters(std::vector<Parameter> parameters) {
  parameters.insert(parameters.end(),
                    {{"--x", "COL", "The samples' column of x, by its name or its number from 1"},
                     {"--y", "COL", "The column of f"},
                     {"--slope", "COL|none", "The column of f' (default: one named like f' or dy/dx)"}});
  return parameters;
}

FileChoices read_file_choices(const Arguments& arguments) {
  return {.x = arguments.text("--x"),
          .y = arguments.text("--y"),
          .slope = arguments.text("--slope"),
          .sheet = arguments.text("--sheet"),
          .decimal_mark = decimal_mark(arguments)};
}

char decimal_mark(const Arguments& arguments) {
  const std::optional<std::string> name = arguments.choice("--decimal", {"point", "comma"});
  if (!name) return 0;
  return *name == "point" ? '.' : ',';
}

void read_file_argument(const Arguments& arguments, const std::function<void(TextInput&)>& read,
                        const std::function<void()>& check) {
  const std::string& path = arguments.positional("FILE");
  try {
    TextInput input(file_source(path, check), arguments.text("--encoding").value_or(""));
    read(input);
  } catch (const InputError& error) {
    throw InputError(printable(fmt::format("{}: {}", path == "-" ? "standard input" : path, error.what())));
  }
}

void refuse_to_overwrite_input(const Arguments& arguments, const std::string& output) {
  const std::string& path = arguments.positional("FILE");
  std::error_code ignored;
  if (output != "-" && std::filesystem::is_regular_file(output, ignored) &&
      std::filesystem::equivalent(path == "-" ? "/dev/stdin" : path, output, ignored)) {
    throw InputError(fmt::format("'{}' is the input, which the output would replace", output));
  }
}

std::string extension_of(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension();
  std::ranges::transform(extension, extension.begin(),
                         [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  return extension;
}

}  // namespace certquad::app
