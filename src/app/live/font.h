// The SoundFont that a stage plays.
#pragma once

#include "app/live/stage.h"

/// Before there is an engine. With no `name` it loads the rig's, and goes on without one that
/// fails.
ais_status ais_stage_open_font(ais_stage *stage, const char *name, ais_error *err);

/// Changes it while the music runs, under a short fade, and keeps it in the rig. NULL is the
/// built-in instruments. A failure changes nothing.
ais_status ais_stage_change_font(ais_stage *stage, const char *name, ais_error *err);
