#include "walk/opening.h"

#include "row/distance.h"
#include "row/pitch_set.h"

enum {
    WORK_PER_ROW = 20,
};

static uint32_t lowered(uint32_t chord, uint32_t semitones)
{
    return ais_set_transpose(chord, AIS_ROW_LENGTH - semitones);
}

/// The pitch classes of a row's first notes, in normal form.
static uint32_t opening_of(ais_row_id id, uint32_t n_notes)
{
    return ais_set_of(ais_catalog_row(id)->pitch, n_notes);
}

bool ais_row_opens_with(ais_placed_row row, uint32_t chord)
{
    return opening_of(ais_placed_id(row), ais_set_size(chord)) ==
           lowered(chord, ais_placed_pitch(row));
}

/// The row at a pitch at which its first notes hold the chord, or AIS_NO_ROW. A symmetrical chord
/// has several such pitches; the first from `pitch` upwards is taken.
static ais_placed_row place_around(ais_row_id row, uint32_t n_notes, uint32_t chord, uint32_t pitch)
{
    const uint32_t others = ~opening_of(row, n_notes);
    for (uint32_t up = 0; up < AIS_ROW_LENGTH; up++) {
        const uint32_t tried = (pitch + up) % AIS_ROW_LENGTH;
        if ((lowered(chord, tried) & others) == 0) {
            return ais_placed_make(row, tried);
        }
    }
    return AIS_NO_ROW;
}

/// The best row whose first notes hold the chord, or AIS_NO_ROW.
static ais_placed_row nearest_around(ais_turn *turn, const ais_distances *distances,
                                     uint32_t n_notes, uint32_t chord, uint32_t pitch)
{
    const ais_rows rows = ais_turn_rows(turn);
    ais_placed_row best = AIS_NO_ROW;
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < rows.count; i++) {
        const ais_row_id row = rows.row[i];
        const uint32_t distance = distances->half_d2[row];
        const ais_placed_row placed =
            distance < least ? place_around(row, n_notes, chord, pitch) : AIS_NO_ROW;
        if (placed == AIS_NO_ROW) {
            continue;
        }
        const uint32_t recency =
            turn->walk->n_steps > 0 ? AIS_RECENT_ROWS - ais_turn_age(turn, row) : 0;
        const uint32_t cost = recency << 16 | distance;
        if (cost < least) {
            least = cost;
            best = placed;
        }
    }
    turn->scratch->work += (uint64_t)WORK_PER_ROW * rows.count;
    return best;
}

ais_placed_row ais_turn_nearest_opening(ais_turn *turn, ais_placed_row from, uint32_t chord)
{
    ais_distances distances;
    ais_distances_from(ais_placed_id(from), &distances);
    ais_placed_row row = AIS_NO_ROW;
    // All twelve notes hold any chord, so this comes to an end.
    for (uint32_t n_notes = ais_set_size(chord); row == AIS_NO_ROW; n_notes++) {
        row = nearest_around(turn, &distances, n_notes, chord, ais_placed_pitch(from));
    }
    return row;
}
