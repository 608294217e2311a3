// Decides whether a stage may use Ableton Link, which announces itself to the whole network.
//
// Only the user's own flag permits it. A preset, a controller or a command can give `sync` that
// value too, and then the stage keeps its own time.
#pragma once

#include "app/live/stage.h"

/// Gives the processor its link, if `args` ask for one. Call it before the audio runs.
ais_status ais_link_permit_open(ais_stage *stage, const ais_cli_args *args, ais_error *err);

/// Says so, once each time, if `sync` has become link with no permission.
void ais_link_permit_poll(ais_stage *stage);
