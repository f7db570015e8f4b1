#pragma once

// The arguments that the commands on a file share.
#include "cli/command.hpp"
#include "files/sample_file.hpp"

namespace certquad::app {

/// Adds --sheet, --encoding, --decimal and --json.
std::vector<Parameter> with_file_parameters(std::vector<Parameter> parameters);

/// Adds --x, --y and --slope.
std::vector<Parameter> with_column_parameters(std::vector<Parameter> parameters);

/// From those options. The column of an uncertainty is left to the caller, as --uncertainty may be a number.
FileChoices read_file_choices(const Arguments& arguments);

/// '.' or ',' as --decimal says, or 0.
char decimal_mark(const Arguments& arguments);

/// Opens FILE for `read`, and puts its name before any InputError. `check` is as for file_source.
void read_file_argument(const Arguments& arguments, const std::function<void(TextInput&)>& read,
                        const std::function<void()>& check = {});

/// Throws InputError if the output would replace FILE.
void refuse_to_overwrite_input(const Arguments& arguments, const std::string& output);

/// In lower case, with its dot.
std::string extension_of(const std::string& path);

}  // namespace certquad::app
