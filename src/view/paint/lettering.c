// The text half of paint.h.
#include "base/text.h"
#include "base/utf8.h"
#include "os/desktop.h"
#include "view/paint/paint.h"

#include <math.h>
#include <string.h>

enum {
    LINE_SIZE = 1024,
    LINES_MAX = 12
};

static const char ellipsis[] = "…";

typedef struct line {
    char text[LINE_SIZE + sizeof ellipsis];
} line;

void ais_paint_begin(cairo_t *cr)
{
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
}

/// One character that cairo refuses would put the whole context out of action.
static void clean(line *out, const char *text, size_t size)
{
    ais_text copy = ais_text_in(out->text, LINE_SIZE);
    for (const char *at = text; *at && (size_t)(at - text) < size && !copy.has_failed;) {
        const int32_t code = ais_utf8_next(&at);
        const bool is_refused =
            code < ' ' || (code & 0xFFFE) == 0xFFFE || (code >= 0xFDD0 && code <= 0xFDEF);
        const uint32_t stand_in = code == '\n' ? ' ' : '?';
        ais_text_add_char(&copy, is_refused ? stand_in : (uint32_t)code);
    }
}

static void set_font(cairo_t *cr, ais_font font)
{
    cairo_select_font_face(cr, ais_desktop_font(), CAIRO_FONT_SLANT_NORMAL,
                           font.is_bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cr, font.size);
}

static double width_of(cairo_t *cr, const line *words)
{
    cairo_text_extents_t extents = {0};
    cairo_text_extents(cr, words->text, &extents);
    return extents.x_advance;
}

static double show(cairo_t *cr, ais_font font, ais_point at, const line *words, double width)
{
    ais_set_color(cr, font.color, 1);
    cairo_move_to(cr, round(at.x - width * (double)font.align / 2), round(at.y + 0.36 * font.size));
    cairo_show_text(cr, words->text);
    cairo_new_path(cr);
    return width;
}

double ais_measure(cairo_t *cr, ais_font font, const char *text)
{
    line words;
    clean(&words, text, SIZE_MAX);
    set_font(cr, font);
    return width_of(cr, &words);
}

double ais_write_at(cairo_t *cr, ais_font font, ais_point at, const char *text)
{
    line words;
    clean(&words, text, SIZE_MAX);
    set_font(cr, font);
    return show(cr, font, at, &words, width_of(cr, &words));
}

static double write_part(cairo_t *cr, ais_font font, ais_box box, const char *text, size_t size)
{
    line words;
    clean(&words, text, size);
    double width = width_of(cr, &words);
    for (size_t end = strlen(words.text); width > box.w && end > 0; width = width_of(cr, &words)) {
        end = width > 2 * box.w ? end * 3 / 4 : end - 1;
        while (end > 0 && ais_utf8_is_continuation(words.text[end])) {
            end--;
        }
        memcpy(words.text + end, ellipsis, sizeof ellipsis);
    }
    const ais_point at = {box.x + box.w * (double)font.align / 2, ais_box_middle(box).y};
    return show(cr, font, at, &words, width);
}

double ais_write_in(cairo_t *cr, ais_font font, ais_box box, const char *text)
{
    set_font(cr, font);
    return write_part(cr, font, box, text, SIZE_MAX);
}

/// The size of the whole words that fit on a line, and of one at least.
static size_t fitting_size(cairo_t *cr, const char *text, double room)
{
    size_t size = strcspn(text, " \n");
    while (text[size] == ' ') {
        const size_t longer = size + 1 + strcspn(text + size + 1, " \n");
        line words;
        clean(&words, text, longer);
        if (width_of(cr, &words) > room) {
            break;
        }
        size = longer;
    }
    return size;
}

void ais_write_lines(cairo_t *cr, ais_font font, ais_box box, const char *text)
{
    const int32_t pitch = (int32_t)lround(font.size * 1.35);
    const char *starts[LINES_MAX];
    size_t sizes[LINES_MAX];
    int32_t count = 0;
    set_font(cr, font);
    for (; *text && count < LINES_MAX && (count + 1) * pitch <= box.h; count++) {
        starts[count] = text;
        sizes[count] = (count + 2) * pitch > box.h ? strlen(text) : fitting_size(cr, text, box.w);
        text += sizes[count] + (text[sizes[count]] != 0);
    }
    ais_cut_top(&box, (box.h - count * pitch) / 2, 0);
    for (int32_t i = 0; i < count; i++) {
        write_part(cr, font, ais_cut_top(&box, pitch, 0), starts[i], sizes[i]);
    }
}
