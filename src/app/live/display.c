#include "app/live/display.h"

#include "app/live/shortcuts.h"
#include "base/number.h"
#include "base/utf8.h"
#include "row/write.h"
#include "text/key.h"
#include "text/value.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    TRAIL_LINES = 4,
    COLUMN_WIDTH = 25,
    HELP_WIDTH = 39,
};

static const char plain[] = "\033[m", bold[] = "\033[1m", faint[] = "\033[2m",
                  reverse[] = "\033[7m", underlined[] = "\033[1;4m", red[] = "\033[1;31m";

/// Lines are cut to the screen, which never scrolls.
typedef struct pen {
    ais_text *screen;
    int32_t width, lines_left, column;
} pen;

AIS_PRINTF(3, 4) static void put(pen *p, const char *style, const char *format, ...)
{
    char text[1024];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    ais_utf8_make_printable(text);
    ais_text_add(p->screen, style);
    for (const char *at = text; *at && p->column < p->width - 1 && p->lines_left > 0; p->column++) {
        const int32_t c = ais_utf8_next(&at);
        ais_text_add_char(p->screen, c == '\n' ? ' ' : (uint32_t)c);
    }
    ais_text_add(p->screen, plain);
}

static void pad_to(pen *p, int32_t column)
{
    put(p, "", "%*s", column > p->column ? (int)(column - p->column) : 1, "");
}

static void end_line(pen *p)
{
    if (p->lines_left > 0) {
        ais_text_add(p->screen, --p->lines_left > 0 ? "\033[K\r\n" : "\033[K");
    }
    p->column = 0;
}

static void draw_set(pen *p, const ais_piece_set *set, const ais_snapshot *now)
{
    put(p, faint, " piece %u of %u   ", (unsigned)now->piece, (unsigned)now->n_pieces);
    if (now->piece_waiting > 0) {
        put(p, bold, "on the bar: %u %s", (unsigned)now->piece_waiting,
            ais_piece_set_title(set, now->piece_waiting - 1));
    } else if (now->piece < now->n_pieces) {
        put(p, faint, "next: %s", ais_piece_set_title(set, now->piece));
    }
    if (now->settings.control.keep_tempo) {
        put(p, faint, "   tempo kept");
    }
}

static void draw_heading(pen *p, const ais_stage *stage, const ais_snapshot *now)
{
    static const char *const transports[] = {"stopped", "playing", "ended"};
    const ais_preset *preset = stage->piece->preset;
    put(p, bold, " %.30s", ais_piece_set_title(&stage->set, stage->member));
    put(p, "", "   %s   bar %s.%d   %s bpm %d/%d", transports[now->transport],
        ais_number_write(now->bar + 1, 0).text,
        (int)(now->bar_position / (AIS_WHOLE_NOTE / (now->meter % 100))) + 1,
        ais_number_write(now->tempo, 3).text, (int)(now->meter / 100), (int)(now->meter % 100));
    if (now->section >= 0 && *preset->sections[now->section].name) {
        put(p, "", "   %s", preset->sections[now->section].name);
    }
    if (now->scene > 0) {
        put(p, "", "   scene %d", (int)now->scene);
    }
    end_line(p);
    if (now->n_pieces > 0) {
        draw_set(p, &stage->set, now);
    }
    end_line(p);
}

static void draw_step(pen *p, const char *style, const ais_step *step)
{
    put(p, style, " %-13s %-6s d² %-3u community %d", ais_catalog_name(step->row),
        ais_link_name((ais_link)step->link), step->d2, step->community);
    end_line(p);
}

/// The sounding notes are in reverse, and those that have just changed are underlined.
static void draw_rows(pen *p, const ais_snapshot *now)
{
    for (uint32_t place = 0; place < AIS_ROW_LENGTH && now->n_rows > 0; place++) {
        const bool sounds = now->sounding_places >> place & 1 && now->n_held > 0;
        const char *style = now->changed_places >> place & 1 ? underlined : "";
        put(p, sounds ? reverse : "", " ");
        put(p, sounds ? reverse : style, "%-2s", ais_pitch_name(now->sounding.pitch[place]));
        put(p, sounds ? reverse : "", " ");
    }
    end_line(p);
    end_line(p);
    for (uint32_t i = 0; i < TRAIL_LINES; i++) {
        if (i < now->n_rows) {
            draw_step(p, i == 0 ? bold : faint, &now->trail[i]);
        } else {
            end_line(p);
        }
    }
    end_line(p);
}

static void draw_parameters(pen *p, const ais_snapshot *now)
{
    static const ais_param_id shown[] = {
        AIS_PARAM_STRATEGY,  AIS_PARAM_THRESHOLD, AIS_PARAM_OPS,    AIS_PARAM_DWELL,
        AIS_PARAM_SWAPS,     AIS_PARAM_SEED,      AIS_PARAM_HOLD,   AIS_PARAM_LOCK,
        AIS_PARAM_TRANSPOSE, AIS_PARAM_QUANTIZE,  AIS_PARAM_VOLUME, AIS_PARAM_STEP};
    for (uint32_t i = 0; i < sizeof shown / sizeof *shown; i++) {
        const ais_param *param = &ais_params[shown[i]];
        put(p, faint, " %-10s", param->key);
        put(p, "", "%s", ais_value_write(param, ais_param_get(param, &now->settings, 0)).text);
        if (i % 3 == 2) {
            end_line(p);
        } else {
            pad_to(p, (int32_t)(i % 3 + 1) * COLUMN_WIDTH);
        }
    }
    end_line(p);
}

static void draw_connection(pen *p, const char *label, ais_connection connection)
{
    if (connection.state != AIS_CONNECTION_NONE) {
        const bool is_lost = connection.state == AIS_CONNECTION_LOST;
        put(p, faint, " %s ", label);
        put(p, is_lost ? red : "", "%s%.20s ", is_lost ? "LOST " : "", connection.name);
    }
}

static void draw_devices(pen *p, ais_stage *stage, const ais_snapshot *now)
{
    ais_audio_status audio;
    ais_audio_out_get_status(stage->audio, &audio);
    draw_connection(p, "audio", audio.connection);
    draw_connection(p, "out",
                    ais_midi_ports_connection(stage->processor.midi, AIS_DEVICE_MIDI_OUT));
    draw_connection(p, "in", ais_midi_ports_connection(stage->processor.midi, AIS_DEVICE_MIDI_IN));
    end_line(p);
    put(p, faint, " latency %d ms   load %d%%   ", (int)audio.latency_ms, (int)(100 * audio.load));
    put(p, audio.n_dropouts ? red : faint, "dropouts %u", (unsigned)audio.n_dropouts);
    if (now->losses.n_notes + now->losses.n_commands > 0) {
        put(p, red, "   dropped %u", (unsigned)(now->losses.n_notes + now->losses.n_commands));
    }
    if (stage->processor.recorder && ais_recorder_is_recording(stage->processor.recorder)) {
        put(p, red, "   recording");
    }
    if (now->n_waiting > 0) {
        put(p, bold, "   %u waiting", (unsigned)now->n_waiting);
    }
    if (now->learning != AIS_NO_ADDRESS) {
        put(p, bold, "   move a control for %s",
            ais_value_write(&ais_params[AIS_PARAM_LEARN], now->learning).text);
    }
    end_line(p);
}

static void draw_help(pen *p)
{
    for (const ais_shortcut *shortcut = ais_shortcuts; shortcut->keys; shortcut++) {
        const char *keys = shortcut->keys;
        if (shortcut->label) {
            put(p, bold, " %-7s", shortcut->label);
        } else {
            put(p, bold, " %c %-5s", keys[0], keys + 1);
        }
        put(p, "", "%s", shortcut->help);
        if ((shortcut - ais_shortcuts) % 2 == 0 && shortcut[1].keys) {
            pad_to(p, HELP_WIDTH);
        } else {
            end_line(p);
        }
    }
}

/// The newest notice is given in full, over as many lines as it takes.
static void draw_notices(pen *p, const ais_display *display)
{
    for (uint32_t i = 0; i < AIS_DISPLAY_NOTICES; i++) {
        const ais_notice *notice = &display->notices[i];
        const bool is_newest = i + 1 == AIS_DISPLAY_NOTICES;
        const char *style = notice->level == AIS_NOTICE_FAULT ? red : "";
        for (const char *rest = notice->text; *rest;) {
            put(p, is_newest ? style : faint, " %s", rest);
            for (int32_t n = 0; *rest && (n < p->width - 2 || n == 0 || !is_newest); n++) {
                ais_utf8_next(&rest);
            }
            end_line(p);
        }
    }
}

void ais_display_draw(const ais_display *display, ais_stage *stage, const ais_snapshot *now,
                      ais_text *screen)
{
    pen p = {screen, display->width, display->height - 1, 0};
    ais_text_add(screen, "\033[H");
    draw_heading(&p, stage, now);
    if (display->shows_help) {
        draw_help(&p);
    } else {
        draw_rows(&p, now);
        draw_parameters(&p, now);
        draw_devices(&p, stage, now);
        end_line(&p);
        draw_notices(&p, display);
    }
    ais_text_printf(screen, "\033[J\033[%dH", (int)display->height);
    p.lines_left = 1;
    if (display->prompt) {
        const size_t size = strlen(display->prompt);
        const size_t room = display->width > 5 ? (size_t)display->width - 5 : 0;
        put(&p, "", " :%s", display->prompt + (size > room ? size - room : 0));
        put(&p, reverse, " ");
    } else {
        put(&p, faint, " ? keys   : command   space play or stop   q quit");
    }
    end_line(&p);
}
