// The gui command.
#include "app/cli/output.h"
#include "app/gui/commands.h"
#include "app/gui/stage_controls.h"
#include "app/gui/stage_host.h"
#include "app/gui/window.h"
#include "base/number.h"
#include "os/signals.h"
#include "os/terminal.h"

static ais_status read_scale(const ais_cli_args *args, double *scale, ais_error *err)
{
    const char *text = ais_cli_value(args, "scale");
    const char *rest = text;
    int64_t hundredths = 0;
    if (text && (!ais_number_scan(&rest, 2, &hundredths, NULL) || rest[*rest == 'x'] ||
                 hundredths < 50 || hundredths > 400)) {
        return ais_error_set(err, AIS_ERR_INPUT, "--scale is '%.40s'; use 0.5 to 4", text);
    }
    *scale = (double)hundredths / 100;
    return AIS_OK;
}

static ais_status show(ais_stage *stage, ais_window *window, ais_error *err)
{
    static ais_stage_host stage_host;
    stage_host.stage = stage;
    ais_view_host host = ais_stage_host_for_view(&stage_host);
    host.copy = ais_window_copy;
    host.stage = &ais_stage_controls;
    ais_view *view = ais_view_new(&host);
    if (!view) {
        return ais_error_memory(err);
    }
    ais_stage_host_show_piece(&stage_host, view);
    ais_window_fit(window, view);
    while (!ais_interrupt_has_come() && !stage_host.has_take_ended &&
           ais_window_turn(window, view)) {
        ais_window_size size;
        if (ais_window_was_resized(window, &size)) {
            ais_rig_set_window(&stage->rig->rig, size.width, size.height);
            ais_rig_keeper_touch(&stage->keeper);
        }
        ais_stage_host_poll(&stage_host, view);
    }
    ais_view_free(view);
    return AIS_OK;
}

static ais_status perform(ais_window *window, const ais_cli_args *args, ais_rig_file *rig,
                          ais_error *err)
{
    static ais_stage stage;
    ais_status status = ais_stage_open(&stage, args, rig, AIS_STAGE_HAS_WINDOW, err);
    if (status == AIS_OK) {
        status = show(&stage, window, err);
    }
    if (!ais_stage_close(&stage) && status == AIS_OK) {
        return ais_error_set(err, AIS_ERR_IO, "the recording is not whole");
    }
    return status;
}

static ais_status run(const ais_cli_args *args, ais_error *err)
{
    ais_window window = {0};
    double scale = 0;
    ais_interrupt_catch();
    if (!ais_cli_has(args, "verbose")) {
        ais_stderr_reserve();
    }
    ais_status status = read_scale(args, &scale, err);
    if (status != AIS_OK) {
        return status;
    }
    static ais_rig_file rig;
    ais_rig_file_open(&rig, !ais_cli_has(args, "no-rig"));
    ais_window_size size = {AIS_VIEW_WIDTH, AIS_VIEW_HEIGHT};
    ais_rig_get_window(&rig.rig, &size.width, &size.height);
    status = ais_window_open(&window, scale, size, err);
    if (status == AIS_OK) {
        status = perform(&window, args, &rig, err);
    } else if (rig.fault.status != AIS_OK) {
        ais_output_note("%s", rig.fault.message);
    }
    ais_window_close(&window);
    return status;
}

const ais_cli_command ais_cli_gui = {
    .name = "gui",
    .summary = "Play on the map, in a window",
    .usage = "[PRESET... | LIST | TAKE] [--audio-out NAME|none] [--midi-out NAME] [--KEY VALUE]...",
    .description =
        "Opens the map and its controls, and plays the preset, or else the demo. Click a "
        "row to travel there; ? lists the keys. It takes the options of play.",
    .options =
        (const ais_cli_option[]){{"scale", 0, "N", NULL,
                                  "The size of everything, from 0.5 to 4. By default it goes by "
                                  "the screen."},
                                 AIS_STAGE_OPTIONS,
                                 {0}},
    .examples =
        (const ais_cli_example[]){
            {"aiswalk gui", "Open the window on the demo."},
            {"aiswalk gui mine.ais --stopped --scale 1.5", "Open a piece, larger, and wait."},
            {0},
        },
    .max_words = AIS_CLI_ANY_NUMBER,
    .takes_parameters = true,
    .run = run,
};
