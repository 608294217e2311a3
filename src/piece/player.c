#include "piece/player.h"

#include <string.h>

enum {
    GLIDE_TICKS = AIS_TICKS_PER_BEAT / 96,
    STATE_OFFSET = offsetof(ais_player, next_boundary),
};

static void mark(const ais_player *player, ais_event_type type, int32_t value)
{
    const ais_listener *listener = player->rules.listener;
    if (listener) {
        listener->mark(listener->self, (ais_event){.type = (uint8_t)type,
                                                   .value = value,
                                                   .written = player->timeline.position});
    }
}

/// Whether the piece ends with the present section.
static bool is_in_last_section(const ais_player *player)
{
    const ais_time_settings *time = &player->timeline.settings.time;
    const int32_t n_sections = (int32_t)player->preset->n_sections;
    return n_sections > 0 && player->timeline.section + 1 >= n_sections &&
           ais_time_stops_with_sections(time);
}

int64_t ais_player_cut_off(const ais_player *player)
{
    return player->timeline.settings.time.cadence > 0 ? AIS_NEVER : player->timeline.duration_end;
}

static void plan_cadence(ais_player *player)
{
    const ais_timeline *timeline = &player->timeline;
    const ais_time_settings *time = &timeline->settings.time;
    ais_cadence *cadence = &player->score.cadence;
    cadence->length = time->cadence;
    if (is_in_last_section(player)) {
        cadence->position = ais_min(timeline->section_end, player->form_end);
        cadence->last_row = timeline->section_end_row;
    } else {
        cadence->position = timeline->duration_end;
        cadence->last_row = time->rows > 0 ? (uint64_t)time->rows : UINT64_MAX;
    }
}

/// Call it whenever an end may have moved, as they do with the tempo.
static void plan_ends(ais_player *player)
{
    const ais_timeline *timeline = &player->timeline;
    player->next_boundary = ais_min(timeline->section_end, ais_player_cut_off(player));
    if (timeline->meter != timeline->settings.time.meter) {
        const int64_t bar_line = ais_timeline_next_line(timeline, timeline->position, AIS_WHEN_BAR);
        player->next_boundary = ais_min(player->next_boundary, bar_line);
    }
    plan_cadence(player);
}

static void update_curves(ais_player *player, int64_t position, uint32_t moments, uint32_t voice)
{
    const int32_t tempo = ais_timeline_tempo(&player->timeline);
    player->has_changed |=
        ais_timeline_update(&player->timeline, &player->score, position, moments, voice);
    if (tempo != ais_timeline_tempo(&player->timeline)) {
        plan_ends(player);
    }
}

static void count_row(ais_rulers *rulers, uint64_t n_rows, int64_t start)
{
    rulers->n_rows = (int64_t)n_rows;
    rulers->row_start = start;
    rulers->row_ticks = 0;
}

static void shape(void *self, ais_score_moment moment, uint32_t voice)
{
    static const uint32_t moments[] = {
        [AIS_SCORE_WALK] = 1U << AIS_AT_WALK,
        [AIS_SCORE_ROW] = 1U << AIS_AT_ROW | 1U << AIS_AT_ATTACK,
        [AIS_SCORE_ATTACK] = 1U << AIS_AT_ATTACK,
    };
    ais_player *player = self;
    const int64_t written = player->score.voices[voice].written;
    if (moment == AIS_SCORE_WALK) {
        count_row(&player->timeline.rulers, player->score.n_rows + 1, written);
    }
    update_curves(player, written, moments[moment], voice);
    if (player->rules.listener && moment != AIS_SCORE_WALK) {
        update_curves(player, player->timeline.position, 1U << AIS_AT_ANY, voice);
    }
}

static void attach(ais_player *player, const ais_preset *preset)
{
    const ais_automation *automation = &player->timeline.automation;
    player->preset = preset;
    player->rules.settings = &player->timeline.settings.score;
    player->rules.lists = &preset->lists;
    player->rules.walk = ais_preset_rules(preset, &player->timeline.settings);
    player->rules.walk.curved = player->timeline.walk_curves;
    player->rules.scratch = &player->scratch;
    player->rules.shaper =
        (ais_shaper){player, automation->n_lanes > 0 ? shape : NULL, automation->attack_voices};
}

void ais_player_notice(ais_player *player)
{
    ais_timeline *timeline = &player->timeline;
    player->has_changed = true;
    attach(player, player->preset);
    ais_timeline_notice_time(timeline);
    plan_ends(player);
    if (player->rules.listener) {
        update_curves(player, timeline->position, 1U << AIS_AT_ANY, AIS_ALL_VOICES);
    }
    ais_score_notice(&player->score, &player->rules, timeline->position);
}

void ais_player_reset(ais_player *player, const ais_preset *preset)
{
    player->preset = preset;
    player->is_over = false;
    player->next_glide = 0;
    player->form_end = AIS_NEVER;
    ais_score_reset(&player->score);
    ais_timeline_reset(&player->timeline, preset, &player->score);
    ais_player_notice(player);
}

static size_t state_size(const ais_player *player)
{
    const ais_automation *automation = &player->timeline.automation;
    const char *end = (const char *)(automation->lanes + automation->n_lanes);
    return (size_t)(end - (const char *)player) - STATE_OFFSET;
}

void ais_player_save(const ais_player *player, ais_player_snapshot *snapshot)
{
    snapshot->size = state_size(player);
    memcpy(snapshot->bytes, (const char *)player + STATE_OFFSET, snapshot->size);
}

void ais_player_restore(ais_player *player, const ais_player_snapshot *snapshot,
                        const ais_preset *preset)
{
    memcpy((char *)player + STATE_OFFSET, snapshot->bytes, snapshot->size);
    attach(player, preset);
}

void ais_player_copy(ais_player *player, const ais_player *from, const ais_preset *preset)
{
    memcpy((char *)player + STATE_OFFSET, (const char *)from + STATE_OFFSET, state_size(from));
    attach(player, preset);
}

static void close_piece(ais_player *player)
{
    player->timeline.section_end = AIS_NEVER;
    player->timeline.ends_by_clock = false;
    ais_score_close(&player->score, &player->rules, player->timeline.position);
}

/// After a section in clock time, the next begins a bar and a row, so that its mark is heard.
static void begin_section(ais_player *player, int32_t index, bool is_on_mark)
{
    ais_timeline *timeline = &player->timeline;
    const int32_t meter = timeline->meter;
    const bool cuts_bar = is_on_mark && ais_timeline_next_line(timeline, timeline->position,
                                                               AIS_WHEN_BAR) != timeline->position;
    if (index == 0 && timeline->section >= 0) {
        ais_timeline_undo_sections(timeline, player->preset, &player->score);
    }
    ais_timeline_begin_section(timeline, player->preset, &player->score, index, is_on_mark);
    if (cuts_bar && timeline->meter == meter) {
        mark(player, AIS_EVENT_METER, meter);
    }
    if (is_on_mark) {
        ais_score_restart(&player->score, &player->rules, timeline->position);
    }
    mark(player, AIS_EVENT_SECTION, index);
}

/// Returns false if the next section's beat or bar is yet to come.
static bool has_waited(ais_player *player, ais_when wait, bool is_between_rows)
{
    ais_timeline *timeline = &player->timeline;
    const int64_t line = ais_timeline_next_line(timeline, timeline->position, wait);
    if (wait == AIS_WHEN_NOW || line == timeline->position) {
        return true;
    }
    timeline->section_end = line;
    if (is_between_rows) {
        ais_score_wait(&player->score, line);
    }
    return false;
}

/// The one after the present one, or -1 for none.
static int32_t next_section(const ais_player *player)
{
    const ais_timeline *timeline = &player->timeline;
    const int32_t n_sections = (int32_t)player->preset->n_sections;
    if (timeline->section + 1 < n_sections) {
        return timeline->section + 1;
    }
    return timeline->settings.time.ending == AIS_ENDING_REPEAT && n_sections > 0 ? 0 : -1;
}

bool ais_player_is_section_ending(const ais_player *player)
{
    const ais_timeline *timeline = &player->timeline;
    const int64_t now = timeline->position;
    if (ais_player_cut_off(player) <= now) {
        return true;
    }
    const bool has_played_rows = player->score.n_rows >= timeline->section_end_row &&
                                 ais_score_is_row_due(&player->score, now);
    if (timeline->section_end > now && !has_played_rows) {
        return false;
    }
    const int32_t next = next_section(player);
    const ais_when wait = next < 0 ? AIS_WHEN_NOW : player->preset->sections[next].wait;
    return wait == AIS_WHEN_NOW || ais_timeline_next_line(timeline, now, wait) == now;
}

static void end_section(ais_player *player)
{
    ais_timeline *timeline = &player->timeline;
    const int32_t next = next_section(player);
    const bool was_by_clock = timeline->ends_by_clock;
    const bool was_by_rows = timeline->section_end_row != UINT64_MAX;
    timeline->section_end = AIS_NEVER;
    timeline->section_end_row = UINT64_MAX;
    timeline->ends_by_clock = false;
    if (next >= 0) {
        const ais_when wait = player->preset->sections[next].wait;
        if (has_waited(player, wait, was_by_rows)) {
            begin_section(player, next, was_by_clock && wait == AIS_WHEN_NOW);
        }
    } else if (is_in_last_section(player)) {
        player->form_end = timeline->position;
        close_piece(player);
    }
}

/// Ends the piece or the section, if voice 1 has played all its rows.
static bool count_rows(ais_player *player)
{
    const uint64_t limit = (uint64_t)player->timeline.settings.time.rows;
    if (limit > 0 && player->score.n_rows >= limit) {
        close_piece(player);
    } else if (player->score.n_rows >= player->timeline.section_end_row) {
        // The row is over, even if it was shorter than foreseen.
        player->timeline.rulers.row_ticks = 1;
        end_section(player);
    } else {
        return false;
    }
    ais_player_notice(player);
    return true;
}

static void pass_boundary(ais_player *player)
{
    ais_timeline *timeline = &player->timeline;
    if (ais_player_cut_off(player) <= timeline->position) {
        player->is_over = true;
        return;
    }
    if (timeline->section_end <= timeline->position) {
        end_section(player);
    } else {
        ais_timeline_begin_bar(timeline);
    }
    ais_player_notice(player);
}

/// Keeps the ruler of rows up to date, once voice 1 may have begun one.
static void measure_row(ais_player *player)
{
    ais_timeline *timeline = &player->timeline;
    const int64_t start = ais_score_row(&player->score, player->score.n_rows - 1)->written;
    count_row(&timeline->rulers, player->score.n_rows, start);
    if (timeline->automation.counts_rows) {
        timeline->rulers.row_ticks =
            ais_voice_row_end(&player->score.voices[0], &player->rules) - start;
    }
}

/// When every voice has finished, the cadence comes on the next beat, or else the piece is over.
static void check_for_end(ais_player *player)
{
    ais_score *score = &player->score;
    if (score->close == AIS_NEVER || ais_score_due(score) != AIS_NEVER) {
        return;
    }
    const int64_t ready = ais_score_cadence_ready(score);
    if (ready == AIS_NEVER) {
        player->is_over = true;
        return;
    }
    const ais_timeline *timeline = &player->timeline;
    const int64_t earliest = ais_max(ready, timeline->position);
    // In 6/8 or 7/8 a quarter note may fall between the beats.
    const ais_when line = timeline->meter % 100 > 4 ? AIS_WHEN_BAR : AIS_WHEN_BEAT;
    ais_score_arrive(score, &player->rules, ais_timeline_next_line(timeline, earliest, line));
}

static int64_t glide_due(const ais_player *player)
{
    if (!player->rules.listener || !player->timeline.automation.has_glides) {
        return AIS_NEVER;
    }
    return ais_max(player->next_glide, ais_round_up(player->timeline.position, GLIDE_TICKS));
}

int64_t ais_player_due(const ais_player *player)
{
    if (player->is_over) {
        return AIS_NEVER;
    }
    const int64_t due = ais_min(ais_player_timeline_due(player), ais_score_due(&player->score));
    return ais_max(player->timeline.position, ais_min(due, glide_due(player)));
}

static void play_score(ais_player *player)
{
    const int64_t now = player->timeline.position;
    const bool is_row_due = ais_score_is_row_due(&player->score, now);
    if (is_row_due && count_rows(player)) {
        return;
    }
    const uint64_t n_rows = player->score.n_rows;
    ais_score_play(&player->score, &player->rules, now);
    if (player->score.n_rows != n_rows) {
        measure_row(player);
    }
}

void ais_player_play(ais_player *player)
{
    ais_timeline *timeline = &player->timeline;
    if (player->next_boundary <= timeline->position) {
        pass_boundary(player);
    } else if (timeline->next_tempo_step <= timeline->position) {
        ais_timeline_step_tempo(timeline, &player->score);
        player->has_changed = true;
        plan_ends(player);
    } else if (ais_score_due(&player->score) <= timeline->position) {
        play_score(player);
    } else {
        update_curves(player, timeline->position, 1U << AIS_AT_ANY, AIS_ALL_VOICES);
        player->next_glide = timeline->position + GLIDE_TICKS;
    }
    check_for_end(player);
}

void ais_player_press(ais_player *player, uint8_t velocity)
{
    ais_score *score = &player->score;
    while (!player->is_over && player->next_boundary <= player->timeline.position) {
        pass_boundary(player);
    }
    // Under `changes` a whole row may have nothing to sound: pass over one such row at most.
    const bool sustains = player->timeline.settings.score.voices[0].texture == AIS_TEXTURE_SUSTAIN;
    if (sustains) {
        ais_score_break_off(score);
    }
    for (uint32_t i = 0; i < 2 * (AIS_ROW_LENGTH + 1) && !player->is_over; i++) {
        const bool wants_row = score->voices[0].phase != AIS_PHASE_ATTACK;
        if (wants_row && score->close == AIS_NEVER && count_rows(player)) {
            continue;
        }
        const uint64_t n_rows = score->n_rows;
        const bool has_sounded =
            ais_score_press(score, &player->rules, player->timeline.position, velocity);
        if (score->n_rows != n_rows) {
            measure_row(player);
        }
        if (has_sounded || sustains) {
            break;
        }
    }
    ais_player_notice(player);
    check_for_end(player);
}
