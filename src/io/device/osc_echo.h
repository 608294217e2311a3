// Knows our own feedback when a surface sends it back, or when output is wired to input.
//
// An echo that was obeyed would end a curve, round a value to its fader's stop, or undo a later
// change. But a performer may also send the very value that we sent. So each address has to prove
// that it echoes, by returning a value that it had not asked for. Until then a message is taken for
// an echo only if it would change nothing or comes at once, and never after a performer's change.
#pragma once

#include "io/device/osc_message.h"

enum {
    AIS_OSC_ADDRESS_COUNT = AIS_PARAM_COUNT * (AIS_ALL_VOICES + 1) * 2,
    AIS_OSC_ECHO_KEPT = 4096,
};

/// A number below AIS_OSC_ADDRESS_COUNT.
static inline uint32_t ais_osc_address_index(ais_osc_address address)
{
    const uint32_t id = ais_param_id_of(address.key.param);
    return (id * (AIS_ALL_VOICES + 1) + address.key.voice) * 2 + address.is_fader;
}

/// All zeros is the state to start in.
typedef struct ais_osc_echo {
    struct ais_osc_sent {
        int64_t time;
        ais_osc_argument argument;
        uint32_t index; ///< Of its address.
        bool is_reply;  ///< To a change that came in at that address.
        bool is_awaited;
    } sent[AIS_OSC_ECHO_KEPT];
    uint32_t n_sent, n_expired;
    bool echoes[AIS_OSC_ADDRESS_COUNT];
} ais_osc_echo;

/// Expects a message back.
void ais_osc_echo_expect(ais_osc_echo *echo, struct ais_osc_sent sent);

/// Whether a request to a key is the echo of a message. Each message has at most one.
bool ais_osc_echo_is_ours(ais_osc_echo *echo, const ais_osc_request *request, int64_t now);

/// Says that a performer has changed a key, or with an action perhaps any key.
void ais_osc_echo_notice_change(ais_osc_echo *echo, const ais_param *param);
