#include "app/piece/steps.h"

#include "app/atlas/cells.h"
#include "base/error.h"
#include "piece/player.h"
#include "text/value.h"

#include <stdlib.h>

static const ais_column columns[] = {
    AIS_COLUMNS_ROW,
    {"link", "link", -6},
    {"d2", "d²", 3},
    {"community", "community", 9},
    {"swaps", "swaps", 5},
    {.key = "pitch"},
    {0},
};

void ais_steps_begin(ais_table *table, ais_cli_format format)
{
    ais_table_begin(table, format, columns);
}

void ais_steps_add(ais_table *table, const ais_step *step)
{
    const ais_row sounding = ais_row_transpose(ais_catalog_row(step->row), step->pitch);
    ais_table_text(table, ais_catalog_name(step->row));
    ais_table_numbers(table, ais_catalog_row(step->row)->pitch);
    ais_table_notes(table, sounding.pitch);
    ais_table_text(table, ais_link_name((ais_link)step->link));
    ais_table_integer(table, step->d2);
    ais_table_integer(table, step->community);
    ais_table_integer(table, step->swaps);
    ais_table_integer(table, step->pitch);
}

ais_status ais_steps_walk(const ais_preset *preset, ais_step_sink *sink, void *self, ais_error *err)
{
    ais_player *player = calloc(1, sizeof *player);
    if (!player) {
        return ais_error_memory(err);
    }
    ais_player_reset(player, preset);
    bool goes_on = true;
    for (uint64_t n_given = 0; !player->is_over && goes_on;) {
        player->timeline.position = ais_player_due(player);
        ais_player_play(player);
        if (n_given < player->score.n_rows) {
            goes_on = sink(self, &ais_score_row(&player->score, n_given++)->step);
        }
    }
    free(player);
    return AIS_OK;
}
