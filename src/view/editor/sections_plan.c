#include "view/editor/sections_plan.h"

#include "piece/fast_forward.h"

enum {
    EFFORT_NS = 3000000
};

/// Puts the bars that the timeline is counting at a place's start.
static void count_bars(ais_section_place *place, const ais_timeline *timeline)
{
    place->bar_ticks = ais_meter_ticks(timeline->meter);
    const int64_t n_bars = ais_max(place->start - timeline->meter_position, 0) / place->bar_ticks;
    place->bar_line = timeline->meter_position + n_bars * place->bar_ticks;
    place->bar = timeline->meter_bar + n_bars;
}

void ais_sections_plan_make(ais_sections_plan *plan, const ais_preset *preset)
{
    ais_player *player = &plan->player;
    ais_player_reset(player, preset);
    const uint64_t work_limit = player->scratch.work + EFFORT_NS;
    plan->count = preset->n_sections;
    for (uint32_t i = 0; i < plan->count; i++) {
        const uint64_t work = player->scratch.work;
        const bool is_found =
            work < work_limit && ais_player_seek_section_end(player, (int32_t)i, work_limit - work);
        ais_section_place *place = &plan->places[i];
        place->start = i > 0 ? plan->places[i - 1].end : 0;
        place->is_unreached = player->is_over && player->timeline.section < (int32_t)i;
        place->end = ais_max(player->timeline.position, place->start + 1);
        if (!is_found || player->is_over) {
            place->end = place->start + ais_stretch_of_section(preset, i).length;
        }
        count_bars(place, &player->timeline);
    }
}
