#include "plugin/port_bank.h"

#include "base/number.h"
#include "base/text.h"
#include "base/words.h"
#include "piece/knob.h"

#include <stdatomic.h>
#include <stdlib.h>

enum {
    NOT_STALE = INT32_MIN
};

typedef struct port_state {
    _Atomic float position;
    atomic_bool is_moved;       ///< The host moved it, and the engine has yet to be told.
    _Atomic int32_t host_value; ///< The value that the host last gave.
    _Atomic int32_t stale;      ///< A value to pass over, until the next block.
    _Atomic int32_t repeated;   ///< What a host that is not moving the port would give again.
    atomic_bool is_driven;      ///< By a curve or a section, which a repeated value leaves alone.
    int32_t seen;               ///< The engine's value, when the audio thread last looked.
} port_state;

struct ais_port_bank {
    port_state ports[AIS_PORT_COUNT];
    atomic_bool has_changes;  ///< The next block must look through the ports.
    atomic_bool ignores_host; ///< Set when restored state is damaged; cleared next block.
};

ais_port_bank *ais_port_bank_new(void)
{
    ais_port_bank *bank = calloc(1, sizeof *bank);
    if (!bank) {
        return NULL;
    }
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        const ais_port port = ais_port_at(i);
        port_state *state = &bank->ports[i];
        state->repeated = state->host_value = state->seen =
            ais_param_default(port.param, port.voice);
        state->position = ais_port_is_action(port) ? 0 : ais_port_from_value(port, state->seen);
        state->stale = NOT_STALE;
    }
    return bank;
}

float ais_port_bank_get(const ais_port_bank *bank, uint32_t index)
{
    return bank->ports[index].position;
}

void ais_port_bank_set(ais_port_bank *bank, uint32_t index, float position)
{
    port_state *state = &bank->ports[index];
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
        if (atomic_exchange(&state->stale, NOT_STALE) == value || bank->ignores_host ||
            (is_repeat && state->is_driven)) {
            return;
        }
        moves = value != ais_port_to_value(port, state->position);
    }
    state->position = position;
    if (moves) {
        state->is_moved = true;
        bank->has_changes = true;
    }
}

void ais_port_bank_expect(ais_port_bank *bank, uint32_t index, float position)
{
    bank->ports[index].position = position;
    bank->ports[index].repeated = ais_port_to_value(ais_port_at(index), position);
}

/// Whether a port's value stays when a listed preset is chosen.
static bool stays(ais_port port, const ais_preset *chosen)
{
    return port.param == &ais_params[AIS_PARAM_SYNTH] ||
           (port.param->flags & AIS_IS_RIG &&
            !ais_layer_has(&chosen->base, ais_param_slot(port.param, port.voice)));
}

void ais_port_bank_expect_preset(ais_port_bank *bank, const ais_preset *preset, bool keeps_rig)
{
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        const ais_port port = ais_port_at(i);
        if (!ais_port_is_action(port) && !(keeps_rig && stays(port, preset))) {
            const int32_t value = ais_param_get(port.param, &preset->base.values, port.voice);
            bank->ports[i].is_moved = false;
            ais_port_bank_expect(bank, i, ais_port_from_value(port, value));
        }
    }
}

static int32_t value_at(const ais_port_bank *bank, int32_t index)
{
    return ais_port_to_value(ais_port_at((uint32_t)index), bank->ports[index].position);
}

/// What the host asks for, once it has moved this port. A later port overrides the first.
static int32_t asked_value(const ais_port_bank *bank, uint32_t index)
{
    const ais_port port = ais_port_at(index);
    if (ais_port_is_action(port)) {
        return port.argument;
    }
    const ais_param_id id = ais_param_id_of(port.param);
    const int32_t later = ais_port_find_later(id, port.voice);
    if (later == AIS_NO_PORT) {
        return value_at(bank, (int32_t)index);
    }
    const int32_t value = value_at(bank, later);
    if (ais_knob_is_later(port.param, value)) {
        return value;
    }
    return value_at(bank, ais_port_find(id, port.voice));
}

void ais_port_bank_add_moves(const ais_port_bank *bank, ais_preset *preset)
{
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        const ais_port port = ais_port_at(i);
        if (bank->ports[i].is_moved && !ais_port_is_action(port)) {
            ais_layer_set(&preset->base, port.param, port.voice, asked_value(bank, i));
        }
    }
}

void ais_port_bank_pass_over_rig(ais_port_bank *bank, const ais_preset *chosen)
{
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        const ais_port port = ais_port_at(i);
        if (stays(port, chosen)) {
            bank->ports[i].stale = ais_param_get(port.param, &chosen->base.values, port.voice);
        }
    }
    bank->has_changes = true;
}

void ais_port_bank_ignore_host(ais_port_bank *bank)
{
    bank->ignores_host = bank->has_changes = true;
}

bool ais_port_bank_ignores_host(const ais_port_bank *bank)
{
    return bank->ignores_host;
}

char *ais_port_bank_write_stale(const ais_port_bank *bank)
{
    ais_text text = {0};
    ais_text_add(&text, "stale");
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        const ais_port port = ais_port_at(i);
        const port_state *state = &bank->ports[i];
        if (!ais_port_is_action(port) &&
            state->host_value != ais_port_to_value(port, state->position)) {
            ais_text_printf(&text, " %u %d", (unsigned)i, (int)state->host_value);
        }
    }
    return ais_text_take(&text);
}

void ais_port_bank_read_stale(ais_port_bank *bank, const char *text)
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
        bank->ports[index].stale = (int32_t)value;
        bank->has_changes = true;
    }
}

void ais_port_bank_send_moves(ais_port_bank *bank, ais_engine *engine)
{
    if (!atomic_exchange(&bank->has_changes, false)) {
        return;
    }
    bank->ignores_host = false;
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        port_state *state = &bank->ports[i];
        state->stale = NOT_STALE;
        if (atomic_exchange(&state->is_moved, false)) {
            const ais_port port = ais_port_at(i);
            ais_command command =
                ais_command_make(ais_param_id_of(port.param), port.voice, asked_value(bank, i));
            command.sender = AIS_FROM_HOST;
            if (ais_engine_send(engine, &command) == AIS_ERR_FULL) {
                state->is_moved = bank->has_changes = true;
            }
        }
    }
}

void ais_port_bank_refresh(ais_port_bank *bank, ais_engine *engine)
{
    const ais_layer *base = &ais_engine_preset(engine)->base;
    const ais_settings *in_force = ais_engine_settings(engine);
    for (uint32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT; i++) {
        const ais_port port = ais_port_at(i);
        port_state *state = &bank->ports[i];
        const uint32_t slot = ais_param_slot(port.param, port.voice);
        int32_t value = 0;
        if (ais_port_is_action(port) || state->is_moved ||
            !ais_engine_get_port_value(engine, slot, &value)) {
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
    const ais_step *step = ais_engine_step(engine);
    bank->ports[AIS_PORT_ROW].position = step ? (float)step->row : 0;
    bank->ports[AIS_PORT_COMMUNITY].position = step ? (float)step->community : -1;
}
