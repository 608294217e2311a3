// Playing the notes of a performance alone, which is quick, to find places and learn what it holds.
#pragma once

#include "io/export/excerpt.h"
#include "io/format/punch_in.h"

enum {
    AIS_SURVEY_FRAMES = 640, ///< At the lowest rate, the densest music fits its events in this.
    AIS_SURVEY_HOURS_MAX = 48,
};

typedef enum ais_place_kind {
    AIS_PLACE_NONE, ///< The start, or the end.
    AIS_PLACE_BAR,
    AIS_PLACE_AFTER_BAR,
    AIS_PLACE_ROW,
    AIS_PLACE_CLOCK,
    AIS_PLACE_SECTION,
} ais_place_kind;

typedef struct ais_place {
    ais_place_kind kind;
    int64_t number;   ///< A bar or row from 1, or milliseconds.
    const char *text; ///< As it was typed. For a section, its name.
} ais_place;

typedef struct ais_survey_request {
    const ais_preset *preset;
    const ais_script *script; ///< A take's, or NULL.
    ais_place from, to;
    bool is_recorded;      ///< Keep to a take's recording, and count places and times in that.
    int64_t recorded_from; ///< When that was asked for.
    bool wants_only_start; ///< Stop at `from`, so that the piece need not end.
    bool stops_at_end;     ///< Stop at `to`, likewise; `voices` then has only those heard by then.
    bool (*is_cancelled)(void *self); ///< Asked before each block, unless it is NULL.
    void *self;
} ais_survey_request;

/// The counts are of the excerpt.
typedef struct ais_survey {
    ais_excerpt excerpt;
    ais_punch_start start; ///< Of a recording.
    uint32_t voices;       ///< A bit for each that plays a note anywhere in the piece.
    int64_t n_rows, n_rows_reached, n_jumps, n_notes;
    uint8_t lowest, highest; ///< Keys, if there are notes.
} ais_survey;

/// A place that the performance never reaches is an error that says what it does have.
ais_status ais_survey_make(ais_survey *out, const ais_survey_request *request, ais_error *err);

/// Minutes and seconds, as in 1:30.25.
typedef struct ais_clock_text {
    char text[48];
} ais_clock_text;

ais_clock_text ais_clock_text_of(double seconds);
