// A strategy in one file, with memory of its own: the rows of the space in order.
#include "walk/strategy.h"

typedef struct counting_memory {
    uint32_t n_played;
} counting_memory;

static int32_t next_in_order(ais_turn *turn)
{
    counting_memory *memory = AIS_STRATEGY_MEMORY(turn, counting_memory);
    const ais_rows rows = ais_space_rows(turn->graph->space);
    return rows.row[memory->n_played++ % rows.count];
}

const ais_strategy ais_strategy_counting = {.name = "counting", .next = next_in_order};
