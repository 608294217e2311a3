#include "engine/control/echo.h"

#include <string.h>

enum {
    DOUBT_MAX = 4, ///< With this much there is no loop. A message that never returns adds 1.
    DOUBT_MIN = -12,
    PROOF = 2, ///< What a message that does return takes away.
};

static void expire_oldest(ais_echo *echo)
{
    const bool is_missing = echo->sent[echo->n_expired++ % AIS_ECHO_KEPT].bytes[0] != 0;
    echo->doubt += is_missing && echo->doubt < DOUBT_MAX;
}

void ais_echo_expect(ais_echo *echo, const uint8_t message[3], uint64_t expiry)
{
    if (echo->n_sent - echo->n_expired == AIS_ECHO_KEPT) {
        expire_oldest(echo);
    }
    struct ais_sent_message *sent = &echo->sent[echo->n_sent++ % AIS_ECHO_KEPT];
    sent->expiry = expiry;
    memcpy(sent->bytes, message, sizeof sent->bytes);
}

static bool has_returned(ais_echo *echo, const uint8_t message[3], uint64_t frame)
{
    while (echo->n_expired != echo->n_sent &&
           echo->sent[echo->n_expired % AIS_ECHO_KEPT].expiry < frame) {
        expire_oldest(echo);
    }
    for (uint32_t n = echo->n_expired; n != echo->n_sent; n++) {
        uint8_t *sent = echo->sent[n % AIS_ECHO_KEPT].bytes;
        if (memcmp(sent, message, 3) == 0) {
            const bool is_believed = echo->doubt < DOUBT_MAX;
            sent[0] = 0;
            echo->doubt -= echo->doubt > DOUBT_MIN ? PROOF : 0;
            return is_believed;
        }
    }
    return false;
}

bool ais_echo_is_ours(ais_echo *echo, const uint8_t message[3], uint64_t frame)
{
    const uint32_t kind = message[0] & 0xF0U;
    uint16_t *echoing = &echo->echoing[message[1] & 0x7F];
    const uint16_t channel = (uint16_t)(1U << (message[0] & 0x0F));
    if (kind == 0x80 || (kind == 0x90 && message[2] == 0)) {
        const bool is_ours = *echoing & channel;
        *echoing &= (uint16_t)~channel;
        return is_ours;
    }
    const bool is_ours = has_returned(echo, message, frame);
    if (kind == 0x90) {
        *echoing = is_ours ? *echoing | channel : *echoing & (uint16_t)~channel;
    }
    return is_ours;
}
