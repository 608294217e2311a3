// Where a recording begins, and its events from there on. The recorder and a take's rendering both
// pass the engine's events through this, so they agree.
//
// A recording that is asked for while the music is stopped waits for it, or for a note. Its time 0
// is the bar line before that moment. It opens with all that is in force, held notes included, and
// has a meter event at every bar line that the music's stops and jumps have moved.
#pragma once

#include "engine/engine.h"

/// `manner` is that of a note-on, if the caller gave one.
typedef ais_status ais_punch_sink(void *self, const ais_event *event, const ais_manner *manner,
                                  ais_error *err);

enum {
    AIS_PUNCH_STATES = 3 + 3 * AIS_VOICE_COUNT + 16 * 128 ///< Tempo, section, row; voices; keys.
};

typedef struct ais_punch_start {
    bool has_come;
    bool cuts_in;        ///< The music was already playing.
    int64_t time;        ///< The engine's.
    int64_t lead;        ///< The ticks of silence before it, back to the bar line.
    double seconds;      ///< From the engine's start, by its tempos.
    double lead_seconds; ///< How long the silence lasts.
} ais_punch_start;

typedef struct ais_punch_in {
    ais_punch_sink *sink;
    void *self;
    int64_t asked_at; ///< Or AIS_NEVER.
    ais_punch_start start;

    int64_t now, last_onset;
    double seconds;        ///< At the last tempo event.
    int64_t playing_since; ///< Or AIS_NEVER.
    int64_t bar_line;      ///< The time of any one of the music's.
    int32_t meter;
    int64_t next_meter; ///< When a meter event is owed, or AIS_NEVER.
    bool is_in_force[AIS_PUNCH_STATES];
    ais_event states[AIS_PUNCH_STATES];
    ais_manner manners[AIS_PUNCH_STATES];
} ais_punch_in;

void ais_punch_in_init(ais_punch_in *punch, ais_punch_sink *sink, void *self);

/// Ends any recording, and asks for one from `time`, which is not past, or for none by AIS_NEVER.
void ais_punch_in_ask(ais_punch_in *punch, int64_t time);

/// Says that every event before `time` has been added.
ais_status ais_punch_in_reach(ais_punch_in *punch, int64_t time, ais_error *err);

/// Takes every event of an engine that tells its bar lines. `manner` may be NULL. While a
/// recording waits, the sink gets only the changes of preset and piece.
ais_status ais_punch_in_add(ais_punch_in *punch, const ais_event *event, const ais_manner *manner,
                            ais_error *err);

/// The frames of silence that the sound opens with.
int64_t ais_punch_start_lead_frames(const ais_punch_start *start, uint32_t rate_hz);

/// Fades in the sound of a recording that cuts in, so that it does not click. `first` counts the
/// frames since its start.
void ais_punch_start_fade(const ais_punch_start *start, uint32_t rate_hz, int64_t first,
                          float *left, float *right, uint32_t n_frames);
