#include "score/complement.h"

#include "row/pitch_set.h"

static uint32_t first_hexachord(ais_row_id id)
{
    return ais_set_of(ais_catalog_row(id)->pitch, AIS_HEXACHORD);
}

ais_placed_row ais_complement_of(ais_placed_row row)
{
    static const uint32_t forms[] = {AIS_OP_I, 0, AIS_OP_I | AIS_OP_R, AIS_OP_R};
    const uint32_t wanted = AIS_AGGREGATE & ~first_hexachord(ais_placed_id(row));
    for (uint32_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        const ais_row_id form = ais_catalog_form(ais_placed_id(row), forms[i]);
        const uint32_t pitches = first_hexachord(form);
        for (uint32_t up = 0; up < AIS_ROW_LENGTH; up++) {
            if (ais_set_transpose(pitches, up) == wanted) {
                return ais_placed_make(form, (ais_placed_pitch(row) + up) % AIS_ROW_LENGTH);
            }
        }
    }
    return row; // Not reached: the retrograde begins with the second hexachord.
}
