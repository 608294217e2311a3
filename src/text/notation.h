// The notations behind text/value.h, for the files of this folder.
//
// Each reader takes text that is plain and trimmed. It returns AIS_READING_OK for a value that is
// well formed, whether or not it is in range.
#pragma once

#include "base/text.h"
#include "piece/params.h"

typedef enum ais_reading {
    AIS_READING_OK,
    AIS_READING_MALFORMED,
    AIS_READING_FRACTIONAL,   ///< Only a whole number will do.
    AIS_READING_OFF_GRID,     ///< A length that is no whole number of ticks.
    AIS_READING_BARE_DIVISOR, ///< "8" for a note value: an eighth, or eight whole notes?
    AIS_READING_THOUSANDS,    ///< "1,200": one and a fifth, or twelve hundred?
} ais_reading;

/// Makes text plain (see ais_make_plain), and cuts spaces and a pair of quotes from its ends.
char *ais_value_tidy(char *text);

/// A NUMBER, SECONDS, VELOCITY or KEY, with its unit if it has one.
ais_reading ais_quantity_read(const ais_param *param, const char *text, int64_t *value);
void ais_quantity_write(ais_text *text, const ais_param *param, int32_t value, bool with_unit);

/// A note value or a number of beats, in ticks. `unit` is what a bare number or fraction counts:
/// AIS_WHOLE_NOTE or AIS_TICKS_PER_BEAT.
ais_reading ais_length_read(const char *text, int64_t unit, int64_t *ticks);
void ais_note_value_write(ais_text *text, int32_t ticks);
void ais_beats_write(ais_text *text, int32_t ticks);

/// A bit for each place in a row.
ais_reading ais_places_read(const char *text, int64_t *places);
void ais_places_write(ais_text *text, int32_t places);

/// A TOGGLE, CHOICE or FLAGS.
ais_reading ais_choice_read(const ais_param *param, const char *text, int64_t *value);
void ais_choice_write(ais_text *text, const ais_param *param, int32_t value);

/// The choice that mistyped text most likely means, or NULL.
const char *ais_choice_nearest(const ais_param *param, const char *text);

/// Refuses `text` as a value of `param`, for a reason other than AIS_READING_OK, or for its range.
ais_status ais_value_refuse(const ais_param *param, const char *text, ais_reading reading,
                            ais_error *err);
