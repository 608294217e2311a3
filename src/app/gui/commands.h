// The commands that draw the map.
#pragma once

#include "app/cli/command.h"

extern const ais_cli_command ais_cli_gui, ais_cli_map;

/// Shows a failure in a box, for a program that has no standard error to print it on.
void ais_gui_alert(const char *message);
