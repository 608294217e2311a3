// The engine wires its parts together, and runs them for each block.
#include "engine/engine.h"

#include "base/error.h"
#include "base/memory.h"
#include "engine/host_sync.h"
#include "engine/link_sync.h"
#include "engine/long_locate.h"
#include "engine/midi_in.h"
#include "engine/publisher.h"

#include <stdatomic.h>

enum {
    NO_LOCATE = -1
};

struct ais_engine {
    ais_playback playback;
    ais_controls controls;
    ais_scheduler scheduler;
    ais_midi_in midi_in;
    ais_long_locate long_locate;
    ais_publisher publisher;
    bool has_started;
    int64_t locate_wanted; ///< By ais_engine_locate, or NO_LOCATE.
    ais_script own_script; ///< As given to ais_engine_new_owning.

    // Shared with other threads.
    ais_mailbox *mailbox;
    _Atomic(const ais_set_list *) set;
    _Atomic(ais_engine *) fork_wanted, fork_ready;
};

bool ais_engine_is_done(const ais_engine *engine)
{
    return ais_scheduler_is_done(&engine->scheduler);
}

// One block.

static void start(ais_engine *engine)
{
    ais_playback *playback = &engine->playback;
    engine->has_started = true;
    ais_playback_notice(playback);
    if (!playback->options.is_stopped && !playback->options.script &&
        !ais_playback_follows_midi_clock(playback) && !playback->host.is_following) {
        ais_playback_play(playback);
    }
}

/// During a locate the mail waits: see engine/long_locate.h.
static void take_mail(ais_engine *engine)
{
    ais_set_cursor_use(&engine->controls.set_cursor, engine->set);
    ais_mailbox_open(engine->mailbox);
    ais_mail mail;
    while (!ais_playback_is_seeking(&engine->playback) &&
           ais_mailbox_take(engine->mailbox, &mail)) {
        switch (mail.kind) {
        case AIS_MAIL_COMMAND:
            ais_controls_submit(&engine->controls, mail.command);
            break;
        case AIS_MAIL_REPLACE:
            ais_controls_replace(&engine->controls,
                                 (ais_replacement){mail.replacement, mail.recollection,
                                                   mail.keeps_rig, mail.serial});
            break;
        case AIS_MAIL_MERGE:
            ais_controls_merge(&engine->controls, mail.edited, mail.serial);
            break;
        }
    }
    ais_mailbox_close(engine->mailbox);
}

static void open_block(ais_engine *engine, float *left, float *right, uint32_t n_frames)
{
    ais_playback *playback = &engine->playback;
    ais_output_open_block(&playback->output, left, right, n_frames);
    if (playback->options.is_offline || engine->locate_wanted != NO_LOCATE) {
        ais_seek_allow_all(&playback->seek);
    } else {
        ais_seek_allow(&playback->seek, n_frames, playback->options.rate_hz);
    }
    if (!engine->has_started) {
        start(engine);
    }
    ais_relay_update(&playback->relay);
    if (engine->locate_wanted != NO_LOCATE) {
        ais_playback_locate(playback, engine->locate_wanted, NULL);
        engine->locate_wanted = NO_LOCATE;
    }
    ais_long_locate_attend(&engine->long_locate, &engine->controls, engine->mailbox);
    ais_controls_foresee_host(&engine->controls);
    ais_playback_seek(playback);
    take_mail(engine);
    ais_host_sync_follow(playback);
    ais_link_sync_follow(&engine->controls);
    ais_controls_notice_arrival(&engine->controls);
}

static void fill_fork(ais_engine *engine)
{
    ais_engine *fork = engine->fork_wanted;
    if (fork) {
        ais_playback_copy(&fork->playback, &engine->playback);
        ais_quantizer_copy(&fork->controls.quantizer, &engine->controls.quantizer);
        engine->fork_ready = fork;
        engine->fork_wanted = NULL;
    }
}

static void publish(ais_engine *engine)
{
    ais_publisher_publish(&engine->publisher, &engine->scheduler, &engine->long_locate,
                          engine->midi_in.n_dropped, engine->mailbox);
    if (!ais_playback_is_seeking(&engine->playback)) {
        fill_fork(engine);
    }
}

static void close_block(ais_engine *engine, uint32_t n_frames)
{
    ais_playback *playback = &engine->playback;
    ais_output *output = &playback->output;
    ais_clock_rebase(&playback->clock, n_frames);
    ais_playback_watch_midi_clock(playback);
    ais_output_close_block(output);
    if (!ais_playback_is_seeking(playback)) {
        ais_memory_close_block(&playback->memory);
    }
    if (!playback->options.is_offline) {
        const uint32_t rate_hz = playback->options.rate_hz;
        ais_publisher_follow_peaks(&engine->publisher, output, rate_hz);
        ais_midi_in_expect_echoes(&engine->midi_in, output, rate_hz);
    }
    publish(engine);
}

uint32_t ais_engine_process(ais_engine *engine, float *left, float *right, uint32_t n_frames)
{
    open_block(engine, left, right, n_frames);
    ais_midi_in_play(&engine->midi_in, &engine->scheduler);
    ais_scheduler_play_until(&engine->scheduler, n_frames);
    close_block(engine, n_frames);
    return engine->playback.output.n_events;
}

uint32_t ais_engine_settle(ais_engine *engine)
{
    open_block(engine, NULL, NULL, 0);
    while (ais_playback_is_seeking(&engine->playback)) {
        ais_seek_allow_all(&engine->playback.seek);
        ais_playback_seek(&engine->playback);
        take_mail(engine);
    }
    close_block(engine, 0);
    return engine->playback.output.n_events;
}

// Making an engine.

static ais_status check_rate(uint32_t rate_hz, ais_error *err)
{
    if (rate_hz < AIS_RATE_MIN || rate_hz > AIS_RATE_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "the sample rate is %u Hz; use %d to %d",
                             (unsigned)rate_hz, AIS_RATE_MIN, AIS_RATE_MAX);
    }
    return AIS_OK;
}

ais_status ais_engine_set_rate(ais_engine *engine, uint32_t rate_hz, ais_error *err)
{
    if (check_rate(rate_hz, err) != AIS_OK) {
        return AIS_ERR_INPUT;
    }
    if (!ais_playback_set_rate(&engine->playback, rate_hz)) {
        return ais_error_memory(err);
    }
    return AIS_OK;
}

ais_status ais_engine_set_sampler(ais_engine *engine, const ais_sampler *sampler, ais_error *err)
{
    if (!ais_playback_set_sampler(&engine->playback, sampler)) {
        return ais_error_memory(err);
    }
    return AIS_OK;
}

static bool init(ais_engine *engine, const ais_preset *preset, const ais_engine_options *options)
{
    engine->locate_wanted = NO_LOCATE;
    engine->mailbox = ais_mailbox_new(options->has_memory);
    ais_controls_init(&engine->controls, &engine->playback);
    const bool has_long_locates = !options->is_offline && !options->has_memory;
    return engine->mailbox && ais_publisher_init(&engine->publisher) &&
           (!has_long_locates || ais_mailbox_prepare_to_hold(engine->mailbox)) &&
           ais_playback_init(&engine->playback, preset, options) &&
           ais_scheduler_init(&engine->scheduler, &engine->controls);
}

ais_engine *ais_engine_new_with(const ais_preset *preset, const ais_engine_options *options,
                                ais_error *err)
{
    if (check_rate(options->rate_hz, err) != AIS_OK) {
        return NULL;
    }
    ais_engine *engine = ais_calloc_resident(sizeof *engine);
    if (!engine || !init(engine, preset, options)) {
        ais_engine_free(engine);
        ais_error_memory(err);
        return NULL;
    }
    publish(engine);
    return engine;
}

ais_engine *ais_engine_new_owning(const ais_preset *preset, ais_script *script, ais_error *err)
{
    const ais_engine_options options = {
        .rate_hz = AIS_RATE_MIN, .is_offline = true, .script = script};
    ais_engine *engine = ais_engine_new_with(preset, &options, err);
    if (engine) {
        engine->own_script = *script;
        ais_playback_move_script(&engine->playback, &engine->own_script);
        script->cues = (ais_cue_list){0};
    }
    return engine;
}

ais_engine *ais_engine_new(const ais_preset *preset, uint32_t rate_hz, ais_error *err)
{
    if (preset && ais_preset_check(preset, err) != AIS_OK) {
        return NULL;
    }
    return ais_engine_new_with(preset, &(ais_engine_options){.rate_hz = rate_hz}, err);
}

void ais_engine_free(ais_engine *engine)
{
    if (engine) {
        ais_engine_free(engine->fork_wanted);
        ais_engine_free(engine->fork_ready);
        ais_scheduler_destroy(&engine->scheduler);
        ais_playback_destroy(&engine->playback);
        ais_publisher_destroy(&engine->publisher);
        ais_mailbox_free(engine->mailbox);
        ais_cue_list_free(&engine->own_script.cues);
        free(engine);
    }
}

// For the audio thread.

bool ais_engine_midi_in(ais_engine *engine, uint32_t frame, const uint8_t message[3])
{
    return ais_midi_in_add(&engine->midi_in, frame, message);
}

const ais_event *ais_engine_events(const ais_engine *engine)
{
    return engine->playback.output.events;
}

int64_t ais_engine_time(const ais_engine *engine)
{
    return engine->playback.clock.time;
}

void ais_engine_locate(ais_engine *engine, int64_t position)
{
    engine->locate_wanted = ais_clamp(position, 0, AIS_NEVER / 2);
}

void ais_engine_follow(ais_engine *engine, const ais_host_time *host)
{
    ais_host_follower_set_time(&engine->playback.host, host);
}

void ais_engine_follow_link(ais_engine *engine, const ais_link_time *session)
{
    ais_link_follower_set_time(&engine->playback.link, session);
}

const ais_link_news *ais_engine_link_news(const ais_engine *engine)
{
    return &engine->playback.link.news;
}

void ais_engine_interrupt(ais_engine *engine)
{
    ais_synth_hush(engine->playback.output.synth);
    ais_host_follower_interrupt(&engine->playback.host);
}

const ais_settings *ais_engine_settings(const ais_engine *engine)
{
    return &engine->playback.player.timeline.settings;
}

const ais_preset *ais_engine_preset(const ais_engine *engine)
{
    return &engine->playback.piece.preset;
}

bool ais_engine_get_port_value(const ais_engine *engine, uint32_t slot, int32_t *value)
{
    *value = ais_memory_port_value(&engine->playback.memory, slot);
    return !ais_playback_is_seeking(&engine->playback);
}

const ais_step *ais_engine_step(const ais_engine *engine)
{
    const ais_score *score = &engine->playback.player.score;
    return score->n_rows > 0 ? &ais_score_row(score, score->n_rows - 1)->step : NULL;
}

// For other threads.

ais_status ais_engine_send(ais_engine *engine, const ais_command *command)
{
    if (!ais_command_is_valid(command)) {
        return AIS_ERR_INPUT;
    }
    return ais_mailbox_send(engine->mailbox, command) ? AIS_OK : AIS_ERR_FULL;
}

uint32_t ais_engine_load(ais_engine *engine, const ais_preset *preset, ais_load how)
{
    return ais_mailbox_post(engine->mailbox, preset, how);
}

uint32_t ais_engine_load_with_memory(ais_engine *engine, const ais_preset *preset,
                                     const ais_recollection *recollection)
{
    return ais_mailbox_post_with_memory(engine->mailbox, preset, recollection);
}

uint32_t ais_engine_load_constant(ais_engine *engine, const ais_preset *preset)
{
    return ais_mailbox_post_constant(engine->mailbox, preset);
}

void ais_engine_get_snapshot(ais_engine *engine, ais_snapshot *out)
{
    ais_mailbox_get_snapshot(engine->mailbox, out);
}

void ais_engine_get_preset(ais_engine *engine, ais_preset *out)
{
    ais_mailbox_get_preset(engine->mailbox, out);
}

void ais_engine_use_set(ais_engine *engine, const ais_set_list *set)
{
    engine->set = set;
}

const ais_preset *ais_engine_set_piece(const ais_engine *engine, uint32_t place)
{
    if (engine->playback.options.script) {
        return engine->playback.options.script->presets[place];
    }
    const ais_set_list *set = engine->set;
    return set && place < set->count ? set->pieces[place] : NULL;
}

void ais_engine_get_memory(ais_engine *engine, ais_preset *preset, ais_recollection *out)
{
    ais_mailbox_get_memory(engine->mailbox, preset, out);
}

bool ais_engine_has_memory(const ais_engine *engine)
{
    return engine->playback.options.has_memory;
}

uint32_t ais_engine_read_history(const ais_engine *engine, uint64_t *cursor, ais_event *out,
                                 uint32_t max)
{
    return ais_event_history_read(engine->publisher.history, cursor, out, max);
}

bool ais_engine_read_journal(ais_engine *engine, ais_cue *out)
{
    return ais_journal_read(&engine->playback.journal, out);
}

ais_status ais_engine_ask_fork(ais_engine *engine, ais_error *err)
{
    if (engine->fork_wanted) {
        return AIS_OK;
    }
    ais_engine_free(atomic_exchange(&engine->fork_ready, NULL));
    const ais_engine_options options = {.rate_hz = AIS_RATE_MIN, .is_offline = true};
    ais_engine *fork = ais_engine_new_with(NULL, &options, err);
    engine->fork_wanted = fork;
    return fork ? AIS_OK : AIS_ERR_MEMORY;
}

ais_engine *ais_engine_poll_fork(ais_engine *engine)
{
    // Until the audio thread has cleared the request, another would be taken for the same one.
    return engine->fork_wanted ? NULL : atomic_exchange(&engine->fork_ready, NULL);
}
