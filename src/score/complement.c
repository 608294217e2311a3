#include "score/complement.h"

enum {
    ALL_PITCHES = (1 << AIS_ROW_LENGTH) - 1
};

/// A bit for each pitch class.
static uint32_t first_hexachord(ais_row_id id)
{
    uint32_t pitches = 0;
    for (uint32_t place = 0; place < AIS_ROW_LENGTH / 2; place++) {
        pitches |= 1U << ais_catalog_row(id)->pitch[place];
    }
    return pitches;
}

ais_placed_row ais_complement_of(ais_placed_row row)
{
    static const uint32_t forms[] = {AIS_OP_I, 0, AIS_OP_I | AIS_OP_R, AIS_OP_R};
    const uint32_t wanted = ALL_PITCHES & ~first_hexachord(ais_placed_id(row));
    for (uint32_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        const ais_row_id form = ais_catalog_form(ais_placed_id(row), forms[i]);
        const uint32_t pitches = first_hexachord(form);
        for (uint32_t up = 0; up < AIS_ROW_LENGTH; up++) {
            if (((pitches << up | pitches >> (AIS_ROW_LENGTH - up)) & ALL_PITCHES) == wanted) {
                return ais_placed_make(form, (ais_placed_pitch(row) + up) % AIS_ROW_LENGTH);
            }
        }
    }
    return row; // Not reached: the retrograde begins with the second hexachord.
}
