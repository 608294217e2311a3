#include "view/pane/grid.h"

#include "base/integer.h"
#include "base/number.h"
#include "view/ui/basic.h"

#include <math.h>
#include <string.h>

enum {
    CAPTION_HEIGHT = 20,
    ONE_LINE_MAX = 16, ///< A longer rhythm takes two lines.
    LOUDEST = 127,
    VELOCITY_STEP = 8,
    NUMBERED_WIDTH = 20, ///< The narrowest cell that has room for a number.
};

static const char *const off_grid_help =
    "This pattern does not lie on a grid of up to 64 steps. Choose a Step that divides its "
    "lengths, or click Pattern to type it.";

static uint32_t columns_of(const ais_cells *cells)
{
    if (cells->subject != AIS_GRID_RHYTHM || cells->count <= ONE_LINE_MAX) {
        return cells->count;
    }
    return cells->count <= 2 * ONE_LINE_MAX ? ONE_LINE_MAX : 2 * ONE_LINE_MAX;
}

static int32_t gap_of(const ais_cells *cells)
{
    return columns_of(cells) > ONE_LINE_MAX ? 1 : 2;
}

static ais_box cell_box(const ais_cells *cells, ais_box box, uint32_t index)
{
    const uint32_t n_columns = columns_of(cells);
    if (cells->count > n_columns) {
        const ais_box upper = ais_cut_top(&box, box.h / 2 - 1, 2);
        box = index < n_columns ? upper : box;
    }
    return ais_box_column(box, index % n_columns, n_columns, gap_of(cells));
}

/// The nearest cell, for a pointer that has left the grid.
static uint32_t cell_at(const ais_cells *cells, ais_box box, ais_point at)
{
    const int64_t n_columns = columns_of(cells);
    const double share = fmin(fmax((at.x - box.x) / box.w, 0), 1);
    const int64_t column = ais_min((int64_t)(share * (double)n_columns), n_columns - 1);
    const bool is_lower = cells->count > n_columns && at.y > ais_box_middle(box).y;
    return (uint32_t)ais_min(column + (is_lower ? n_columns : 0), cells->count - 1);
}

static void write_number(cairo_t *cr, ais_box box, int64_t number, ais_color color)
{
    if (box.w >= NUMBERED_WIDTH) {
        ais_write_in(cr, (ais_font){10, color, AIS_ALIGN_CENTER, false}, box,
                     ais_number_write(number, 0).text);
    }
}

static void paint_cell(cairo_t *cr, const ais_cells *cells, ais_box box, uint32_t i, ais_color lit)
{
    const int32_t value = cells->values[i];
    const bool opens_group = cells->subject == AIS_GRID_RHYTHM && i % 4 == 0;
    ais_fill_box(cr, box, 2, opens_group ? ais_dark.rule : ais_dark.raised);
    if (cells->subject == AIS_GRID_ACCENTS) {
        ais_box rest = box;
        const ais_box bar = ais_cut_bottom(&rest, (int32_t)ais_max(box.h * value / LOUDEST, 2), 0);
        ais_fill_box(cr, bar, 1, lit);
        const bool is_tall = bar.h > rest.h;
        write_number(cr, is_tall ? bar : rest, value, is_tall ? ais_dark.ground : ais_dark.dim);
    } else if (value == AIS_CELL_HELD) {
        const int32_t gap = i % columns_of(cells) == 0 ? 0 : gap_of(cells);
        const ais_box tail = {box.x - gap, box.y, box.w + gap, box.h};
        ais_fill_box(cr, ais_box_inset(tail, 0, box.h / 4), 0, lit);
    } else if (value == AIS_CELL_NOTE) {
        ais_fill_box(cr, box, 2, lit);
    }
    if (cells->subject == AIS_GRID_NOTES) {
        write_number(cr, box, i + 1, value ? ais_dark.ground : ais_dark.dim);
    }
}

static void paint(cairo_t *cr, const ais_widget *widget)
{
    const ais_grid_pane *pane = widget->state;
    const ais_cells *cells = &pane->cells;
    if (cells->count == 0) {
        ais_outline_box(cr, widget->box, 4, ais_dark.raised);
        ais_write_in(cr, (ais_font){12, ais_dark.faint, AIS_ALIGN_CENTER, false}, widget->box,
                     "Not on the grid: type it under Pattern");
        return;
    }
    const ais_color lit = cells->is_heard ? widget->color : ais_dark.faint;
    for (uint32_t i = 0; i < cells->count; i++) {
        paint_cell(cr, cells, cell_box(cells, widget->box, i), i, lit);
    }
    if (widget->flags & AIS_WIDGET_FOCUSED) {
        const ais_box cursor = cell_box(cells, widget->box, pane->cursor);
        ais_outline_box(cr, ais_box_inset(cursor, 1, 1), 2, ais_dark.ground);
        ais_outline_box(cr, cursor, 2, ais_dark.ink);
    }
}

static void change(ais_grid_pane *pane, const ais_cells *changed)
{
    if (changed->count == pane->cells.count && pane->cells.is_heard &&
        memcmp(changed->values, pane->cells.values, sizeof changed->values) == 0) {
        return;
    }
    if (!ais_cells_write(changed, pane->editor)) {
        ais_status_bar_show(pane->status_bar, "A pattern needs a note, and no length over 32/1. "
                                              "To silence the voice, mute it.");
        return;
    }
    if (changed->is_euclid) {
        ais_status_bar_show(pane->status_bar, "The Euclidean rhythm has become the Pattern.");
    }
    pane->cells = *changed;
    pane->cells.is_heard = true;
    pane->cells.is_euclid = false;
}

/// What a click makes of the cell at the cursor.
static ais_cell flipped(const ais_grid_pane *pane, uint32_t modifiers)
{
    const int32_t value = pane->cells.values[pane->cursor];
    if (modifiers & AIS_VIEW_SHIFT && pane->cells.subject == AIS_GRID_RHYTHM) {
        return value == AIS_CELL_HELD ? AIS_CELL_NOTE : AIS_CELL_HELD;
    }
    return value == AIS_CELL_SILENT ? AIS_CELL_NOTE : AIS_CELL_SILENT;
}

/// A quick stroke skips cells, so it takes all that it has passed along a line.
static void drag(const ais_widget *widget, ais_pointer pointer)
{
    ais_grid_pane *pane = widget->state;
    if (!pane->is_in_stroke) {
        return;
    }
    ais_cells changed = pane->cells;
    const double height = 1 - (pointer.at.y - widget->box.y) / widget->box.h;
    const int32_t velocity = (int32_t)lround(fmin(fmax(height * LOUDEST, 1), LOUDEST));
    const uint32_t to = cell_at(&changed, widget->box, pointer.at);
    const bool is_same_line = to / columns_of(&changed) == pane->cursor / columns_of(&changed);
    uint32_t at = is_same_line ? pane->cursor : to;
    do {
        at = at + (at < to) - (at > to);
        changed.values[at] = changed.subject == AIS_GRID_ACCENTS ? velocity : (int32_t)pane->brush;
    } while (at != to);
    pane->cursor = to;
    change(pane, &changed);
}

static void press(const ais_widget *widget, ais_pointer pointer)
{
    ais_grid_pane *pane = widget->state;
    if (pane->cells.count == 0) {
        ais_status_bar_show(pane->status_bar, "%s", off_grid_help);
        return;
    }
    if (pane->cells.subject == AIS_GRID_NOTES) {
        ais_editor_begin_gesture(pane->editor, &ais_params[AIS_PARAM_NOTES], pane->cells.voice);
    } else {
        ais_editor_begin_drag(pane->editor);
    }
    pane->is_in_stroke = true;
    pane->cursor = cell_at(&pane->cells, widget->box, pointer.at);
    pane->brush = flipped(pane, pointer.modifiers);
    drag(widget, pointer);
}

static void release(const ais_widget *widget, ais_pointer pointer)
{
    (void)pointer;
    ais_grid_pane *pane = widget->state;
    pane->is_in_stroke = false;
}

static bool take_editing_key(ais_grid_pane *pane, uint32_t key, uint32_t modifiers)
{
    ais_cells changed = pane->cells;
    int32_t *value = &changed.values[pane->cursor];
    const bool has_heights = changed.subject == AIS_GRID_ACCENTS;
    if (has_heights && (key == AIS_KEY_UP || key == AIS_KEY_DOWN)) {
        const int32_t step = modifiers & AIS_VIEW_SHIFT ? 1 : VELOCITY_STEP;
        *value = (int32_t)ais_clamp(*value + (key == AIS_KEY_UP ? step : -step), 1, LOUDEST);
    } else if (!has_heights && key == AIS_KEY_ENTER) {
        *value = (int32_t)flipped(pane, modifiers);
    } else {
        return false;
    }
    change(pane, &changed);
    return true;
}

static bool take_key(const ais_widget *widget, uint32_t key, uint32_t modifiers)
{
    ais_grid_pane *pane = widget->state;
    const uint32_t count = pane->cells.count;
    if (count == 0) {
        return false;
    }
    if (key == AIS_KEY_LEFT || key == AIS_KEY_RIGHT) {
        pane->cursor = (pane->cursor + (key == AIS_KEY_LEFT ? count - 1 : 1)) % count;
        return true;
    }
    if (key == AIS_KEY_HOME || key == AIS_KEY_END) {
        pane->cursor = key == AIS_KEY_HOME ? 0 : count - 1;
        return true;
    }
    return take_editing_key(pane, key, modifiers);
}

/// The button's value is the new number of cells.
static void resize(const ais_widget *widget)
{
    ais_grid_pane *pane = widget->owner;
    ais_cells changed = pane->cells;
    if (changed.is_euclid) {
        ais_editor_set(pane->editor, &ais_params[AIS_PARAM_STEPS], changed.voice, widget->value);
        return;
    }
    if ((uint32_t)widget->value > changed.count) {
        changed.values[changed.count] = changed.subject == AIS_GRID_ACCENTS
                                            ? changed.values[changed.count - 1]
                                            : AIS_CELL_SILENT;
    }
    changed.count = (uint32_t)widget->value;
    change(pane, &changed);
}

static void lay_resizer(ais_grid_pane *pane, ais_box box, bool adds)
{
    ais_widget *button = ais_widgets_add_button(
        pane->widgets, adds ? "grid-longer" : "grid-shorter", box, adds ? "+" : "−", resize, pane);
    button->value = (int32_t)pane->cells.count + (adds ? 1 : -1);
    button->flags =
        ais_flag_if(pane->cells.count == 0 || button->value < 1 || button->value > AIS_CELLS_MAX,
                    AIS_WIDGET_DISABLED);
    AIS_PRINT(button->help, "%s",
              adds ? "Add a cell to the end of the cycle." : "Take the last cell off the cycle.");
}

static void lay_caption(ais_grid_pane *pane, ais_box line)
{
    const ais_cells *cells = &pane->cells;
    ais_widget *caption =
        ais_widgets_add_label(pane->widgets, line, ais_dark.dim, "Notes of the row that it plays");
    if (cells->subject == AIS_GRID_NOTES) {
        return;
    }
    const bool is_rhythm = cells->subject == AIS_GRID_RHYTHM;
    AIS_PRINT(caption->text, "A cycle of %u %s%s", (unsigned)cells->count,
              is_rhythm ? "step" : "accent", cells->count == 1 ? "" : "s");
    if (cells->count == 0) {
        AIS_PRINT(caption->text, "A cycle of free lengths");
    }
    const ais_box longer = ais_cut_right(&line, 26, 3);
    lay_resizer(pane, ais_cut_right(&line, 26, 0), false);
    lay_resizer(pane, longer, true);
}

void ais_grid_pane_lay(ais_grid_pane *pane, ais_box box, ais_grid_subject subject, uint32_t voice)
{
    static const ais_widget_kind kind = {
        .paint = paint, .press = press, .drag = drag, .release = release, .key = take_key};
    static const char *const helps[] = {
        [AIS_GRID_RHYTHM] = "Click or drag for notes and rests; with Shift, the note before is "
                            "held on. Keys: the arrows, and Enter.",
        [AIS_GRID_ACCENTS] = "How hard each note in turn is played. Click or drag to draw it. "
                             "Keys: the arrows.",
        [AIS_GRID_NOTES] = "The twelve notes of each row. Click or drag to leave some out, as "
                           "rests. Keys: the arrows, and Enter.",
    };
    if (!pane->is_in_stroke) {
        pane->cells = ais_cells_read(pane->editor, subject, voice);
    }
    const ais_cells *cells = &pane->cells;
    pane->cursor = pane->cursor < cells->count ? pane->cursor : 0;
    box = ais_box_inset(box, 6, 2);
    lay_caption(pane, ais_cut_top(&box, CAPTION_HEIGHT, 3));
    ais_widget *grid = ais_widgets_add(pane->widgets, &kind, pane, "grid", box);
    grid->color = ais_hue_at(voice);
    grid->index = pane->cursor;
    grid->value = (int32_t)subject;
    grid->flags = ais_flag_if(!cells->is_heard, AIS_WIDGET_DIM);
    for (uint32_t i = 0; i < cells->count; i++) {
        grid->stamp = ais_stamp_mix(grid->stamp, cells->values[i]);
    }
    AIS_PRINT(grid->help, "%s", cells->count == 0 ? off_grid_help : helps[subject]);
}
