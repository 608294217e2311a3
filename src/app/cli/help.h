// The help, the man page and the parameter reference, made from the command and parameter tables.
#pragma once

#include "app/cli/command.h"
#include "app/cli/page.h"
#include "piece/params.h"

extern const ais_cli_command ais_cli_help;

/// What the program is, its commands and how to begin. `commands` ends with NULL.
void ais_help_overview(ais_page *page, const ais_cli_command *const *commands);

void ais_help_command(ais_page *page, const ais_cli_command *command);

/// Every parameter and action, by group.
void ais_help_parameters(ais_page *page);

void ais_help_parameter(ais_page *page, const ais_param *param);

/// Every parameter and action, as JSON or CSV.
void ais_help_parameter_table(ais_cli_format format);

/// All of the above, as aiswalk(1).
void ais_help_man_page(const ais_cli_command *const *commands);
