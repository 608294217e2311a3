// The commands that show a piece as text.
#pragma once

#include "app/cli/command.h"

extern const ais_cli_command ais_cli_walk, ais_cli_presets;
