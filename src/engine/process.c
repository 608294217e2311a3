// One block: take what has arrived, play each event in its order, render, and report.
#include "engine/state.h"

#include <math.h>

enum {
    SEEK_SHARE = 4, ///< A locate may spend one part in this many of a block.
    SEEK_LEAST_NS = 100000,
};

static bool is_rolling(const ais_engine *engine)
{
    return ais_is_playing(engine) ||
           (engine->transport == AIS_TRANSPORT_ENDED && ais_host_rules(engine));
}

static const ais_cue *next_cue(const ais_engine *engine)
{
    const ais_script *script = engine->options.script;
    return script && engine->n_cues_played < script->n_cues ? &script->cues[engine->n_cues_played]
                                                            : NULL;
}

static void play_cue(ais_engine *engine, const ais_cue *cue)
{
    engine->n_cues_played++;
    if (cue->kind == AIS_CUE_COMMAND) {
        ais_perform(engine, &cue->command);
    } else if (cue->kind == AIS_CUE_LOAD) {
        ais_load_replace(engine, engine->options.script->presets[cue->preset], cue->preset);
    } else { // Nobody sends presets to an engine that replays, so `incoming` is free.
        engine->exchange.incoming = *engine->options.script->presets[cue->preset];
        ais_load_merge(engine, &engine->exchange.incoming, cue->preset);
    }
}

/// A piece that has run out lets its notes end as written. A duration cuts them.
static bool is_end_due(const ais_engine *engine)
{
    const ais_player *player = &engine->player;
    return player->is_over &&
           (engine->output.first_end == AIS_NEVER || player->duration_end <= player->position);
}

/// The time of the next thing that is tied to a position in the piece.
static int64_t piece_due(const ais_engine *engine)
{
    const ais_player *player = &engine->player;
    int64_t due = engine->n_waiting > 0 ? ais_waiting_due(engine) : AIS_NEVER;
    if (ais_is_playing(engine)) {
        due = ais_min(due, is_end_due(engine) ? player->position : ais_player_due(player));
        due = ais_min(due, engine->sync.is_sending ? engine->sync.next_out : AIS_NEVER);
    }
    return ais_max(due + engine->clock.time - player->position, engine->after_end);
}

/// Does one thing that is due now. Commands come first, so that a take replays in the same order.
static void play_one(ais_engine *engine)
{
    ais_player *player = &engine->player;
    const ais_cue *cue = next_cue(engine);
    if (cue && cue->time <= engine->clock.time) {
        play_cue(engine, cue);
    } else if (ais_waiting_perform(engine,
                                   ais_score_is_row_due(&player->score, player->position))) {
        return;
    } else if (engine->output.first_end <= engine->clock.time) {
        ais_output_release_due(&engine->output);
    } else if (is_end_due(engine)) {
        ais_transport_end(engine);
        engine->after_end = engine->clock.time + 1;
    } else if (engine->sync.is_sending && engine->sync.next_out <= player->position) {
        ais_sync_send_pulse(engine);
    } else {
        ais_player_play(player);
        ais_settle(engine);
    }
}

static void move_to(ais_engine *engine, int64_t time)
{
    const int64_t ticks = time - engine->clock.time;
    ais_clock_advance(&engine->clock, ticks);
    engine->player.position += is_rolling(engine) ? ticks : 0;
    engine->output.time = time;
}

static void move_to_frame(ais_engine *engine, int64_t frame)
{
    const int64_t last = (int64_t)engine->block_frames - 1;
    engine->output.frame = (uint32_t)ais_max(engine->output.frame, ais_min(frame, last));
}

void ais_play_until(ais_engine *engine, uint32_t frame)
{
    for (;;) {
        int64_t limit = ais_clock_time_at(&engine->clock, frame);
        if (ais_is_playing(engine) && ais_sync_is_following(engine)) {
            const int64_t to_pulse = ais_max(engine->sync.next_in - engine->player.position, 0);
            limit = ais_min(limit, engine->clock.time + to_pulse);
        }
        const ais_cue *cue = next_cue(engine);
        const int64_t due = ais_min(ais_min(piece_due(engine), engine->output.first_end),
                                    cue ? cue->time : AIS_NEVER);
        move_to(engine, ais_min(due, limit));
        if (due >= limit) {
            break;
        }
        move_to_frame(engine, ais_clock_frame(&engine->clock));
        play_one(engine);
    }
    if (ais_clock_frame(&engine->clock) < frame) { // It waits for a pulse.
        ais_clock_pin(&engine->clock, 0, frame);
    }
    move_to_frame(engine, frame);
}

static void start(ais_engine *engine)
{
    const ais_engine_options *options = &engine->options;
    engine->is_new = false;
    ais_notice_change(engine);
    if (!options->is_stopped && !options->script && !ais_sync_is_following(engine) &&
        !engine->host.is_followed) {
        ais_transport_play(engine);
    }
}

static void open_block(ais_engine *engine, float *left, float *right, uint32_t n_frames)
{
    ais_output *output = &engine->output;
    output->left = right ? left : NULL;
    output->right = right;
    output->frame = output->n_rendered = output->n_events = 0;
    engine->block_frames = n_frames;
    const uint64_t share = UINT64_C(1000000000) / SEEK_SHARE * n_frames / engine->options.rate_hz;
    const bool may_take_long = engine->options.is_offline || engine->locate_wanted >= 0;
    engine->seek.effort_ns = may_take_long ? UINT64_MAX : share + SEEK_LEAST_NS;

    if (engine->is_new) {
        start(engine);
    }
    ais_settle(engine);
    if (engine->locate_wanted >= 0) {
        ais_transport_locate(engine, engine->locate_wanted, NULL);
        engine->locate_wanted = -1;
    } else if (engine->seek.is_under_way) {
        ais_transport_seek(engine);
    }
    ais_exchange_take(engine);
    ais_host_follow(engine);
}

static void meter(ais_engine *engine)
{
    const float *const channels[2] = {engine->output.left, engine->output.right};
    const float seconds = (float)engine->block_frames / (float)engine->options.rate_hz;
    for (uint32_t c = 0; c < 2; c++) {
        float peak = engine->peaks[c] > 1e-6F ? engine->peaks[c] / (1 + 2.3F * seconds) : 0;
        for (uint32_t i = 0; channels[0] && i < engine->block_frames; i++) {
            peak = fabsf(channels[c][i]) > peak ? fabsf(channels[c][i]) : peak;
        }
        engine->peaks[c] = peak;
    }
}

static void expect_echoes(ais_engine *engine)
{
    const uint64_t expiry = engine->frames + engine->options.rate_hz / 2;
    for (uint32_t i = 0; i < engine->output.n_events; i++) {
        const ais_event *event = &engine->output.events[i];
        uint8_t message[3];
        if (event->type == AIS_EVENT_NOTE_ON || event->type == AIS_EVENT_PROGRAM) {
            ais_event_to_midi(event, message);
            ais_echo_expect(&engine->echo, message, expiry);
        }
    }
}

static void close_block(ais_engine *engine)
{
    ais_sync_watch(engine);
    engine->output.frame = engine->block_frames;
    ais_output_render(&engine->output);
    engine->frames += engine->block_frames;
    if (!engine->options.is_offline) {
        meter(engine);
        expect_echoes(engine);
    }
    ais_exchange_publish(engine);
}

uint32_t ais_engine_process(ais_engine *engine, float *left, float *right, uint32_t n_frames)
{
    open_block(engine, left, right, n_frames);
    for (uint32_t i = 0; i < engine->n_midi_in; i++) {
        const ais_midi_message *message = &engine->midi_in[i];
        ais_play_until(engine, message->frame < n_frames ? message->frame : n_frames);
        ais_midi_receive(engine, message->bytes);
    }
    engine->n_midi_in = 0;
    ais_play_until(engine, n_frames);
    ais_clock_rebase(&engine->clock, n_frames);
    close_block(engine);
    return engine->output.n_events;
}
