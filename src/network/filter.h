// Choosing rows by what they are, for `catalog` and `only`. Everything here is real-time safe.
#pragma once

#include "base/lists.h"
#include "network/graph.h"
#include "network/row_set.h"
#include "row/read.h"

typedef enum ais_filter_kind {
    // These look at the row alone.
    AIS_FILTER_SYMMETRIC,
    AIS_FILTER_PARALLEL,
    AIS_FILTER_LINK,
    AIS_FILTER_LINK_TNI,
    AIS_FILTER_COMBINATORIAL, ///< `number` has a bit for each ais_serial_form needed; 0 is any.
    AIS_FILTER_OPENING,
    AIS_FILTER_PITCHES,
    AIS_FILTER_INTERVALS,
    AIS_FILTER_SET,
    AIS_FILTER_HEXACHORD,
    AIS_FILTER_CONSTELLATIONS, ///< Of the rows that pass the rest, each constellation's first.
    // These look at its place in the network.
    AIS_FILTER_HERMITS,
    AIS_FILTER_COMMUNITY,    ///< `number` is the community.
    AIS_FILTER_COMMUNITY_OF, ///< `number` is a row in it.
    AIS_FILTER_KINDS,
} ais_filter_kind;

/// How a row's notes may differ from a filter's.
typedef enum ais_likeness {
    AIS_LIKENESS_EXACT,
    AIS_LIKENESS_TRANSPOSED,
    AIS_LIKENESS_INVERTED, ///< Or transposed, or both.
} ais_likeness;

/// How a filter's notes were typed, so that they are written back in the same way.
typedef enum ais_spelling {
    AIS_SPELLING_NUMBERS,
    AIS_SPELLING_NOTES,
    AIS_SPELLING_FORTE,
} ais_spelling;

typedef struct ais_filter {
    ais_filter_kind kind;
    ais_likeness likeness;
    ais_spelling spelling;
    uint32_t number;
    ais_fragment notes;
} ais_filter;

static inline bool ais_filter_takes_notes(ais_filter_kind kind)
{
    return kind >= AIS_FILTER_OPENING && kind <= AIS_FILTER_HEXACHORD;
}

static inline bool ais_filter_needs_network(ais_filter_kind kind)
{
    return kind >= AIS_FILTER_HERMITS;
}

/// Finds the rows of a graph's space that pass every filter, and returns how many there are.
uint32_t ais_filters_select(const ais_filter *filters, uint32_t count, const ais_graph *graph,
                            ais_row_set *rows);

/// Whether any row of a space passes all the filters that do not need the network.
bool ais_filters_can_pass(const ais_filter *filters, uint32_t count, ais_space space);

// The value of `only` is a list: of placed rows, or of packed filters, whose first item is
// negative.

enum {
    AIS_FILTERS_MAX = 16,
    AIS_FILTER_ITEMS = 3 ///< In one packed filter.
};

typedef struct ais_filters {
    uint32_t count;
    ais_filter at[AIS_FILTERS_MAX];
} ais_filters;

static inline bool ais_list_has_filters(ais_list list)
{
    return list.count > 0 && list.items[0] < 0;
}

void ais_filter_pack(const ais_filter *filter, int32_t items[AIS_FILTER_ITEMS]);

/// False, with no filters, unless the whole list is packed filters.
bool ais_filters_unpack(ais_list list, ais_filters *filters);
