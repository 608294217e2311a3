// Playing with no terminal.
#include "app/cli/interrupt.h"
#include "app/cli/output.h"
#include "app/live/faces.h"
#include "app/piece/steps.h"
#include "base/words.h"
#include "text/command_text.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

enum {
    POLL_MS = 20
};

typedef struct line_face {
    ais_stage *stage;
    int input; ///< -1 once it has ended, which does not end the piece.
    ais_text line;
    bool quits;
    ais_table table;
    uint64_t cursor;
    bool has_skipped; ///< The history moved on before it was read.
    ais_row_id last_row;
} line_face;

static void end_line(line_face *face)
{
    const char *line = ais_text_string(&face->line);
    if (ais_word_find(line, "quit|exit") >= 0) {
        face->quits = true;
    } else if (!face->quits) {
        ais_stage_command(face->stage, line);
    }
    ais_text_clear(&face->line);
}

static void read_input(line_face *face)
{
    if (poll(&(struct pollfd){.fd = face->input, .events = POLLIN}, 1, POLL_MS) <= 0) {
        return;
    }
    char bytes[4096];
    const ssize_t size = read(face->input, bytes, sizeof bytes);
    for (ssize_t i = 0; i < size; i++) {
        if (bytes[i] == '\n' || bytes[i] == '\r') {
            end_line(face);
        } else if (bytes[i] && face->line.size <= AIS_COMMAND_TEXT_LIMIT) {
            ais_text_add_bytes(&face->line, &bytes[i], 1);
        }
    }
    if (size == 0 || (size < 0 && errno != EINTR && errno != EAGAIN)) {
        end_line(face);
        face->input = -1;
    }
}

static bool read_event(line_face *face, ais_event *event)
{
    const uint64_t next = face->cursor + 1;
    const bool has_one = ais_engine_read_history(face->stage->pump.engine, &face->cursor, event, 1);
    face->has_skipped |= face->cursor > next;
    return has_one;
}

static void print_news(line_face *face)
{
    for (ais_event event; read_event(face, &event);) {
        if (event.type != AIS_EVENT_ROW) {
            continue;
        }
        if (face->has_skipped) {
            ais_output_note("rows may be missing here, since notes came too fast to follow");
            face->has_skipped = false;
        }
        const ais_row_id from = event.link == AIS_LINK_START ? event.row : face->last_row;
        ais_steps_add(&face->table,
                      &(ais_step){.row = event.row,
                                  .d2 = event.d2,
                                  .community = event.community,
                                  .link = event.link,
                                  .pitch = event.pitch,
                                  .swaps = (uint8_t)ais_catalog_swaps(from, event.row)});
        face->last_row = event.row;
    }
    fflush(stdout);
    for (ais_notice notice; ais_notices_read(&face->stage->notices, &notice);) {
        ais_output_note("%s", notice.text);
    }
}

void ais_face_lines(ais_stage *stage, ais_cli_format format)
{
    line_face face = {.stage = stage, .input = stage->piece.piped ? -1 : STDIN_FILENO};
    ais_steps_begin(&face.table, format);
    ais_snapshot now = {0};
    while (!now.is_done && !face.quits && !ais_interrupt_signal()) {
        read_input(&face);
        ais_stage_poll(stage);
        ais_face_may_suspend(stage, NULL);
        ais_engine_get_snapshot(stage->pump.engine, &now);
        print_news(&face);
    }
    ais_table_end(&face.table);
    ais_text_free(&face.line);
}
