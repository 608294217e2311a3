#include "app/live/running_order.h"

#include <stdlib.h>
#include <string.h>

/// A copy of the order in force to change, or NULL when memory runs out.
static ais_running_order *draft(const ais_stage *stage)
{
    ais_running_order *order = calloc(1, sizeof *order);
    if (order && stage->order) {
        *order = *stage->order;
    }
    return order;
}

static void use(ais_stage *stage, ais_running_order *order)
{
    for (uint32_t i = 0; i < order->list.count; i++) {
        order->presets[i] = stage->set.members[order->members[i]].for_engine;
    }
    order->list.pieces = order->presets;
    order->earlier = stage->order;
    stage->order = order;
    if (stage->set.count > 1) {
        ais_engine_use_set(stage->processor.engine, &order->list);
    }
}

static void append_members(ais_stage *stage, ais_running_order *order, uint32_t first)
{
    for (uint32_t i = first; i < stage->set.count; i++) {
        order->members[order->list.count++] = i;
    }
    use(stage, order);
}

ais_status ais_running_order_open(ais_stage *stage, ais_error *err)
{
    ais_running_order *order = draft(stage);
    if (!order) {
        return ais_error_memory(err);
    }
    append_members(stage, order, 0);
    return AIS_OK;
}

void ais_running_order_close(ais_stage *stage)
{
    while (stage->order) {
        ais_running_order *earlier = stage->order->earlier;
        free(stage->order);
        stage->order = earlier;
    }
}

const char *ais_running_order_title(const ais_stage *stage, uint32_t place)
{
    if (place >= stage->order->list.count) {
        return NULL;
    }
    return ais_piece_set_title(&stage->set, stage->order->members[place]);
}

ais_status ais_running_order_add(ais_stage *stage, const char *word, bool is_bundled,
                                 ais_error *err)
{
    ais_running_order *order = draft(stage);
    if (!order) {
        return ais_error_memory(err);
    }
    const uint32_t first = stage->set.count;
    const ais_status status = ais_piece_set_extend(&stage->set, word, is_bundled, err);
    if (status != AIS_OK) {
        free(order);
        return status;
    }
    append_members(stage, order, first);
    return AIS_OK;
}

ais_status ais_running_order_swap(ais_stage *stage, uint32_t place, uint32_t other, ais_error *err)
{
    ais_running_order *order = draft(stage);
    if (!order) {
        return ais_error_memory(err);
    }
    order->members[place] = stage->order->members[other];
    order->members[other] = stage->order->members[place];
    use(stage, order);
    return AIS_OK;
}

ais_status ais_running_order_remove(ais_stage *stage, uint32_t place, ais_error *err)
{
    if (stage->order->members[place] == stage->member) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "The set is at this piece. Go to another, and then remove it.");
    }
    ais_running_order *order = draft(stage);
    if (!order) {
        return ais_error_memory(err);
    }
    order->list.count--;
    memmove(&order->members[place], &order->members[place + 1],
            (order->list.count - place) * sizeof *order->members);
    use(stage, order);
    return AIS_OK;
}
