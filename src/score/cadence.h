// Finding each voice's last row, and holding its last attack back until all can end together.
#pragma once

#include "score/score.h"

/// Works out whether the row that voice 1 has just begun is its last.
void ais_cadence_foresee(ais_score *score, const ais_score_rules *rules, int64_t written);

/// Has a voice that has come to the last attack of its last row keep it for the cadence, and
/// returns whether it does.
bool ais_cadence_holds_back(ais_score *score, const ais_score_rules *rules, uint32_t v);
