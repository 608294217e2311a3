// How a note was meant to be played: what a score needs to know beyond the note's event.
#pragma once

#include "piece/timeline.h"

typedef struct ais_manner {
    uint8_t player, hand, articulation, program; ///< As the voice's settings give them.
    uint16_t gate;                               ///< In percent, under the articulation.

    uint8_t swing;
    int32_t step;
    int32_t into_pair; ///< Ticks from the start of the pair of steps that swing divides.

    uint8_t level;    ///< Its velocity without any accent.
    bool is_accented; ///< It stands out in a pattern of accents.
    bool is_steady;   ///< Its level is a plain value of `velocity`.

    // Under a curve in time or by place. A leg runs from one point of the curve to the next.
    uint16_t leg;      ///< The same for notes on one leg; 0 under no such curve.
    int32_t along;     ///< From 0 to AIS_CURVE_END.
    uint8_t end_level; ///< Where the leg has got to when the note ends.
} ais_manner;

/// For a note that is being struck under these rules. `is_by_key` says that a performer's key gave
/// its velocity. Real-time safe.
ais_manner ais_manner_of(const ais_note *note, bool is_by_key, const ais_timeline *timeline,
                         const ais_score *score, const ais_score_rules *rules);
