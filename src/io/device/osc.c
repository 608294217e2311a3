#include "io/device/osc.h"

#include "base/number.h"
#include "io/device/osc_feedback.h"
#include "io/device/osc_packet.h"
#include "io/device/worker.h"
#include "os/socket.h"
#include "os/steady_clock.h"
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
    SWEEP_PAUSE_MS = 500, ///< After this, a fader that has not moved may fire its action again.
};

struct ais_osc {
    ais_engine *engine;
    ais_notices *notices;
    ais_worker worker;
    ais_socket listener, sender, surface; ///< Any may be closed.
    ais_osc_feedback *feedback;           ///< NULL while `surface` is closed.
    uint64_t cursor;

    struct sweep {
        int64_t time;
        int32_t value;
    } sweeps[AIS_PARAM_COUNT]; ///< Where the fader of each action last was.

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
static ais_status open_socket(ais_socket *udp, ais_socket_role role, const char *option,
                              const char *text, ais_error *err)
{
    if (!text) {
        return AIS_OK;
    }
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

static void take_commands(ais_osc *osc, const ais_commands *commands, uint64_t time)
{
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

/// A fader sends many messages within one stop, and only the first should recall a scene.
static bool repeats_action(ais_osc *osc, const ais_osc_request *request, int64_t now)
{
    const ais_param *param = request->address.key.param;
    if (!request->address.is_fader || request->commands.count != 1 ||
        request->commands.items[0].is_curve || param->group != AIS_GROUP_ACTION ||
        param->type == AIS_TYPE_TRIGGER) {
        return false;
    }
    struct sweep *sweep = &osc->sweeps[ais_param_id_of(param)];
    const struct sweep last = *sweep;
    *sweep = (struct sweep){now, request->commands.items[0].value};
    return sweep->value == last.value && now - last.time < SWEEP_PAUSE_MS * AIS_MS;
}

static void take_question(ais_osc *osc, const ais_osc_request *request)
{
    if (!osc->feedback) {
        if (osc->n_notes++ < NOTES_PER_SECOND) {
            ais_notices_add(osc->notices, AIS_NOTICE_INFO,
                            "OSC: a message with no value asks for one; give --osc-feedback PORT "
                            "for the answer");
        }
    } else if (request->kind == AIS_OSC_REFRESH) {
        ais_osc_feedback_refresh(osc->feedback);
    } else {
        ais_osc_feedback_ask(osc->feedback, request->address);
    }
}

static void take_request(void *self, const ais_osc_request *request)
{
    ais_osc *osc = self;
    if (++osc->n_messages > AIS_OSC_MESSAGES_PER_SECOND) {
        complain(osc, "more than 5000 messages came in a second, and the rest were dropped");
        return;
    }
    if (request->kind != AIS_OSC_COMMANDS) {
        take_question(osc, request);
        return;
    }
    const int64_t now = ais_now();
    if (osc->feedback && !ais_osc_feedback_admit(osc->feedback, request, now)) {
        return;
    }
    if (!repeats_action(osc, request, now)) {
        take_commands(osc, &request->commands, request->time);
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
            ais_osc_packet_read(osc->packet, size, take_request, osc, &err) != AIS_OK) {
            complain(osc, err.message);
        }
        send_events(osc);
        if (osc->feedback) {
            ais_osc_feedback_send(osc->feedback, now);
        }
    }
    send_events(osc);
}

static ais_status open_feedback(ais_osc *osc, const char *text, ais_error *err)
{
    const ais_status status =
        open_socket(&osc->surface, AIS_SOCKET_SENDS, "--osc-feedback", text, err);
    if (status != AIS_OK || !text) {
        return status;
    }
    osc->feedback = ais_osc_feedback_new(osc->engine, &osc->surface);
    return osc->feedback ? AIS_OK : ais_error_memory(err);
}

ais_osc *ais_osc_open(const ais_osc_setup *setup, ais_engine *engine, ais_notices *notices,
                      ais_error *err)
{
    ais_osc *osc = calloc(1, sizeof *osc);
    if (!osc) {
        ais_error_memory(err);
        return NULL;
    }
    osc->engine = engine;
    osc->notices = notices;
    if (open_socket(&osc->listener, AIS_SOCKET_LISTENS, "--osc", setup->listen_at, err) != AIS_OK ||
        open_socket(&osc->sender, AIS_SOCKET_SENDS, "--osc-out", setup->send_to, err) != AIS_OK ||
        open_feedback(osc, setup->feedback_to, err) != AIS_OK ||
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
    ais_socket_close(&osc->surface);
    ais_osc_feedback_free(osc->feedback);
    free(osc);
}
