// Filters joined by "and". Written back or packed, they must be the same and choose the same rows.
#include "fuzz.h"

#include "text/filter_text.h"

#include <stdlib.h>
#include <string.h>

static const ais_graph *network(void)
{
    static ais_graph *graph;
    REQUIRE(graph || ais_graph_new(AIS_SPACE_PRIME, 20, &graph, NULL) == AIS_OK);
    return graph;
}

static void pack(const ais_filters *filters, int32_t items[AIS_FILTERS_MAX * AIS_FILTER_ITEMS])
{
    for (size_t i = 0; i < filters->count; i++) {
        ais_filter_pack(&filters->at[i], &items[i * AIS_FILTER_ITEMS]);
    }
}

static void check_same_rows(const ais_filters *a, const ais_filters *b)
{
    ais_row_set rows[2] = {0};
    const uint32_t count = ais_filters_select(a->at, a->count, network(), &rows[0]);
    REQUIRE(ais_filters_select(b->at, b->count, network(), &rows[1]) == count);
    REQUIRE(memcmp(&rows[0], &rows[1], sizeof *rows) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = fuzz_string(data, size);
    ais_filters filters;
    ais_read_note note = {{0}};
    ais_error err;
    if (!fuzz_accepted(ais_filters_read(text, &filters, &note, &err), &err)) {
        free(text);
        return 0;
    }
    REQUIRE(filters.count > 0 && filters.count <= AIS_FILTERS_MAX);

    // A preset packs them, and unpacks them to write them.
    int32_t items[AIS_FILTERS_MAX * AIS_FILTER_ITEMS] = {0};
    pack(&filters, items);
    const ais_list list = {.items = items, .count = filters.count * AIS_FILTER_ITEMS};
    ais_filters again;
    REQUIRE(ais_list_has_filters(list) && ais_filters_unpack(list, &again));
    ais_text written = {0};
    ais_filters_write(&written, &again);
    REQUIRE(ais_filters_are_in(ais_text_string(&written)));
    REQUIRE(ais_filters_read(ais_text_string(&written), &again, NULL, NULL) == AIS_OK);

    int32_t items_again[AIS_FILTERS_MAX * AIS_FILTER_ITEMS] = {0};
    pack(&again, items_again);
    REQUIRE(memcmp(items, items_again, sizeof items) == 0);
    check_same_rows(&filters, &again);
    ais_text_free(&written);
    free(text);
    return 0;
}
