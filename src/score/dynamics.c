#include "score/dynamics.h"

#include "network/network.h"

enum {
    WIDEST_SWING = 63,  ///< Either side of `velocity`, at full contrast.
    MIDDLING_STEP = 16, ///< The d² that is played at `velocity`.
};

/// A number from -1 to 1.
typedef struct lean {
    int64_t above, below;
} lean;

/// 0 where `amount` equals `usual`; it nears 1 far above, and is -1 at nothing.
static lean compare(int64_t amount, int64_t usual)
{
    return amount + usual > 0 ? (lean){amount - usual, amount + usual} : (lean){0, 1};
}

static lean lean_of(ais_dynamics kind, const ais_score_rules *rules, const ais_step *step,
                    uint32_t pitch)
{
    switch (kind) {
    case AIS_DYNAMICS_SERIAL:
        return (lean){2 * (int64_t)pitch - 11, 11};
    case AIS_DYNAMICS_DEGREE: {
        const ais_graph *graph =
            ais_network_graph((ais_space)step->space, (uint32_t)rules->walk.settings->threshold);
        return compare((int64_t)step->degree * graph->n_rows, 2 * (int64_t)graph->n_links);
    }
    case AIS_DYNAMICS_DISTANCE:
        return compare(step->link == AIS_LINK_START ? MIDDLING_STEP : step->d2, MIDDLING_STEP);
    default:
        return (lean){0, 1};
    }
}

uint8_t ais_dynamics_velocity(const ais_voice_settings *voice, const ais_score_rules *rules,
                              const ais_step *step, uint32_t pitch, uint64_t n_attack)
{
    const ais_list accents = ais_lists_get(rules->lists, voice->accents);
    if (voice->dynamics == AIS_DYNAMICS_ACCENTS && accents.count > 0) {
        return (uint8_t)accents.items[n_attack % accents.count];
    }
    const lean l = lean_of((ais_dynamics)voice->dynamics, rules, step, pitch);
    const int64_t velocity =
        voice->velocity + l.above * WIDEST_SWING * voice->contrast / (l.below * 100);
    return (uint8_t)ais_clamp(velocity, 1, 127);
}
