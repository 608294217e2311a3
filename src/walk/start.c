#include "walk/start.h"

#include "walk/strategy.h"

enum {
    USUAL_START = 657 ///< The label of the paper's top hub.
};

ais_placed_row ais_turn_random_row(ais_turn *turn)
{
    const ais_rows rows = ais_turn_rows(turn);
    const ais_row_id row = rows.row[ais_turn_draw(turn, rows.count)];
    return ais_placed_make(row, ais_turn_draw(turn, AIS_ROW_LENGTH));
}

/// The pitch that `only` gives the first row: that of an `opening`, or else C.
static uint32_t opening_pitch(const ais_turn *turn)
{
    ais_filters filters;
    ais_filters_unpack(turn->rules->only, &filters);
    for (uint32_t i = 0; i < filters.count; i++) {
        if (filters.at[i].kind == AIS_FILTER_OPENING) {
            return filters.at[i].notes.value[0];
        }
    }
    return 0;
}

/// The first row of a list in `only`, or else the allowed row nearest to the usual one.
static ais_placed_row usual_start(ais_turn *turn)
{
    const ais_list only = turn->rules->only;
    if (turn->subset && !ais_list_has_filters(only) &&
        ais_turn_allows(turn, ais_placed_id(only.items[0]))) {
        return only.items[0];
    }
    const uint32_t form = ais_space_form(turn->graph->space);
    const ais_row_id usual = ais_catalog_form(ais_catalog_prime(USUAL_START), form);
    return ais_placed_make(ais_turn_into_space(turn, usual), opening_pitch(turn));
}

ais_placed_row ais_turn_first_row(ais_turn *turn)
{
    ais_request_state *request = &turn->walk->request;
    if (request->is_pending && request->kind == AIS_WALK_GO) {
        request->is_pending = false;
        return request->argument;
    }
    const ais_strategy *strategy = ais_strategy_of(turn->rules->settings);
    ais_placed_row row = turn->rules->settings->start;
    if (row == AIS_RANDOM_ROW) {
        return ais_turn_random_row(turn);
    }
    // A tour is a circle, so in a subset it can begin where any other strategy would.
    if (row == AIS_NO_ROW && strategy->first && (strategy->is_literal || !turn->subset)) {
        row = strategy->first(turn);
    }
    return row != AIS_NO_ROW ? row : usual_start(turn);
}
