// Opens and closes a stage's audio, MIDI and OSC, as its options ask.
#pragma once

#include "app/live/stage.h"

/// The stage has its engine. Close the connections whatever the result.
ais_status ais_connections_open(ais_stage *stage, const ais_cli_args *args, bool has_window,
                                ais_error *err);

/// The audio has been halted. It delivers the last note-offs.
void ais_connections_close(ais_stage *stage);
