// The play command.
#include "app/live/commands.h"
#include "app/live/play.h"
#include "base/file_name.h"
#include "os/data_folders.h"
#include "os/signals.h"
#include "os/terminal.h"

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    static ais_stage stage;
    static ais_rig_file rig;
    ais_rig_file_open(&rig, !ais_cli_has(args, "no-rig"));
    ais_interrupt_catch();
    ais_suspension_catch();
    const ais_status status = ais_stage_open(&stage, args, &rig, 0, err);
    if (status == AIS_OK) {
        if (ais_terminal_is_interactive() && args->format == AIS_CLI_TEXT) {
            ais_play_in_terminal(&stage);
        } else {
            ais_play_by_lines(&stage, args->format);
        }
    }
    const bool is_whole = ais_stage_close(&stage);
    if (status == AIS_OK && !is_whole) {
        return ais_error_set(err, AIS_ERR_IO, "the recording is not whole");
    }
    return status;
}

const ais_cli_command ais_cli_play = {
    .name = "play",
    .summary = "Play live, as sound, MIDI or both",
    .usage = "[PRESET... | LIST | TAKE] [--audio-out NAME|none] [--midi-out NAME] [--KEY VALUE]...",
    .description =
        "Plays until the piece ends, or until Ctrl-C. On a terminal, single keys steer it and ? "
        "lists them. Otherwise it prints each row, and reads commands such as 'threshold 24' or "
        "'quit' from standard input.\n"
        "Several presets, or a file that lists them, make a set: next-piece moves on. A take is "
        "played as it was recorded. Devices, sync and mappings that no flag gives come from your "
        "rig, " AIS_CONFIG_FOLDER_NAME AIS_SEPARATOR "aiswalk" AIS_SEPARATOR "rig.ini.",
    .options = (const ais_cli_option[]){AIS_STAGE_OPTIONS, {0}},
    .examples =
        (const ais_cli_example[]){
            {"aiswalk play demo", "Hear the demo."},
            {"aiswalk play --strategy swap --audio-out none --midi-out through",
             "Send a swap chain to a DAW."},
            {"aiswalk play mine.ais --watch --record take",
             "Edit while it plays, and keep the take."},
            {"aiswalk play demo berg adagio", "Play a set. A full stop begins the next piece."},
            {0},
        },
    .max_words = AIS_CLI_ANY_NUMBER,
    .takes_format = true,
    .takes_parameters = true,
    .run = run,
};
