#include "view/pane/roll.h"

#include "base/number.h"

#include <math.h>

enum {
    BEAT_WIDTH = 28,
    KEYS_WIDTH = 24,
    LEAST_SPAN = 24,
};

static uint64_t oldest(uint64_t count, uint64_t capacity)
{
    return count > capacity ? count - capacity : 0;
}

static void take_event(ais_roll_pane *pane, const ais_event *event)
{
    if (event->type == AIS_EVENT_NOTE_ON) {
        pane->notes[pane->n_notes++ % AIS_ROLL_NOTES] = (struct ais_roll_note){
            event->time, INT64_MAX, event->key, event->voice, event->velocity};
    } else if (event->type == AIS_EVENT_ROW) {
        pane->rows[pane->n_rows++ % AIS_ROLL_ROWS] = (struct ais_roll_row){event->time, event->row};
    } else if (event->type == AIS_EVENT_NOTE_OFF) {
        for (uint64_t i = pane->n_notes; i-- > oldest(pane->n_notes, AIS_ROLL_NOTES);) {
            struct ais_roll_note *note = &pane->notes[i % AIS_ROLL_NOTES];
            if (note->key == event->key && note->voice == event->voice && note->end == INT64_MAX) {
                note->end = event->time;
                return;
            }
        }
    }
}

void ais_roll_pane_update(ais_roll_pane *pane)
{
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    for (ais_event event; ais_engine_read_history(ais_editor_host(pane->editor)->engine,
                                                  &pane->cursor, &event, 1);) {
        take_event(pane, &event);
        if (event.type <= AIS_EVENT_NOTE_OFF && event.time > pane->now) {
            pane->now = event.time;
        }
    }
    if (now->transport == AIS_TRANSPORT_PLAYING && now->time > pane->now) {
        pane->now = now->time;
    }
}

static int64_t pixels_of(int64_t ticks)
{
    return ticks / (AIS_TICKS_PER_BEAT / BEAT_WIDTH);
}

/// Where a time lies, held to just outside the box.
static int32_t x_of(const ais_roll_pane *pane, ais_box box, int64_t time)
{
    const int64_t back = time < pane->now ? pixels_of(pane->now) - pixels_of(time) : 0;
    return box.x + box.w - (int32_t)(back < box.w + 100 ? back : box.w + 100);
}

typedef struct key_range {
    int32_t low, high;
} key_range;

/// Whole half octaves round the notes in sight, so that it seldom moves.
static key_range key_range_of(const ais_roll_pane *pane, ais_box box)
{
    key_range keys = {60, 72};
    for (uint64_t i = oldest(pane->n_notes, AIS_ROLL_NOTES); i < pane->n_notes; i++) {
        const struct ais_roll_note *note = &pane->notes[i % AIS_ROLL_NOTES];
        if (x_of(pane, box, note->end) > box.x) {
            keys.low = note->key < keys.low ? note->key : keys.low;
            keys.high = note->key >= keys.high ? note->key + 1 : keys.high;
        }
    }
    keys = (key_range){keys.low / 6 * 6, (keys.high + 5) / 6 * 6};
    keys.high = keys.high < keys.low + LEAST_SPAN ? keys.low + LEAST_SPAN : keys.high;
    return keys;
}

static double y_of(key_range keys, ais_box box, int32_t key)
{
    return box.y + box.h - 5 - (key - keys.low + 0.5) * (box.h - 19) / (keys.high - keys.low);
}

static void paint_rows(const ais_roll_pane *pane, cairo_t *cr, ais_box box)
{
    int32_t next = box.x + box.w + 200;
    for (uint64_t i = pane->n_rows; i-- > oldest(pane->n_rows, AIS_ROLL_ROWS) && next > box.x;) {
        const struct ais_roll_row *row = &pane->rows[i % AIS_ROLL_ROWS];
        const int32_t x = x_of(pane, box, row->start);
        ais_fill_box(cr, (ais_box){x, box.y, 1, box.h}, 0, ais_dark.rule);
        if (next - x > 50) {
            ais_write_in(cr, (ais_font){.size = 9, .color = ais_dark.faint},
                         (ais_box){x + 4, box.y, next - x - 6, 13}, ais_catalog_name(row->row));
        }
        next = x;
    }
}

static void paint_notes(const ais_roll_pane *pane, cairo_t *cr, ais_box box, key_range keys)
{
    const double pitch = y_of(keys, box, 0) - y_of(keys, box, 1);
    const int32_t thickness = (int32_t)fmin(fmax(round(pitch), 2), 5);
    int32_t newest_y[AIS_VOICE_COUNT] = {0};
    for (uint64_t i = oldest(pane->n_notes, AIS_ROLL_NOTES); i < pane->n_notes; i++) {
        const struct ais_roll_note *note = &pane->notes[i % AIS_ROLL_NOTES];
        const int32_t left = x_of(pane, box, note->start);
        const int32_t right = x_of(pane, box, note->end);
        const int32_t y = (int32_t)y_of(keys, box, note->key) - thickness / 2;
        if (right > box.x) {
            ais_fill_box(
                cr, (ais_box){left, y, right - left > 2 ? right - left - 1 : 2, thickness}, 0,
                ais_blend(ais_dark.ground, ais_hue_at(note->voice), 0.5 + note->velocity / 254.0));
            newest_y[note->voice] = y;
        }
    }
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) { // Numbers, for those who cannot go by colour.
        if (newest_y[v] > 0) {
            const ais_box tag = {box.x + box.w - 12, newest_y[v] - 5, 11, 12};
            ais_fill_box(cr, tag, 3, ais_hue_at(v));
            ais_write_in(cr, (ais_font){9, ais_dark.ground, AIS_ALIGN_CENTER, true}, tag,
                         ais_number_write(v + 1, 0).text);
        }
    }
}

static void paint(cairo_t *cr, const ais_widget *widget)
{
    const ais_roll_pane *pane = widget->state;
    ais_box box = widget->box;
    ais_fill_box(cr, box, 4, ais_dark.ground);
    const ais_box margin = ais_cut_left(&box, KEYS_WIDTH, 0);
    const key_range keys = key_range_of(pane, box);
    const bool is_tight = y_of(keys, box, 0) - y_of(keys, box, 12) < 10;
    for (int32_t key = (keys.low + 11) / 12 * 12; key < keys.high; key += 12) {
        const double y = y_of(keys, box, key);
        char name[8];
        AIS_PRINT(name, "C%d", (int)key / 12 - 1);
        ais_fill_box(cr, (ais_box){box.x, (int32_t)y, box.w, 1}, 0, ais_dark.panel);
        ais_write_at(cr, (ais_font){.size = 9, .color = ais_dark.faint},
                     (ais_point){margin.x + 4, y}, is_tight && key % 24 == 0 ? "" : name);
    }
    cairo_rectangle(cr, box.x, box.y, box.w, box.h);
    cairo_clip(cr);
    paint_rows(pane, cr, box);
    paint_notes(pane, cr, box, keys);
}

void ais_roll_pane_lay(ais_roll_pane *pane, ais_box box)
{
    static const ais_widget_kind kind = {.paint = paint};
    ais_widgets_add(pane->widgets, &kind, pane, "", box)->stamp =
        ais_stamp_mix(pane->n_notes, (double)pixels_of(pane->now));
}
