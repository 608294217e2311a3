#include "network/filter.h"

#include "row/analysis.h"

#include <string.h>

/// Whether `values` are the filter's notes, times `sign`, plus `shift`.
static bool is_same_run(const uint8_t *values, const ais_fragment *notes, int sign, int shift)
{
    for (uint32_t i = 0; i < notes->count; i++) {
        if ((sign * notes->value[i] + shift - values[i]) % AIS_ROW_LENGTH != 0) {
            return false;
        }
    }
    return true;
}

static bool has_run(const uint8_t *values, uint32_t length, const ais_filter *filter)
{
    const ais_fragment *notes = &filter->notes;
    const bool moves =
        filter->likeness != AIS_LIKENESS_EXACT && filter->kind != AIS_FILTER_INTERVALS;
    const int last_sign = filter->likeness == AIS_LIKENESS_INVERTED ? -1 : 1;
    for (uint32_t at = 0; at + notes->count <= length; at++) {
        for (int sign = 1; sign >= last_sign; sign -= 2) {
            const int shift = moves ? values[at] - sign * notes->value[0] : 0;
            if (is_same_run(values + at, notes, sign, shift)) {
                return true;
            }
        }
    }
    return false;
}

/// A filter made ready for many rows.
typedef struct sieve {
    const ais_filter *filter;
    uint32_t set_size;
    uint8_t sets[(1 << AIS_ROW_LENGTH) / 8]; ///< A bit for each set that is like the filter's.
} sieve;

static void add_set(sieve *s, uint32_t set)
{
    s->sets[set / 8] |= (uint8_t)(1U << set % 8);
}

static sieve make_sieve(const ais_filter *filter)
{
    const uint32_t set = ais_set_of(filter->notes.value, filter->notes.count);
    sieve s = {.filter = filter, .set_size = ais_set_size(set)};
    for (uint32_t n = 0; n < (filter->likeness == AIS_LIKENESS_EXACT ? 1 : AIS_ROW_LENGTH); n++) {
        add_set(&s, ais_set_transpose(set, n));
        if (filter->likeness == AIS_LIKENESS_INVERTED) {
            add_set(&s, ais_set_transpose(ais_set_invert(set), n));
        }
    }
    return s;
}

/// Whether adjacent notes among the first `length` make one of the sieve's sets.
static bool has_set(const ais_row *row, uint32_t length, const sieve *s)
{
    uint32_t set = 0;
    for (uint32_t i = 0; i < length; i++) {
        set ^= 1U << row->pitch[i];
        if (i >= s->set_size) {
            set ^= 1U << row->pitch[i - s->set_size];
        }
        if (s->sets[set / 8] >> set % 8 & 1) {
            return true;
        }
    }
    return false;
}

/// Every row is completed by its own retrograde, so R counts only at a second level.
static bool is_combinatorial(const ais_row *row, uint32_t needed)
{
    for (ais_serial_form form = 0; form < AIS_SERIAL_COUNT; form++) {
        if (needed && !(needed >> form & 1)) {
            continue;
        }
        const bool holds = ais_set_size(ais_row_combinatorial(row, form)) > (form == AIS_SERIAL_R);
        if (holds == !needed) {
            return holds;
        }
    }
    return needed != 0;
}

static bool passes(const sieve *s, const ais_graph *graph, ais_row_id id)
{
    const ais_filter *filter = s->filter;
    const ais_row *row = ais_catalog_row(id);
    switch (filter->kind) {
    case AIS_FILTER_SYMMETRIC:
        return ais_row_is_symmetric(row);
    case AIS_FILTER_PARALLEL:
        return ais_row_is_parallel(row);
    case AIS_FILTER_COMBINATORIAL:
        return is_combinatorial(row, filter->number);
    case AIS_FILTER_OPENING:
        return has_run(row->pitch, filter->notes.count, filter);
    case AIS_FILTER_PITCHES:
        return has_run(row->pitch, AIS_ROW_LENGTH, filter);
    case AIS_FILTER_INTERVALS:
        return has_run(ais_row_intervals(row).step, AIS_ROW_LENGTH, filter);
    case AIS_FILTER_SET:
        return has_set(row, AIS_ROW_LENGTH, s);
    case AIS_FILTER_HEXACHORD:
        return has_set(row, AIS_HEXACHORD, s);
    case AIS_FILTER_HERMITS:
        return !graph || ais_graph_degree(graph, id) == 0;
    case AIS_FILTER_COMMUNITY:
        return !graph || ais_graph_community(graph, id) == (int32_t)filter->number;
    case AIS_FILTER_COMMUNITY_OF:
        return !graph || ais_graph_community(graph, id) ==
                             ais_graph_community(graph, (ais_row_id)filter->number);
    default:
        return true;
    }
}

/// A Link chord is a row with the all-trichord hexachord, which a sieve finds fastest as a set.
static ais_filter spelled_out(const ais_filter *filter)
{
    if (filter->kind != AIS_FILTER_LINK && filter->kind != AIS_FILTER_LINK_TNI) {
        return *filter;
    }
    return (ais_filter){.kind = AIS_FILTER_SET,
                        .likeness = filter->kind == AIS_FILTER_LINK ? AIS_LIKENESS_TRANSPOSED
                                                                    : AIS_LIKENESS_INVERTED,
                        .notes = {AIS_HEXACHORD, {0, 1, 2, 4, 7, 8}}};
}

/// Leaves in `kept` the rows of the space that pass. With no graph, all pass what needs one.
static uint32_t sift(const ais_filter *filters, uint32_t count, ais_space space,
                     const ais_graph *graph, ais_row_id kept[AIS_ROW_COUNT])
{
    const ais_rows rows = ais_space_rows(space);
    memcpy(kept, rows.row, rows.count * sizeof *kept);
    uint32_t n_kept = rows.count;
    for (uint32_t k = 0; k < count; k++) {
        const ais_filter filter = spelled_out(&filters[k]);
        const sieve s = make_sieve(&filter);
        const uint32_t n_before = n_kept;
        n_kept = 0;
        for (uint32_t i = 0; i < n_before; i++) {
            kept[n_kept] = kept[i];
            n_kept += passes(&s, graph, kept[i]);
        }
    }
    return n_kept;
}

uint32_t ais_filters_select(const ais_filter *filters, uint32_t count, const ais_graph *graph,
                            ais_row_set *rows)
{
    bool takes_one_each = false;
    for (uint32_t k = 0; k < count; k++) {
        takes_one_each |= filters[k].kind == AIS_FILTER_CONSTELLATIONS;
    }
    ais_row_id kept[AIS_ROW_COUNT];
    const uint32_t n_kept = sift(filters, count, graph->space, graph, kept);
    ais_row_set met = {{0}};
    *rows = met;
    uint32_t n_selected = 0;
    for (uint32_t i = 0; i < n_kept; i++) {
        const ais_row_id kind = takes_one_each ? ais_catalog_constellation(kept[i]) : kept[i];
        if (!ais_row_set_has(&met, kind)) {
            ais_row_set_add(&met, kind);
            ais_row_set_add(rows, kept[i]);
            n_selected++;
        }
    }
    return n_selected;
}

bool ais_filters_can_pass(const ais_filter *filters, uint32_t count, ais_space space)
{
    ais_row_id kept[AIS_ROW_COUNT];
    return sift(filters, count, space, NULL, kept) > 0;
}

// The first item holds the small fields, four bits each. The other two hold the number, or six
// notes each. Packed filters are never stored, so this may change.
void ais_filter_pack(const ais_filter *filter, int32_t items[AIS_FILTER_ITEMS])
{
    const uint32_t head = (uint32_t)filter->kind | (uint32_t)filter->likeness << 4 |
                          (uint32_t)filter->spelling << 8 | filter->notes.count << 12;
    items[0] = -1 - (int32_t)head;
    items[1] = (int32_t)filter->number;
    items[2] = 0;
    for (uint32_t i = 0; i < filter->notes.count; i++) {
        items[1 + i / AIS_HEXACHORD] |= filter->notes.value[i] << 4 * (i % AIS_HEXACHORD);
    }
}

static bool is_valid(const ais_filter *filter)
{
    if (!ais_filter_takes_notes(filter->kind)) {
        const uint32_t n_numbers[AIS_FILTER_KINDS] = {[AIS_FILTER_COMBINATORIAL] =
                                                          1 << AIS_SERIAL_COUNT,
                                                      [AIS_FILTER_COMMUNITY] = AIS_ROW_COUNT,
                                                      [AIS_FILTER_COMMUNITY_OF] = AIS_ROW_COUNT};
        return filter->notes.count == 0 &&
               (filter->number == 0 || filter->number < n_numbers[filter->kind]);
    }
    return filter->notes.count > 0 &&
           ais_set_of(filter->notes.value, filter->notes.count) >> AIS_ROW_LENGTH == 0;
}

static bool unpack(const int32_t items[AIS_FILTER_ITEMS], ais_filter *filter)
{
    const uint32_t head = ~(uint32_t)items[0];
    if (head % 16 >= AIS_FILTER_KINDS || (head >> 4) % 16 > AIS_LIKENESS_INVERTED ||
        (head >> 8) % 16 > AIS_SPELLING_FORTE || head >> 12 > AIS_ROW_LENGTH) {
        return false;
    }
    *filter = (ais_filter){.kind = (ais_filter_kind)(head % 16),
                           .likeness = (ais_likeness)((head >> 4) % 16),
                           .spelling = (ais_spelling)((head >> 8) % 16),
                           .number = head >> 12 ? 0 : (uint32_t)items[1],
                           .notes.count = head >> 12};
    for (uint32_t i = 0; i < filter->notes.count; i++) {
        filter->notes.value[i] =
            ((uint32_t)items[1 + i / AIS_HEXACHORD] >> 4 * (i % AIS_HEXACHORD)) % 16;
    }
    return is_valid(filter);
}

bool ais_filters_unpack(ais_list list, ais_filters *filters)
{
    const uint32_t count = list.count / AIS_FILTER_ITEMS;
    filters->count = 0;
    if (!ais_list_has_filters(list) || list.count % AIS_FILTER_ITEMS || count > AIS_FILTERS_MAX) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (!unpack(list.items + i * AIS_FILTER_ITEMS, &filters->at[i])) {
            return false;
        }
    }
    filters->count = count;
    return true;
}
