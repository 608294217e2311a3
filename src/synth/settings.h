// What shapes the sound. Every field is an int32_t, so that the parameter table can address it.
#pragma once

#include <stdint.h>

enum {
    AIS_SYNTH_PARTS = 8
};

typedef enum ais_instrument_id {
#define AIS_INSTRUMENT(id, instrument) id,
#include "synth/instruments.def"
#undef AIS_INSTRUMENT
    AIS_INSTRUMENT_COUNT,
} ais_instrument_id;

extern const char *const ais_instrument_names[AIS_INSTRUMENT_COUNT];

/// The sound of one part. The five controls from `attack` run from 0 to 100, and 50 is the
/// instrument as it was voiced.
typedef struct ais_patch {
    int32_t instrument; ///< An ais_instrument_id.
    int32_t level;      ///< Tenths of a decibel, -600 (silent) to 120.
    int32_t pan;        ///< -100 (left) to 100.
    int32_t send;       ///< The share that reaches the reverb, 0 to 100.
    int32_t attack;
    int32_t decay;
    int32_t release;
    int32_t brightness;
    int32_t character; ///< Each instrument's own control, such as a mallet's material.
    int32_t vibrato;   ///< Depth, 0 (none) to 100.
} ais_patch;

typedef struct ais_mix {
    int32_t volume;      ///< Tenths of a decibel, -600 (silent) to 120.
    int32_t reverb;      ///< 0 (dry) to 100.
    int32_t reverb_time; ///< Hundredths of a second to fall 60 dB, 20 to 2000.
    int32_t damping;     ///< How much sooner the reverb's highs die, 0 to 100.
    int32_t a4;          ///< Hundredths of a hertz, 38000 to 50000.
} ais_mix;
