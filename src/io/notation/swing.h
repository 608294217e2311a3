// Playing swing by bending the tempo: slower on the first step of a pair, and faster on the second.
// MusicXML 3.1 has no other way to say it, and MuseScore 3 calls the later `<swing>` invalid.
#pragma once

#include "io/notation/sheet.h"

typedef struct ais_swing_pairs {
    struct ais_swing_pair {
        int64_t start;
        int32_t step;
        uint8_t swing, voice;
    } * items; ///< By start. The owner frees them.
    size_t count;
} ais_swing_pairs;

/// Finds the pairs of steps in which swing moves a note. Where they overlap, the earlier one is
/// kept, and then the earlier voice's. Returns false when memory runs out.
bool ais_swing_find_pairs(ais_swing_pairs *pairs, const ais_sheet *sheet);

/// The bent tempo at a time. It brings `until` down to when that next changes. Times must not go
/// back, and `n_passed` starts at 0.
int32_t ais_swing_tempo(const ais_swing_pairs *pairs, size_t *n_passed, int64_t time, int32_t tempo,
                        int64_t *until);
