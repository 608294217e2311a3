#include "walk/rules.h"

#include "base/error.h"
#include "row/write.h"
#include "walk/strategy.h"

bool ais_rules_have_chain(const ais_walk_rules *rules, const ais_rules_seen *seen)
{
    return rules->chain_id == seen->chain_id && rules->chain_length == seen->chain_length;
}

bool ais_rules_have_only(const ais_walk_rules *rules, const ais_rules_seen *seen)
{
    return rules->only_id == seen->only_id && rules->only.count == seen->only_length;
}

static bool is_outside(ais_space space, ais_placed_row row)
{
    return row >= 0 && !ais_space_has(space, ais_placed_id(row));
}

uint32_t ais_rules_chain_outside(const ais_walk_rules *rules, ais_space space)
{
    uint32_t i = 0;
    while (i < rules->chain_length && !is_outside(space, rules->chain[i])) {
        i++;
    }
    return i;
}

static bool needs_all(const ais_walk_rules *rules, const ais_rules_seen *seen)
{
    const ais_walk_settings *settings = rules->settings;
    if (seen->widened || settings->ops || ais_strategy_of(settings)->by_forms ||
        is_outside(AIS_SPACE_PRIME, settings->start) ||
        is_outside(AIS_SPACE_PRIME, settings->target)) {
        return true;
    }
    if (ais_rules_have_only(rules, seen) ? seen->only_is_wide : ais_only_is_wide(rules->only)) {
        return true;
    }
    return ais_rules_have_chain(rules, seen)
               ? seen->chain_is_wide
               : ais_rules_chain_outside(rules, AIS_SPACE_PRIME) < rules->chain_length;
}

static ais_space space_walked(const ais_walk_rules *rules, const ais_rules_seen *seen)
{
    if (rules->settings->space != AIS_SPACE_AUTO) {
        return (ais_space)rules->settings->space;
    }
    return needs_all(rules, seen) ? AIS_SPACE_ALL : AIS_SPACE_PRIME;
}

const ais_graph *ais_rules_graph(const ais_walk_rules *rules, const ais_rules_seen *seen)
{
    return ais_network_graph(space_walked(rules, seen), (uint32_t)rules->settings->threshold);
}

ais_link_rules ais_rules_links(const ais_walk_rules *rules)
{
    const ais_strategy *strategy = ais_strategy_of(rules->settings);
    return (ais_link_rules){.forms = strategy->by_forms ? AIS_FORM_COUNT - 1 : 0,
                            .swaps = strategy->by_swaps ? (uint32_t)rules->settings->swaps : 0,
                            .ops = (uint32_t)rules->settings->ops};
}

static ais_link link_of(const ais_step *step, ais_row_id from, ais_link_rules links,
                        uint32_t threshold)
{
    if (step->row == from) {
        return AIS_LINK_REPEAT;
    }
    if (links.forms && ais_catalog_op(from, step->row, links.forms)) {
        return AIS_LINK_OP;
    }
    if (links.swaps && step->swaps <= links.swaps) {
        return AIS_LINK_SWAP;
    }
    if (!links.swaps && step->d2 <= threshold) {
        return AIS_LINK_EDGE;
    }
    return ais_catalog_op(from, step->row, links.ops) ? AIS_LINK_OP : AIS_LINK_JUMP;
}

ais_step ais_step_make(const ais_graph *graph, ais_link_rules links, ais_row_id from,
                       ais_placed_row to)
{
    const ais_row_id row = ais_placed_id(to);
    ais_step step = {.row = row,
                     .d2 = (uint16_t)ais_catalog_distance(from, row),
                     .community = (int16_t)ais_graph_community(graph, row),
                     .degree = (uint16_t)ais_graph_degree(graph, row),
                     .pitch = ais_placed_pitch(to),
                     .space = (uint8_t)graph->space,
                     .swaps = (uint8_t)ais_catalog_swaps(from, row)};
    step.link = (uint8_t)link_of(&step, from, links, graph->threshold);
    return step;
}

ais_step ais_walk_describe(const ais_walk *walk, const ais_walk_rules *rules, ais_row_id from,
                           ais_placed_row to)
{
    return ais_step_make(ais_rules_graph(rules, &walk->seen), ais_rules_links(rules), from, to);
}

ais_status ais_rules_check_row(const ais_walk_rules *rules, const char *what, ais_placed_row row,
                               ais_error *err)
{
    const int32_t space = rules->settings->space;
    if (space == AIS_SPACE_AUTO || !is_outside((ais_space)space, row)) {
        return AIS_OK;
    }
    return ais_error_set(err, AIS_ERR_INPUT,
                         "%s %s is not in the space %s; use space = all, or leave the space out",
                         what, ais_placed_write(row).text, ais_space_name((ais_space)space));
}

ais_status ais_walk_check(const ais_walk_rules *rules, ais_error *err)
{
    const ais_status status =
        ais_rules_check_row(rules, "the start row", rules->settings->start, err);
    if (status != AIS_OK) {
        return status;
    }
    const ais_strategy *strategy = ais_strategy_of(rules->settings);
    return strategy->check ? strategy->check(rules, err) : AIS_OK;
}

static bool has_any_of_chain(const ais_walk_rules *rules, const ais_row_set *rows)
{
    for (uint32_t i = 0; i < rules->chain_length; i++) {
        if (ais_row_set_has(rows, ais_placed_id(rules->chain[i]))) {
            return true;
        }
    }
    return false;
}

ais_status ais_walk_check_only(const ais_walk_rules *rules, ais_error *err)
{
    if (rules->only.count == 0) {
        return AIS_OK;
    }
    const ais_graph *graph = ais_rules_graph(rules, &(ais_rules_seen){0});
    ais_row_set rows;
    if (!ais_only_select(rules->only, graph, &rows)) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "only leaves no row of the space %s at threshold %u; ask for less%s",
                             ais_space_name(graph->space), (unsigned)graph->threshold,
                             graph->space == AIS_SPACE_ALL ? "" : ", or use space = all");
    }
    if (rules->settings->strategy == AIS_STRATEGY_CHAIN && rules->chain_length > 0 &&
        !has_any_of_chain(rules, &rows)) {
        return ais_error_set(
            err, AIS_ERR_INPUT,
            "only leaves no row of the chain; use only = none, or another strategy");
    }
    return AIS_OK;
}
