// OSC over UDP: commands in, rows and notes out, and values back to a control surface.
//
// liblo's own servers bind every interface, so the sockets are ours, and liblo only reads and
// writes messages.
#pragma once

#include "engine/engine.h"
#include "io/device/notices.h"

enum {
    AIS_OSC_MESSAGES_PER_SECOND = 5000,
    AIS_OSC_AHEAD_SECONDS = 60, ///< A bundle that is dated further ahead is taken at once.
};

typedef struct ais_osc ais_osc;

/// Each is PORT, which is on loopback, or HOST:PORT; or NULL. A host's name means IPv4, since most
/// OSC programs speak nothing else.
typedef struct ais_osc_setup {
    const char *listen_at;
    const char *send_to;     ///< For rows and notes.
    const char *feedback_to; ///< For values.
} ais_osc_setup;

/// Returns NULL on failure.
ais_osc *ais_osc_open(const ais_osc_setup *setup, ais_engine *engine, ais_notices *notices,
                      ais_error *err);

/// Sends the last events first. Accepts NULL.
void ais_osc_close(ais_osc *osc);
