// Knows our own MIDI when it comes back in, as it does on a through port. All is real-time safe.
//
// A message that equals one just sent is taken for its echo. Where what we send keeps failing to
// return, there is no loop, and a player's note that happens to match is let through.
//
// What `midi-thru` passed on is the player's own, and wheels and pedals repeat themselves. So such
// a message is taken for an echo only once a loop is well proven: by our notes, or, while none of
// those goes missing, by passed messages that keep returning in the order in which they left.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    AIS_ECHO_KEPT = 1024
};

/// All zeros is the state to start in.
typedef struct ais_echo {
    struct ais_sent_message {
        uint64_t expiry;
        uint8_t bytes[3]; ///< The status is 0 once it has returned.
        bool is_passed;   ///< By `midi-thru`.
    } sent[AIS_ECHO_KEPT];
    uint32_t n_sent, n_expired;
    int32_t doubt, passed_doubt; ///< Of a loop: by our own messages, and by passed ones.
    uint32_t n_coincidences; ///< Matches of passed messages that are yet to be put down to chance.
    uint16_t echoing[128];   ///< By key, a bit for each channel whose note-off will be an echo too.
} ais_echo;

/// Expects a message back until frame `expiry`.
void ais_echo_expect(ais_echo *echo, const uint8_t message[3], uint64_t expiry, bool is_passed);

bool ais_echo_is_ours(ais_echo *echo, const uint8_t message[3], uint64_t frame);
