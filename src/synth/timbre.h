// What one note of an instrument is made of: its partials, and how each lives and dies.
#pragma once

#include "synth/settings.h"

#include <stdbool.h>

enum {
    AIS_MAX_PARTIALS = 48
};

/// One sine wave. Times are those of a fall by 60 dB.
typedef struct ais_partial {
    float ratio; ///< Its frequency over the note's.
    float phase; ///< At the note's start, in cycles.
    float level;
    float ring_s;   ///< How long the level lasts; 0 holds it for as long as the key is down.
    float accent;   ///< The share of the level that is added at the start; -1 swells from nothing.
    float accent_s; ///< How long the accent lasts.
    float sway_hz;  ///< The rate of a slow wave that moves the partial...
    float sway_phase;
    float tremolo; ///< ...in level, by this share...
    float spread;  ///< ...and from side to side, by this share.
} ais_partial;

/// It has an array for each field of ais_partial, so that loops over the partials vectorise.
typedef struct ais_timbre {
    float ratio[AIS_MAX_PARTIALS], phase[AIS_MAX_PARTIALS];
    float level[AIS_MAX_PARTIALS], ring_s[AIS_MAX_PARTIALS];
    float accent[AIS_MAX_PARTIALS], accent_s[AIS_MAX_PARTIALS];
    float sway_hz[AIS_MAX_PARTIALS], sway_phase[AIS_MAX_PARTIALS];
    float tremolo[AIS_MAX_PARTIALS], spread[AIS_MAX_PARTIALS];
    int n_partials;
    /// The second of two partials is not heard, but bends the phase of the first by its level, in
    /// cycles.
    bool is_fm;
    float attack_s;
    float release_s;
} ais_timbre;

/// The note that a timbre is made for.
typedef struct ais_stroke {
    float hz;
    uint8_t key;
    float velocity;
    float brightness, character; ///< From 0 to 100. They stand in for the patch's.
    float rate_hz;
    float fm_ratio; ///< The modulator's ratio if the note already sounds, or else 0.
} ais_stroke;

/// The number and order of the partials depend only on the instrument, so a sounding note can move
/// from one timbre to another.
void ais_timbre_make(ais_timbre *timbre, const ais_patch *patch, const ais_stroke *stroke);
