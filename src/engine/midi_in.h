// Incoming MIDI: kept until its frame, and then sorted into clock, echoes of our own notes,
// mappings, scenes, the keyboard and thru. Every function is real-time safe.
#pragma once

#include "engine/control/echo.h"
#include "engine/scheduler.h"

/// All zeros is the state to start in.
typedef struct ais_midi_in {
    uint32_t count, n_dropped;
    struct ais_midi_message {
        uint32_t frame;
        uint8_t bytes[3];
    } messages[AIS_MIDI_IN_MAX];
    ais_echo echo;
    ais_keys keys;            ///< Those that are down on a keyboard that steers or gates.
    uint32_t n_locates;       ///< As when the piece was last told of them.
    bool may_have_stale_keys; ///< The piece may hold keys that were down here at another time.
} ais_midi_in;

/// Keeps a message for the next block. False if there is no room.
bool ais_midi_in_add(ais_midi_in *in, uint32_t frame, const uint8_t message[3]);

/// Plays the block up to each message in turn, and acts on it.
void ais_midi_in_play(ais_midi_in *in, ais_scheduler *scheduler);

/// After a block: notes what it sent, in case that comes back.
void ais_midi_in_expect_echoes(ais_midi_in *in, const ais_output *output, uint32_t rate_hz);
