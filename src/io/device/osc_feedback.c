#include "io/device/osc_feedback.h"

#include "base/number.h"
#include "io/device/osc_echo.h"
#include "os/steady_clock.h"
#include "piece/knob.h"
#include "text/value.h"

#include <math.h>
#include <stdlib.h>

enum {
    ROUND_MS = 40,
    MESSAGES_PER_ROUND = 80,
    TOUCH_MS = 250, ///< How long after a message its control is taken to be under a finger.
    STATE_COUNT = 3,
};

/// What the surface has been told of one address.
typedef struct shown {
    int32_t value;
    bool is_known;
    bool owes_reply;
    int64_t touched_until;
} shown;

struct ais_osc_feedback {
    ais_engine *engine;
    const ais_socket *surface;
    int64_t next_round;
    uint32_t next_index; ///< Rounds take turns from here, so that no address is starved.
    shown values[AIS_OSC_ADDRESS_COUNT], states[STATE_COUNT];
    ais_osc_echo echo;
    ais_snapshot snapshot;
};

ais_osc_feedback *ais_osc_feedback_new(ais_engine *engine, const ais_socket *surface)
{
    ais_osc_feedback *feedback = calloc(1, sizeof *feedback);
    if (feedback) {
        feedback->engine = engine;
        feedback->surface = surface;
    }
    return feedback;
}

void ais_osc_feedback_free(ais_osc_feedback *feedback)
{
    free(feedback);
}

/// The inverse of ais_osc_address_index.
static ais_osc_address address_at(uint32_t index)
{
    const uint32_t key = index / 2;
    return (ais_osc_address){{&ais_params[key / (AIS_ALL_VOICES + 1)], key % (AIS_ALL_VOICES + 1)},
                             index % 2 == 1};
}

/// False if an address has no value to send. A voice's key that names no voice has one while all
/// the voices agree.
static bool get_value(const ais_settings *settings, ais_osc_address address, int32_t *value)
{
    const ais_param *param = address.key.param;
    const bool exists = (param->flags & AIS_IS_VOICE) || address.key.voice == AIS_ALL_VOICES;
    if (!exists || !ais_param_has_slot(param) || ais_param_is_list(param) ||
        (address.is_fader && !ais_osc_has_fader(param))) {
        return false;
    }
    const ais_voice_range voices = ais_param_voices(param, address.key.voice);
    *value = ais_param_get(param, settings, voices.first);
    for (uint32_t voice = voices.first; voice < voices.end; voice++) {
        if (ais_param_get(param, settings, voice) != *value) {
            return false;
        }
    }
    return voices.first < voices.end;
}

/// In a form that the same address takes.
static void add_value(lo_message message, ais_osc_address address, int32_t value)
{
    const ais_param *param = address.key.param;
    const bool is_number = param->choices || param->type == AIS_TYPE_NUMBER ||
                           param->type == AIS_TYPE_SECONDS || param->type == AIS_TYPE_VELOCITY ||
                           param->type == AIS_TYPE_KEY || param->type == AIS_TYPE_TOGGLE;
    if (address.is_fader) {
        lo_message_add_float(message, (float)ais_knob_travel_of(param, value) / AIS_KNOB_TRAVEL);
    } else if (!is_number) {
        lo_message_add_string(message, ais_value_write(param, value).text);
    } else if (param->decimals > 0) {
        lo_message_add_float(message, (float)(value / pow(10, param->decimals)));
    } else {
        lo_message_add_int32(message, value);
    }
}

/// Frees the message.
static void send_message(const ais_osc_feedback *feedback, const char *address, lo_message message)
{
    uint8_t packet[sizeof(ais_osc_address_text) + 4 + sizeof(ais_value_text)];
    size_t size = 0;
    if (lo_message_serialise(message, address, packet, &size)) {
        ais_socket_send(feedback->surface, packet, size);
    }
    lo_message_free(message);
}

/// Returns whether the value was due.
static bool send_value(ais_osc_feedback *feedback, uint32_t index, int64_t now)
{
    const ais_osc_address address = address_at(index);
    shown *last = &feedback->values[index];
    int32_t value = 0;
    if (!get_value(&feedback->snapshot.settings, address, &value)) {
        last->is_known = false;
        return false;
    }
    if (now < last->touched_until) {
        last->is_known &= last->value == value; // It is due even if it comes back to that value.
        return false;
    }
    lo_message message = last->is_known && last->value == value ? NULL : lo_message_new();
    if (!message) {
        return false;
    }
    add_value(message, address, value);
    ais_osc_echo_expect(&feedback->echo,
                        (struct ais_osc_sent){.time = now,
                                              .argument = ais_osc_argument_of(message),
                                              .index = index,
                                              .is_reply = last->owes_reply});
    send_message(feedback, ais_osc_address_write(address).text, message);
    *last = (shown){.value = value, .is_known = true};
    return true;
}

/// These have addresses of their own, which take nothing in, so that no echo can fire an action.
static void send_states(ais_osc_feedback *feedback)
{
    const ais_snapshot *snapshot = &feedback->snapshot;
    const struct {
        const char *address;
        int32_t value;
    } states[STATE_COUNT] = {
        {"/aiswalk/state/playing", snapshot->transport == AIS_TRANSPORT_PLAYING},
        {"/aiswalk/state/scene", snapshot->scene},
        {"/aiswalk/state/section", snapshot->section + 1},
    };
    for (uint32_t i = 0; i < STATE_COUNT; i++) {
        shown *last = &feedback->states[i];
        const bool is_due = !last->is_known || last->value != states[i].value;
        lo_message message = is_due ? lo_message_new() : NULL;
        if (message) {
            lo_message_add_int32(message, states[i].value);
            send_message(feedback, states[i].address, message);
            *last = (shown){.value = states[i].value, .is_known = true};
        }
    }
}

void ais_osc_feedback_send(ais_osc_feedback *feedback, int64_t now)
{
    if (now < feedback->next_round) {
        return;
    }
    feedback->next_round = now + ROUND_MS * AIS_MS;
    ais_engine_get_snapshot(feedback->engine, &feedback->snapshot);
    send_states(feedback);
    uint32_t n_sent = STATE_COUNT;
    for (uint32_t i = 0; i < AIS_OSC_ADDRESS_COUNT && n_sent < MESSAGES_PER_ROUND; i++) {
        n_sent += send_value(feedback, feedback->next_index, now);
        feedback->next_index = (feedback->next_index + 1) % AIS_OSC_ADDRESS_COUNT;
    }
}

void ais_osc_feedback_refresh(ais_osc_feedback *feedback)
{
    for (uint32_t i = 0; i < AIS_OSC_ADDRESS_COUNT; i++) {
        feedback->values[i].is_known = false;
    }
    for (uint32_t i = 0; i < STATE_COUNT; i++) {
        feedback->states[i].is_known = false;
    }
}

void ais_osc_feedback_ask(ais_osc_feedback *feedback, ais_osc_address address)
{
    const uint32_t asked = address.key.voice;
    for (uint32_t voice = 0; voice <= AIS_ALL_VOICES; voice++) {
        address.key.voice = voice;
        if (asked == voice || asked == AIS_ALL_VOICES) {
            feedback->values[ais_osc_address_index(address)].is_known = false;
        }
    }
}

bool ais_osc_feedback_admit(ais_osc_feedback *feedback, const ais_osc_request *request, int64_t now)
{
    if (request->commands.count == 0) {
        return true;
    }
    if (request->may_be_echo && ais_osc_echo_is_ours(&feedback->echo, request, now)) {
        return false;
    }
    ais_osc_echo_notice_change(&feedback->echo, request->address.key.param);
    // An address is silent while it is played. So feedback does not fight a finger, and an echo
    // that went unrecognised has died away before the next value is sent.
    if (ais_is_finite(request->argument.number)) {
        shown *control = &feedback->values[ais_osc_address_index(request->address)];
        control->touched_until = now + TOUCH_MS * AIS_MS;
        control->owes_reply = true;
    }
    return true;
}
