// The devices command.
#include "app/cli/output.h"
#include "app/cli/table.h"
#include "app/live/commands.h"
#include "io/device/audio_list.h"
#include "io/device/midi_ports.h"
#include "os/terminal.h"

#include <stdio.h>

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    (void)err;
    static const char *const options[] = {"audio-out", "midi-out", "midi-in"};
    static const ais_column columns[] = {
        {"kind", "for", -9}, {"name", "name", -40},     {"driver", "driver", -8}, {.key = "rate"},
        {.key = "default"},  {"client", "client", -24}, {NULL, "", -1},           {0}};
    static ais_device_list lists[AIS_DEVICE_KINDS];
    if (!ais_cli_has(args, "verbose")) {
        ais_stderr_reserve();
    }
    ais_audio_scan(&lists[AIS_DEVICE_AUDIO_OUT]);
    ais_midi_scan(&lists[AIS_DEVICE_MIDI_OUT], &lists[AIS_DEVICE_MIDI_IN]);
    ais_table table;
    ais_table_begin(&table, args->format, columns);
    for (uint32_t kind = 0; kind < AIS_DEVICE_KINDS; kind++) {
        for (uint32_t i = 0; i < lists[kind].count; i++) {
            const ais_device *device = &lists[kind].items[i];
            const bool is_default = device->is_default && kind == AIS_DEVICE_AUDIO_OUT;
            ais_table_text(&table, options[kind]);
            ais_table_text(&table, device->name);
            ais_table_text(&table, device->driver);
            ais_table_integer(&table, device->rate_hz);
            ais_table_bool(&table, is_default);
            ais_table_text(&table, device->client);
            ais_table_text(&table, is_default ? "default" : "");
        }
    }
    ais_table_end(&table);
    fflush(stdout);
    for (uint32_t kind = 0; kind < AIS_DEVICE_KINDS && args->format == AIS_CLI_TEXT; kind++) {
        if (lists[kind].count == 0) {
            ais_output_note("this machine has no %s", ais_device_kind_name((ais_device_kind)kind));
        }
    }
    return AIS_OK;
}

const ais_cli_command ais_cli_devices = {
    .name = "devices",
    .summary = "List the audio devices and MIDI ports",
    .usage = "",
    .description = "Lists what --audio-out, --midi-out and --midi-in can name. A MIDI port can be "
                   "named by its client too, which is the program or hardware that it belongs to.",
    .options =
        (const ais_cli_option[]){
            {"verbose", 'v', NULL, NULL, "Show what the drivers print."},
            {0},
        },
    .takes_format = true,
    .run = run,
};
