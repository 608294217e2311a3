// The form and transposition in which a voice plays a row.
#pragma once

#include "score/voice.h"

/// What the voice makes of the row of its `step`, as it begins that row. `leader` is voice 1, and
/// may be this voice.
ais_placed_row ais_form_choose(ais_voice *voice, const ais_score_rules *rules,
                               const ais_voice *leader);
