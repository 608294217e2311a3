// Where a piece's sections fall. Rows and clock time come to no fixed number of bars, so the piece
// is played through unheard. Past a few milliseconds of that work, the rest is estimated.
#pragma once

#include "piece/player.h"

typedef struct ais_section_place {
    int64_t start, end;
    int64_t bar_line;  ///< At or before the start.
    int64_t bar;       ///< That line's number, from 0.
    int64_t bar_ticks; ///< From there on.
    bool is_unreached; ///< The piece's own length ends it before.
} ais_section_place;

/// Start with all zeros. It is large: keep it off the stack.
typedef struct ais_sections_plan {
    uint32_t count;
    ais_section_place places[AIS_SECTION_MAX];
    ais_player player;
} ais_sections_plan;

void ais_sections_plan_make(ais_sections_plan *plan, const ais_preset *preset);
