// The notes that are sounding, and which of them gives way to a new one.
#pragma once

#include "synth/tone.h"

#define AIS_STEAL_FADE_S 0.008F

enum {
    AIS_POLYPHONY = 64,
    /// A stolen note keeps its place while it fades, so all can be stolen at once.
    AIS_TONE_PLACES = 2 * AIS_POLYPHONY,
};

typedef struct ais_polyphony {
    ais_tone places[AIS_TONE_PLACES];
    ais_tone *tones[AIS_TONE_PLACES]; ///< Those that sound, oldest first, and then the free ones.
    int n_tones;
} ais_polyphony;

void ais_polyphony_init(ais_polyphony *polyphony);

/// A place for a note that starts on `frame`, stealing if need be. Returns NULL only if every
/// spare place holds a stolen note that is still fading: cutting one short would click.
ais_tone *ais_polyphony_claim(ais_polyphony *polyphony, int64_t frame);

/// The oldest held note of this part and key, or NULL.
ais_tone *ais_polyphony_find_held(ais_polyphony *polyphony, uint32_t part, uint8_t key);

/// Frees the places of the notes that are over by `frame`.
void ais_polyphony_sweep(ais_polyphony *polyphony, int64_t frame);
