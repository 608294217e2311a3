// The keys of parameters and actions, as people type them.
#pragma once

#include "piece/params.h"

#include <aiswalk/common.h>

/// A parameter or action, and the voice that it is meant for.
typedef struct ais_key {
    const ais_param *param;
    uint32_t voice; ///< From 0, or AIS_ALL_VOICES if the key names none.
} ais_key;

typedef struct ais_key_text {
    char text[32];
} ais_key_text;

/// Reads a key in any case, with '_' or a space for '-', in British or American spelling, and
/// perhaps with a voice: "voice2.step", "voice2/step", "v2.step". An unknown key is refused with
/// the nearest one. It never allocates.
ais_status ais_key_read(const char *text, ais_key *key, ais_error *err);

/// Reads the longest key that the words at `*text` make, and moves to the value that follows it.
ais_status ais_key_scan(const char **text, ais_key *key, ais_error *err);

/// "threshold", "step" or "voice2.step".
ais_key_text ais_key_write(ais_key key);

/// Refuses, with the reason, a value for voice 1 that only a following voice can take.
ais_status ais_key_check(ais_key key, int32_t value, ais_error *err);
