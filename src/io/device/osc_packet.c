#include "io/device/osc_packet.h"

#include "io/device/osc_pattern.h"

#include <stdlib.h>
#include <string.h>

typedef struct reader {
    ais_osc_handler *handle;
    void *self;
    uint32_t n_matches; ///< Of the packet's patterns so far.
    ais_osc_request request;
} reader;

/// Whether an address is one that we only send, and that has come back.
static bool is_output(const char *address)
{
    static const char state[] = "/aiswalk/state/";
    return strcmp(address, "/aiswalk/row") == 0 || strcmp(address, "/aiswalk/note") == 0 ||
           strncmp(address, state, sizeof state - 1) == 0;
}

static void hand_over_keyless(reader *in, ais_osc_request_kind kind)
{
    in->request.kind = kind;
    in->request.address = (ais_osc_address){0};
    in->request.commands.count = 0;
    in->request.commands.note.text[0] = '\0';
    in->handle(in->self, &in->request);
}

/// A pattern changes all that it matches or nothing, so each match is tried first.
static ais_status check_matches(reader *in, lo_message message, size_t size,
                                const ais_osc_matches *matches, ais_error *err)
{
    if (size > AIS_OSC_PATTERN_MESSAGE_LIMIT) {
        return ais_error_set(err, AIS_ERR_INPUT, "a message to a pattern holds at most %d bytes",
                             AIS_OSC_PATTERN_MESSAGE_LIMIT);
    }
    in->n_matches += matches->count;
    if (in->n_matches > AIS_OSC_PACKET_MATCHES_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "a packet's patterns reach at most %d addresses",
                             AIS_OSC_PACKET_MATCHES_MAX);
    }
    bool has_query = false;
    bool has_command = false;
    for (uint32_t i = 0; i < matches->count; i++) {
        const ais_status status =
            ais_osc_message_read(message, matches->items[i], &in->request, err);
        if (status != AIS_OK) {
            return status;
        }
        has_query |= in->request.kind == AIS_OSC_QUERY;
        has_command |= in->request.commands.count > 0;
    }
    if (has_query && has_command) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "a bang would flip or fire some of these; /aiswalk/refresh asks for "
                             "every value");
    }
    return AIS_OK;
}

static ais_status dispatch(reader *in, const char *address, lo_message message, size_t size,
                           ais_error *err)
{
    if (is_output(address)) {
        hand_over_keyless(in, AIS_OSC_COMMANDS);
        return AIS_OK;
    }
    if (strcmp(address, "/aiswalk/refresh") == 0) {
        hand_over_keyless(in, ais_osc_is_zero(message) ? AIS_OSC_COMMANDS : AIS_OSC_REFRESH);
        return AIS_OK;
    }
    ais_osc_matches matches;
    ais_status status = ais_osc_address_read(address, &matches, err);
    if (status != AIS_OK) {
        return status;
    }
    const bool is_pattern = ais_osc_is_pattern(address);
    if (is_pattern) {
        status = check_matches(in, message, size, &matches, err);
    }
    for (uint32_t i = 0; status == AIS_OK && i < matches.count; i++) {
        status = ais_osc_message_read(message, matches.items[i], &in->request, err);
        if (status == AIS_OK) {
            in->request.may_be_echo = !is_pattern;
            in->handle(in->self, &in->request);
        }
    }
    return status;
}

/// Older programs send a bang as an address alone, with no type tags, which liblo refuses.
static lo_message deserialise(const uint8_t *bytes, size_t size)
{
    const uint8_t *end = size > 0 && bytes[0] == '/' ? memchr(bytes, 0, size) : NULL;
    if (end && size == ((size_t)(end - bytes) / 4 + 1) * 4) {
        return lo_message_new();
    }
    return lo_message_deserialise((void *)bytes, size, NULL);
}

static ais_status read_message(reader *in, const uint8_t *bytes, size_t size, uint64_t time,
                               ais_error *err)
{
    lo_message message = deserialise(bytes, size);
    if (!message) {
        return ais_error_set(err, AIS_ERR_INPUT, "a packet is not OSC");
    }
    const char *address = (const char *)bytes;
    in->request.time = time;
    const ais_status status = dispatch(in, address, message, size, err);
    if (status != AIS_OK) {
        ais_error_prefix(err, "%.60s: ", address);
    }
    lo_message_free(message);
    return status;
}

static uint32_t word_at(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static ais_status read_element(reader *in, const uint8_t *bytes, size_t size, uint64_t time,
                               uint32_t depth, ais_error *err)
{
    if (size < 16 || memcmp(bytes, "#bundle", 8) != 0) {
        return read_message(in, bytes, size, time, err);
    }
    if (depth == AIS_OSC_DEPTH_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "bundles nest at most %d deep", AIS_OSC_DEPTH_MAX);
    }
    time = (uint64_t)word_at(bytes + 8) << 32 | word_at(bytes + 12);
    ais_status first = AIS_OK;
    for (size_t at = 16; at < size;) {
        if (size - at < 4 || word_at(bytes + at) > size - at - 4 || word_at(bytes + at) % 4 != 0) {
            return ais_error_set(err, AIS_ERR_INPUT, "a bundle is cut short");
        }
        const size_t part = word_at(bytes + at);
        const ais_status status =
            read_element(in, bytes + at + 4, part, time, depth + 1, first == AIS_OK ? err : NULL);
        if (first == AIS_OK) {
            first = status;
        }
        at += 4 + part;
    }
    return first;
}

ais_status ais_osc_packet_read(const uint8_t *bytes, size_t size, ais_osc_handler *handle,
                               void *self, ais_error *err)
{
    if (size > AIS_OSC_PACKET_LIMIT) {
        return ais_error_set(err, AIS_ERR_INPUT, "a packet holds at most %d bytes",
                             AIS_OSC_PACKET_LIMIT);
    }
    reader *in = malloc(sizeof *in);
    if (!in) {
        return ais_error_memory(err);
    }
    in->handle = handle;
    in->self = self;
    in->n_matches = 0;
    const ais_status status = read_element(in, bytes, size, 1, 0, err);
    free(in);
    return status;
}
