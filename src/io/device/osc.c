#include "io/device/osc.h"

#include "base/number.h"
#include "io/device/osc_packet.h"
#include "io/device/worker.h"
#include "os/clock.h"
#include "os/socket.h"
#include "text/review.h"
#include "text/value.h"

#include <lo/lo.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    DATED_MAX = 512,
    POLL_MS = 1,
    NOTES_PER_SECOND = 4,
};

struct ais_osc {
    ais_engine *engine;
    ais_notices *notices;
    ais_worker worker;
    ais_socket listener, sender; ///< Either may be closed.
    uint64_t cursor;

    int64_t second; ///< When the counts below began.
    uint32_t n_messages, n_complaints, n_notes;
    ais_pending pending;
    uint32_t n_dated;
    struct dated_command {
        int64_t time;
        ais_command command;
    } dated[DATED_MAX];
    uint8_t packet[AIS_OSC_PACKET_LIMIT + 1];
};

/// Opens nothing if `text` is NULL.
static ais_status open_socket(ais_socket *udp, ais_socket_role role, const char *text,
                              ais_error *err)
{
    if (!text) {
        return AIS_OK;
    }
    const char *option = role == AIS_SOCKET_LISTENS ? "--osc" : "--osc-out";
    const char *colon = strrchr(text, ':');
    int64_t port = 0;
    if (!ais_number_read_whole(colon ? colon + 1 : text, &port) || port < 1 || port > 65535) {
        return ais_error_set(err, AIS_ERR_INPUT,
                             "%s is '%.80s'; give a port from 1 to 65535, or HOST:PORT", option,
                             text);
    }
    char host[256] = "127.0.0.1";
    const int is_bracketed = text[0] == '[' && colon && colon[-1] == ']';
    if (colon && colon > text) {
        snprintf(host, sizeof host, "%.*s", (int)(colon - text) - 2 * is_bracketed,
                 text + is_bracketed);
    }
    const char *cause = NULL;
    const ais_socket_result result = ais_socket_open(udp, role, host, (uint16_t)port, &cause);
    if (result == AIS_SOCKET_UNKNOWN_HOST) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s: cannot find the host '%s': %s", option, host,
                             cause);
    }
    if (result != AIS_SOCKET_OK) {
        return ais_error_set(err, AIS_ERR_IO, "%s %.80s: %s; try another port", option, text,
                             cause);
    }
    return AIS_OK;
}

/// A flood of faults gets one notice a second.
static void complain(ais_osc *osc, const char *text)
{
    if (osc->n_complaints++ == 0) {
        ais_notices_add(osc->notices, AIS_NOTICE_FAULT, "OSC: %s", text);
    }
}

static void send_command(ais_osc *osc, const ais_command *command)
{
    if (ais_engine_send(osc->engine, command) != AIS_OK) {
        complain(osc, "too many commands are waiting, and some were dropped");
    }
}

static void take_commands(void *self, const ais_commands *commands, uint64_t time)
{
    ais_osc *osc = self;
    if (++osc->n_messages > AIS_OSC_MESSAGES_PER_SECOND) {
        complain(osc, "more than 5000 messages came in a second, and the rest were dropped");
        return;
    }
    const ais_read_note note = ais_commands_review(commands, osc->engine, &osc->pending);
    if (note.text[0] && osc->n_notes++ < NOTES_PER_SECOND) {
        ais_notices_add(osc->notices, AIS_NOTICE_INFO, "OSC: %s", note.text);
    }
    lo_timetag now;
    lo_timetag_now(&now);
    const double ahead = lo_timetag_diff((lo_timetag){(uint32_t)(time >> 32), (uint32_t)time}, now);
    for (uint32_t i = 0; i < commands->count; i++) {
        if (ahead > 0 && ahead < AIS_OSC_AHEAD_SECONDS && osc->n_dated < DATED_MAX) {
            osc->dated[osc->n_dated++] = (struct dated_command){
                ais_now() + (int64_t)(ahead * AIS_SECOND), commands->items[i]};
        } else {
            send_command(osc, &commands->items[i]);
        }
    }
}

static void release_dated(ais_osc *osc, int64_t now)
{
    uint32_t n_kept = 0;
    for (uint32_t i = 0; i < osc->n_dated; i++) {
        if (osc->dated[i].time <= now) {
            send_command(osc, &osc->dated[i].command);
        } else {
            osc->dated[n_kept++] = osc->dated[i];
        }
    }
    osc->n_dated = n_kept;
}

/// Returns the address, or NULL for an event that is not sent.
static const char *describe(const ais_event *event, lo_message message)
{
    if (event->type == AIS_EVENT_NOTE_ON || event->type == AIS_EVENT_NOTE_OFF) {
        lo_message_add(message, "iiii", event->voice + 1, event->key, event->velocity,
                       event->channel + 1);
        return "/aiswalk/note";
    }
    if (event->type != AIS_EVENT_ROW) {
        return NULL;
    }
    lo_message_add(message, "ssii", ais_catalog_name(event->row),
                   ais_link_name((ais_link)event->link), event->d2, event->community);
    const ais_row row = ais_row_transpose(ais_catalog_row(event->row), event->pitch);
    for (uint32_t i = 0; i < AIS_ROW_LENGTH; i++) {
        lo_message_add_int32(message, row.pitch[i]);
    }
    return "/aiswalk/row";
}

static void send_events(ais_osc *osc)
{
    ais_event event;
    while (osc->sender.is_open && ais_engine_read_history(osc->engine, &osc->cursor, &event, 1)) {
        lo_message message = lo_message_new();
        const char *address = message ? describe(&event, message) : NULL;
        size_t size = 0;
        if (address && lo_message_serialise(message, address, osc->packet, &size)) {
            ais_socket_send(&osc->sender, osc->packet, size);
        }
        if (message) {
            lo_message_free(message);
        }
    }
}

static void serve(void *self)
{
    ais_osc *osc = self;
    while (!osc->worker.must_stop) {
        ais_socket_wait(&osc->listener, POLL_MS);
        const int64_t now = ais_now();
        if (now - osc->second >= AIS_SECOND) {
            osc->second = now;
            osc->n_messages = osc->n_complaints = osc->n_notes = 0;
        }
        release_dated(osc, now);
        size_t size = 0;
        ais_error err;
        if (ais_socket_receive(&osc->listener, osc->packet, sizeof osc->packet, &size) &&
            ais_osc_packet_read(osc->packet, size, take_commands, osc, &err) != AIS_OK) {
            complain(osc, err.message);
        }
        send_events(osc);
    }
    send_events(osc);
}

ais_osc *ais_osc_open(const char *listen_at, const char *send_to, ais_engine *engine,
                      ais_notices *notices, ais_error *err)
{
    ais_osc *osc = calloc(1, sizeof *osc);
    if (!osc) {
        ais_error_memory(err);
        return NULL;
    }
    osc->engine = engine;
    osc->notices = notices;
    if (open_socket(&osc->listener, AIS_SOCKET_LISTENS, listen_at, err) != AIS_OK ||
        open_socket(&osc->sender, AIS_SOCKET_SENDS, send_to, err) != AIS_OK ||
        ais_worker_start(&osc->worker, serve, osc, false, err) != AIS_OK) {
        ais_osc_close(osc);
        return NULL;
    }
    return osc;
}

void ais_osc_close(ais_osc *osc)
{
    if (!osc) {
        return;
    }
    ais_worker_stop(&osc->worker, INT64_MAX);
    ais_socket_close(&osc->listener);
    ais_socket_close(&osc->sender);
    free(osc);
}
