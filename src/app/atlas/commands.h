// The commands that tell of rows and their networks.
#pragma once

#include "app/cli/command.h"

extern const ais_cli_command ais_cli_row, ais_cli_catalog, ais_cli_network, ais_cli_neighbors,
    ais_cli_path;
