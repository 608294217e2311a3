// Curves, and the lengths of curves and sections, as text both ways. See docs/curves.md.
//
//   52 to 132       pp to ff to mf       to 48 over 4 bars       48 over 0:30
//   30 to 70 to 30 every 2 bars          p to f to p by place    1/4 to 1/16 by degree
#pragma once

#include "base/text.h"
#include "piece/curve.h"
#include "row/read.h"

enum {
    AIS_CURVE_TEXT_LIMIT = 1024 ///< Bytes.
};

/// Whether a value is meant as a curve: it holds the word to, over, every or by, and the parameter
/// is not one whose values are words or rows.
bool ais_curve_is_in(const ais_param *param, const char *text);

/// Reads a curve that suits `param`, or for the `scene` action a morph. `note` may be NULL.
ais_status ais_curve_read(const ais_param *param, const char *text, ais_curve *curve,
                          ais_read_note *note, ais_error *err);

/// Refuses a curve with no length or source of its own, for use where there is no section.
ais_status ais_curve_check_ending(const ais_param *param, const ais_curve *curve, ais_error *err);

/// Adds text that reads back as the same curve.
void ais_curve_write(ais_text *text, const ais_param *param, const ais_curve *curve);

/// Reads "8 bars", "3 beats", "12 rows", "0:40" or "40 s". `what` names it in an error.
ais_status ais_timeline_length_read(const char *what, const char *text, ais_length *length,
                                    ais_error *err);
void ais_timeline_length_write(ais_text *text, ais_length length);
