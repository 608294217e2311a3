#include "io/device/osc_echo.h"

#include "os/steady_clock.h"

#include <math.h>

enum {
    WAIT_MS = 2000,
    UNPROVEN_WAIT_MS = 200, ///< For a value that has been superseded.
};

static const float fader_tolerance = 1e-5F; ///< Some programs keep only six digits.

static struct ais_osc_sent *sent_at(ais_osc_echo *echo, uint32_t n)
{
    return &echo->sent[n % AIS_OSC_ECHO_KEPT];
}

static void expire_oldest(ais_osc_echo *echo)
{
    const struct ais_osc_sent *oldest = sent_at(echo, echo->n_expired++);
    if (oldest->is_awaited) {
        echo->echoes[oldest->index] = false;
    }
}

void ais_osc_echo_expect(ais_osc_echo *echo, struct ais_osc_sent sent)
{
    if (echo->n_sent - echo->n_expired == AIS_OSC_ECHO_KEPT) {
        expire_oldest(echo);
    }
    sent.is_awaited = true;
    *sent_at(echo, echo->n_sent++) = sent;
}

static bool is_same(ais_osc_argument sent, const ais_osc_request *request)
{
    const float tolerance = request->address.is_fader ? fader_tolerance : 0;
    return sent.text_hash == request->argument.text_hash &&
           fabsf(sent.number - request->argument.number) <= tolerance;
}

bool ais_osc_echo_is_ours(ais_osc_echo *echo, const ais_osc_request *request, int64_t now)
{
    while (echo->n_expired != echo->n_sent &&
           now - sent_at(echo, echo->n_expired)->time > WAIT_MS * AIS_MS) {
        expire_oldest(echo);
    }
    const uint32_t index = ais_osc_address_index(request->address);
    struct ais_osc_sent *oldest_match = NULL;
    bool is_latest = true;
    for (uint32_t n = echo->n_sent; n != echo->n_expired; n--) {
        struct ais_osc_sent *sent = sent_at(echo, n - 1);
        if (sent->index != index) {
            continue;
        }
        const bool is_credible =
            echo->echoes[index] || is_latest || now - sent->time < UNPROVEN_WAIT_MS * AIS_MS;
        if (is_credible && sent->is_awaited && is_same(sent->argument, request)) {
            oldest_match = sent;
        }
        is_latest = false;
    }
    if (!oldest_match) {
        return false;
    }
    oldest_match->is_awaited = false;
    echo->echoes[index] |= !oldest_match->is_reply;
    return true;
}

void ais_osc_echo_notice_change(ais_osc_echo *echo, const ais_param *param)
{
    const uint32_t first = ais_osc_address_index((ais_osc_address){{param, 0}, false});
    const uint32_t last = ais_osc_address_index((ais_osc_address){{param, AIS_ALL_VOICES}, true});
    for (uint32_t n = echo->n_expired; n != echo->n_sent; n++) {
        struct ais_osc_sent *sent = sent_at(echo, n);
        const bool is_reached =
            param->group == AIS_GROUP_ACTION || (sent->index >= first && sent->index <= last);
        if (is_reached && !echo->echoes[sent->index]) {
            sent->is_awaited = false;
        }
    }
}
