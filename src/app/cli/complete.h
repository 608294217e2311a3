// Shell completions, made from the command and parameter tables and printed on standard output.
#pragma once

#include "app/cli/command.h"

/// `commands` ends with NULL.
void ais_complete_bash(const ais_cli_command *const *commands);
void ais_complete_zsh(const ais_cli_command *const *commands);
void ais_complete_fish(const ais_cli_command *const *commands);
