// Playing with no terminal.
#include "app/cli/output.h"
#include "app/live/play.h"
#include "app/piece/steps.h"
#include "base/decode.h"
#include "base/words.h"
#include "os/signals.h"
#include "os/steady_clock.h"
#include "os/terminal.h"
#include "text/command_text.h"
#include "text/ini.h"

#include <stdio.h>

enum {
    POLL_MS = 20,
    FIRST_POLL_MS = 1, ///< Until the first block, so that the first row is told as it sounds.
    QUIT_LINE_SIZE = 256,
};

typedef struct line_mode {
    ais_stage *stage;
    bool has_input; ///< False once standard input has ended, which does not end the piece.
    ais_text line;
    bool quits;
    ais_table table;
    uint64_t cursor;
    bool has_skipped; ///< The history moved on before it was read.
    ais_row_id last_row;
} line_mode;

static bool is_quit(const char *line)
{
    char plain[QUIT_LINE_SIZE];
    snprintf(plain, sizeof plain, "%s", line);
    ais_make_plain(plain);
    plain[ais_ini_comment_at(plain, AIS_INI_ROWS)] = '\0';
    return ais_word_find(plain, "quit|exit") >= 0;
}

static void end_line(line_mode *mode)
{
    const char *line = ais_text_string(&mode->line);
    if (is_quit(line)) {
        mode->quits = true;
    } else if (!mode->quits) {
        ais_stage_command(mode->stage, line);
    }
    ais_text_clear(&mode->line);
}

static void read_input(line_mode *mode, int32_t wait_ms)
{
    if (!mode->has_input) {
        ais_sleep(wait_ms * AIS_MS);
        return;
    }
    char bytes[4096];
    size_t size = 0;
    mode->has_input = ais_stdin_read(bytes, sizeof bytes, wait_ms, &size);
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] == '\n' || bytes[i] == '\r') {
            end_line(mode);
        } else if (bytes[i] && mode->line.size <= AIS_COMMAND_TEXT_LIMIT) {
            ais_text_add_bytes(&mode->line, &bytes[i], 1);
        }
    }
    if (!mode->has_input) {
        end_line(mode);
    }
}

static bool read_event(line_mode *mode, ais_event *event)
{
    const uint64_t next = mode->cursor + 1;
    const bool has_one =
        ais_engine_read_history(mode->stage->processor.engine, &mode->cursor, event, 1);
    mode->has_skipped |= mode->cursor > next;
    return has_one;
}

static void print_news(line_mode *mode)
{
    for (ais_event event; read_event(mode, &event);) {
        if (event.type != AIS_EVENT_ROW) {
            continue;
        }
        if (event.time < mode->stage->start_time) {
            mode->last_row = event.row;
            mode->has_skipped = false;
            continue;
        }
        if (mode->has_skipped) {
            ais_output_note("rows may be missing here, since notes came too fast to follow");
            mode->has_skipped = false;
        }
        const ais_row_id from = event.link == AIS_LINK_START ? event.row : mode->last_row;
        ais_steps_add(&mode->table,
                      &(ais_step){.row = event.row,
                                  .d2 = event.d2,
                                  .community = event.community,
                                  .link = event.link,
                                  .pitch = event.pitch,
                                  .swaps = (uint8_t)ais_catalog_swaps(from, event.row)});
        mode->last_row = event.row;
    }
    fflush(stdout);
    for (ais_notice notice; ais_notices_read(&mode->stage->notices, &notice);) {
        ais_output_note("%s", notice.text);
    }
}

void ais_play_by_lines(ais_stage *stage, ais_cli_format format)
{
    line_mode mode = {.stage = stage,
                      .has_input = !stage->set.members[stage->set.count - 1].piece.piped};
    ais_steps_begin(&mode.table, format);
    ais_snapshot now = {0};
    while (!ais_stage_is_over(&now) && !mode.quits && !ais_interrupt_has_come()) {
        read_input(&mode, now.frames > 0 ? POLL_MS : FIRST_POLL_MS);
        ais_stage_poll(stage);
        ais_stage_suspend_if_asked(stage);
        ais_engine_get_snapshot(stage->processor.engine, &now);
        print_news(&mode);
    }
    ais_table_end(&mode.table);
    ais_text_free(&mode.line);
}
