// OSC addresses, both ways: /aiswalk, perhaps /fader, perhaps a voice, and then a key.
//
// The words fader, refresh, state, row and note follow /aiswalk, so no key may take them.
#pragma once

#include "text/key.h"

enum {
    AIS_OSC_PATTERN_LIMIT = 128, ///< Bytes.
    AIS_OSC_MATCHES_MAX = 64,    ///< Addresses that one pattern reaches.
};

typedef struct ais_osc_address {
    ais_key key;
    bool is_fader; ///< Its values run from 0 to 1, along the knob's sweep.
} ais_osc_address;

typedef struct ais_osc_matches {
    uint32_t count;
    ais_osc_address items[AIS_OSC_MATCHES_MAX];
} ais_osc_matches;

typedef struct ais_osc_address_text {
    char text[64];
} ais_osc_address_text;

/// Reads an address, or finds those that a pattern matches, in the parameter table's order. It
/// gives at least one. A wildcard stands for neither an action nor the word fader.
ais_status ais_osc_address_read(const char *text, ais_osc_matches *out, ais_error *err);

ais_osc_address_text ais_osc_address_write(ais_osc_address address);

/// Whether a key has an address under /aiswalk/fader.
bool ais_osc_has_fader(const ais_param *param);
