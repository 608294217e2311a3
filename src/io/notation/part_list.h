// The parts of a score: which voices make each, their order, their names and their brackets.
#pragma once

#include "io/notation/part.h"

typedef struct ais_part_entry {
    ais_part part;
    uint32_t voices[2];               ///< From 0, for those of `part`.
    int32_t player, program, channel; ///< As settings give them. `program` may be 0.
    char name[AIS_NAME_SIZE], short_name[AIS_NAME_SIZE];
} ais_part_entry;

typedef struct ais_part_list {
    ais_part_entry entries[AIS_VOICE_COUNT]; ///< In the order of a score.
    uint32_t count;                          ///< At least 1.
} ais_part_list;

/// Each voice has the player, hand, program and channel of its first note. The preset names them.
void ais_part_list_make(ais_part_list *list, const ais_sheet *sheet, const ais_preset *preset);

/// Writes `<part-list>`. A part's id is "P" and the number of its first voice.
void ais_part_list_write(FILE *out, const ais_part_list *list, const ais_preset *preset);
