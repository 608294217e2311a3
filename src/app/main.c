// The aiswalk program: finds the command, parses its options, runs it and reports.
#include "app/atlas/commands.h"
#include "app/cli/find.h"
#include "app/cli/help.h"
#include "app/cli/output.h"
#include "app/cli/parse.h"
#include "app/gui/commands.h"
#include "app/live/commands.h"
#include "app/piece/commands.h"
#include "app/render/commands.h"
#include "os/program.h"

#include <stdio.h>
#include <string.h>

/// In the order that the help shows them.
static const ais_cli_command *const commands[] = {
    &ais_cli_play,    &ais_cli_render,  &ais_cli_walk,
#if AIS_WITH_WINDOW
    &ais_cli_gui,     &ais_cli_map,
#endif
    &ais_cli_presets, &ais_cli_devices, &ais_cli_row,
    &ais_cli_catalog, &ais_cli_network, &ais_cli_neighbors,
    &ais_cli_path,    &ais_cli_help,    NULL,
};

static ais_status run_command(const ais_cli_command *command, char *const *argv, ais_error *err)
{
    if (ais_cli_asks_for_help(argv)) {
        ais_help_command(&(ais_page){.style = AIS_PAGE_TEXT}, command);
        return AIS_OK;
    }
    ais_cli_args args;
    ais_status status = ais_cli_parse(command, argv, &args, err);
    if (status == AIS_OK) {
        args.commands = commands;
        status = command->run(&args, err);
    }
    ais_cli_args_free(&args);
    return status;
}

static ais_status run(char *const *argv, ais_error *err)
{
    const char *first = argv[0];
    if (!first || strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0) {
        return run_command(&ais_cli_help, argv + (first != NULL), err);
    }
    if (strcmp(first, "--version") == 0 || strcmp(first, "-V") == 0 ||
        strcmp(first, "version") == 0) {
        puts("aiswalk " AIS_VERSION);
        return AIS_OK;
    }
    if (first[0] == '-') {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "a command must come before %.60s; aiswalk --help lists them", first);
    }
    const ais_cli_command *command = ais_cli_find(commands, first, err);
    return command ? run_command(command, argv + 1, err) : AIS_ERR_INPUT;
}

/// aiswalk-window is this program for a desktop's menu and file manager: the gui command alone.
static ais_status run_program(char *const *argv, ais_error *err)
{
#ifdef AIS_IS_WINDOW_PROGRAM
    (void)run;
    const ais_status status = run_command(&ais_cli_gui, argv, err);
    if (status != AIS_OK) {
        ais_gui_alert(err->message);
    }
    return status;
#else
    return run(argv, err);
#endif
}

int main(int argc, char **argv)
{
    argv = ais_program_begin(argv);
    ais_output_begin();
    ais_error err = {0};
    ais_status status = run_program(argv + (argc > 0), &err);
    if (status == AIS_OK) {
        status = ais_output_end(&err);
    }
    if (status != AIS_OK && err.message[0]) {
        fflush(stdout);
        ais_output_note("%s", err.message);
    }
    if (status == AIS_OK) {
        return 0;
    }
    return status == AIS_ERR_INPUT ? 2 : 1;
}
