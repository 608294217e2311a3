// Finding a command by the name that was typed.
#pragma once

#include "app/cli/command.h"

/// `commands` ends with NULL. Returns NULL with an error that offers the nearest name.
const ais_cli_command *ais_cli_find(const ais_cli_command *const *commands, const char *name,
                                    ais_error *err);
