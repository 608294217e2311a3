// Opens a stage's connections by its flags and, under those, by its rig.
#pragma once

#include "app/live/stage.h"

/// As ais_connections_open. What the rig names and cannot be had is left out, with a notice.
ais_status ais_rig_connections_open(ais_stage *stage, const ais_cli_args *args, bool has_window,
                                    ais_error *err);
