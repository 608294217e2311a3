// The `constellation` strategy. A row's forms are the corners of a cube whose edges are the
// operations, so a Gray code visits each once, and ends one operation from where it began.
#include "walk/strategy.h"

/// The way round one constellation.
typedef struct orbit {
    ais_row_id home;
    uint8_t ops[AIS_OP_COUNT]; ///< Those that make its forms, the most often used first.
    uint8_t n_ops;
    uint8_t n_played; ///< 0 on arriving at a new constellation.
} orbit;

/// Lists operations, in a random order, that make each of the row's forms in exactly one way.
static void choose_ops(ais_turn *turn, orbit *o)
{
    uint8_t ops[AIS_OP_COUNT] = {AIS_OP_I, AIS_OP_R, AIS_OP_M, AIS_OP_Q};
    uint32_t chosen = 0;
    o->n_ops = 0;
    for (uint32_t left = AIS_OP_COUNT; left > 0; left--) {
        const uint32_t drawn = ais_turn_draw(turn, left);
        const uint8_t op = ops[drawn];
        ops[drawn] = ops[left - 1];
        bool adds_forms = true;
        for (uint32_t form = 0; form < AIS_FORM_COUNT; form++) {
            adds_forms &= ais_catalog_form(o->home, (form & chosen) | op) != o->home;
        }
        if (adds_forms) {
            chosen |= op;
            o->ops[o->n_ops++] = op;
        }
    }
}

static bool is_new_constellation(const ais_turn *turn, ais_row_id row, int32_t home)
{
    return !ais_turn_has_played(turn, row) &&
           ais_catalog_constellation(row) != ais_catalog_constellation((ais_row_id)home);
}

static int32_t link_onward(ais_turn *turn, ais_row_id from)
{
    const ais_moves links = {.space = turn->moves.space, .links = turn->graph};
    const ais_ways ways = ais_ways_from(&links, from);
    return ais_turn_pick(turn, &ways, is_new_constellation, from);
}

/// The code ends on the form that its last operation makes, so that is one with a way onward.
static void choose_exit(ais_turn *turn, orbit *o)
{
    uint8_t *last = &o->ops[o->n_ops - 1];
    for (uint32_t i = o->n_ops; i-- > 0;) {
        const uint8_t op = o->ops[i];
        if (link_onward(turn, ais_catalog_form(o->home, op)) != AIS_NO_ROW) {
            o->ops[i] = *last;
            *last = op;
            return;
        }
    }
}

static int32_t leave(ais_turn *turn, orbit *o)
{
    const ais_space space = turn->graph->space;
    if (!ais_space_has(space, turn->here) && ais_space_has(space, o->home)) {
        return o->home;
    }
    if (!ais_space_has(space, turn->here)) {
        o->n_played = 0;
        return ais_turn_into_space(turn, turn->here);
    }
    int32_t row = link_onward(turn, turn->here);
    if (row == AIS_NO_ROW && (!ais_turn_may_jump(turn) || ais_turn_has_new_in_reach(turn))) {
        turn->moves.ops = 0;
        row = ais_turn_wander(turn, -1);
    }
    // With no link to take and none to jump to, the same constellation goes round again.
    if (row == AIS_NO_ROW && !ais_turn_may_jump(turn)) {
        row = ais_catalog_form(turn->here, o->ops[o->n_ops - 1]);
    }
    if (row != AIS_NO_ROW) {
        o->n_played = 0;
    }
    return row;
}

/// A subset breaks the cube, so the walk takes any new form that is left, and else a link.
static int32_t next_in_subset(ais_turn *turn)
{
    const ais_moves ops = {.space = turn->moves.space, .ops = AIS_FORM_COUNT - 1};
    const ais_ways forms = ais_ways_from(&ops, turn->here);
    const int32_t form = ais_turn_pick(turn, &forms, ais_is_new, 0);
    return form != AIS_NO_ROW ? form : link_onward(turn, turn->here);
}

static int32_t next_form(ais_turn *turn)
{
    orbit *o = AIS_STRATEGY_MEMORY(turn, orbit);
    if (turn->subset) {
        o->n_played = 0;
        return next_in_subset(turn);
    }
    if (o->n_played == 0 || turn->walk->history.displaced) {
        o->home = turn->here;
        o->n_played = 1;
        choose_ops(turn, o);
        choose_exit(turn, o);
    }
    if (o->n_played == 1 << o->n_ops) {
        return leave(turn, o);
    }
    uint32_t bit = 0;
    while (!(o->n_played >> bit & 1)) {
        bit++;
    }
    o->n_played++;
    return ais_catalog_form(turn->here, o->ops[bit]);
}

const ais_strategy ais_strategy_constellation = {
    .name = "constellation", .next = next_form, .by_forms = true, .may_leave_space = true};
