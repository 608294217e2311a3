// One staff of a part, written as MusicXML a bar at a time.
#pragma once

#include "io/notation/clefs.h"
#include "io/notation/directions.h"
#include "io/notation/values.h"

typedef struct ais_staff ais_staff;

typedef struct ais_staff_setup {
    FILE *out;
    int64_t grain;  ///< The ticks in one of the part's divisions.
    uint32_t index; ///< From 0, at the top of the part.
    bool is_left_hand;
    const ais_musician *musician; ///< May be NULL.
    ais_measures measures;
    ais_written_notes notes;    ///< Spelt and in layers. They are reordered, and outlive the staff.
    ais_directions *directions; ///< Outlive the staff.
} ais_staff_setup;

/// Returns NULL when memory runs out.
ais_staff *ais_staff_new(const ais_staff_setup *setup);
void ais_staff_free(ais_staff *staff);

/// Writes the `<clef>` in force.
void ais_staff_write_clef(const ais_staff *staff);

/// Call it for each of the measures in turn. It starts by going back over the staff above.
void ais_staff_write_bar(ais_staff *staff, const ais_measure *measure);
