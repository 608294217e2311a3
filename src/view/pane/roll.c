#include "view/pane/roll.h"

#include "base/integer.h"
#include "base/number.h"
#include "view/pane/roll_menu.h"
#include "view/ui/basic.h"

#include <math.h>
#include <stdlib.h>

enum {
    // The width of a beat.
    BEAT_WIDTH = 28,
    LEAST_BEAT_WIDTH = 3,
    MOST_BEAT_WIDTH = 120,

    NOTCH_WIDTH = 56,
    TAGS_WIDTH = 28, ///< Kept free to the right of the playhead.
    KEEP_WIDTH = 118,
    NOW_WIDTH = 92,
    GAP = 4,
};

static const double zoom_step = 1.25;
static const double edge_speed = 12; ///< Pixels a second, for each that a drag is past the edge.

void ais_roll_pane_init(ais_roll_pane *pane, ais_widgets *widgets, ais_menus *menus)
{
    pane->editor = menus->editor;
    pane->widgets = widgets;
    pane->menus = menus;
    pane->picture.outlook = &pane->outlook;
    pane->picture.pixel_ticks = AIS_TICKS_PER_BEAT / BEAT_WIDTH;
}

void ais_roll_pane_destroy(ais_roll_pane *pane)
{
    ais_outlook_destroy(&pane->outlook);
}

// Scrolling.

static int64_t span(const ais_roll_pane *pane)
{
    return pane->picture.box.w * pane->picture.pixel_ticks;
}

static int64_t tick_at(const ais_roll_pane *pane, double x)
{
    return pane->picture.left + llround(x - pane->picture.box.x) * pane->picture.pixel_ticks;
}

static bool shows_future(const ais_roll_pane *pane)
{
    return ais_editor_snapshot(pane->editor)->transport == AIS_TRANSPORT_STOPPED;
}

/// The left edge when a tick is as far right as the playhead goes.
static int64_t left_ending_at(const ais_roll_pane *pane, int64_t at)
{
    return ais_max(at - span(pane) + TAGS_WIDTH * pane->picture.pixel_ticks, 0);
}

static int64_t left_at_present(const ais_roll_pane *pane)
{
    const int64_t present = pane->outlook.past.length;
    return shows_future(pane) ? ais_max(present - span(pane) / 2, 0)
                              : left_ending_at(pane, present);
}

static void scroll_to(ais_roll_pane *pane, int64_t left)
{
    const ais_outlook *outlook = &pane->outlook;
    const int64_t first = ais_outlook_first_row(outlook);
    const int64_t home = left_at_present(pane);
    const int64_t least = first > 0 ? ais_outlook_row(outlook, first).start : 0;
    const int64_t most = left_ending_at(pane, outlook->past.length + outlook->future.length);
    pane->picture.left = ais_clamp(left, ais_min(least, home), ais_max(most, home));
    pane->is_scrolled = pane->picture.left != home;
}

static void scroll_by(ais_roll_pane *pane, double pixels)
{
    scroll_to(pane, pane->picture.left + llround(pixels * (double)pane->picture.pixel_ticks));
}

/// What lies at `x` stays there, unless the picture is following the playhead.
static void zoom(ais_roll_pane *pane, double steps, double x)
{
    ais_roll_picture *picture = &pane->picture;
    const int64_t held = tick_at(pane, x);
    picture->pixel_ticks =
        ais_clamp(llround((double)picture->pixel_ticks / pow(zoom_step, fmax(steps, -20))),
                  AIS_TICKS_PER_BEAT / MOST_BEAT_WIDTH, AIS_TICKS_PER_BEAT / LEAST_BEAT_WIDTH);
    if (pane->is_scrolled) {
        scroll_to(pane, picture->left + held - tick_at(pane, x));
    }
}

// Selecting.

static bool has_rows(const ais_roll_pane *pane)
{
    return ais_outlook_row_count(&pane->outlook) > 0;
}

/// Gives the selection to the editor and the picture. It is dropped if its rows have gone.
static void publish_selection(ais_roll_pane *pane)
{
    const ais_outlook *outlook = &pane->outlook;
    const int64_t first = ais_min(pane->anchor, pane->caret);
    const int64_t last = ais_max(pane->anchor, pane->caret);
    ais_selection selection = {0};
    pane->picture.selected_from = pane->picture.selected_to = 0;
    pane->has_selection &=
        first >= ais_outlook_first_row(outlook) && last < ais_outlook_row_count(outlook);
    if (pane->has_selection) {
        ais_outlook_select(outlook, first, last, &selection);
        pane->picture.selected_from = ais_outlook_row(outlook, first).start;
        pane->picture.selected_to = ais_outlook_row_end(outlook, last);
    }
    ais_editor_select(pane->editor, &selection);
}

static void select_row(ais_roll_pane *pane, int64_t row, bool extends)
{
    row = ais_clamp(row, ais_outlook_first_row(&pane->outlook),
                    ais_outlook_row_count(&pane->outlook) - 1);
    if (!extends || !pane->has_selection) {
        pane->anchor = row;
    }
    pane->caret = ais_clamp(row, pane->anchor - (AIS_SELECTION_MAX - 1),
                            pane->anchor + (AIS_SELECTION_MAX - 1));
    pane->has_selection = true;
    publish_selection(pane);
}

static void select_at(ais_roll_pane *pane, double x, bool extends)
{
    const ais_box box = pane->picture.box;
    if (has_rows(pane)) {
        const int64_t at = tick_at(pane, fmin(fmax(x, box.x), box.x + box.w));
        select_row(pane, ais_outlook_find_row(&pane->outlook, at), extends);
    }
}

/// With nothing selected, it starts at the playhead, or as near to it as is in sight.
static void step_selection(ais_roll_pane *pane, int32_t step, bool extends)
{
    const ais_outlook *outlook = &pane->outlook;
    if (!has_rows(pane)) {
        return;
    }
    const int64_t left = pane->picture.left;
    const int64_t near = ais_clamp(outlook->past.length - (step < 0), left, left + span(pane));
    select_row(pane, pane->has_selection ? pane->caret + step : ais_outlook_find_row(outlook, near),
               extends);
    const int64_t start = ais_outlook_row(outlook, pane->caret).start;
    const int64_t end = ais_outlook_row_end(outlook, pane->caret);
    if (start < left || end > left + span(pane)) {
        scroll_to(pane, ais_min(start, ais_max(left, left_ending_at(pane, end))));
    }
}

void ais_roll_pane_cancel(ais_roll_pane *pane)
{
    pane->has_selection = pane->is_scrolled = false;
    publish_selection(pane);
}

static void drag_past_edge(ais_roll_pane *pane, double elapsed_s)
{
    const ais_box box = pane->picture.box;
    const double beyond = pane->dragged_x - fmin(fmax(pane->dragged_x, box.x), box.x + box.w);
    if (beyond != 0) {
        scroll_by(pane, beyond * edge_speed * elapsed_s);
        select_at(pane, pane->dragged_x, true);
    }
}

void ais_roll_pane_update(ais_roll_pane *pane, double elapsed_s)
{
    ais_outlook *outlook = &pane->outlook;
    const bool was_playing = outlook->past.was_playing;
    ais_outlook_read_past(outlook, pane->editor);
    if (!pane->menus->exporter->path[0]) {
        const int64_t left = ais_max(pane->picture.left, left_at_present(pane));
        ais_outlook_look_ahead(outlook, pane->editor,
                               ais_max(left + 2 * span(pane), pane->picture.selected_to));
    }
    if (pane->has_selection) {
        publish_selection(pane);
    }
    if (outlook->past.was_playing && !was_playing && !pane->has_selection) {
        pane->is_scrolled = false;
    }
    if (pane->is_dragging) {
        drag_past_edge(pane, elapsed_s);
    }
}

// Input.

static void press(const ais_widget *widget, ais_pointer pointer)
{
    ais_roll_pane *pane = widget->state;
    pane->is_dragging = true;
    pane->dragged_x = pointer.at.x;
    select_at(pane, pointer.at.x, pointer.modifiers & AIS_VIEW_SHIFT);
}

static void drag(const ais_widget *widget, ais_pointer pointer)
{
    ais_roll_pane *pane = widget->state;
    pane->dragged_x = pointer.at.x;
    select_at(pane, pointer.at.x, true);
}

static void release(const ais_widget *widget, ais_pointer pointer)
{
    (void)pointer;
    ais_roll_pane *pane = widget->state;
    pane->is_dragging = false;
}

static void turn_wheel(const ais_widget *widget, ais_pointer pointer, double notches)
{
    if (pointer.modifiers & AIS_VIEW_CONTROL) {
        zoom(widget->state, notches, pointer.at.x);
    } else {
        scroll_by(widget->state, -notches * NOTCH_WIDTH);
    }
}

static void open_menu(const ais_widget *widget)
{
    ais_roll_pane *pane = widget->owner;
    if (!pane->has_selection) {
        ais_status_bar_show(
            pane->menus->status_bar,
            "Select some rows first: drag across them, or use Shift and the arrows.");
        return;
    }
    const ais_widget *button = ais_widgets_find(pane->widgets, "roll-keep");
    ais_roll_menu_open(pane->menus, button ? button : widget);
}

static void go_to_present(const ais_widget *widget)
{
    ais_roll_pane *pane = widget->owner;
    pane->is_scrolled = false;
}

static bool take_key(const ais_widget *widget, uint32_t key, uint32_t modifiers)
{
    ais_roll_pane *pane = widget->state;
    const ais_box box = pane->picture.box;
    switch (key) {
    case AIS_KEY_LEFT:
    case AIS_KEY_RIGHT:
        step_selection(pane, key == AIS_KEY_LEFT ? -1 : 1, modifiers & AIS_VIEW_SHIFT);
        return true;
    case AIS_KEY_UP:
    case AIS_KEY_DOWN:
        zoom(pane, key == AIS_KEY_UP ? 1 : -1, ais_box_middle(box).x);
        return true;
    case AIS_KEY_PAGE_UP:
    case AIS_KEY_PAGE_DOWN:
        scroll_by(pane, (key == AIS_KEY_PAGE_UP ? -0.75 : 0.75) * box.w);
        return true;
    case AIS_KEY_HOME:
        scroll_to(pane, 0);
        return true;
    case AIS_KEY_END:
        go_to_present(widget);
        return true;
    case AIS_KEY_ENTER:
        open_menu(widget);
        return true;
    default:
        return false;
    }
}

// Widgets.

static void paint(cairo_t *cr, const ais_widget *widget)
{
    const ais_roll_pane *pane = widget->state;
    ais_fill_box(cr, widget->box, 4, ais_dark.ground);
    ais_roll_picture_paint(&pane->picture, cr);
    if (widget->flags & AIS_WIDGET_FOCUSED) {
        ais_outline_box(cr, widget->box, 4, ais_dark.ink);
    }
}

static void paint_tag(cairo_t *cr, const ais_widget *widget)
{
    ais_fill_box(cr, widget->box, 3, ais_hue_at(widget->index));
    ais_write_in(cr, (ais_font){9, ais_dark.ground, AIS_ALIGN_CENTER, true}, widget->box,
                 ais_number_write(widget->index + 1, 0).text);
}

static ais_box area(const ais_widget *widget)
{
    const ais_roll_pane *pane = widget->state;
    return pane->picture.box;
}

static uint64_t stamp_of(const ais_roll_picture *picture)
{
    const ais_outlook *outlook = picture->outlook;
    const int64_t parts[] = {picture->box.x,
                             picture->box.y,
                             picture->box.w,
                             picture->box.h,
                             picture->pixel_ticks,
                             picture->left,
                             picture->selected_from,
                             picture->selected_to,
                             outlook->past.length,
                             outlook->future.length,
                             (int64_t)outlook->n_futures,
                             (int64_t)(outlook->past.n_notes + outlook->past.n_rows)};
    uint64_t stamp = 0;
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        stamp = ais_stamp_mix(stamp, (double)parts[i]);
    }
    return stamp;
}

/// The voices' numbers, for those who cannot go by colour.
static void lay_tags(ais_roll_pane *pane)
{
    static const ais_widget_kind kind = {.paint = paint_tag};
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        if (pane->picture.tags[v].w > 0) {
            ais_widget *tag =
                ais_widgets_add(pane->widgets, &kind, pane, "", pane->picture.tags[v]);
            AIS_PRINT(tag->name, "roll-tag%u", (unsigned)v + 1);
            tag->index = v;
        }
    }
}

int32_t ais_roll_pane_buttons_width(const ais_roll_pane *pane)
{
    return pane->has_selection * (KEEP_WIDTH + GAP) + pane->is_scrolled * (NOW_WIDTH + GAP);
}

static void lay_buttons(ais_roll_pane *pane, ais_box line)
{
    if (pane->has_selection) {
        const int64_t count = llabs(pane->caret - pane->anchor) + 1;
        ais_widget *keep = ais_widgets_add_button(
            pane->widgets, "roll-keep", ais_cut_right(&line, KEEP_WIDTH, GAP), "", open_menu, pane);
        AIS_PRINT(keep->text, "Keep %d row%s…", (int)count, count == 1 ? "" : "s");
        AIS_PRINT(keep->help,
                  "Keep the selected rows as a chain or a scene, or export them. Escape lets go.");
    }
    if (pane->is_scrolled) {
        ais_widget *present =
            ais_widgets_add_button(pane->widgets, "roll-now", ais_cut_right(&line, NOW_WIDTH, 0),
                                   "Back to now", go_to_present, pane);
        AIS_PRINT(present->help, "Bring the piano roll back to the playhead, and follow it.");
    }
}

void ais_roll_pane_lay(ais_roll_pane *pane, ais_box box, ais_box buttons)
{
    static const ais_widget_kind kind = {.paint = paint,
                                         .press = press,
                                         .drag = drag,
                                         .release = release,
                                         .wheel = turn_wheel,
                                         .key = take_key,
                                         .area = area};
    ais_roll_picture *picture = &pane->picture;
    picture->box = box;
    ais_cut_left(&picture->box, AIS_ROLL_KEYS_WIDTH, 0);
    if (pane->is_scrolled || pane->is_dragging) { // Rows must not slide from under the pointer.
        pane->is_scrolled = picture->left != left_at_present(pane);
    } else {
        picture->left = left_at_present(pane);
    }
    ais_widget *roll = ais_widgets_add(pane->widgets, &kind, pane, "roll", box);
    roll->owner = pane;
    roll->context_menu = open_menu;
    roll->stamp = stamp_of(picture);
    AIS_PRINT(roll->help, "%s Drag across rows to keep or export them. Wheel scrolls; Ctrl zooms.",
              shows_future(pane) ? "What was played, and after the line what is to come."
                                 : "What was played. Stop to see what is to come.");
    if (roll->stamp != pane->fitted_stamp) {
        ais_roll_picture_fit(picture);
        pane->fitted_stamp = roll->stamp;
    }
    lay_tags(pane);
    lay_buttons(pane, buttons);
}
