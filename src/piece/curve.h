// A curve: what stands in for a number that is to move. Every function is real-time safe.
//
// All of it is in integers, so no block size, sample rate or machine can change a value. Stored
// pieces depend on every rounding here.
#pragma once

#include "base/lists.h"
#include "piece/params.h"

enum {
    AIS_CURVE_POINTS_MAX = 16,
    AIS_CURVE_HEAD = 4, ///< Items before the points, in a curve that is packed as a list.
    AIS_CURVE_ITEMS_MAX = AIS_CURVE_HEAD + AIS_CURVE_POINTS_MAX,
    AIS_CURVE_END = 1 << 20, ///< How far along its last point lies; its first is at 0.

    AIS_LENGTH_COUNT_MAX = 100000,
    AIS_LENGTH_MS_MIN = 100,
    AIS_LENGTH_MS_MAX = 48 * 3600 * 1000,
};

typedef enum ais_length_unit {
    AIS_LENGTH_BARS, ///< Of the meter in force where it begins.
    AIS_LENGTH_BEATS,
    AIS_LENGTH_ROWS,
    AIS_LENGTH_MS,
} ais_length_unit;

/// Of a section or a curve.
typedef struct ais_length {
    int32_t count;
    ais_length_unit unit;
} ais_length;

bool ais_length_is_valid(ais_length length);

/// What says how far along a curve is.
typedef enum ais_curve_source {
    AIS_CURVE_ACROSS, ///< Time across its section, or at the top across the piece.
    AIS_CURVE_OVER,   ///< Time across its own length, once.
    AIS_CURVE_EVERY,  ///< The same, again and again.
    AIS_CURVE_BY_PLACE,
    AIS_CURVE_BY_DISTANCE,
    AIS_CURVE_BY_DEGREE,
    AIS_CURVE_BY_COMMUNITY,
    AIS_CURVE_BY_CHANCE,
    AIS_CURVE_SOURCE_COUNT,
} ais_curve_source;

typedef struct ais_curve {
    ais_curve_source source;
    ais_length length; ///< For `over` and `every`.
    bool from_present; ///< The value in force stands before the first point.
    uint32_t n_points; ///< Evenly spaced. With the present value they are 2 to the most.
    int32_t points[AIS_CURVE_POINTS_MAX];
} ais_curve;

static inline bool ais_curve_is_timed(const ais_curve *curve)
{
    return curve->source <= AIS_CURVE_EVERY;
}

/// Whether it comes to rest on its last point.
static inline bool ais_curve_ends(const ais_curve *curve)
{
    return curve->source <= AIS_CURVE_OVER;
}

/// When the value of a curve is taken.
typedef enum ais_curve_moment {
    AIS_AT_WALK,   ///< As voice 1 asks the walk for a row.
    AIS_AT_ROW,    ///< As its voice begins a row.
    AIS_AT_ATTACK, ///< That, and at each note or chord.
    AIS_AT_TEMPO,  ///< At each sixteenth note.
    AIS_AT_ANY,    ///< All the time. No later note depends on it, so a locate passes it over.
} ais_curve_moment;

bool ais_param_takes_curve(const ais_param *param);

/// For a parameter that takes a curve.
ais_curve_moment ais_curve_moment_of(const ais_param *param, ais_curve_source source);

/// Whether a parameter can follow this curve. What holds for a whole row cannot go by place.
bool ais_curve_suits(const ais_curve *curve, const ais_param *param);

/// Puts `present` before the points, if the curve starts from there.
void ais_curve_resolve(ais_curve *curve, int32_t present);

/// The value from 0 to AIS_CURVE_END along a curve that is resolved. Between two points each value
/// has an equal share of the way. Note values keep to multiples of the shorter of the two.
int32_t ais_curve_value(const ais_curve *curve, const ais_param *param, int64_t along);

/// Writes the curve into `items`, for a pool of lists or a command.
ais_list ais_curve_pack(const ais_curve *curve, int32_t items[AIS_CURVE_ITEMS_MAX]);

/// False if the list is no curve.
bool ais_curve_unpack(ais_list list, ais_curve *curve);
