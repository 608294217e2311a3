#include "view/draw/marks.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

enum {
    GLOW_RING = 8, ///< From the edge of the row to outside the ring of its glow.
    DIGIT_WIDTH = 7,
    NUMBER_HEIGHT = 11,
};

/// The boxes that are written in already.
typedef struct page_room {
    uint32_t count;
    ais_box taken[1 + AIS_LABELS_MAX + AIS_CHAIN_MARKED];
} page_room;

static bool is_free(const page_room *page, ais_box box)
{
    for (uint32_t i = 0; i < page->count; i++) {
        if (ais_box_meets(box, page->taken[i])) {
            return false;
        }
    }
    return true;
}

static ais_box box_round(const ais_chart *chart, ais_row_id row, double margin)
{
    const ais_point at = ais_chart_point(chart, row);
    const int32_t reach = (int32_t)ceil(ais_chart_radius(chart, row) + margin);
    return (ais_box){(int32_t)lround(at.x) - reach, (int32_t)lround(at.y) - reach, 2 * reach,
                     2 * reach};
}

/// A name that the glow would cover steps over or under it.
static void place_names(page_room *page, ais_labels *labels, ais_box glow)
{
    for (uint32_t i = 0; i < labels->count; i++) {
        if (!ais_box_meets(labels->at[i].box, glow)) {
            page->taken[page->count++] = labels->at[i].box;
        }
    }
    for (uint32_t i = 0; i < labels->count; i++) {
        ais_box *box = &labels->at[i].box;
        if (!ais_box_meets(*box, glow)) {
            continue;
        }
        const int32_t over = glow.y - box->h;
        const int32_t under = glow.y + glow.h;
        box->y = box->y - over <= under - box->y ? over : under;
        if (!is_free(page, *box)) {
            box->y = box->y == over ? under : over;
        }
        page->taken[page->count++] = *box;
    }
}

static void write_number(page_room *page, cairo_t *cr, const ais_theme *theme, ais_box square,
                         const char *number)
{
    const int32_t w = DIGIT_WIDTH * (int32_t)strlen(number) + 2;
    const int32_t level = square.y + (square.h - NUMBER_HEIGHT) / 2;
    const int32_t middle = square.x + (square.w - w) / 2;
    const ais_box places[] = {{square.x + square.w + 1, level, w, NUMBER_HEIGHT},
                              {middle, square.y + square.h + 1, w, NUMBER_HEIGHT},
                              {square.x - w - 1, level, w, NUMBER_HEIGHT},
                              {middle, square.y - NUMBER_HEIGHT - 1, w, NUMBER_HEIGHT}};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        if (is_free(page, places[i])) {
            page->taken[page->count++] = places[i];
            ais_fill_box(cr, places[i], 0, theme->ground);
            ais_write_in(cr, (ais_font){9, theme->ink, AIS_ALIGN_CENTER, true}, places[i], number);
            return;
        }
    }
}

void ais_marks_draw(const ais_chart *chart, cairo_t *cr, const ais_labels *labels, ais_list chain,
                    int32_t glowing)
{
    ais_labels names = *labels;
    page_room page = {.count = 1};
    page.taken[0] = glowing == AIS_NO_ROW ? (ais_box){-1, -1, 0, 0}
                                          : box_round(chart, (ais_row_id)glowing, GLOW_RING);
    place_names(&page, &names, page.taken[0]);
    const uint32_t first = chain.count > AIS_CHAIN_MARKED ? chain.count - AIS_CHAIN_MARKED : 0;
    for (uint32_t i = first; i < chain.count; i++) {
        const ais_box square = box_round(chart, ais_placed_id(chain.items[i]), 2);
        cairo_rectangle(cr, square.x + 0.5, square.y + 0.5, square.w - 1, square.h - 1);
    }
    ais_set_color(cr, chart->theme->ink, 0.9);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    for (uint32_t i = first; i < chain.count; i++) {
        const ais_row_id row = ais_placed_id(chain.items[i]);
        write_number(&page, cr, chart->theme, box_round(chart, row, row == glowing ? GLOW_RING : 2),
                     ais_number_write(i + 1, 0).text);
    }
    ais_chart_draw_labels(chart, cr, &names);
}
