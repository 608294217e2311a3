#include "view/pane/roll_picture.h"

#include "base/integer.h"
#include "base/number.h"
#include "view/message/print.h"

#include <math.h>

enum {
    NAMES_HEIGHT = 14,
    RULER_HEIGHT = 12,
    LEAST_SPAN = 24,
    OVERHANG = 200,
    NUMBER_WIDTH = 28,
    LEAST_NAME_WIDTH = 50,
};

int32_t ais_roll_picture_x(const ais_roll_picture *picture, int64_t at)
{
    const int64_t x = at / picture->pixel_ticks - picture->left / picture->pixel_ticks;
    return picture->box.x + (int32_t)ais_clamp(x, -OVERHANG, picture->box.w + OVERHANG);
}

static int32_t right_of(ais_box box)
{
    return box.x + box.w;
}

static double y_of(const ais_roll_picture *picture, int32_t key)
{
    const ais_box box = picture->box;
    const double share = (key - picture->low_key + 0.5) / (picture->high_key - picture->low_key);
    return box.y + box.h - RULER_HEIGHT - 1 - share * (box.h - RULER_HEIGHT - NAMES_HEIGHT - 2);
}

/// Goes through the notes in sight: the past's, and then the future's.
typedef struct note_cursor {
    const ais_roll_picture *picture;
    bool is_future;
    uint64_t next;
    ais_reel_note note; ///< On the outlook's axis.
} note_cursor;

static note_cursor start_cursor(const ais_roll_picture *picture)
{
    return (note_cursor){.picture = picture,
                         .next = ais_ring_oldest(picture->outlook->past.n_notes, AIS_REEL_NOTES)};
}

static bool next_note_in(note_cursor *each, const ais_reel *reel, int64_t origin)
{
    const ais_roll_picture *picture = each->picture;
    const int64_t right = picture->left + picture->box.w * picture->pixel_ticks;
    while (each->next < reel->n_notes) {
        each->note = reel->notes[each->next++ % AIS_REEL_NOTES];
        each->note.start += origin;
        each->note.end = ais_min(each->note.end, reel->length) + origin;
        if (each->note.end > picture->left) {
            return each->note.start < right;
        }
    }
    return false;
}

static bool next_note(note_cursor *each)
{
    const ais_outlook *outlook = each->picture->outlook;
    if (!each->is_future) {
        if (next_note_in(each, &outlook->past, 0)) {
            return true;
        }
        each->is_future = true;
        each->next = 0;
    }
    return next_note_in(each, &outlook->future, outlook->past.length);
}

/// Beside the key at the right edge, or as far to the left as the earlier voices' tags push it.
static void place_tag(ais_roll_picture *picture, uint32_t voice, int32_t key)
{
    const ais_box box = picture->box;
    const int32_t y = (int32_t)ais_clamp((int64_t)y_of(picture, key) - AIS_ROLL_TAG_SIZE / 2,
                                         box.y + NAMES_HEIGHT + 1,
                                         box.y + box.h - RULER_HEIGHT - AIS_ROLL_TAG_SIZE);
    ais_box tag = {right_of(box), y, AIS_ROLL_TAG_SIZE, AIS_ROLL_TAG_SIZE};
    for (bool is_taken = true; is_taken;) {
        tag.x -= AIS_ROLL_TAG_SIZE + 1;
        is_taken = false;
        for (uint32_t v = 0; v < voice; v++) {
            is_taken |= picture->tags[v].w > 0 && ais_box_meets(picture->tags[v], tag);
        }
    }
    picture->tags[voice] = tag;
}

void ais_roll_picture_fit(ais_roll_picture *picture)
{
    int64_t low = 60;
    int64_t high = 72;
    int32_t last_keys[AIS_VOICE_COUNT] = {0};
    uint32_t voices = 0;
    for (note_cursor each = start_cursor(picture); next_note(&each);) {
        low = ais_min(low, each.note.key);
        high = ais_max(high, each.note.key + 1);
        last_keys[each.note.voice] = each.note.key;
        voices |= 1U << each.note.voice;
    }
    picture->low_key = (int32_t)low / 6 * 6; // Whole half octaves, so that it seldom moves.
    picture->high_key = (int32_t)ais_max(ais_round_up(high, 6), picture->low_key + LEAST_SPAN);
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        picture->tags[v] = (ais_box){0};
        if (voices >> v & 1) {
            place_tag(picture, v, last_keys[v]);
        }
    }
}

static void paint_octaves(const ais_roll_picture *picture, cairo_t *cr)
{
    const ais_box box = picture->box;
    const bool is_tight = y_of(picture, 0) - y_of(picture, 12) < 10;
    for (int32_t key = (picture->low_key + 11) / 12 * 12; key < picture->high_key; key += 12) {
        const double y = y_of(picture, key);
        char name[8];
        AIS_PRINT(name, "C%d", (int)key / 12 - 1);
        ais_fill_box(cr, (ais_box){box.x, (int32_t)y, box.w, 1}, 0, ais_dark.panel);
        ais_write_at(cr, (ais_font){.size = 9, .color = ais_dark.faint},
                     (ais_point){box.x - AIS_ROLL_KEYS_WIDTH + 4, y},
                     is_tight && key % 24 == 0 ? "" : name);
    }
}

static void paint_selection(const ais_roll_picture *picture, cairo_t *cr)
{
    const ais_box box = picture->box;
    const int32_t left =
        (int32_t)ais_max(ais_roll_picture_x(picture, picture->selected_from), box.x);
    const int32_t right =
        (int32_t)ais_min(ais_roll_picture_x(picture, picture->selected_to), right_of(box));
    if (right > left) {
        ais_fill_box(cr, (ais_box){left, box.y, right - left, box.h - RULER_HEIGHT}, 0,
                     ais_blend(ais_dark.ground, ais_dark.accent, 0.2));
    }
}

/// Where the bars are narrow, only every second, fourth or eighth has its number.
static void paint_bars(const ais_roll_picture *picture, cairo_t *cr, const ais_reel *reel,
                       int64_t origin, int32_t *free_x)
{
    const ais_box box = picture->box;
    for (uint64_t i = ais_ring_oldest(reel->n_bars, AIS_REEL_BARS); i < reel->n_bars; i++) {
        const ais_reel_bar *bar = &reel->bars[i % AIS_REEL_BARS];
        const int32_t x = ais_roll_picture_x(picture, origin + bar->start);
        if (x < box.x - NUMBER_WIDTH || x >= right_of(box)) {
            continue;
        }
        const int64_t width = ais_max(bar->length / picture->pixel_ticks, 1);
        int64_t step = 1;
        while (step * width < NUMBER_WIDTH) {
            step *= 2;
        }
        ais_fill_box(cr, (ais_box){x, box.y + NAMES_HEIGHT, 1, box.h - NAMES_HEIGHT}, 0,
                     ais_dark.rule);
        if ((bar->number - 1) % step == 0 && x >= *free_x && x + NUMBER_WIDTH <= right_of(box)) {
            const ais_point at = {x + 4, box.y + box.h - RULER_HEIGHT / 2.0};
            *free_x = x + 4 +
                      (int32_t)ais_write_at(cr, (ais_font){.size = 9, .color = ais_dark.dim}, at,
                                            ais_number_write(bar->number, 0).text);
        }
    }
}

/// The rest of a row that was stopped part of the way.
static void paint_rest_of_row(const ais_roll_picture *picture, cairo_t *cr)
{
    const ais_reel *future = &picture->outlook->future;
    const int64_t present = picture->outlook->past.length;
    const int64_t rest = future->n_rows > 0 ? future->rows[0].start : future->length;
    const int32_t left = ais_roll_picture_x(picture, present);
    const int32_t width = ais_roll_picture_x(picture, present + rest) - left;
    const bool is_selected = picture->selected_from < present && present < picture->selected_to;
    if (width > 1) {
        ais_fill_box(cr, (ais_box){left, picture->box.y + 1, width - 1, NAMES_HEIGHT - 1}, 0,
                     is_selected ? ais_dark.accent : ais_dark.raised);
    }
}

/// Each row is a tab along the top, with its name if that fits.
static void paint_rows(const ais_roll_picture *picture, cairo_t *cr)
{
    const ais_outlook *outlook = picture->outlook;
    const ais_box box = picture->box;
    const int64_t count = ais_outlook_row_count(outlook);
    for (int64_t i = count > 0 ? ais_outlook_find_row(outlook, picture->left) : 0; i < count; i++) {
        const ais_reel_row row = ais_outlook_row(outlook, i);
        const int32_t left = (int32_t)ais_max(ais_roll_picture_x(picture, row.start), box.x);
        if (left >= right_of(box)) {
            return;
        }
        const int32_t width = ais_roll_picture_x(picture, ais_outlook_row_end(outlook, i)) - left;
        const bool is_selected =
            row.start >= picture->selected_from && row.start < picture->selected_to;
        if (width > 1) {
            ais_fill_box(cr, (ais_box){left, box.y + 1, width - 1, NAMES_HEIGHT - 1}, 0,
                         is_selected ? ais_dark.accent : ais_dark.raised);
        }
        if (width > LEAST_NAME_WIDTH) {
            const ais_font font = {.size = 9,
                                   .color = is_selected ? ais_dark.ground : ais_dark.dim};
            ais_write_in(cr, font, (ais_box){left + 4, box.y + 1, width - 6, NAMES_HEIGHT - 1},
                         ais_catalog_name(ais_placed_id(row.row)));
        }
    }
}

static void paint_notes(const ais_roll_picture *picture, cairo_t *cr)
{
    const int32_t thickness = (int32_t)ais_clamp(lround(y_of(picture, 0) - y_of(picture, 1)), 2, 5);
    for (note_cursor each = start_cursor(picture); next_note(&each);) {
        const int32_t left = ais_roll_picture_x(picture, each.note.start);
        const int32_t width = ais_roll_picture_x(picture, each.note.end) - left;
        const int32_t y = (int32_t)y_of(picture, each.note.key) - thickness / 2;
        const double strength = (0.5 + each.note.velocity / 254.0) * (each.is_future ? 0.7 : 1);
        ais_fill_box(cr, (ais_box){left, y, width > 2 ? width - 1 : 2, thickness}, 0,
                     ais_blend(ais_dark.ground, ais_hue_at(each.note.voice), strength));
    }
}

void ais_roll_picture_paint(const ais_roll_picture *picture, cairo_t *cr)
{
    const ais_outlook *outlook = picture->outlook;
    const ais_box box = picture->box;
    paint_selection(picture, cr);
    paint_octaves(picture, cr);
    cairo_save(cr);
    cairo_rectangle(cr, box.x, box.y, box.w, box.h);
    cairo_clip(cr);
    int32_t free_x = INT32_MIN;
    paint_bars(picture, cr, &outlook->past, 0, &free_x);
    paint_bars(picture, cr, &outlook->future, outlook->past.length, &free_x);
    paint_rows(picture, cr);
    paint_rest_of_row(picture, cr);
    paint_notes(picture, cr);
    ais_fill_box(cr, (ais_box){ais_roll_picture_x(picture, outlook->past.length), box.y, 1, box.h},
                 0, ais_dark.ink);
    cairo_restore(cr);
}
