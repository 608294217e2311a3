// The commands that play live.
#pragma once

#include "app/cli/command.h"

extern const ais_cli_command ais_cli_play, ais_cli_devices;
