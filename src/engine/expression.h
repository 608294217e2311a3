// Each voice's dynamics as a MIDI controller, for sample libraries. All is real-time safe.
//
// The value is the voice's velocity, less what its level and the volume take away. It goes out
// before any note that it has changed for, and between notes at most 50 times a second.
#pragma once

#include "engine/output.h"

/// All zeros has sent nothing.
typedef struct ais_expression {
    struct ais_expression_voice {
        int32_t stray;       ///< How far the last note's dynamics took it from `velocity`.
        int32_t address;     ///< 128 * channel + controller, as last sent; 0 for none.
        int32_t value;       ///< As last sent.
        int64_t rests_until; ///< The time before which only a note sends another.
        bool is_behind;      ///< A newer value waits for that time.
    } voices[AIS_VOICE_COUNT];
} ais_expression;

/// Sends what has changed, as far as it is time to. `tempo` is the clock's.
void ais_expression_update(ais_expression *expression, const ais_settings *settings, int32_t tempo,
                           ais_output *output);

/// Call it just before a note is struck.
void ais_expression_lead_note(ais_expression *expression, const ais_settings *settings,
                              int32_t tempo, const ais_note *note, ais_output *output);

/// The time at which a value that waits is to be sent, or AIS_NEVER.
int64_t ais_expression_due(const ais_expression *expression);
