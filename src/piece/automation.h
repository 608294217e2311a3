// The curves that are under way, and the values that they give. It holds no pointers, and every
// function is real-time safe.
//
// A value that later notes depend on is taken only at its own moments, and holds in between, so it
// is the same whether the music is heard or passed over.
#pragma once

#include "piece/ruler.h"
#include "score/score.h"

enum {
    AIS_LANES_MAX = 224 ///< More than there are slots that take a curve.
};

/// One curve on one slot.
typedef struct ais_lane {
    uint16_t param, slot;
    uint8_t moment; ///< An ais_curve_moment.
    uint8_t voice;  ///< Whose rows and notes it goes by.
    ais_stretch stretch;
    ais_curve curve; ///< Resolved.
} ais_lane;

/// What the curves are read from.
typedef struct ais_curve_input {
    const ais_rulers *rulers;
    const ais_score *score;
    int64_t position;
} ais_curve_input;

typedef struct ais_automation {
    // What the lanes call for.
    uint32_t attack_voices; ///< A bit for each voice that has one AIS_AT_ATTACK.
    bool has_tempo_steps;   ///< One is AIS_AT_TEMPO.
    bool has_tempo_notes;   ///< The tempo is AIS_AT_ATTACK.
    bool has_glides;        ///< One AIS_AT_ANY goes by time.
    bool counts_rows;       ///< One is measured in rows, or may be.
    bool attacks_by_clock;  ///< One AIS_AT_ATTACK is measured in clock time, or may be.

    /// By voice and moment, the stretch of `lanes` that holds all such lanes. `end` is 0 for none.
    struct ais_lane_range {
        uint8_t first, end;
    } ranges[AIS_VOICE_COUNT][AIS_AT_ANY + 1];

    struct ais_top_degree {
        uint32_t space, threshold, degree;
    } top_degree; ///< Of the network last asked about.

    uint32_t n_lanes;
    ais_lane lanes[AIS_LANES_MAX]; ///< Last, so that a copy can leave out those not in use.
} ais_automation;

void ais_automation_clear(ais_automation *automation);

/// The lane on a slot, or NULL.
const ais_lane *ais_automation_find(const ais_automation *automation, uint32_t slot);

/// Ends any curve on a slot, and leaves its value as it is.
void ais_automation_stop(ais_automation *automation, uint32_t slot);

/// Starts a curve that suits the parameter, in place of any other, and sets its first value.
/// `stretch` matters only if it goes by time.
void ais_automation_start(ais_automation *automation, ais_settings *settings, ais_curve_input input,
                          const ais_param *param, uint32_t voice, const ais_curve *curve,
                          ais_stretch stretch);

/// Sets the values of one voice's curves, or with AIS_ALL_VOICES of every voice's, whose moments
/// have their bits set. A curve that has reached its end is dropped. True if any value changed.
bool ais_automation_update(ais_automation *automation, ais_settings *settings,
                           ais_curve_input input, uint32_t moments, uint32_t voice);
