#include "io/device/osc.h"

#include "base/number.h"
#include "io/device/osc_packet.h"
#include "io/device/worker.h"
#include "text/review.h"
#include "text/value.h"

#include <errno.h>
#include <fcntl.h>
#include <lo/lo.h>
#include <netdb.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    DATED_MAX = 512,
    POLL_MS = 1,
    NOTES_PER_SECOND = 4,
};

struct ais_osc {
    ais_engine *engine;
    ais_notices *notices;
    ais_worker worker;
    int listener, sender; ///< -1 for none.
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

static ais_status resolve(const char *option, const char *text, struct addrinfo **found,
                          ais_error *err)
{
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
    // Most OSC programs speak only IPv4, so a name means that.
    const struct addrinfo hints = {.ai_family = strchr(host, ':') ? AF_INET6 : AF_INET,
                                   .ai_socktype = SOCK_DGRAM};
    const int fault = getaddrinfo(host, ais_number_write(port, 0).text, &hints, found);
    return fault ? ais_error_set(err, AIS_ERR_INPUT, "%s: cannot find the host '%s': %s", option,
                                 host, gai_strerror(fault))
                 : AIS_OK;
}

static ais_status open_socket(const char *text, bool listens, int *descriptor, ais_error *err)
{
    const char *option = listens ? "--osc" : "--osc-out";
    struct addrinfo *found = NULL;
    const ais_status status = text ? resolve(option, text, &found, err) : AIS_OK;
    if (status != AIS_OK || !found) {
        return status;
    }
    *descriptor = socket(found->ai_family, SOCK_DGRAM, 0);
    const bool is_open = *descriptor >= 0 && fcntl(*descriptor, F_SETFL, O_NONBLOCK) == 0 &&
                         (listens ? bind(*descriptor, found->ai_addr, found->ai_addrlen)
                                  : connect(*descriptor, found->ai_addr, found->ai_addrlen)) == 0;
    const int cause = errno;
    freeaddrinfo(found);
    return is_open ? AIS_OK
                   : ais_error_set(err, AIS_ERR_IO, "%s %.80s: %s; try another port", option, text,
                                   strerror(cause));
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
    while (osc->sender >= 0 && ais_engine_read_history(osc->engine, &osc->cursor, &event, 1)) {
        lo_message message = lo_message_new();
        const char *address = message ? describe(&event, message) : NULL;
        size_t size = 0;
        if (address && lo_message_serialise(message, address, osc->packet, &size) &&
            send(osc->sender, osc->packet, size, 0) < 0) {
            send(osc->sender, osc->packet, size, 0); // That failure told of an earlier packet.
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
        poll(&(struct pollfd){.fd = osc->listener, .events = POLLIN}, 1, POLL_MS);
        const int64_t now = ais_now();
        if (now - osc->second >= AIS_SECOND) {
            osc->second = now;
            osc->n_messages = osc->n_complaints = osc->n_notes = 0;
        }
        release_dated(osc, now);
        const ssize_t size =
            osc->listener < 0 ? -1 : recv(osc->listener, osc->packet, sizeof osc->packet, 0);
        ais_error err;
        if (size >= 0 &&
            ais_osc_packet_read(osc->packet, (size_t)size, take_commands, osc, &err) != AIS_OK) {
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
    osc->listener = osc->sender = -1;
    if (open_socket(listen_at, true, &osc->listener, err) != AIS_OK ||
        open_socket(send_to, false, &osc->sender, err) != AIS_OK ||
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
    if (osc->listener >= 0) {
        close(osc->listener);
    }
    if (osc->sender >= 0) {
        close(osc->sender);
    }
    free(osc);
}
