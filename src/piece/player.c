#include "piece/player.h"

#include <stddef.h>
#include <string.h>

enum {
    NS_PER_EVENT = 60,
    NS_PER_ATTACK = 60,
    // Ticks to a microsecond at a thousandth of a beat a minute, in lowest terms.
    TICKS_ABOVE = 3003,
    TICKS_BELOW = 62500000,
};

_Static_assert(AIS_TICKS_PER_BEAT *TICKS_BELOW == TICKS_ABOVE * INT64_C(60000000000), "see above");

/// value * above / below, where the product would overflow.
static int64_t scale(int64_t value, int64_t above, int64_t below)
{
    return value / below * above + value % below * above / below;
}

static void mark(const ais_player *player, ais_event_type type, int32_t value)
{
    const ais_listener *listener = player->rules.listener;
    if (listener) {
        listener->mark(
            listener->self,
            (ais_event){.type = (uint8_t)type, .value = value, .written = player->position});
    }
}

int64_t ais_player_next_bar(const ais_player *player)
{
    return player->meter_position +
           ais_round_up(player->position - player->meter_position, ais_meter_ticks(player->meter));
}

/// Begins a bar here, under the meter of the settings.
static void change_meter(ais_player *player)
{
    player->meter_bar +=
        (ais_player_next_bar(player) - player->meter_position) / ais_meter_ticks(player->meter);
    player->meter_position = player->position;
    player->meter = player->settings.time.meter;
}

static void notice_tempo(ais_player *player)
{
    const ais_time_settings *time = &player->settings.time;
    if (time->tempo != player->tempo) {
        const int64_t ticks = player->position - player->tempo_position;
        player->tempo_elapsed_us += scale(ticks, TICKS_BELOW, (int64_t)TICKS_ABOVE * player->tempo);
        player->tempo_position = player->position;
        player->tempo = time->tempo;
    }
    const int64_t left_us = time->duration * INT64_C(1000) - player->tempo_elapsed_us;
    player->duration_end =
        time->duration > 0
            ? player->tempo_position + scale(left_us * player->tempo, TICKS_ABOVE, TICKS_BELOW)
            : AIS_NEVER;
}

void ais_player_notice(ais_player *player)
{
    player->has_changed = true;
    player->rules.walk = ais_preset_rules(player->preset, &player->settings);
    notice_tempo(player);
    const bool meter_waits = player->meter != player->settings.time.meter;
    player->next_boundary = ais_min(ais_min(player->section_end, player->duration_end),
                                    meter_waits ? ais_player_next_bar(player) : AIS_NEVER);
    ais_score_notice(&player->score, &player->rules, player->position);
}

static void attach(ais_player *player, const ais_preset *preset)
{
    player->preset = preset;
    player->rules.settings = &player->settings.score;
    player->rules.lists = &preset->lists;
    player->rules.walk = ais_preset_rules(preset, &player->settings);
    player->rules.scratch = &player->scratch;
}

void ais_player_copy(ais_player *player, const ais_player *from, const ais_preset *preset)
{
    const ais_score_rules rules = player->rules;
    memcpy(player, from, offsetof(ais_player, scratch));
    player->rules = rules;
    attach(player, preset);
}

void ais_player_reset(ais_player *player, const ais_preset *preset)
{
    player->settings = preset->base.values;
    attach(player, preset);
    player->position = player->meter_position = player->meter_bar = 0;
    player->tempo_position = player->tempo_elapsed_us = 0;
    player->is_over = false;
    player->section = -1;
    player->section_end = preset->n_sections > 0 ? 0 : AIS_NEVER;
    player->section_end_row = UINT64_MAX;
    // The first section's time is the piece's from the start, so that it is announced only once.
    if (preset->n_sections > 0) {
        ais_settings first = player->settings;
        ais_layer_apply(&preset->sections[0].changes, &first);
        player->settings.time = first.time;
    }
    player->meter = player->settings.time.meter;
    player->tempo = player->settings.time.tempo;
    ais_score_reset(&player->score);
    ais_player_notice(player);
}

static void begin_section(ais_player *player, int32_t index)
{
    const ais_section *section = &player->preset->sections[index];
    player->section = index;
    ais_layer_apply(&section->changes, &player->settings);
    if (player->meter != player->settings.time.meter) {
        change_meter(player);
    }
    if (section->unit == AIS_LENGTH_ROWS) {
        player->section_end_row = player->score.n_rows + (uint64_t)section->length;
    } else {
        const bool is_bars = section->unit == AIS_LENGTH_BARS;
        const int64_t unit = is_bars ? ais_meter_ticks(player->meter) : AIS_TICKS_PER_BEAT;
        player->section_end = player->position + section->length * unit;
    }
    mark(player, AIS_EVENT_SECTION, index);
}

static void close_piece(ais_player *player)
{
    player->section_end = AIS_NEVER;
    ais_score_close(&player->score, &player->rules, player->position);
}

static void end_section(ais_player *player)
{
    const ais_time_settings *time = &player->settings.time;
    const int32_t n_sections = (int32_t)player->preset->n_sections;
    player->section_end = AIS_NEVER;
    player->section_end_row = UINT64_MAX;
    if (player->section + 1 < n_sections) {
        begin_section(player, player->section + 1);
    } else if (time->ending == AIS_ENDING_REPEAT && n_sections > 0) {
        // Take back what the sections changed, so that each round begins as the first did.
        for (uint32_t slot = 0; slot < AIS_SLOT_COUNT; slot++) {
            for (int32_t i = 0; i < n_sections; i++) {
                if (ais_layer_has(&player->preset->sections[i].changes, slot)) {
                    ais_settings_put(&player->settings, slot,
                                     ais_settings_get(&player->preset->base.values, slot));
                    break;
                }
            }
        }
        begin_section(player, 0);
    } else if (time->ending == AIS_ENDING_STOP && time->rows == 0 && time->duration == 0 &&
               n_sections > 0) {
        close_piece(player);
    }
}

/// Ends the piece or the section, if voice 1 has played all its rows.
static bool count_rows(ais_player *player)
{
    const uint64_t limit = (uint64_t)player->settings.time.rows;
    if (limit > 0 && player->score.n_rows >= limit) {
        close_piece(player);
    } else if (player->score.n_rows >= player->section_end_row) {
        end_section(player);
    } else {
        return false;
    }
    ais_player_notice(player);
    return true;
}

static void pass_boundary(ais_player *player)
{
    if (player->duration_end <= player->position) {
        player->is_over = true;
        return;
    }
    if (player->section_end <= player->position) {
        end_section(player);
    } else {
        change_meter(player);
    }
    ais_player_notice(player);
}

static bool has_run_out(const ais_player *player)
{
    return player->score.close != AIS_NEVER && ais_score_due(&player->score) == AIS_NEVER;
}

int64_t ais_player_due(const ais_player *player)
{
    if (player->is_over) {
        return AIS_NEVER;
    }
    return ais_max(player->position, ais_min(player->next_boundary, ais_score_due(&player->score)));
}

void ais_player_play(ais_player *player)
{
    if (player->next_boundary <= player->position) {
        pass_boundary(player);
    } else if (!ais_score_is_row_due(&player->score, player->position) || !count_rows(player)) {
        ais_score_play(&player->score, &player->rules, player->position);
    }
    player->is_over |= has_run_out(player);
}

void ais_player_press(ais_player *player, uint8_t velocity)
{
    while (!player->is_over && player->next_boundary <= player->position) {
        pass_boundary(player);
    }
    // Under `changes` a whole row may have nothing to sound: pass over one such row at most.
    const bool sustains = player->settings.score.voices[0].texture == AIS_TEXTURE_SUSTAIN;
    if (sustains) {
        ais_score_break_off(&player->score);
    }
    for (uint32_t i = 0; i < 2 * (AIS_ROW_LENGTH + 1) && !player->is_over; i++) {
        const bool wants_row = player->score.voices[0].phase != AIS_PHASE_ATTACK;
        if (wants_row && player->score.close == AIS_NEVER && count_rows(player)) {
            continue;
        }
        if (ais_score_press(&player->score, &player->rules, player->position, velocity) ||
            sustains) {
            break;
        }
    }
    ais_player_notice(player);
    player->is_over |= has_run_out(player);
}

bool ais_player_seek(ais_player *player, int64_t target, uint64_t effort_ns)
{
    const uint64_t began = player->scratch.work;
    for (int64_t due; (due = ais_player_due(player)) < target;) {
        if (player->scratch.work - began >= effort_ns) {
            return false;
        }
        player->position = due;
        const uint32_t n_skipped = ais_score_skip(&player->score, &player->rules, due,
                                                  ais_min(target, player->next_boundary));
        if (n_skipped == 0) {
            ais_player_play(player);
        }
        player->scratch.work += NS_PER_EVENT + n_skipped * NS_PER_ATTACK;
    }
    player->position = target;
    return true;
}
