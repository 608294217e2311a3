#include "row/catalog.h"

#include "row/enumerate.h"
#include "row/tables.h"

#include <stdlib.h>

const ais_row *ais_catalog_row(ais_row_id id)
{
    return &ais_table_rows[id];
}

ais_row_id ais_catalog_form(ais_row_id id, uint32_t form)
{
    return ais_table_forms[id * AIS_FORM_COUNT + (int32_t)(form % AIS_FORM_COUNT)];
}

const char *ais_catalog_name(ais_row_id id)
{
    return ais_table_names[id];
}

int32_t ais_catalog_find(const ais_row *row)
{
    if (!ais_row_is_twelve_tone(row)) {
        return AIS_NO_ROW;
    }
    const ais_row *found =
        bsearch(row, ais_table_rows, AIS_ROW_COUNT, sizeof *row, ais_row_compare);
    return found ? (int32_t)(found - ais_table_rows) : AIS_NO_ROW;
}

ais_row_id ais_catalog_prime(uint32_t number)
{
    return ais_table_primes[number];
}

ais_row_id ais_catalog_constellation(ais_row_id id)
{
    ais_row_id first = id;
    for (uint32_t form = 1; form < AIS_FORM_COUNT; form++) {
        const ais_row_id other = ais_catalog_form(id, form);
        first = other < first ? other : first;
    }
    return first;
}

uint32_t ais_catalog_distance(ais_row_id a, ais_row_id b)
{
    return ais_row_distance(&ais_table_rows[a], &ais_table_rows[b]);
}

uint32_t ais_catalog_swaps(ais_row_id a, ais_row_id b)
{
    return ais_row_swaps(&ais_table_rows[a], &ais_table_rows[b], NULL);
}

uint32_t ais_catalog_op(ais_row_id a, ais_row_id b, uint32_t ops)
{
    for (uint32_t op = AIS_OP_I; op <= AIS_OP_Q; op <<= 1) {
        if (ops & op && ais_catalog_form(a, op) == b) {
            return op;
        }
    }
    return 0;
}
