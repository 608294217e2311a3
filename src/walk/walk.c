// One step of a walk: who chooses its row, and what is remembered of it.
#include "walk/walk.h"

#include "base/random.h"
#include "walk/changes.h"
#include "walk/choose.h"
#include "walk/request.h"
#include "walk/rules.h"
#include "walk/start.h"

#include <string.h>

enum {
    WORK_PER_STEP = 120
};

void ais_walk_reset(ais_walk *walk, uint32_t owner)
{
    memset(walk, 0, sizeof *walk);
    walk->owner = owner;
}

/// Settles the network of this turn, and the rows of it that may be played.
static void choose_network(ais_turn *turn)
{
    ais_walk *walk = turn->walk;
    ais_walk_scratch *scratch = turn->scratch;
    const int32_t goal = ais_walk_requested_row(walk);
    walk->seen.widened |= goal != AIS_NO_ROW && !ais_space_has(AIS_SPACE_PRIME, (ais_row_id)goal);
    walk->seen.widened |= ais_walk_wanted_chord(walk) != 0;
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
        ais_walk_ask(walk, AIS_WALK_GO, ais_turn_random_row(&turn));
    }
    walk->request.is_planned &= !turn.must_replan;
    walk->route.is_bridge &= !turn.must_replan && !walk->request.is_pending;
    return turn;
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
    const uint32_t chord = ais_walk_wanted_chord(walk);
    if (walk->n_steps == 0) {
        ais_placed_row first = ais_turn_first_row(&turn);
        if (chord) {
            first = ais_turn_follow_chord(&turn, first, chord);
        }
        step = ais_step_make(turn.graph, links, ais_placed_id(first), first);
        step.link = AIS_LINK_START;
    } else if (chord) {
        const ais_placed_row row =
            ais_turn_follow_chord(&turn, ais_placed_make(turn.here, turn.pitch), chord);
        step = ais_step_make(turn.graph, links, turn.here, row);
    } else {
        ais_row_id row;
        if (walk->request.is_pending) {
            links.forms = walk->request.kind == AIS_WALK_APPLY ? AIS_FORM_COUNT - 1 : 0;
            row = ais_turn_follow_request(&turn);
        } else {
            links = ais_rules_links(rules);
            row = ais_turn_follow_strategy(&turn, links, &displaced);
        }
        step = ais_step_make(turn.graph, links, turn.here, ais_placed_make(row, turn.pitch));
    }
    walk->history.displaced = displaced;
    remember(&turn, step);
    scratch->work += WORK_PER_STEP;
    return step;
}
