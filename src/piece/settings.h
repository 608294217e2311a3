// The value of every parameter, as one flat run of int32_t.
#pragma once

#include "score/settings.h"
#include "synth/settings.h"
#include "walk/settings.h"

typedef enum ais_ending {
    AIS_ENDING_STOP,
    AIS_ENDING_REPEAT,
    AIS_ENDING_CONTINUE
} ais_ending;
typedef enum ais_sync {
    AIS_SYNC_INTERNAL,
    AIS_SYNC_MIDI,
    AIS_SYNC_LINK
} ais_sync;

typedef enum ais_keyboard {
    AIS_KEYBOARD_TRANSPOSE,
    AIS_KEYBOARD_STEP,
    AIS_KEYBOARD_OFF,
    AIS_KEYBOARD_CHORD,
    AIS_KEYBOARD_GATE,
} ais_keyboard;

/// When a command takes effect. The first four are the values of `quantize`.
typedef enum ais_when {
    AIS_WHEN_NOW,
    AIS_WHEN_BEAT,
    AIS_WHEN_BAR,
    AIS_WHEN_ROW,
    AIS_WHEN_DEFAULT, ///< As `quantize` says.
} ais_when;

typedef struct ais_time_settings {
    int32_t tempo;    ///< Thousandths of a quarter note a minute.
    int32_t meter;    ///< 100 * numerator + denominator.
    int32_t rows;     ///< The length of the piece, or 0.
    int32_t duration; ///< The length of the piece in milliseconds, or 0.
    int32_t ending;
    int32_t cadence; ///< The ticks that the last chord is held for, or 0.
} ais_time_settings;

static inline bool ais_time_stops_with_sections(const ais_time_settings *time)
{
    return time->ending == AIS_ENDING_STOP && time->rows == 0 && time->duration == 0;
}

typedef struct ais_control_settings {
    int32_t quantize, keyboard, sync, send_clock, free_run;
    int32_t midi_in_channel, default_map, pickup, midi_thru;
    int32_t clock_while_stopped;
    int32_t synth;
    int32_t keep_tempo;
} ais_control_settings;

typedef struct ais_settings {
    ais_walk_settings walk;
    int32_t chain; ///< A list of placed rows.
    int32_t only;  ///< A list of placed rows or packed filters.
    ais_time_settings time;
    ais_score_settings score;
    ais_control_settings control;
    int32_t labels;
    ais_mix mix;
    ais_patch patches[AIS_VOICE_COUNT];
} ais_settings;

/// A slot is one number of ais_settings: a global parameter, or a voice's parameter in one voice.
/// Slot numbers change between releases, so nothing stores them.
enum {
    AIS_SLOT_COUNT = sizeof(ais_settings) / sizeof(int32_t)
};

static inline int32_t ais_settings_get(const ais_settings *settings, uint32_t slot)
{
    return *(const int32_t *)((const char *)settings + slot * sizeof(int32_t));
}

static inline void ais_settings_put(ais_settings *settings, uint32_t slot, int32_t value)
{
    *(int32_t *)((char *)settings + slot * sizeof(int32_t)) = value;
}

/// The length of a bar in ticks.
static inline int64_t ais_meter_ticks(int32_t meter)
{
    return (int64_t)(meter / 100) * (AIS_WHOLE_NOTE / (meter % 100));
}
