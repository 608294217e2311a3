// What is to stand above and below a staff, before it is written.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// In the order in which those at one time are written.
typedef enum ais_direction_kind {
    AIS_DIRECTION_HAIRPIN_END,
    AIS_DIRECTION_REHEARSAL,   ///< text
    AIS_DIRECTION_METRONOME,   ///< value and sound are the tempo as printed and as played.
    AIS_DIRECTION_TEMPO_WORDS, ///< text, and sound as above
    AIS_DIRECTION_TEMPO_STEP,  ///< Only sound: nothing is printed.
    AIS_DIRECTION_SWING,       ///< value is the percentage, and sound the step.
    AIS_DIRECTION_TECHNIQUE,   ///< text; value is 1 for pizzicato.
    AIS_DIRECTION_ROW,         ///< value is a placed row.
    AIS_DIRECTION_DYNAMIC,     ///< value counts from ppp, and sound is a velocity.
    AIS_DIRECTION_HAIRPIN,     ///< value is 1 for a crescendo, and -1 for a diminuendo.
} ais_direction_kind;

typedef struct ais_direction {
    int64_t time;
    ais_direction_kind kind;
    int32_t value, sound;
    const char *text; ///< Outlives the list.
} ais_direction;

/// All zeros is empty. The owner frees `items`.
typedef struct ais_direction_list {
    ais_direction *items; ///< By time, and then by kind.
    size_t count, capacity;
    bool has_failed; ///< Memory ran out, so some are missing.
} ais_direction_list;

/// Adds to the end. Sort the list after the last.
void ais_direction_list_add(ais_direction_list *list, ais_direction direction);

void ais_direction_list_sort(ais_direction_list *list);
