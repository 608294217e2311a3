#include "view/pane/side_idle.h"

/// A parameter has its effect only while a choice or toggle has one of some values.
typedef struct need {
    ais_param_id param, depends_on;
    uint32_t values; ///< A bit for each.
    const char *why;
} need;

#define BIT(value) (1U << (value))
#define ON BIT(1)

static const char follows_chain[] = "No effect while Strategy plays the chain.";
static const char needs_euclid[] = "Only for a Euclidean Rhythm.";

static const need needs[] = {
    {AIS_PARAM_TARGET, AIS_PARAM_STRATEGY, BIT(AIS_STRATEGY_PATH),
     "The row where a path turns back. Setting it makes Strategy follow a path."},
    {AIS_PARAM_CHAIN, AIS_PARAM_STRATEGY, BIT(AIS_STRATEGY_CHAIN),
     "Rows to play in order. Setting them makes Strategy play the chain."},
    {AIS_PARAM_SWAPS, AIS_PARAM_STRATEGY, BIT(AIS_STRATEGY_SWAP),
     "Only for a Strategy that goes by swaps."},
    {AIS_PARAM_DWELL, AIS_PARAM_STRATEGY, BIT(AIS_STRATEGY_COMMUNITY),
     "Only for a Strategy that goes from community to community."},
    {AIS_PARAM_OPS, AIS_PARAM_STRATEGY, ~BIT(AIS_STRATEGY_CHAIN), follows_chain},
    {AIS_PARAM_DEAD_END, AIS_PARAM_STRATEGY, ~BIT(AIS_STRATEGY_CHAIN), follows_chain},
    {AIS_PARAM_LOOP_ROWS, AIS_PARAM_LOCK, ON, "The rows to go round while the lock is on."},
    {AIS_PARAM_CLOCK_WHILE_STOPPED, AIS_PARAM_SEND_CLOCK, ON, "Only while MIDI clock is sent."},
    {AIS_PARAM_SHIFT, AIS_PARAM_TRANSPOSITION, ~BIT(AIS_TRANSPOSITION_RANDOM),
     "No effect while Transposition is random."},
    {AIS_PARAM_REGISTER, AIS_PARAM_TEXTURE, ~(BIT(AIS_TEXTURE_CARTER) | BIT(AIS_TEXTURE_ARPEGGIO)),
     "No effect under this Texture, since Carter's chord has its own spacing."},
    {AIS_PARAM_PATTERN, AIS_PARAM_RHYTHM, BIT(AIS_RHYTHM_PATTERN),
     "Lengths and rests to go round, such as 1/8 1/8 r1/4. Typing them switches Rhythm to them."},
    {AIS_PARAM_PULSES, AIS_PARAM_RHYTHM, BIT(AIS_RHYTHM_EUCLID),
     "The notes in a Euclidean rhythm. Moving it switches Rhythm to that."},
    {AIS_PARAM_STEPS, AIS_PARAM_RHYTHM, BIT(AIS_RHYTHM_EUCLID), needs_euclid},
    {AIS_PARAM_ROTATE, AIS_PARAM_RHYTHM, BIT(AIS_RHYTHM_EUCLID), needs_euclid},
    {AIS_PARAM_ACCENTS, AIS_PARAM_DYNAMICS, BIT(AIS_DYNAMICS_ACCENTS),
     "Velocities to go round, such as f p p. Typing them switches Dynamics to them."},
    {AIS_PARAM_CONTRAST, AIS_PARAM_DYNAMICS, ~(BIT(AIS_DYNAMICS_FIXED) | BIT(AIS_DYNAMICS_ACCENTS)),
     "Only for Dynamics that come from the row or the walk."},
};

static const char *why_unheard(const ais_editor *editor, ais_param_id id)
{
    const ais_param_group group = ais_params[id].group;
    if ((group == AIS_GROUP_SOUND || group == AIS_GROUP_MIX) && id != AIS_PARAM_SYNTH &&
        !ais_editor_value(editor, &ais_params[AIS_PARAM_SYNTH], 0)) {
        return "It is for the built-in instruments, which are turned off under Mix.";
    }
    if ((id == AIS_PARAM_REVERB_TIME || id == AIS_PARAM_DAMPING || id == AIS_PARAM_SEND) &&
        ais_editor_value(editor, &ais_params[AIS_PARAM_REVERB], 0) == 0) {
        return "No effect while Reverb, under Mix, is at 0.";
    }
    return NULL;
}

const char *ais_why_idle(const ais_editor *editor, ais_param_id id, uint32_t voice)
{
    for (const need *each = needs; each < needs + sizeof needs / sizeof *needs; each++) {
        if (each->param == id) {
            const int32_t value = ais_editor_value(editor, &ais_params[each->depends_on], voice);
            return each->values >> value & 1 ? NULL : each->why;
        }
    }
    if (id == AIS_PARAM_HAND && !ais_editor_value(editor, &ais_params[AIS_PARAM_PLAYER], voice)) {
        return "Choose a Player first: a keyboard, harp or marimba.";
    }
    if (id == AIS_PARAM_ENDING && ais_editor_preset(editor)->n_sections == 0) {
        return "What follows the last section. This piece has no sections.";
    }
    if (id == AIS_PARAM_KEEP_TEMPO && ais_editor_snapshot(editor)->n_pieces == 0) {
        return "Only for a set list, whose next piece then begins at the tempo of the last.";
    }
    return why_unheard(editor, id);
}
