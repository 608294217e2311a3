// The commands that write a piece into files.
#pragma once

#include "app/cli/command.h"

extern const ais_cli_command ais_cli_render;
