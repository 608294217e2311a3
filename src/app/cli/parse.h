// Reading a command line against a command's tables.
#pragma once

#include "app/cli/command.h"
#include "base/text.h"
#include "piece/params.h"

/// Option number `n` of a command, counting --format and --help after its own, or NULL.
const ais_cli_option *ais_cli_option_at(const ais_cli_command *command, size_t n);

/// Whether a parameter's key is a flag of the command.
bool ais_cli_takes(const ais_cli_command *command, const ais_param *param);

/// Whether --help or -h is among the options in `argv`, which ends with NULL.
bool ais_cli_asks_for_help(char *const *argv);

/// Reads `argv`, the words after the command's name, and cuts each --key=value in two where it
/// lies. Call ais_cli_args_free whatever the result.
ais_status ais_cli_parse(const ais_cli_command *command, char *const *argv, ais_cli_args *args,
                         ais_error *err);

void ais_cli_args_free(ais_cli_args *args);

/// Adds "a|b|c" as "a, b or c".
void ais_cli_add_choices(ais_text *text, const char *choices);
