// Opens and closes a stage's audio, MIDI and OSC, as its options ask.
#pragma once

#include "app/live/stage.h"

/// The steps of opening, in order. The audio is last, since its devices are still being sought.
typedef enum ais_connecting {
    AIS_CONNECTING_LINK,
    AIS_CONNECTING_MIDI,
    AIS_CONNECTING_OSC,
    AIS_CONNECTING_AUDIO,
} ais_connecting;

/// The stage has its engine. A failure gives its step in `failed`. Close the connections whatever
/// the result.
ais_status ais_connections_open(ais_stage *stage, const ais_cli_args *args, bool has_window,
                                ais_connecting *failed, ais_error *err);

/// The audio has been halted. It delivers the last note-offs.
void ais_connections_close(ais_stage *stage);
