#include "plugin/instance.h"

#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "os/clock.h"
#include "os/thread.h"
#include "piece/keep_rig.h"
#include "piece/knob.h"
#include "text/bundled.h"
#include "text/recollection_text.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    BYPASS_FADES_PER_SECOND = 100,
    NOT_STALE = INT32_MIN,
    PATIENCE_MS = 250, ///< A host that plays no block for so long is taken not to be running us.
};

/// Begins the text of an LV2's listed preset, which hosts load as they do a song's state.
static const char listed_mark[] = "# A listed preset: the set-up stays.\n";

typedef struct port_state {
    _Atomic float position;
    atomic_bool is_moved;       ///< The host moved it, and the engine has yet to be told.
    _Atomic int32_t host_value; ///< The value that the host last gave.
    _Atomic int32_t stale;      ///< A value to pass over, until the next block.
    _Atomic int32_t repeated;   ///< What a host that is not moving the port would give again.
    atomic_bool is_driven;      ///< By a curve or a section, which a repeated value leaves alone.
    int32_t seen;               ///< The engine's value, when the audio thread last looked.
} port_state;

struct ais_instance {
    ais_engine *engine;
    uint32_t rate_hz; ///< 0 if the engine cannot take the host's.
    port_state ports[AIS_PORT_COUNT];
    atomic_bool has_port_changes, must_release;
    atomic_bool ignores_ports; ///< Set when restored state is damaged; cleared next block.
    atomic_flag is_playing;    ///< Held by whichever thread is running the engine.
    _Atomic uint32_t n_edits, n_edits_taken,
        n_blocks; ///< The window's edits, and the host's blocks.
    bool was_bypassed;
    float gain;
    uint32_t n_unsent_offs; ///< Note-offs that the host has not taken.
    enum key_state {
        KEY_OFF,
        KEY_ON,
        KEY_OFF_UNSENT
    } keys[16][128];
};

static ais_preset bundled[AIS_BUNDLED_MAX];
static ais_once bundled_once;

static void read_bundled(void)
{
    for (size_t i = 0; i < ais_bundled_count; i++) {
        if (ais_preset_read_bundled(&bundled[i], ais_bundled_presets[i].name, NULL) != AIS_OK) {
            ais_preset_init(&bundled[i]);
        }
    }
}

ais_instance *ais_instance_new(void)
{
    ais_once_run(&bundled_once, read_bundled);
    ais_instance *instance = calloc(1, sizeof *instance);
    const ais_engine_options options = {
        .rate_hz = AIS_RATE_MIN, .is_stopped = true, .has_memory = true};
    if (!instance || !(instance->engine = ais_engine_new_with(NULL, &options, NULL))) {
        free(instance);
        return NULL;
    }
    instance->gain = 1;
    atomic_flag_clear(&instance->is_playing);
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        const ais_port port = ais_port_at(i);
        port_state *state = &instance->ports[i];
        state->repeated = state->host_value = state->seen =
            ais_param_default(port.param, port.voice);
        state->position = ais_port_is_action(port) ? 0 : ais_port_from_value(port, state->seen);
        state->stale = NOT_STALE;
    }
    return instance;
}

void ais_instance_free(ais_instance *instance)
{
    ais_engine_free(instance->engine);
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
    return instance->ports[index].position;
}

void ais_instance_expect_port(ais_instance *instance, uint32_t index, float position)
{
    instance->ports[index].position = position;
    instance->ports[index].repeated = ais_port_to_value(ais_port_at(index), position);
}

void ais_instance_set_port(ais_instance *instance, uint32_t index, float position)
{
    port_state *state = &instance->ports[index];
    if (index < AIS_PORT_FIRST_MAPPED) {
        state->position = position;
        return;
    }
    const ais_port port = ais_port_at(index);
    bool moves = position >= 0.5F && state->position < 0.5F;
    if (!ais_port_is_action(port)) {
        const int32_t value = ais_port_to_value(port, position);
        state->host_value = value;
        const bool is_repeat = atomic_exchange(&state->repeated, value) == value;
        if (atomic_exchange(&state->stale, NOT_STALE) == value || instance->ignores_ports ||
            (is_repeat && state->is_driven)) {
            return;
        }
        moves = value != ais_port_to_value(port, state->position);
    }
    state->position = position;
    if (moves) {
        state->is_moved = true;
        instance->has_port_changes = true;
    }
}

static int32_t value_at(const ais_instance *instance, int32_t index)
{
    return ais_port_to_value(ais_port_at((uint32_t)index), instance->ports[index].position);
}

/// What the host asks for, once it has moved this port. A later port overrides the first.
static int32_t asked_value(const ais_instance *instance, uint32_t index)
{
    const ais_port port = ais_port_at(index);
    if (ais_port_is_action(port)) {
        return port.argument;
    }
    const ais_param_id id = ais_param_id_of(port.param);
    const int32_t later = ais_port_find_later(id, port.voice);
    if (later == AIS_NO_PORT) {
        return value_at(instance, (int32_t)index);
    }
    const int32_t value = value_at(instance, later);
    if (ais_knob_is_later(port.param, value)) {
        return value;
    }
    return value_at(instance, ais_port_find(id, port.voice));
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

static void pass_events(ais_instance *instance, uint32_t n_events, ais_midi_sink *sink, void *self);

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
    ais_preset *preset = ais_preset_new();
    if (!preset) {
        return NULL;
    }
    ais_engine_get_preset(instance->engine, preset);
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        const ais_port port = ais_port_at(i);
        if (instance->ports[i].is_moved && !ais_port_is_action(port)) {
            ais_layer_set(&preset->base, port.param, port.voice, asked_value(instance, i));
        }
    }
    char *text = ais_preset_write(preset);
    ais_preset_free(preset);
    return text;
}

/// Whether a port's value stays when a listed preset is chosen.
static bool stays(ais_port port, const ais_preset *chosen)
{
    return port.param == &ais_params[AIS_PARAM_SYNTH] ||
           (port.param->flags & AIS_IS_RIG &&
            !ais_layer_has(&chosen->base, ais_param_slot(port.param, port.voice)));
}

static void set_ports(ais_instance *instance, const ais_preset *preset, bool keeps_rig)
{
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        const ais_port port = ais_port_at(i);
        if (!ais_port_is_action(port) && !(keeps_rig && stays(port, preset))) {
            const int32_t value = ais_param_get(port.param, &preset->base.values, port.voice);
            instance->ports[i].is_moved = false;
            ais_instance_expect_port(instance, i, ais_port_from_value(port, value));
        }
    }
}

void ais_instance_load(ais_instance *instance, const ais_preset *preset, ais_load how)
{
    if (how == AIS_LOAD_REPLACE) {
        set_ports(instance, preset, false);
    }
    ais_engine_load(instance->engine, preset, how);
    instance->n_edits++;
}

/// The host goes on to give the ports the preset's own values, which are passed over.
static void keep_rig(ais_instance *instance, ais_preset *chosen)
{
    ais_preset *playing = ais_preset_new();
    if (!playing) {
        return;
    }
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        const ais_port port = ais_port_at(i);
        if (stays(port, chosen)) {
            instance->ports[i].stale = ais_param_get(port.param, &chosen->base.values, port.voice);
        }
    }
    instance->has_port_changes = true;
    ais_engine_get_preset(instance->engine, playing);
    ais_preset_keep_rig(chosen, playing);
    ais_preset_free(playing);
}

void ais_instance_set_preset(ais_instance *instance, const char *text)
{
    ais_preset *preset = *ais_skip_spaces(text) ? ais_preset_new() : NULL;
    if (preset && ais_preset_read(preset, text, strlen(text), NULL, NULL) == AIS_OK) {
        if (strncmp(text, listed_mark, sizeof listed_mark - 1) == 0) {
            keep_rig(instance, preset);
        }
        set_ports(instance, preset, false);
        ais_engine_load(instance->engine, preset, AIS_LOAD_REPLACE);
    } else { // Nor may the ports that come with damaged state change the sound.
        instance->ignores_ports = instance->has_port_changes = true;
    }
    ais_preset_free(preset);
}

char *ais_instance_get_listed_preset(uint32_t index)
{
    char *preset = ais_preset_write(&bundled[index % AIS_BUNDLED_MAX]);
    ais_text text = {.has_failed = !preset};
    ais_text_printf(&text, "%s%s", listed_mark, preset ? preset : "");
    free(preset);
    return ais_text_take(&text);
}

char *ais_instance_get_memory(ais_instance *instance)
{
    ais_preset *preset = ais_preset_new();
    ais_recollection *recollection = ais_recollection_new();
    char *text = NULL;
    if (preset && recollection) {
        ais_engine_get_memory(instance->engine, preset, recollection);
        text = ais_recollection_write(recollection, preset);
    }
    ais_recollection_free(recollection);
    ais_preset_free(preset);
    return text;
}

void ais_instance_set_memory(ais_instance *instance, const char *text)
{
    ais_preset *preset = ais_preset_new();
    ais_recollection *recollection = ais_recollection_new();
    if (preset && recollection && !instance->ignores_ports) {
        ais_engine_get_preset(instance->engine, preset);
        if (ais_recollection_read(recollection, preset, text, NULL) == AIS_OK &&
            ais_change_log_count(&recollection->changes) > 0) {
            ais_engine_load_with_memory(instance->engine, preset, recollection);
        }
    }
    ais_recollection_free(recollection);
    ais_preset_free(preset);
}

void ais_instance_load_bundled(ais_instance *instance, uint32_t index, bool keeps_ports)
{
    if (index < ais_bundled_count) {
        set_ports(instance, &bundled[index], keeps_ports);
        ais_engine_load_constant(instance->engine, &bundled[index]);
    }
}

const char *ais_instance_bundled_title(uint32_t index)
{
    return bundled[index % AIS_BUNDLED_MAX].title;
}

char *ais_instance_get_stale_ports(const ais_instance *instance)
{
    ais_text text = {0};
    ais_text_add(&text, "stale");
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        const ais_port port = ais_port_at(i);
        const port_state *state = &instance->ports[i];
        if (!ais_port_is_action(port) &&
            state->host_value != ais_port_to_value(port, state->position)) {
            ais_text_printf(&text, " %u %d", (unsigned)i, (int)state->host_value);
        }
    }
    return ais_text_take(&text);
}

void ais_instance_set_stale_ports(ais_instance *instance, const char *text)
{
    ais_word_scan(&text, "stale");
    for (int64_t index = 0, value = 0;;) {
        text = ais_skip_spaces(text);
        const bool has_index = ais_number_scan(&text, 0, &index, NULL);
        text = ais_skip_spaces(text);
        if (!has_index || !ais_number_scan(&text, 0, &value, NULL) || index < 0 ||
            index >= AIS_PORT_COUNT || llabs(value) > INT32_MAX) {
            return;
        }
        instance->ports[index].stale = (int32_t)value;
        instance->has_port_changes = true;
    }
}

static void send_port_changes(ais_instance *instance)
{
    instance->ignores_ports = false;
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        port_state *state = &instance->ports[i];
        state->stale = NOT_STALE;
        if (atomic_exchange(&state->is_moved, false)) {
            const ais_port port = ais_port_at(i);
            ais_command command =
                ais_command_make(ais_param_id_of(port.param), port.voice, asked_value(instance, i));
            command.sender = AIS_FROM_HOST;
            if (ais_engine_send(instance->engine, &command) == AIS_ERR_FULL) {
                state->is_moved = instance->has_port_changes = true;
            }
        }
    }
}

/// Shows what controllers, scenes and the window have changed.
static void refresh_ports(ais_instance *instance)
{
    const ais_layer *base = &ais_engine_preset(instance->engine)->base;
    const ais_settings *in_force = ais_engine_settings(instance->engine);
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        const ais_port port = ais_port_at(i);
        port_state *state = &instance->ports[i];
        const uint32_t slot = ais_param_slot(port.param, port.voice);
        int32_t value = 0;
        if (ais_port_is_action(port) || state->is_moved ||
            !ais_engine_get_port_value(instance->engine, slot, &value)) {
            continue;
        }
        state->is_driven = base->curves[slot] || ais_settings_get(&base->values, slot) !=
                                                     ais_settings_get(in_force, slot);
        if (value == state->seen) {
            continue;
        }
        state->seen = value;
        // An overridden port keeps its position, which applies again when the override ends.
        if (port.is_later || !ais_knob_is_later(port.param, value)) {
            state->position = ais_port_from_value(port, value);
        }
    }
    const ais_step *step = ais_engine_step(instance->engine);
    instance->ports[AIS_PORT_ROW].position = step ? (float)step->row : 0;
    instance->ports[AIS_PORT_COMMUNITY].position = step ? (float)step->community : -1;
}

static void send_note_offs(ais_instance *instance, bool releases_all, ais_midi_sink *sink,
                           void *self)
{
    instance->n_unsent_offs = 0;
    for (uint8_t channel = 0; channel < 16; channel++) {
        for (uint8_t key = 0; key < 128; key++) {
            enum key_state *state = &instance->keys[channel][key];
            if (*state == KEY_OFF_UNSENT || (*state == KEY_ON && releases_all)) {
                const uint8_t message[] = {0x80 | channel, key, 64};
                *state = sink(self, 0, message, 3) ? KEY_OFF : KEY_OFF_UNSENT;
                instance->n_unsent_offs += *state == KEY_OFF_UNSENT;
            }
        }
    }
}

/// What the host holds stays true, even when it is bypassed or its buffer is full.
static void send_event(ais_instance *instance, const ais_event *event, ais_midi_sink *sink,
                       void *self)
{
    uint8_t message[3];
    const uint32_t size = ais_event_to_midi(event, message);
    enum key_state *state = &instance->keys[event->channel][event->key];
    if (event->type == AIS_EVENT_NOTE_OFF) {
        if (*state == KEY_ON) {
            *state = sink(self, event->frame, message, size) ? KEY_OFF : KEY_OFF_UNSENT;
            instance->n_unsent_offs += *state == KEY_OFF_UNSENT;
        }
    } else if (event->type == AIS_EVENT_NOTE_ON) {
        if (*state == KEY_OFF && !instance->was_bypassed &&
            sink(self, event->frame, message, size)) {
            *state = KEY_ON;
        }
    } else if (size > 0) {
        sink(self, event->frame, message, size);
    }
}

static void pass_events(ais_instance *instance, uint32_t n_events, ais_midi_sink *sink, void *self)
{
    for (uint32_t i = 0; i < n_events; i++) {
        send_event(instance, &ais_engine_events(instance->engine)[i], sink, self);
    }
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
    const bool is_bypassed = instance->ports[AIS_PORT_BYPASS].position >= 0.5F;
    const bool is_restarting = atomic_exchange(&instance->must_release, false);
    if (is_restarting || is_bypassed != instance->was_bypassed || instance->n_unsent_offs > 0) {
        send_note_offs(instance, is_restarting || is_bypassed, sink, self);
    }
    instance->was_bypassed = is_bypassed;
    if (instance->rate_hz == 0) {
        return false;
    }
    if (is_restarting) {
        ais_engine_interrupt(engine);
    }
    if (atomic_exchange(&instance->has_port_changes, false)) {
        send_port_changes(instance);
    }
    if (time.tempo == 0) {
        time.tempo = ais_engine_settings(engine)->time.tempo / 1000.0;
        time.beat *= time.tempo / 60;
    }
    ais_engine_follow(engine, &time);
    const uint32_t n_edits = instance->n_edits;
    pass_events(instance, ais_engine_process(engine, left, right, n_frames), sink, self);
    instance->n_edits_taken = n_edits;
    fade(instance, left, right, n_frames);
    refresh_ports(instance);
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
