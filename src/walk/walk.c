// What all strategies share: starting, requests, dead ends and bounces.
#include "walk/walk.h"

#include "base/random.h"
#include "walk/changes.h"
#include "walk/opening.h"
#include "walk/rules.h"
#include "walk/strategy.h"

#include <string.h>

enum {
    USUAL_START = 657, ///< The label of the paper's top hub.
    WORK_PER_STEP = 120,
};

void ais_walk_reset(ais_walk *walk, uint32_t owner)
{
    memset(walk, 0, sizeof *walk);
    walk->owner = owner;
}

void ais_walk_ask(ais_walk *walk, ais_walk_request request, int32_t argument)
{
    const bool takes_row = request == AIS_WALK_GO || request == AIS_WALK_TRAVEL;
    if (takes_row && (argument < 0 || argument >= AIS_ROW_COUNT * AIS_ROW_LENGTH)) {
        return;
    }
    if (request == AIS_WALK_OPEN_WITH && (argument <= 0 || argument >> AIS_ROW_LENGTH)) {
        return;
    }
    walk->request =
        (ais_request_state){.argument = argument, .kind = (uint8_t)request, .is_pending = true};
}

bool ais_walk_has_request(const ais_walk *walk)
{
    return walk->request.is_pending;
}

void ais_walk_hold_chord(ais_walk *walk, uint32_t chord)
{
    walk->held_chord = chord;
}

/// The chord that the next row is to open with, or 0. One that has been let go still gets its row.
static uint32_t wanted_chord(const ais_walk *walk)
{
    const ais_request_state *request = &walk->request;
    if (request->is_pending && request->kind != AIS_WALK_OPEN_WITH) {
        return 0;
    }
    return request->is_pending && !walk->held_chord ? (uint32_t)request->argument
                                                    : walk->held_chord;
}

/// The row that a request names, or AIS_NO_ROW.
static int32_t requested_row(const ais_walk *walk)
{
    const ais_request_state *request = &walk->request;
    if (!request->is_pending || request->kind == AIS_WALK_NEXT_COMMUNITY ||
        request->kind == AIS_WALK_OPEN_WITH) {
        return AIS_NO_ROW;
    }
    if (request->kind != AIS_WALK_APPLY) {
        return ais_placed_id(request->argument);
    }
    return walk->n_steps ? ais_catalog_form(walk->step.row, (uint32_t)request->argument)
                         : AIS_NO_ROW;
}

static ais_placed_row random_row(ais_turn *turn)
{
    const ais_rows rows = ais_turn_rows(turn);
    const ais_row_id row = rows.row[ais_turn_draw(turn, rows.count)];
    return ais_placed_make(row, ais_turn_draw(turn, AIS_ROW_LENGTH));
}

/// Settles the network of this turn, and the rows of it that may be played.
static void choose_network(ais_turn *turn)
{
    ais_walk *walk = turn->walk;
    ais_walk_scratch *scratch = turn->scratch;
    const int32_t goal = requested_row(walk);
    walk->seen.widened |= goal != AIS_NO_ROW && !ais_space_has(AIS_SPACE_PRIME, (ais_row_id)goal);
    walk->seen.widened |= wanted_chord(walk) != 0;
    turn->graph = ais_rules_graph(turn->rules, &walk->seen);
    turn->moves = (ais_moves){.space = turn->graph->space,
                              .links = turn->graph,
                              .ops = (uint32_t)turn->rules->settings->ops};
    if (turn->graph->space != walk->step.space) {
        memset(walk->history.entries, 0, sizeof walk->history.entries);
        turn->must_replan = true;
    }
    uint32_t hash = 0;
    if (ais_subset_update(&scratch->subset, turn->rules, turn->graph, &scratch->work)) {
        turn->subset = &scratch->subset;
        turn->moves.only = &scratch->subset.set;
        hash = scratch->subset.hash;
    }
    turn->must_replan |= hash != walk->seen.subset_hash;
    walk->seen.subset_hash = hash;
}

static ais_turn open_turn(ais_walk *walk, const ais_walk_rules *rules, ais_walk_scratch *scratch)
{
    const uint64_t stream =
        ais_random_stream((uint32_t)rules->settings->seed, AIS_CONCERN_WALK, walk->owner);
    ais_turn turn = {.walk = walk,
                     .rules = rules,
                     .scratch = scratch,
                     .here = walk->step.row,
                     .pitch = walk->step.pitch,
                     .chance = ais_random_at(stream, walk->n_steps)};
    const bool is_asked = walk->request.is_pending && !walk->request.is_planned;
    const bool restarts = ais_turn_notice_changes(&turn) && !is_asked;
    const ais_placed_row start = rules->settings->start;
    if (restarts) { // A named start may widen the space; a random one is drawn from it.
        walk->request.is_pending = false;
        ais_walk_ask(walk, AIS_WALK_GO, start);
    }
    choose_network(&turn);
    if (restarts && start == AIS_RANDOM_ROW) {
        ais_walk_ask(walk, AIS_WALK_GO, random_row(&turn));
    }
    walk->request.is_planned &= !turn.must_replan;
    walk->route.is_bridge &= !turn.must_replan && !walk->request.is_pending;
    return turn;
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

static ais_placed_row first_row(ais_turn *turn)
{
    ais_request_state *request = &turn->walk->request;
    if (request->is_pending && request->kind == AIS_WALK_GO) {
        request->is_pending = false;
        return request->argument;
    }
    const ais_strategy *strategy = ais_strategy_of(turn->rules->settings);
    ais_placed_row row = turn->rules->settings->start;
    if (row == AIS_RANDOM_ROW) {
        return random_row(turn);
    }
    // A tour is a circle, so in a subset it can begin where any other strategy would.
    if (row == AIS_NO_ROW && strategy->first && (strategy->is_literal || !turn->subset)) {
        row = strategy->first(turn);
    }
    return row != AIS_NO_ROW ? row : usual_start(turn);
}

static bool is_new_elsewhere(const ais_turn *turn, ais_row_id row, int32_t community)
{
    return !ais_turn_has_played(turn, row) && ais_graph_community(turn->graph, row) != community;
}

static ais_row_id step_to_next_community(ais_turn *turn, ais_request_state *request)
{
    ais_route *route = &turn->walk->route;
    if (request->is_planned || ais_route_to_next_community(turn)) {
        const int32_t row = ais_route_take(route);
        request->is_planned = request->is_pending = !ais_route_is_over(route);
        return (ais_row_id)row;
    }
    request->is_pending = false;
    const int32_t community = ais_graph_community(turn->graph, turn->here);
    int32_t row = ais_turn_nearest(turn, turn->here, is_new_elsewhere, community);
    if (row == AIS_NO_ROW) {
        ais_turn_forget(turn);
        row = ais_turn_nearest(turn, turn->here, is_new_elsewhere, community);
    }
    return row != AIS_NO_ROW ? (ais_row_id)row : turn->here; // A subset may have no other.
}

static ais_row_id step_towards(ais_turn *turn, ais_request_state *request, ais_row_id goal)
{
    ais_route *route = &turn->walk->route;
    if (!request->is_planned || (route->cut && ais_route_is_over(route))) {
        ais_route_smoothest(turn, ais_turn_into_space(turn, goal), true);
        request->is_planned = true;
    }
    return ais_route_is_over(route) ? goal : (ais_row_id)ais_route_take(route);
}

static ais_row_id follow_request(ais_turn *turn)
{
    ais_request_state *request = &turn->walk->request;
    const int32_t goal = requested_row(turn->walk);
    ais_row_id row = (ais_row_id)goal;
    if (request->kind == AIS_WALK_TRAVEL || request->kind == AIS_WALK_NEXT_COMMUNITY) {
        row = ais_turn_into_space(turn, turn->here);
        if (row == turn->here) {
            row = goal == AIS_NO_ROW ? step_to_next_community(turn, request)
                                     : step_towards(turn, request, (ais_row_id)goal);
        }
    }
    if (row == goal) {
        request->is_pending = false;
        if (request->kind != AIS_WALK_APPLY) {
            turn->pitch = ais_placed_pitch(request->argument);
        }
    }
    return row;
}

static ais_placed_row follow_chord(ais_turn *turn, ais_placed_row from, uint32_t chord)
{
    turn->walk->request.is_pending = false;
    return ais_turn_nearest_opening(turn, from, chord);
}

static int32_t jump(ais_turn *turn, const ais_strategy *strategy)
{
    if (!ais_turn_may_jump(turn)) {
        return AIS_NO_ROW;
    }
    ais_row_filter *landing = strategy->landing ? strategy->landing : ais_is_new;
    const int32_t nearest = ais_turn_nearest(turn, turn->here, landing, 0);
    // The rows of a subset lie far apart, so played ones serve as stepping stones.
    if (nearest != AIS_NO_ROW && turn->subset && !strategy->jumps_straight &&
        ais_route_across(turn, landing, 0)) {
        turn->walk->route.is_bridge = true;
        return ais_route_take(&turn->walk->route);
    }
    return nearest;
}

/// Asks the strategy, and gets it out of a dead end. Sets `*displaced` unless the row is its own.
static int32_t choose(ais_turn *turn, const ais_strategy *strategy, bool *displaced)
{
    for (uint32_t attempt = 0; attempt < 2; attempt++) {
        int32_t row = strategy->next(turn);
        *displaced = row == AIS_NO_ROW;
        if (*displaced) {
            row = jump(turn, strategy);
        }
        if (row != AIS_NO_ROW) {
            return row;
        }
        ais_turn_forget(turn);
    }
    int32_t row = ais_turn_wander(turn, -1);
    if (row == AIS_NO_ROW && turn->subset && ais_turn_may_jump(turn)) {
        row = ais_turn_nearest(turn, turn->here, ais_is_any, 0);
    }
    return row != AIS_NO_ROW ? row : turn->here;
}

static bool has_one_way(const ais_turn *turn, ais_row_id row)
{
    const ais_ways ways = ais_ways_from(&turn->moves, row);
    uint32_t count = 0;
    for (uint32_t k = 0; k < ways.count && count < 2; k++) {
        count += ais_turn_allows(turn, ais_ways_at(&ways, k));
    }
    return count == 1;
}

/// Whether a step would make A B A B, now or because the only way on from it is back again.
static bool bounces(const ais_turn *turn, int32_t row)
{
    const ais_row_id *recent = turn->walk->history.recent;
    if (row != recent[1] || row == turn->here) {
        return false;
    }
    return (recent[2] == turn->here && turn->walk->n_steps > 2) || has_one_way(turn, recent[1]);
}

static int32_t sidestep(ais_turn *turn, int32_t avoided)
{
    const ais_ways ways = ais_ways_from(&turn->moves, turn->here);
    const int32_t row = ais_turn_pick(turn, &ways, ais_is_not, avoided);
    if (row != AIS_NO_ROW) {
        return row;
    }
    const bool is_bouncing = turn->walk->history.recent[2] == turn->here;
    if (!is_bouncing || !ais_turn_may_jump(turn)) {
        return avoided;
    }
    const int32_t nearest = ais_turn_nearest(turn, turn->here, ais_is_not, avoided);
    return nearest != AIS_NO_ROW ? nearest : avoided;
}

static ais_row_id follow_strategy(ais_turn *turn, ais_link_rules links, bool *displaced)
{
    ais_walk *walk = turn->walk;
    const ais_strategy *strategy = ais_strategy_of(turn->rules->settings);
    const bool must_lead_in =
        turn->subset ? !strategy->is_literal && !ais_turn_allows(turn, turn->here)
                     : !strategy->may_leave_space && !ais_space_has(turn->graph->space, turn->here);
    if (must_lead_in) {
        return ais_turn_into_space(turn, turn->here);
    }
    if (walk->route.is_bridge && !ais_route_is_over(&walk->route)) {
        return (ais_row_id)ais_route_take(&walk->route);
    }
    if (links.swaps) {
        turn->moves.links = NULL;
        turn->moves.swaps = links.swaps;
    }
    turn->begins = !walk->history.begun;
    turn->must_replan |= turn->begins || walk->history.displaced;
    if (turn->begins) {
        memset(&walk->memory, 0, sizeof walk->memory);
        walk->history.begun = true;
    }
    if (turn->must_replan) {
        ais_route_clear(&walk->route);
        walk->history.new_in_reach = AIS_NO_ROW;
    }
    const ais_row_id row = (ais_row_id)choose(turn, strategy, displaced);
    if (!ais_turn_allows(turn, row)) {
        *displaced = true;
        return ais_turn_into_space(turn, row);
    }
    // In a subset, the way back along a path or a bridge may be the only short step there is.
    const bool is_on_route = turn->subset && !ais_route_is_over(&walk->route);
    if (strategy->is_literal || is_on_route || !bounces(turn, row)) {
        return row;
    }
    const int32_t other = sidestep(turn, row);
    *displaced |= other != row;
    return (ais_row_id)other;
}

static void count_entry(ais_history *history, int32_t community)
{
    history->stayed = 0;
    if (community >= 0 && community < AIS_COUNTED_COMMUNITIES &&
        ++history->entries[community] == UINT8_MAX) {
        for (uint32_t i = 0; i < AIS_COUNTED_COMMUNITIES; i++) {
            history->entries[i] /= 2;
        }
    }
}

static void remember(ais_turn *turn, ais_step step)
{
    ais_walk *walk = turn->walk;
    ais_history *history = &walk->history;
    if (walk->n_steps == 0) {
        for (uint32_t i = 0; i < AIS_RECENT_ROWS; i++) {
            history->recent[i] = step.row;
        }
    }
    if (walk->n_steps == 0 || step.community != ais_graph_community(turn->graph, turn->here)) {
        count_entry(history, step.community);
    }
    history->stayed += history->stayed < UINT32_MAX;
    memmove(&history->recent[1], history->recent, sizeof history->recent - sizeof step.row);
    history->recent[0] = step.row;
    ais_row_set_add(&history->played, step.row);
    walk->step = step;
    walk->n_steps++;
}

ais_step ais_walk_next(ais_walk *walk, const ais_walk_rules *rules, ais_walk_scratch *scratch)
{
    ais_turn turn = open_turn(walk, rules, scratch);
    ais_link_rules links = {.ops = turn.moves.ops};
    bool displaced = true;
    ais_step step;
    const uint32_t chord = wanted_chord(walk);
    if (walk->n_steps == 0) {
        ais_placed_row first = first_row(&turn);
        if (chord) {
            first = follow_chord(&turn, first, chord);
        }
        step = ais_step_make(turn.graph, links, ais_placed_id(first), first);
        step.link = AIS_LINK_START;
    } else if (chord) {
        const ais_placed_row row =
            follow_chord(&turn, ais_placed_make(turn.here, turn.pitch), chord);
        step = ais_step_make(turn.graph, links, turn.here, row);
    } else {
        ais_row_id row;
        if (walk->request.is_pending) {
            links.forms = walk->request.kind == AIS_WALK_APPLY ? AIS_FORM_COUNT - 1 : 0;
            row = follow_request(&turn);
        } else {
            links = ais_rules_links(rules);
            row = follow_strategy(&turn, links, &displaced);
        }
        step = ais_step_make(turn.graph, links, turn.here, ais_placed_make(row, turn.pitch));
    }
    walk->history.displaced = displaced;
    remember(&turn, step);
    scratch->work += WORK_PER_STEP;
    return step;
}
