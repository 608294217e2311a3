// Computes the catalogue from the definitions and writes row/tables.h's arrays.
#include "network/generate/emit.h"
#include "network/space.h"
#include "row/enumerate.h"
#include "row/tables.h"

#include <stdlib.h>

typedef struct catalog {
    ais_row rows[AIS_ROW_COUNT];
    ais_row_id forms[AIS_ROW_COUNT][AIS_FORM_COUNT];
    ais_row_id primes[AIS_PRIME_COUNT];
    ais_origin origins[AIS_ROW_COUNT];
    uint8_t columns[AIS_ROW_LENGTH][AIS_ROW_COUNT_PADDED];
    ais_row_id space_rows[AIS_SPACE_COUNT][AIS_ROW_COUNT];
    uint16_t space_places[AIS_SPACE_COUNT][AIS_ROW_COUNT];
} catalog;

static void find_forms(catalog *c)
{
    uint32_t n_constellations = 0;
    for (uint32_t id = 0; id < AIS_ROW_COUNT; id++) {
        bool first = true;
        for (uint32_t form = 0; form < AIS_FORM_COUNT; form++) {
            const ais_row row = ais_row_form(&c->rows[id], form);
            const ais_row *at = bsearch(&row, c->rows, AIS_ROW_COUNT, sizeof row, ais_row_compare);
            emit_require(at != NULL, "every form to be all-interval");
            c->forms[id][form] = (ais_row_id)(at - c->rows);
            first = first && c->forms[id][form] >= id;
        }
        n_constellations += first;
    }
    emit_require(n_constellations == AIS_CONSTELLATION_COUNT, "AIS_CONSTELLATION_COUNT to hold");
}

/// A prime form is a row that no single operation takes to an earlier one.
static void find_primes(catalog *c)
{
    uint32_t count = 0;
    for (uint32_t id = 0; id < AIS_ROW_COUNT; id++) {
        const ais_row_id *form = c->forms[id];
        if (form[AIS_OP_I] >= id && form[AIS_OP_R] >= id && form[AIS_OP_M] >= id &&
            form[AIS_OP_Q] >= id) {
            c->primes[count++ % AIS_PRIME_COUNT] = (ais_row_id)id;
        }
    }
    emit_require(count == AIS_PRIME_COUNT, "AIS_PRIME_COUNT to hold");
}

/// Offers every name from the worst to the best, so that the best is the one left standing.
static void find_origins(catalog *c)
{
    for (uint32_t size = AIS_OP_COUNT + 1; size-- > 0;) {
        for (uint16_t number = AIS_PRIME_COUNT; number-- > 0;) {
            for (uint32_t rank = AIS_FORM_COUNT; rank-- > 0;) {
                const uint16_t form = (uint16_t)ais_form_at(rank);
                if (ais_form_size(form) == size) {
                    c->origins[c->forms[c->primes[number]][form]] = (ais_origin){number, form};
                }
            }
        }
    }
}

static void find_space(catalog *c, ais_space space)
{
    uint16_t count = 0;
    for (uint32_t id = 0; id < AIS_ROW_COUNT; id++) {
        const ais_row_id source = c->forms[id][ais_space_form(space)];
        if (space == AIS_SPACE_ALL || c->origins[source].form == 0) {
            c->space_rows[space][count++] = (ais_row_id)id;
            c->space_places[space][id] = count;
        }
    }
}

static void emit_names(FILE *out, const catalog *c)
{
    fputs("const char ais_table_names[][AIS_ROW_NAME_SIZE] = {\n", out);
    for (uint32_t id = 0; id < AIS_ROW_COUNT; id++) {
        const ais_origin origin = c->origins[id];
        const ais_row *prime = &c->rows[c->primes[origin.number]];
        fprintf(out, "\"%s%s12-%d%s%s%s\",\n", origin.form ? ais_form_name(origin.form) : "",
                origin.form ? ":" : "", origin.number, ais_row_is_symmetric(prime) ? "S" : "",
                ais_row_is_parallel(prime) ? "P" : "",
                ais_row_link_positions(prime, false) ? "L" : "");
    }
    fputs("};\n", out);
}

static void emit_rows(FILE *out, catalog *c)
{
    fputs("const ais_row ais_table_rows[] = {\n", out);
    for (uint32_t id = 0; id < AIS_ROW_COUNT; id++) {
        fputs("{\"", out);
        for (uint32_t i = 0; i < AIS_ROW_LENGTH; i++) {
            c->columns[i][id] = c->rows[id].pitch[i];
            fprintf(out, "\\x%x", c->rows[id].pitch[i]);
        }
        fputs("\"},\n", out);
    }
    fputs("};\n", out);
    emit_array(out, c->columns, sizeof c->columns, 1, "const uint8_t ais_table_columns[%zu]",
               sizeof c->columns);
}

int main(int argc, char **argv)
{
    catalog *c = emit_allocate(1, sizeof *c);
    emit_require(ais_rows_enumerate(c->rows, AIS_ROW_COUNT) == AIS_ROW_COUNT,
                 "AIS_ROW_COUNT to hold");
    find_forms(c);
    find_primes(c);
    find_origins(c);
    for (ais_space space = 0; space < AIS_SPACE_COUNT; space++) {
        find_space(c, space);
    }

    FILE *out = emit_open(argc, argv, "row/tables.h");
    emit_rows(out, c);
    emit_names(out, c);
    emit_array(out, c->primes, AIS_PRIME_COUNT, sizeof(ais_row_id),
               "const ais_row_id ais_table_primes[AIS_PRIME_COUNT]");
    emit_array(out, c->forms, AIS_ROW_COUNT * AIS_FORM_COUNT, sizeof(ais_row_id),
               "const ais_row_id ais_table_forms[AIS_ROW_COUNT * AIS_FORM_COUNT]");
    emit_array(out, c->space_rows, AIS_SPACE_COUNT * AIS_ROW_COUNT, sizeof(ais_row_id),
               "const ais_row_id ais_table_space_rows[4 * AIS_ROW_COUNT]");
    emit_array(out, c->space_places, AIS_SPACE_COUNT * AIS_ROW_COUNT, sizeof(uint16_t),
               "const uint16_t ais_table_space_places[4 * AIS_ROW_COUNT]");
    emit_close(out, argv);
    free(c);
    return 0;
}
