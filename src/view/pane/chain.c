#include "view/pane/chain.h"

#include "base/integer.h"
#include "row/write.h"
#include "view/ui/basic.h"

#include <math.h>
#include <string.h>

enum {
    HEIGHT = 26,
    GAP = 3,
    CROSS_WIDTH = 16,
    DIGIT_WIDTH = 6,
    NAME_WIDTH = 54,
    PITCH_WIDTH = 26, ///< For the "T11:" before a name.
    DRAG_SLACK = 4,
};

static const double edge_step_s = 0.12;

static ais_list chain_of(const ais_chain_pane *pane)
{
    return ais_editor_list(pane->editor, &ais_params[AIS_PARAM_CHAIN], 0);
}

static int32_t within_chain(const ais_chain_pane *pane, int32_t place)
{
    return (int32_t)ais_clamp(place, 0, ais_max((int64_t)chain_of(pane).count - 1, 0));
}

static void scroll_to(ais_chain_pane *pane, int32_t first)
{
    pane->first = (int32_t)ais_clamp(first, 0, ais_max(pane->length - pane->n_shown, 0));
}

static void move_cursor(ais_chain_pane *pane, int32_t place)
{
    pane->cursor = within_chain(pane, place);
    pane->first =
        (int32_t)ais_clamp(pane->first, pane->cursor - ais_max(pane->n_shown - 1, 0), pane->cursor);
}

// Editing.

/// With no chain left to play, the walk goes back to its first strategy.
static void clear(ais_chain_pane *pane)
{
    const ais_param *strategy = &ais_params[AIS_PARAM_STRATEGY];
    ais_layer *layer = ais_layer_of(ais_editor_draft(pane->editor), ais_editor_scope(pane->editor));
    ais_layer_set(layer, &ais_params[AIS_PARAM_CHAIN], AIS_ALL_VOICES, AIS_LIST_EMPTY);
    if (ais_editor_value(pane->editor, strategy, 0) == AIS_STRATEGY_CHAIN) {
        ais_layer_set(layer, strategy, AIS_ALL_VOICES, ais_param_default(strategy, 0));
    }
    ais_editor_commit(pane->editor);
    ais_status_bar_show(pane->status_bar, "The chain is empty. Undo brings it back.");
}

/// The place in the chain of what stands at `place` once a chip has moved.
static int32_t source_of(int32_t place, int32_t from, int32_t to)
{
    if (place == to) {
        return from;
    }
    return place + (from <= place && place < to) - (to < place && place <= from);
}

/// Moves the chip at the cursor, and keeps the first `count`.
static void rearrange(ais_chain_pane *pane, int32_t to, uint32_t count)
{
    const ais_list chain = chain_of(pane);
    for (int32_t i = 0; i < (int32_t)count; i++) {
        pane->items[i] = chain.items[source_of(i, within_chain(pane, pane->cursor), to)];
    }
    ais_editor_set_list(pane->editor, &ais_params[AIS_PARAM_CHAIN], AIS_ALL_VOICES,
                        (ais_list){pane->items, count});
}

static void move_chip(ais_chain_pane *pane, int32_t to)
{
    to = within_chain(pane, to);
    if (to != pane->cursor) {
        rearrange(pane, to, chain_of(pane).count);
        move_cursor(pane, to);
    }
}

static void remove_chip(ais_chain_pane *pane)
{
    const uint32_t count = chain_of(pane).count;
    if (count > 1) {
        rearrange(pane, (int32_t)count - 1, count - 1);
    } else {
        clear(pane);
    }
}

static void hear_chip(ais_chain_pane *pane)
{
    const ais_list chain = chain_of(pane);
    if (chain.count > 0) {
        pane->heard = within_chain(pane, pane->cursor);
        ais_editor_audition(pane->editor, chain.items[pane->heard]);
    }
}

// The pointer and the keys.

static int32_t chip_under(const ais_chain_pane *pane, double x)
{
    const double column = floor((x - pane->room.x) * pane->n_shown / pane->room.w);
    return within_chain(pane, pane->first + (int32_t)fmax(fmin(column, pane->n_shown - 1), 0));
}

static void press_chip(const ais_widget *chip, ais_pointer pointer)
{
    ais_chain_pane *pane = chip->state;
    (void)pointer;
    pane->cursor = pane->landing = (int32_t)chip->index;
    ais_ui_set_focus(pane->ui, "chain-chips");
}

static void drag_chip(const ais_widget *chip, ais_pointer pointer)
{
    ais_chain_pane *pane = chip->state;
    pane->is_dragging |= fabs(pointer.at.x - pane->ui->pressed_at.x) > DRAG_SLACK;
    pane->landing = chip_under(pane, pointer.at.x);
}

static void release_chip(const ais_widget *chip, ais_pointer pointer)
{
    ais_chain_pane *pane = chip->state;
    (void)pointer;
    if (pane->is_dragging) {
        move_chip(pane, pane->landing);
    } else {
        hear_chip(pane);
    }
    pane->is_dragging = false;
}

static void press_cross(const ais_widget *cross, ais_pointer pointer)
{
    press_chip(cross, pointer);
    remove_chip(cross->state);
}

static void turn_wheel(const ais_widget *widget, ais_pointer pointer, double notches)
{
    ais_chain_pane *pane = widget->state;
    (void)pointer;
    scroll_to(pane, pane->first - ais_wheel_count_steps(&pane->wheel_remainder, notches));
}

static void turn_page(const ais_widget *button)
{
    ais_chain_pane *pane = button->owner;
    scroll_to(pane, pane->first + button->value * pane->n_shown);
}

static int32_t steps_for(const ais_chain_pane *pane, uint32_t key)
{
    return (key == AIS_KEY_RIGHT) - (key == AIS_KEY_LEFT) +
           pane->n_shown * ((key == AIS_KEY_PAGE_DOWN) - (key == AIS_KEY_PAGE_UP)) +
           pane->length * ((key == AIS_KEY_END) - (key == AIS_KEY_HOME));
}

static bool take_key(const ais_widget *widget, uint32_t key, uint32_t modifiers)
{
    ais_chain_pane *pane = widget->state;
    const int32_t steps = steps_for(pane, key);
    if (steps != 0 && modifiers & AIS_VIEW_SHIFT) {
        move_chip(pane, pane->cursor + steps);
    } else if (key == AIS_KEY_DELETE || key == AIS_KEY_BACKSPACE) {
        remove_chip(pane);
    } else if (key == AIS_KEY_ENTER) {
        hear_chip(pane);
    } else if (steps != 0) {
        pane->cursor += steps;
    } else {
        return false;
    }
    move_cursor(pane, pane->cursor);
    return true;
}

void ais_chain_pane_update(ais_chain_pane *pane, double elapsed_s)
{
    const int32_t length = (int32_t)chain_of(pane).count;
    pane->cursor = within_chain(pane, pane->cursor);
    const bool has_grown = length == pane->length + 1;
    pane->length = length;
    if (has_grown && !pane->is_dragging) {
        pane->cursor = pane->first = length - 1;
    }
    const double x = pane->ui->pointer.at.x;
    const double beyond = x - fmax(fmin(x, pane->room.x + pane->room.w), pane->room.x);
    if (!pane->is_dragging || beyond == 0) {
        return;
    }
    pane->edge_s += elapsed_s * (1 + fabs(beyond) / 10); // Faster, the further out it is held.
    const int32_t steps = (int32_t)(pane->edge_s / edge_step_s);
    pane->edge_s -= steps * edge_step_s;
    scroll_to(pane, pane->first + (beyond > 0 ? steps : -steps));
    pane->landing = chip_under(pane, x);
}

// The menu.

static void play_chain(const ais_widget *item)
{
    ais_chain_pane *pane = item->owner;
    ais_editor_set(pane->editor, &ais_params[AIS_PARAM_STRATEGY], AIS_ALL_VOICES,
                   AIS_STRATEGY_CHAIN);
}

static void type_chain(const ais_widget *item)
{
    ais_chain_pane *pane = item->owner;
    ais_widget source = pane->controls->popup->source;
    ais_controls_bind(pane->controls, &source, &ais_params[AIS_PARAM_CHAIN], 0);
    ais_control_open_prompt(&source);
}

static void clear_chain(const ais_widget *item)
{
    clear(item->owner);
}

static bool is_played(const ais_chain_pane *pane)
{
    return ais_editor_value(pane->editor, &ais_params[AIS_PARAM_STRATEGY], 0) == AIS_STRATEGY_CHAIN;
}

static void open_menu(const ais_widget *button)
{
    ais_chain_pane *pane = button->owner;
    ais_popup *popup = pane->controls->popup;
    ais_popup_open(popup, button);
    ais_widget *item = ais_popup_add(popup, "Play the chain", 0, play_chain, pane);
    item->flags = ais_flag_if(is_played(pane), AIS_WIDGET_ON);
    AIS_PRINT(item->help, "Play these rows in order, in place of another strategy.");
    item = ais_popup_add(popup, "Type the rows…", 0, type_chain, pane);
    AIS_PRINT(item->help, "Copy, paste or retype the chain as text.");
    item = ais_popup_add(popup, "Clear the chain", 0, clear_chain, pane);
    AIS_PRINT(item->help, "Take every row out, and let the walk find its own way.");
}

// The look.

static int32_t number_width(const ais_chain_pane *pane)
{
    int32_t width = DIGIT_WIDTH;
    for (int32_t rest = pane->length; rest >= 10; rest /= 10) {
        width += DIGIT_WIDTH;
    }
    return width + 1;
}

static void paint_chip(cairo_t *cr, const ais_widget *chip)
{
    const double light = chip->flags & AIS_WIDGET_HOVERED ? 0.26 : 0.14;
    const bool is_dim = chip->flags & AIS_WIDGET_DIM;
    ais_fill_box(cr, chip->box, 5,
                 ais_blend(is_dim ? ais_dark.ground : ais_dark.raised, chip->color, light));
    if (chip->flags & (AIS_WIDGET_ON | AIS_WIDGET_BOLD)) {
        ais_outline_box(cr, chip->box, 5,
                        chip->flags & AIS_WIDGET_BOLD ? ais_dark.ink : ais_dark.accent);
    }
    ais_box inside = chip->box;
    ais_cut_left(&inside, 5, 0);
    ais_write_in(cr, (ais_font){9, ais_dark.dim, AIS_ALIGN_RIGHT, false},
                 ais_cut_left(&inside, chip->value, 4), chip->note);
    const ais_color ink = is_dim ? ais_dark.dim : ais_dark.ink;
    ais_write_in(cr, (ais_font){.size = 11, .color = ink}, inside, chip->text);
}

static void paint_cross(cairo_t *cr, const ais_widget *cross)
{
    const ais_point at = ais_box_middle(cross->box);
    ais_set_color(cr, cross->flags & AIS_WIDGET_HOVERED ? ais_dark.alarm : ais_dark.faint, 1);
    ais_stroke_line(cr, (ais_point){at.x - 3, at.y - 3}, (ais_point){at.x + 3, at.y + 3}, 1.3);
    ais_stroke_line(cr, (ais_point){at.x - 3, at.y + 3}, (ais_point){at.x + 3, at.y - 3}, 1.3);
}

static bool is_sounding(const ais_chain_pane *pane, ais_placed_row row, int32_t place)
{
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    if (now->transport != AIS_TRANSPORT_PLAYING) {
        return now->auditioned == row && place == pane->heard;
    }
    return now->n_rows > 0 && now->trail[0].row == ais_placed_id(row);
}

static void lay_chip(ais_chain_pane *pane, int32_t place, ais_box box)
{
    static const ais_widget_kind chip_kind = {.paint = paint_chip,
                                              .press = press_chip,
                                              .drag = drag_chip,
                                              .release = release_chip,
                                              .wheel = turn_wheel};
    static const ais_widget_kind cross_kind = {
        .paint = paint_cross, .press = press_cross, .wheel = turn_wheel};
    ais_ui *ui = pane->ui;
    const ais_chart *chart = pane->chart;
    const int32_t source =
        pane->is_dragging ? source_of(place, pane->cursor, pane->landing) : place;
    const ais_placed_row row = chain_of(pane).items[within_chain(pane, source)];
    const ais_row_id shown = ais_chart_stand_in(chart, ais_placed_id(row));
    const bool has_keys = ui->shows_focus && strcmp(ui->focus, "chain-chips") == 0;
    const bool is_left_out = chart->bright && !ais_row_set_has(chart->bright, shown);
    ais_widget *chip = ais_widgets_add(&ui->widgets, &chip_kind, pane, "", box);
    chip->index = (uint32_t)place;
    chip->value = number_width(pane);
    chip->color = ais_dark.hues[chart->places[shown].hue];
    chip->flags =
        ais_flag_if(is_sounding(pane, row, source), AIS_WIDGET_ON) |
        ais_flag_if(source == pane->cursor && (has_keys || pane->is_dragging), AIS_WIDGET_BOLD) |
        ais_flag_if(!is_played(pane) || is_left_out, AIS_WIDGET_DIM);
    AIS_PRINT(chip->name, "chip %d", source + 1);
    AIS_PRINT(chip->note, "%d", place + 1);
    AIS_PRINT(chip->text, "%s", ais_placed_write(row).text);
    const ais_row notes =
        ais_row_transpose(ais_catalog_row(ais_placed_id(row)), ais_placed_pitch(row));
    AIS_PRINT(chip->help, "%s. Click to hear it while stopped, or drag it to another place.",
              ais_row_write(notes.pitch, AIS_ROW_NOTES).text);
    ais_widget *cross =
        ais_widgets_add(&ui->widgets, &cross_kind, pane, "", ais_cut_right(&box, CROSS_WIDTH, 0));
    cross->index = (uint32_t)place;
    AIS_PRINT(cross->name, "remove chip %d", source + 1);
    AIS_PRINT(cross->help, "Take this row out of the chain.");
}

/// All are as wide, so that a chip that is dragged does not jostle the others.
static int32_t chip_width(const ais_chain_pane *pane)
{
    const ais_list chain = chain_of(pane);
    uint32_t i = 0;
    while (i < chain.count && ais_placed_pitch(chain.items[i]) == 0) {
        i++;
    }
    return 5 + number_width(pane) + NAME_WIDTH + (i < chain.count ? PITCH_WIDTH : 0) + CROSS_WIDTH +
           GAP;
}

static void lay_pager(ais_chain_pane *pane, ais_box box, int32_t way)
{
    ais_widget *button =
        ais_widgets_add_button(&pane->ui->widgets, way < 0 ? "chain-earlier" : "chain-later", box,
                               way < 0 ? "‹" : "›", turn_page, pane);
    const bool is_at_end = way < 0 ? pane->first == 0 : pane->first + pane->n_shown >= pane->length;
    button->value = way;
    button->flags = ais_flag_if(is_at_end, AIS_WIDGET_DIM);
    AIS_PRINT(button->help, "Show %s rows of the chain. The wheel scrolls them too.",
              way < 0 ? "earlier" : "later");
}

void ais_chain_pane_lay(ais_chain_pane *pane, ais_box map_box)
{
    static const ais_widget_kind line_kind = {
        .press = ais_widget_press, .wheel = turn_wheel, .key = take_key};
    ais_widgets *widgets = &pane->ui->widgets;
    const int32_t length = (int32_t)chain_of(pane).count;
    if (length == 0) {
        return;
    }
    ais_box line = ais_cut_bottom(&map_box, HEIGHT, 0);
    ais_widgets_add_plate(widgets, line, ais_dark.ground);
    line = ais_box_inset(line, 12, 2);
    ais_widget *menu = ais_widgets_add_button(
        widgets, "chain-menu", ais_cut_left(&line, 76 + number_width(pane) * 7 / 5, 6), "",
        open_menu, pane);
    menu->icon = AIS_ICON_DOWN;
    menu->align = AIS_ALIGN_LEFT;
    AIS_PRINT(menu->text, "Chain %d", length);
    AIS_PRINT(menu->help, "%s Ctrl and a click on the map adds one.",
              is_played(pane) ? "The rows that are played, in order."
                              : "These rows wait, since the strategy is not chain.");
    const int32_t width = chip_width(pane);
    const bool scrolls = length * width > line.w;
    const ais_box earlier = ais_cut_left(&line, scrolls ? 18 : 0, scrolls ? GAP : 0);
    const ais_box later = ais_cut_right(&line, scrolls ? 18 : 0, scrolls ? GAP : 0);
    pane->n_shown = (int32_t)ais_min(length, line.w / width);
    pane->room = ais_cut_left(&line, scrolls ? line.w : length * width, 0);
    pane->first = (int32_t)ais_clamp(pane->first, 0, length - pane->n_shown);
    ais_widget *keys = ais_widgets_add(widgets, &line_kind, pane, "chain-chips",
                                       ais_box_inset(pane->room, -2, -2));
    AIS_PRINT(keys->help, "The arrows choose a row of the chain, and with Shift move it. Enter "
                          "plays it while stopped, and Delete takes it out.");
    for (int32_t i = 0; i < pane->n_shown; i++) {
        lay_chip(pane, pane->first + i,
                 ais_box_column(pane->room, (uint32_t)i, (uint32_t)pane->n_shown, GAP));
    }
    if (scrolls) {
        lay_pager(pane, earlier, -1);
        lay_pager(pane, later, 1);
    }
}
