#include "engine/publisher.h"

#include <math.h>

bool ais_publisher_init(ais_publisher *publisher)
{
    publisher->history = ais_event_history_new();
    return publisher->history != NULL;
}

void ais_publisher_destroy(ais_publisher *publisher)
{
    ais_event_history_free(publisher->history);
}

/// A peak falls by 20 dB a second.
static float follow_peak(float peak, const float *samples, uint32_t n_frames, uint32_t rate_hz)
{
    const float seconds = (float)n_frames / (float)rate_hz;
    peak = peak > 1e-6F ? peak / (1 + 2.3F * seconds) : 0;
    for (uint32_t i = 0; samples && i < n_frames; i++) {
        peak = fabsf(samples[i]) > peak ? fabsf(samples[i]) : peak;
    }
    return peak;
}

void ais_publisher_follow_peaks(ais_publisher *publisher, const ais_output *output,
                                uint32_t rate_hz)
{
    float *peaks = publisher->snapshot.peaks;
    const float *right = output->left ? output->right : NULL;
    peaks[0] = follow_peak(peaks[0], output->left, output->block_frames, rate_hz);
    peaks[1] = follow_peak(peaks[1], right, output->block_frames, rate_hz);
}

static void describe_bar(const ais_playback *playback, ais_snapshot *out)
{
    const ais_player *player = &playback->player;
    int64_t since_meter = player->timeline.position - player->timeline.meter_position;
    out->bar = player->timeline.meter_bar;
    out->meter = player->timeline.meter;
    if (ais_playback_host_rules(playback)) {
        out->meter = playback->host.time.meter;
        const int64_t bar = ais_meter_ticks(out->meter);
        const int64_t first_line = (ais_host_follower_bar_start(&playback->host) % bar + bar) % bar;
        since_meter = ais_max(player->timeline.position - first_line, 0);
        out->bar = first_line > 0;
    }
    out->bar += since_meter / ais_meter_ticks(out->meter);
    out->bar_position = since_meter % ais_meter_ticks(out->meter);
}

static void describe_rows(const ais_player *player, ais_snapshot *out)
{
    const ais_score *score = &player->score;
    out->n_rows = score->n_rows;
    for (uint64_t i = 0; i < AIS_TRAIL_LENGTH && i < score->n_rows; i++) {
        out->trail[i] = ais_score_row(score, score->n_rows - 1 - i)->step;
    }
    const uint32_t semitones = (uint32_t)(player->timeline.settings.score.transpose + 36) % 12;
    out->sounding = ais_row_transpose(&score->voices[0].row, semitones);
    out->soloed = player->rules.soloed;
    out->sounding_places = score->voices[0].struck;
    out->changed_places = score->n_rows > 1 ? score->voices[0].changed : 0;
}

/// A loop of the piece's first rows comes back by itself.
static void describe_loop(const ais_player *player, ais_snapshot *out)
{
    const ais_score_settings *settings = &player->timeline.settings.score;
    const ais_course *course = &player->score.courses[0];
    const bool is_found = settings->lock && course->n_taken > (uint64_t)settings->loop;
    out->n_loop_rows = is_found ? ais_course_get_loop(course, &player->rules, out->loop_rows) : 0;
}

static void describe_curves(const ais_automation *automation, ais_snapshot *out)
{
    out->n_curves = (uint32_t)ais_min(automation->n_lanes, AIS_SHOWN_CURVES_MAX);
    for (uint32_t i = 0; i < out->n_curves; i++) {
        const ais_lane *lane = &automation->lanes[i];
        out->curves[i] = (struct ais_shown_curve){lane->slot, lane->curve};
    }
}

static void describe_playback(const ais_playback *playback, ais_snapshot *out)
{
    const ais_player *player = &playback->player;
    out->settings = player->timeline.settings;
    out->frames = playback->output.frames_before;
    out->time = playback->clock.time;
    out->position = player->timeline.position;
    out->tempo = playback->clock.tempo;
    out->transport = playback->transport;
    out->section = player->timeline.section < (int32_t)player->preset->n_sections
                       ? player->timeline.section
                       : -1;
    out->looped_section = ais_playback_looped_section(playback) - 1;
    out->loaded = playback->piece.loaded;
    out->scene = playback->piece.scene;
    out->auditioned = playback->audition.is_on ? playback->audition.row : AIS_NO_ROW;
    out->n_held =
        playback->output.n_held -
        (playback->audition.is_on && ais_output_is_holding(&playback->output, AIS_BY_AUDITION));
    out->losses.n_notes = playback->output.n_dropped;
    out->losses.n_cues = playback->journal.n_lost;
    out->n_remembered = ais_change_log_count(&playback->piece.changes);
    out->is_memory_full = out->n_remembered == AIS_REMEMBERED_MAX;
    out->played_until = playback->memory.played_until;
    out->earliest = playback->past.moments ? playback->past.first.position : out->position;
    describe_loop(player, out);
    describe_bar(playback, out);
    describe_rows(player, out);
    describe_curves(&player->timeline.automation, out);
}

static int32_t scene_waiting(const ais_quantizer *quantizer)
{
    for (uint32_t i = quantizer->count; i-- > 0;) {
        const ais_command *command = &quantizer->waiting[i].command;
        if (command->param == AIS_PARAM_SCENE) {
            ais_curve morph;
            return ais_command_get_curve(command, &morph) ? morph.points[0] : command->value;
        }
    }
    return 0;
}

static void describe_set(const ais_controls *controls, ais_snapshot *out)
{
    ais_set_cursor cursor = controls->set_cursor;
    out->member = ais_set_cursor_piece(&cursor);
    out->n_pieces = out->member ? cursor.set->count : 0;
    out->piece = out->member ? cursor.place + 1 : 0;
    out->piece_waiting = 0;
    for (uint32_t i = 0; i < controls->quantizer.count; i++) {
        if (ais_set_cursor_move(&cursor, &controls->quantizer.waiting[i].command)) {
            out->piece_waiting = cursor.place + 1;
        }
    }
}

static void describe_controls(const ais_controls *controls, ais_snapshot *out)
{
    describe_set(controls, out);
    out->learning = controls->midi_map.learning;
    out->n_waiting = controls->quantizer.count;
    out->scene_waiting = scene_waiting(&controls->quantizer);
    out->losses.n_early = controls->quantizer.n_early;
    out->losses.n_commands = controls->n_dropped + controls->quantizer.n_dropped;
}

static void add_events(ais_event_history *history, const ais_output *output)
{
    for (uint32_t i = 0; i < output->n_events; i++) {
        const ais_event *event = &output->events[i];
        const bool is_clock =
            event->type >= AIS_EVENT_CLOCK && event->type <= AIS_EVENT_CLOCK_POSITION;
        if (!is_clock && !output->is_auditioned[i] && event->type != AIS_EVENT_THRU &&
            event->type != AIS_EVENT_BAR_LINES) {
            ais_event_history_add(history, event);
        }
    }
}

void ais_publisher_publish(ais_publisher *publisher, const ais_scheduler *scheduler,
                           const ais_long_locate *locate, uint32_t n_midi_dropped,
                           ais_mailbox *mailbox)
{
    ais_playback *playback = scheduler->playback;
    ais_snapshot *snapshot = &publisher->snapshot;
    // On the way to a place, the piece goes through values that are past.
    if (!ais_playback_is_seeking(playback) || ais_change_log_count(&playback->piece.changes) == 0) {
        snapshot->revision =
            ais_mailbox_publish_preset(mailbox, &playback->piece, &playback->memory);
    }
    if (!ais_playback_is_seeking(playback)) {
        describe_playback(playback, snapshot);
        describe_controls(scheduler->controls, snapshot);
        snapshot->is_done = ais_scheduler_is_done(scheduler);
        snapshot->losses.n_commands += n_midi_dropped;
        ais_mailbox_publish_snapshot(mailbox, snapshot);
    } else if (locate->is_long) { // The rest stays as it was before the locate.
        snapshot->transport = locate->will_play ? AIS_TRANSPORT_PLAYING : AIS_TRANSPORT_STOPPED;
        ais_mailbox_publish_snapshot(mailbox, snapshot);
    }
    add_events(publisher->history, &playback->output);
}
