// Between the audio thread and the others: commands and presets in, and state out.
#include "engine/state.h"

#include <string.h>

enum {
    EVENT_WORDS = sizeof(ais_event) / sizeof(uint64_t),
    HISTORY_CELLS = AIS_HISTORY_LENGTH + 1, ///< The one being written is never read.
};

static bool try_lock(atomic_flag *lock)
{
    return !atomic_flag_test_and_set(lock);
}

static void take_lock(atomic_flag *lock)
{
    while (!try_lock(lock)) {
    }
}

ais_status ais_engine_send(ais_engine *engine, const ais_command *command)
{
    return !ais_command_is_valid(command)               ? AIS_ERR_INPUT
           : ais_queue_push(&engine->commands, command) ? AIS_OK
                                                        : AIS_ERR_FULL;
}

uint32_t ais_engine_load(ais_engine *engine, const ais_preset *preset, ais_load how)
{
    ais_exchange *exchange = &engine->exchange;
    take_lock(&exchange->preset_lock);
    const bool must_replace = exchange->has_incoming && exchange->how == AIS_LOAD_REPLACE;
    exchange->how = must_replace ? AIS_LOAD_REPLACE : how;
    exchange->incoming = *preset;
    const uint32_t serial = ++exchange->serial;
    exchange->incoming_after = atomic_load(&engine->commands.n_pushed);
    exchange->has_incoming = true;
    atomic_flag_clear(&exchange->preset_lock);
    return serial;
}

/// The caller holds the lock.
static void show_preset(ais_engine *engine)
{
    if (engine->is_reshaped) {
        engine->exchange.shown = engine->preset;
    } else {
        engine->exchange.shown.base = engine->preset.base;
    }
    engine->is_reshaped = false;
    engine->shown_revision = engine->revision;
}

static bool take_preset(ais_engine *engine)
{
    ais_exchange *exchange = &engine->exchange;
    if (!try_lock(&exchange->preset_lock)) {
        return false;
    }
    if (exchange->how == AIS_LOAD_REPLACE) {
        ais_load_replace(engine, &exchange->incoming, exchange->serial);
    } else {
        ais_load_merge(engine, &exchange->incoming, exchange->serial);
    }
    show_preset(engine);
    exchange->has_incoming = false;
    atomic_flag_clear(&exchange->preset_lock);
    return true;
}

void ais_exchange_take(ais_engine *engine)
{
    ais_queue *queue = &engine->commands;
    const uint32_t n_sent = queue->n_pushed;
    bool may_load = true;
    ais_command command;
    while (!engine->seek.is_under_way) {
        if (engine->exchange.has_incoming &&
            queue->n_popped - engine->exchange.incoming_after <= INT32_MAX) {
            if (!may_load || !take_preset(engine)) {
                return;
            }
            may_load = false;
        } else if (queue->n_popped != n_sent && ais_queue_pop(queue, &command)) {
            ais_submit(engine, &command);
        } else {
            return;
        }
    }
}

static void take_snapshot(const ais_engine *engine, ais_snapshot *out)
{
    const ais_player *player = &engine->player;
    const ais_score *score = &player->score;
    const bool is_hosts = ais_host_rules(engine);
    out->settings = player->settings;
    out->revision = engine->shown_revision;
    out->frames = engine->frames;
    out->time = engine->clock.time;
    out->position = player->position;
    out->meter = is_hosts ? engine->host.time.meter : player->meter;
    const int64_t since = player->position - (is_hosts ? 0 : player->meter_position);
    out->bar = (is_hosts ? 0 : player->meter_bar) + since / ais_meter_ticks(out->meter);
    out->bar_position = since % ais_meter_ticks(out->meter);
    out->tempo = engine->clock.tempo;
    out->transport = engine->transport;
    out->is_done = ais_engine_is_done(engine);
    out->section = player->section < (int32_t)engine->preset.n_sections ? player->section : -1;
    out->scene = engine->scene;
    out->learning = engine->learning;
    out->n_waiting = engine->n_waiting;
    out->n_held = engine->output.n_held;
    out->losses = engine->losses;
    out->losses.n_notes = engine->output.n_dropped;
    out->n_rows = score->n_rows;
    for (uint64_t i = 0; i < AIS_TRAIL_LENGTH && i < score->n_rows; i++) {
        out->trail[i] = ais_score_row(score, score->n_rows - 1 - i)->step;
    }
    const uint32_t semitones = (uint32_t)(player->settings.score.transpose + 36) % 12;
    out->sounding = ais_row_transpose(&score->voices[0].row, semitones);
    out->sounding_places = score->voices[0].struck;
    out->changed_places = score->n_rows > 1 ? score->voices[0].changed : 0;
    memcpy(out->peaks, engine->peaks, sizeof out->peaks);
}

static void extend_history(ais_exchange *exchange, const ais_event *event)
{
    const uint64_t n = exchange->n_history;
    uint64_t words[EVENT_WORDS];
    memcpy(words, event, sizeof words);
    for (uint32_t i = 0; i < EVENT_WORDS; i++) {
        atomic_store_explicit(&exchange->history[n % HISTORY_CELLS][i], words[i],
                              memory_order_release);
    }
    exchange->n_history = n + 1;
}

static void fill_fork(const ais_engine *engine, ais_engine *fork)
{
    ais_player *player = &fork->player;
    const ais_score_rules rules = player->rules;
    fork->preset = engine->preset;
    memcpy(player, &engine->player, offsetof(ais_player, scratch));
    player->preset = &fork->preset;
    player->rules = rules;
    player->settings.time.tempo = engine->clock.tempo;
    fork->output.time = fork->clock.time =
        (player->position - player->meter_position) % ais_meter_ticks(player->meter);
    fork->n_waiting = engine->n_waiting;
    memcpy(fork->waiting, engine->waiting, engine->n_waiting * sizeof *engine->waiting);
}

void ais_exchange_publish(ais_engine *engine)
{
    ais_exchange *exchange = &engine->exchange;
    if (engine->revision != engine->shown_revision && try_lock(&exchange->preset_lock)) {
        show_preset(engine);
        atomic_flag_clear(&exchange->preset_lock);
    }
    if (!engine->seek.is_under_way && try_lock(&exchange->snapshot_lock)) {
        take_snapshot(engine, &exchange->snapshot);
        atomic_flag_clear(&exchange->snapshot_lock);
    }
    for (uint32_t i = 0; i < engine->output.n_events; i++) {
        const ais_event *event = &engine->output.events[i];
        if (event->type < AIS_EVENT_CLOCK || event->type > AIS_EVENT_CLOCK_POSITION) {
            extend_history(exchange, event);
        }
    }
    if (!engine->seek.is_under_way && exchange->fork_wanted) {
        ais_engine *fork = exchange->fork_wanted;
        fill_fork(engine, fork);
        exchange->fork_ready = fork;
        exchange->fork_wanted = NULL;
    }
}

void ais_engine_get_snapshot(ais_engine *engine, ais_snapshot *out)
{
    take_lock(&engine->exchange.snapshot_lock);
    *out = engine->exchange.snapshot;
    atomic_flag_clear(&engine->exchange.snapshot_lock);
}

void ais_engine_get_preset(ais_engine *engine, ais_preset *out)
{
    ais_exchange *exchange = &engine->exchange;
    take_lock(&exchange->preset_lock);
    const bool is_leaving = exchange->has_incoming && exchange->how == AIS_LOAD_REPLACE;
    *out = is_leaving ? exchange->incoming : exchange->shown;
    atomic_flag_clear(&exchange->preset_lock);
}

uint32_t ais_engine_read_history(const ais_engine *engine, uint64_t *cursor, ais_event *out,
                                 uint32_t max)
{
    const ais_exchange *exchange = &engine->exchange;
    uint32_t count = 0;
    while (count < max && *cursor < exchange->n_history) {
        uint64_t words[EVENT_WORDS];
        for (uint32_t i = 0; i < EVENT_WORDS; i++) {
            words[i] = exchange->history[*cursor % HISTORY_CELLS][i];
        }
        const uint64_t n_written = exchange->n_history;
        if (n_written - *cursor > AIS_HISTORY_LENGTH) { // It was overwritten, perhaps just now.
            *cursor = n_written - AIS_HISTORY_LENGTH;
        } else {
            memcpy(&out[count++], words, sizeof words);
            ++*cursor;
        }
    }
    return count;
}

bool ais_engine_read_journal(ais_engine *engine, ais_cue *out)
{
    return engine->options.has_journal && ais_queue_pop(&engine->journal, out);
}

ais_status ais_engine_ask_fork(ais_engine *engine, ais_error *err)
{
    ais_exchange *exchange = &engine->exchange;
    if (exchange->fork_wanted) {
        return AIS_OK;
    }
    ais_engine_free(atomic_exchange(&exchange->fork_ready, NULL));
    const ais_engine_options options = {.rate_hz = AIS_RATE_MIN, .is_offline = true};
    ais_engine *fork = ais_engine_new_with(NULL, &options, err);
    exchange->fork_wanted = fork;
    return fork ? AIS_OK : AIS_ERR_MEMORY;
}

ais_engine *ais_engine_poll_fork(ais_engine *engine)
{
    return atomic_exchange(&engine->exchange.fork_ready, NULL);
}
