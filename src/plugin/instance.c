#include "plugin/instance.h"

#include "os/steady_clock.h"
#include "os/thread.h"
#include "plugin/port_bank.h"
#include "plugin/programs.h"
#include "plugin/saved_state.h"
#include "text/bundled.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    BYPASS_FADES_PER_SECOND = 100,
    PATIENCE_MS = 250, ///< A host that plays no block for so long is taken not to be running us.
};

struct ais_instance {
    ais_engine *engine;
    ais_port_bank *ports;
    ais_host_keys keys;
    uint32_t rate_hz; ///< 0 if the engine cannot take the host's.
    atomic_bool must_release;
    atomic_flag is_playing;                  ///< Held by whichever thread is running the engine.
    _Atomic uint32_t n_edits, n_edits_taken; ///< The window's.
    _Atomic uint32_t n_blocks;
    bool was_bypassed;
    float gain;
};

ais_instance *ais_instance_new_unplayable(void)
{
    ais_instance *instance = calloc(1, sizeof *instance);
    if (!instance) {
        return NULL;
    }
    instance->ports = ais_port_bank_new();
    if (!instance->ports) {
        ais_instance_free(instance);
        return NULL;
    }
    instance->gain = 1;
    atomic_flag_clear(&instance->is_playing);
    return instance;
}

static void read_programs(void *count)
{
    ais_programs_read(0, *(const uint32_t *)count);
}

/// The first instance has the programs to read, which takes as long as the engine does to make.
static ais_engine *make_engine_and_programs(uint32_t n_programs)
{
    static atomic_flag has_begun = ATOMIC_FLAG_INIT;
    ais_thread reader;
    const bool has_reader = n_programs > 0 && !atomic_flag_test_and_set(&has_begun) &&
                            ais_thread_start(&reader, read_programs, &n_programs) == 0;
    const ais_engine_options options = {
        .rate_hz = AIS_RATE_MIN, .is_stopped = true, .has_memory = true};
    ais_engine *engine = ais_engine_new_with(NULL, &options, NULL);
    ais_programs_read(0, n_programs);
    if (has_reader) {
        ais_thread_join(&reader);
    }
    return engine;
}

ais_instance *ais_instance_new(uint32_t n_programs)
{
    ais_instance *instance = ais_instance_new_unplayable();
    if (!instance) {
        return NULL;
    }
    instance->engine = make_engine_and_programs(n_programs);
    if (!instance->engine) {
        ais_instance_free(instance);
        return NULL;
    }
    return instance;
}

void ais_instance_free(ais_instance *instance)
{
    ais_engine_free(instance->engine);
    free(instance->ports);
    free(instance);
}

ais_engine *ais_instance_engine(const ais_instance *instance)
{
    return instance->engine;
}

void ais_instance_set_rate(ais_instance *instance, double rate_hz)
{
    const uint32_t whole = rate_hz > 0 && rate_hz <= AIS_RATE_MAX ? (uint32_t)lround(rate_hz) : 0;
    while (atomic_flag_test_and_set(&instance->is_playing)) {
    }
    instance->rate_hz = ais_engine_set_rate(instance->engine, whole, NULL) == AIS_OK ? whole : 0;
    atomic_flag_clear(&instance->is_playing);
}

void ais_instance_activate(ais_instance *instance)
{
    instance->must_release = true;
}

float ais_instance_get_port(const ais_instance *instance, uint32_t index)
{
    return ais_port_bank_get(instance->ports, index);
}

void ais_instance_set_port(ais_instance *instance, uint32_t index, float position)
{
    ais_port_bank_set(instance->ports, index, position);
}

void ais_instance_expect_port(ais_instance *instance, uint32_t index, float position)
{
    ais_port_bank_expect(instance->ports, index, position);
}

ais_status ais_instance_send(ais_instance *instance, ais_command command)
{
    const ais_param *param = &ais_params[command.param];
    if (!command.is_curve && command.voice < AIS_ALL_VOICES + !param->stride &&
        ais_port_find(command.param, command.voice) != AIS_NO_PORT) {
        command.sender = AIS_FROM_HOST; // The host may be writing it down as automation.
    }
    const ais_status status = ais_engine_send(instance->engine, &command);
    instance->n_edits++;
    return status;
}

static void pass_events(ais_instance *instance, uint32_t n_events, ais_midi_sink *sink, void *self)
{
    for (uint32_t i = 0; i < n_events; i++) {
        ais_host_keys_send(&instance->keys, &ais_engine_events(instance->engine)[i],
                           instance->was_bypassed, sink, self);
    }
}

static bool refuse(void *self, uint32_t frame, const uint8_t *message, uint32_t size)
{
    (void)self, (void)frame, (void)message, (void)size;
    return false;
}

/// Runs the engine in the host's stead. Note-offs wait for its next block.
static void settle(ais_instance *instance)
{
    if (atomic_flag_test_and_set(&instance->is_playing)) {
        return;
    }
    const uint32_t n_edits = instance->n_edits;
    pass_events(instance, ais_engine_settle(instance->engine), refuse, NULL);
    instance->n_edits_taken = n_edits;
    atomic_flag_clear(&instance->is_playing);
}

void ais_instance_idle(ais_instance *instance, ais_block_watch *watch)
{
    const int64_t now = ais_now();
    if (watch->since == 0 || watch->n_blocks != instance->n_blocks) {
        *watch = (ais_block_watch){instance->n_blocks, now};
    } else if (instance->n_edits != instance->n_edits_taken &&
               now - watch->since > PATIENCE_MS * AIS_MS) {
        settle(instance);
    }
}

/// Returns once the engine has the window's edits, or the host has had its chance twice over.
static void await_edits(ais_instance *instance)
{
    const uint32_t n_edits = instance->n_edits;
    const int64_t deadline = ais_now() + PATIENCE_MS * AIS_MS * 2;
    ais_block_watch watch = {0};
    while (n_edits - instance->n_edits_taken - 1 < INT32_MAX && ais_now() < deadline) {
        ais_instance_idle(instance, &watch);
        ais_sleep(AIS_MS);
    }
}

char *ais_instance_get_preset(ais_instance *instance)
{
    await_edits(instance);
    return ais_saved_preset_write(instance->engine, instance->ports);
}

void ais_instance_set_preset(ais_instance *instance, const char *text)
{
    ais_saved_preset_restore(instance->engine, instance->ports, text);
}

void ais_instance_load(ais_instance *instance, const ais_preset *preset, ais_load how)
{
    if (how == AIS_LOAD_REPLACE) {
        ais_port_bank_expect_preset(instance->ports, preset, false);
    }
    ais_engine_load(instance->engine, preset, how);
    instance->n_edits++;
}

char *ais_instance_get_memory(ais_instance *instance)
{
    return ais_saved_memory_write(instance->engine);
}

void ais_instance_set_memory(ais_instance *instance, const char *text)
{
    ais_saved_memory_restore(instance->engine, instance->ports, text);
}

char *ais_instance_get_listed_preset(uint32_t index)
{
    return ais_saved_preset_write_listed(ais_program_at(index));
}

void ais_instance_load_bundled(ais_instance *instance, uint32_t index, bool keeps_ports)
{
    if (index < ais_bundled_count) {
        ais_port_bank_expect_preset(instance->ports, ais_program_at(index), keeps_ports);
        ais_engine_load_constant(instance->engine, ais_program_at(index));
    }
}

const char *ais_instance_bundled_title(uint32_t index)
{
    ais_programs_read(index, index + 1);
    return ais_program_at(index)->title;
}

char *ais_instance_get_stale_ports(const ais_instance *instance)
{
    return ais_port_bank_write_stale(instance->ports);
}

void ais_instance_set_stale_ports(ais_instance *instance, const char *text)
{
    ais_port_bank_read_stale(instance->ports, text);
}

static void fade(ais_instance *instance, float *left, float *right, uint32_t n_frames)
{
    const float step = (instance->was_bypassed ? -1.0F : 1.0F) * BYPASS_FADES_PER_SECOND /
                       (float)instance->rate_hz;
    for (uint32_t i = 0; i < n_frames && (instance->was_bypassed || instance->gain < 1); i++) {
        instance->gain = fminf(fmaxf(instance->gain + step, 0), 1);
        left[i] *= instance->gain;
        right[i] *= instance->gain;
    }
}

/// False if it has made no sound.
static bool play(ais_instance *instance, ais_host_time time, float *left, float *right,
                 uint32_t n_frames, ais_midi_sink *sink, void *self)
{
    ais_engine *engine = instance->engine;
    const bool is_bypassed = ais_port_bank_get(instance->ports, AIS_PORT_BYPASS) >= 0.5F;
    const bool is_restarting = atomic_exchange(&instance->must_release, false);
    if (is_restarting || is_bypassed != instance->was_bypassed ||
        instance->keys.n_unsent_offs > 0) {
        ais_host_keys_send_offs(&instance->keys, is_restarting || is_bypassed, sink, self);
    }
    instance->was_bypassed = is_bypassed;
    if (instance->rate_hz == 0) {
        return false;
    }
    if (is_restarting) {
        ais_engine_interrupt(engine);
    }
    ais_port_bank_send_moves(instance->ports, engine);
    if (time.tempo == 0) {
        time.tempo = ais_engine_settings(engine)->time.tempo / 1000.0;
        time.beat *= time.tempo / 60;
    }
    ais_engine_follow(engine, &time);
    const uint32_t n_edits = instance->n_edits;
    pass_events(instance, ais_engine_process(engine, left, right, n_frames), sink, self);
    instance->n_edits_taken = n_edits;
    fade(instance, left, right, n_frames);
    ais_port_bank_refresh(instance->ports, engine);
    return true;
}

void ais_instance_run(ais_instance *instance, ais_host_time time, float *left, float *right,
                      uint32_t n_frames, ais_midi_sink *sink, void *self)
{
    instance->n_blocks++;
    bool has_sound = false;
    // Another thread has the engine only if this block is the first after a pause.
    if (!atomic_flag_test_and_set(&instance->is_playing)) {
        has_sound = play(instance, time, left, right, n_frames, sink, self);
        atomic_flag_clear(&instance->is_playing);
    }
    if (!has_sound && n_frames > 0) {
        memset(left, 0, n_frames * sizeof *left);
        memset(right, 0, n_frames * sizeof *right);
    }
}
