// Making an engine, and the small calls of its interface.
#include "base/error.h"
#include "engine/state.h"

#include <stdlib.h>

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
    ais_synth *synth = ais_synth_new(rate_hz);
    if (!synth) {
        return ais_error_memory(err);
    }
    ais_synth_free(engine->output.synth);
    engine->output.synth = synth;
    engine->options.rate_hz = rate_hz;
    engine->player.has_changed = true;
    ais_clock_set_rate(&engine->clock, rate_hz);
    return AIS_OK;
}

static ais_status allocate_parts(ais_engine *engine, ais_error *err)
{
    if (!ais_queue_init(&engine->commands, AIS_COMMAND_QUEUE, sizeof(ais_command)) ||
        (engine->options.has_journal &&
         !ais_queue_init(&engine->journal, AIS_JOURNAL_LENGTH, sizeof(ais_cue)))) {
        return ais_error_memory(err);
    }
    return ais_engine_set_rate(engine, engine->options.rate_hz, err);
}

static void begin(ais_engine *engine, const ais_preset *preset)
{
    if (preset) {
        engine->preset = *preset;
    } else {
        ais_preset_init(&engine->preset);
    }
    ais_load_remember(engine);
    engine->revision = 1;
    engine->is_reshaped = true;
    engine->locate_wanted = -1;
    engine->learning = AIS_NO_ADDRESS;
    engine->pressed = AIS_BY_NOBODY;
    engine->output.first_end = AIS_NEVER;
    atomic_flag_clear(&engine->exchange.snapshot_lock);
    atomic_flag_clear(&engine->exchange.preset_lock);
    ais_player_reset(&engine->player, &engine->preset);
    ais_clock_set_tempo(&engine->clock, engine->player.tempo);
    ais_listen(engine);
    engine->is_new = true;
    ais_exchange_publish(engine);
}

ais_engine *ais_engine_new_with(const ais_preset *preset, const ais_engine_options *options,
                                ais_error *err)
{
    ais_engine *engine = calloc(1, sizeof *engine);
    if (!engine) {
        ais_error_memory(err);
        return NULL;
    }
    for (size_t at = 0; at < sizeof *engine; at += 4096) { // No page fault is left for later.
        ((volatile char *)engine)[at] = 0;
    }
    engine->options = *options;
    if (allocate_parts(engine, err) != AIS_OK) {
        ais_engine_free(engine);
        return NULL;
    }
    begin(engine, preset);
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
        ais_engine_free(engine->exchange.fork_wanted);
        ais_engine_free(engine->exchange.fork_ready);
        ais_queue_destroy(&engine->commands);
        ais_queue_destroy(&engine->journal);
        ais_synth_free(engine->output.synth);
        free(engine);
    }
}

bool ais_engine_midi_in(ais_engine *engine, uint32_t frame, const uint8_t message[3])
{
    if (engine->n_midi_in == AIS_MIDI_IN_MAX) {
        engine->losses.n_commands++;
        return false;
    }
    engine->midi_in[engine->n_midi_in++] =
        (ais_midi_message){frame, {message[0], message[1] & 0x7F, message[2] & 0x7F}};
    return true;
}

const ais_event *ais_engine_events(const ais_engine *engine)
{
    return engine->output.events;
}

bool ais_engine_is_done(const ais_engine *engine)
{
    const ais_script *script = engine->options.script;
    return engine->transport == AIS_TRANSPORT_ENDED &&
           (!script || engine->n_cues_played == script->n_cues) &&
           (!engine->output.left || ais_synth_is_silent(engine->output.synth));
}

void ais_engine_locate(ais_engine *engine, int64_t position)
{
    engine->locate_wanted = ais_max(0, ais_min(position, AIS_NEVER / 2));
}

const ais_settings *ais_engine_settings(const ais_engine *engine)
{
    return &engine->player.settings;
}

const ais_preset *ais_engine_preset(const ais_engine *engine)
{
    return &engine->preset;
}

const ais_step *ais_engine_step(const ais_engine *engine)
{
    const ais_score *score = &engine->player.score;
    return score->n_rows > 0 ? &ais_score_row(score, score->n_rows - 1)->step : NULL;
}
