#include "engine/control/echo.h"

#include "piece/midi_status.h"

#include <string.h>

enum {
    DOUBT_MAX = 4, ///< With this much there is no loop. A message that never returns adds 1.
    DOUBT_PROVEN = -8,
    DOUBT_MIN = -12,
    PROOF = 2,          ///< What a message that does return takes away.
    COINCIDENCES = 1024 ///< The matches of passed messages that one lost note outweighs.
};

static void expire_oldest(ais_echo *echo)
{
    const struct ais_sent_message *oldest = &echo->sent[echo->n_expired++ % AIS_ECHO_KEPT];
    if (oldest->bytes[0] == 0) {
        return;
    }
    if (oldest->is_passed) {
        echo->passed_doubt += echo->passed_doubt < DOUBT_MAX;
    } else {
        echo->doubt += echo->doubt < DOUBT_MAX;
        echo->n_coincidences = COINCIDENCES;
    }
}

void ais_echo_expect(ais_echo *echo, const uint8_t message[3], uint64_t expiry, bool is_passed)
{
    if (echo->n_sent - echo->n_expired == AIS_ECHO_KEPT) {
        expire_oldest(echo);
    }
    struct ais_sent_message *sent = &echo->sent[echo->n_sent++ % AIS_ECHO_KEPT];
    sent->expiry = expiry;
    sent->is_passed = is_passed;
    memcpy(sent->bytes, message, sizeof sent->bytes);
}

static bool believe_own(ais_echo *echo)
{
    const bool is_believed = echo->doubt < DOUBT_MAX;
    echo->doubt -= echo->doubt > DOUBT_MIN ? PROOF : 0;
    return is_believed;
}

static bool believe_passed(ais_echo *echo, bool is_in_turn)
{
    if (echo->doubt <= DOUBT_PROVEN) {
        return true;
    }
    if (echo->n_coincidences > 0) {
        echo->n_coincidences--;
        return false;
    }
    const bool is_believed = echo->passed_doubt <= DOUBT_PROVEN;
    echo->passed_doubt -= is_in_turn && echo->passed_doubt > DOUBT_MIN ? PROOF : 0;
    return is_believed;
}

static bool has_returned(ais_echo *echo, const uint8_t message[3], uint64_t frame)
{
    while (echo->n_expired != echo->n_sent &&
           echo->sent[echo->n_expired % AIS_ECHO_KEPT].expiry < frame) {
        expire_oldest(echo);
    }
    bool is_in_turn = true;
    for (uint32_t n = echo->n_expired; n != echo->n_sent; n++) {
        struct ais_sent_message *sent = &echo->sent[n % AIS_ECHO_KEPT];
        if (memcmp(sent->bytes, message, 3) == 0) {
            sent->bytes[0] = 0;
            return sent->is_passed ? believe_passed(echo, is_in_turn) : believe_own(echo);
        }
        is_in_turn &= sent->bytes[0] == 0;
    }
    return false;
}

bool ais_echo_is_ours(ais_echo *echo, const uint8_t message[3], uint64_t frame)
{
    const uint32_t kind = message[0] & 0xF0U;
    uint16_t *echoing = &echo->echoing[message[1] & 0x7F];
    const uint16_t channel = (uint16_t)(1U << (message[0] & 0x0F));
    if (kind == AIS_MIDI_NOTE_OFF || (kind == AIS_MIDI_NOTE_ON && message[2] == 0)) {
        const bool is_ours = *echoing & channel;
        *echoing &= (uint16_t)~channel;
        return is_ours;
    }
    const bool is_ours = has_returned(echo, message, frame);
    if (kind == AIS_MIDI_NOTE_ON) {
        *echoing = is_ours ? *echoing | channel : *echoing & (uint16_t)~channel;
    }
    return is_ours;
}
