// The commands that draw the map.
#pragma once

#include "app/cli/command.h"

extern const ais_cli_command ais_cli_gui, ais_cli_map;
