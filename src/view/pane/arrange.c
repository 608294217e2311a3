#include "view/pane/arrange.h"

#include "base/number.h"
#include "text/curve_text.h"
#include "view/ui/basic.h"

#include <math.h>

enum {
    RULER_HEIGHT = 14,
    BLOCK_MIN_WIDTH = 30,
    EDGE_WIDTH = 8,
    DRAG_REACH = 5,
    STEP_MIN_WIDTH = 4, ///< How far an edge is dragged, at least, for each unit of length.
    NUMBER_WIDTH = 26,
};

void ais_arrange_pane_init(ais_arrange_pane *pane, ais_editor *editor, ais_ui *ui,
                           ais_status_bar *status_bar)
{
    pane->editor = editor;
    pane->ui = ui;
    pane->menu = (ais_section_menu){editor, &ui->popup, status_bar, 0};
}

// Where things lie.

static void write_help(ais_arrange_pane *pane, const ais_preset *preset, int32_t section)
{
    const ais_section_place *place = &pane->plan.places[section];
    ais_text text = ais_text_in(pane->help[section], sizeof pane->help[section]);
    ais_text_printf(&text, "%s: ", ais_section_name(preset, section).text);
    ais_timeline_length_write(&text, preset->sections[section].length);
    if (place->is_unreached) {
        ais_text_add(&text, ", never reached, as the piece's own length ends it first. ");
    } else {
        ais_text_printf(&text, " from bar %s. ", ais_number_write(place->bar + 1, 0).text);
    }
    ais_section_describe(&text, preset, section);
    ais_text_add(&text, ais_editor_owns_transport(pane->editor) ? " Click to go there and edit it"
                                                                : " Click to edit it");
    ais_text_add(&text, ", drag to move it, right-click for more.");
}

static void notice_edits(ais_arrange_pane *pane)
{
    if (pane->edition == ais_editor_edition(pane->editor)) {
        return;
    }
    pane->edition = ais_editor_edition(pane->editor);
    const ais_preset *preset = ais_editor_preset(pane->editor);
    ais_sections_plan_make(&pane->plan, preset);
    for (int32_t i = 0; i < (int32_t)pane->plan.count; i++) {
        write_help(pane, preset, i);
    }
    if (pane->dragged >= (int32_t)pane->plan.count) {
        pane->drag = AIS_ARRANGE_IDLE;
    }
}

/// A block is as wide as it is long, but a very short one gets enough to be clicked.
static void place_blocks(ais_arrange_pane *pane, ais_box box)
{
    const ais_sections_plan *plan = &pane->plan;
    const double least = fmin(BLOCK_MIN_WIDTH, (double)box.w / plan->count);
    const double per_tick = box.w / (double)plan->places[plan->count - 1].end;
    double lacking = 0;
    double spare = 0;
    for (uint32_t i = 0; i < plan->count; i++) {
        const double width = (double)(plan->places[i].end - plan->places[i].start) * per_tick;
        lacking += fmax(least - width, 0);
        spare += fmax(width - least, 0);
    }
    const double kept = spare > 0 ? 1 - lacking / spare : 0;
    double x = box.x;
    pane->edges[0] = box.x;
    for (uint32_t i = 0; i < plan->count; i++) {
        const double width = (double)(plan->places[i].end - plan->places[i].start) * per_tick;
        x += least + kept * fmax(width - least, 0);
        pane->edges[i + 1] = (int32_t)lround(x);
    }
}

static int32_t width_of(const ais_arrange_pane *pane, int32_t section)
{
    return pane->edges[section + 1] - pane->edges[section];
}

static double x_in(const ais_arrange_pane *pane, int32_t section, int64_t position)
{
    const ais_section_place *place = &pane->plan.places[section];
    const double share = (double)(position - place->start) / (double)(place->end - place->start);
    return pane->edges[section] + width_of(pane, section) * fmin(fmax(share, 0), 1);
}

static int32_t section_at(const ais_arrange_pane *pane, double x)
{
    int32_t section = 0;
    while (section + 1 < (int32_t)pane->plan.count && x >= pane->edges[section + 1]) {
        section++;
    }
    return section;
}

// Dragging, and the keys.

static ais_length length_of(const ais_arrange_pane *pane, int32_t section)
{
    return ais_editor_preset(pane->editor)->sections[section].length;
}

static double step_width(const ais_arrange_pane *pane)
{
    const ais_length length = length_of(pane, pane->dragged);
    const double n_steps = length.count / (length.unit == AIS_LENGTH_MS ? 1000.0 : 1.0);
    return fmax(width_of(pane, pane->dragged) / n_steps, STEP_MIN_WIDTH);
}

static ais_length dragged_length(const ais_arrange_pane *pane)
{
    return ais_length_step(length_of(pane, pane->dragged),
                           llround((pane->to_x - pane->from_x) / step_width(pane)));
}

/// The widget's index is the kind of drag that it begins.
static void press(const ais_widget *widget, ais_pointer pointer)
{
    ais_arrange_pane *pane = widget->state;
    pane->drag = (ais_arrange_drag)widget->index;
    pane->dragged = widget->value;
    pane->from_x = pane->to_x = pointer.at.x;
}

static void drag(const ais_widget *widget, ais_pointer pointer)
{
    ais_arrange_pane *pane = widget->state;
    pane->to_x = pointer.at.x;
    if (pane->drag == AIS_ARRANGE_PRESSED && fabs(pane->to_x - pane->from_x) > DRAG_REACH) {
        pane->drag = AIS_ARRANGE_MOVING;
    }
}

static void move_section(ais_arrange_pane *pane, int32_t from, int32_t to)
{
    char name[AIS_WIDGET_NAME_SIZE];
    AIS_PRINT(name, "section%d", (int)to + 1);
    ais_sections_move(pane->editor, from, to);
    ais_ui_set_focus(pane->ui, name);
}

static void release(const ais_widget *widget, ais_pointer pointer)
{
    ais_arrange_pane *pane = widget->state;
    drag(widget, pointer);
    if (pane->drag == AIS_ARRANGE_PRESSED) {
        ais_sections_choose(pane->editor, pane->dragged);
    } else if (pane->drag == AIS_ARRANGE_MOVING) {
        move_section(pane, pane->dragged, section_at(pane, pane->to_x));
    } else if (pane->drag == AIS_ARRANGE_RESIZING) {
        ais_sections_resize(pane->editor, pane->dragged, dragged_length(pane));
    }
    pane->drag = AIS_ARRANGE_IDLE;
}

static bool take_key(const ais_widget *block, uint32_t key, uint32_t modifiers)
{
    ais_arrange_pane *pane = block->state;
    const int32_t section = block->value;
    const int32_t step =
        (key == AIS_KEY_RIGHT || key == AIS_KEY_UP) - (key == AIS_KEY_LEFT || key == AIS_KEY_DOWN);
    if (key == AIS_KEY_ENTER) {
        ais_sections_choose(pane->editor, section);
    } else if (key == AIS_KEY_DELETE) {
        ais_section_menu_delete(block);
    } else if (step == 0) {
        return false;
    } else if (modifiers & AIS_VIEW_CONTROL) {
        move_section(pane, section, (int32_t)ais_clamp(section + step, 0, pane->plan.count - 1));
    } else {
        ais_sections_resize(pane->editor, section, ais_length_step(length_of(pane, section), step));
    }
    return true;
}

// The blocks and the ruler.

static void paint_block(cairo_t *cr, const ais_widget *block)
{
    const bool is_chosen = block->flags & AIS_WIDGET_ON;
    const double light = block->flags & AIS_WIDGET_HOVERED ? 0.1 : 0;
    const ais_color ground = is_chosen ? ais_dark.accent : ais_dark.raised;
    ais_fill_box(cr, block->box, 4, ais_blend(ground, ais_dark.ink, light));
    ais_font font = {12, block->flags & AIS_WIDGET_DIM ? ais_dark.faint : ais_dark.ink,
                     AIS_ALIGN_LEFT, is_chosen};
    font.color = is_chosen ? ais_dark.ground : font.color;
    const ais_font small = {10, is_chosen ? ais_dark.ground : ais_dark.dim, AIS_ALIGN_RIGHT, false};
    const ais_box inside = ais_box_inset(block->box, block->box.w > 2 * BLOCK_MIN_WIDTH ? 7 : 3, 0);
    if (inside.w < 8) {
        return;
    }
    const double width = ais_write_in(cr, font, inside, block->text);
    if (width + ais_measure(cr, small, block->note) + 6 <= inside.w) {
        ais_write_in(cr, small, inside, block->note);
    }
}

static void paint_edge(cairo_t *cr, const ais_widget *edge)
{
    if (edge->flags & AIS_WIDGET_HOVERED) {
        ais_fill_box(cr, ais_box_inset(edge->box, 2, 2), 2, ais_dark.ink);
    }
}

static ais_box block_box(const ais_arrange_pane *pane, int32_t section, ais_box line)
{
    const int32_t width = width_of(pane, section);
    return (ais_box){pane->edges[section], line.y, width - (width > EDGE_WIDTH ? 2 : 0), line.h};
}

static void lay_block(ais_arrange_pane *pane, int32_t section, ais_box line)
{
    static const ais_widget_kind kind = {
        .paint = paint_block, .press = press, .drag = drag, .release = release, .key = take_key};
    ais_widget *block =
        ais_widgets_add(&pane->ui->widgets, &kind, pane, "", block_box(pane, section, line));
    AIS_PRINT(block->name, "section%d", (int)section + 1);
    AIS_PRINT(block->text, "%s", ais_section_name(ais_editor_preset(pane->editor), section).text);
    AIS_PRINT(block->help, "%s", pane->help[section]);
    ais_text note = ais_text_in(block->note, sizeof block->note);
    ais_timeline_length_write(&note, length_of(pane, section));
    block->value = section;
    block->index = AIS_ARRANGE_PRESSED;
    block->owner = &pane->menu;
    block->context_menu = ais_section_menu_open;
    block->double_click = ais_section_menu_rename;
    block->flags = ais_flag_if(section == ais_editor_scope(pane->editor), AIS_WIDGET_ON) |
                   ais_flag_if(pane->plan.places[section].is_unreached, AIS_WIDGET_DIM);
}

static void lay_edge(ais_arrange_pane *pane, int32_t section, ais_box line)
{
    static const ais_widget_kind kind = {
        .paint = paint_edge, .press = press, .drag = drag, .release = release};
    const ais_box box = {pane->edges[section + 1] - EDGE_WIDTH / 2 - 1, line.y, EDGE_WIDTH, line.h};
    ais_widget *edge = ais_widgets_add(&pane->ui->widgets, &kind, pane, "", box);
    AIS_PRINT(edge->name, "section%d-end", (int)section + 1);
    AIS_PRINT(edge->help, "Drag to make %s longer or shorter.",
              ais_section_name(ais_editor_preset(pane->editor), section).text);
    edge->value = section;
    edge->index = AIS_ARRANGE_RESIZING;
}

static void paint_bar_number(cairo_t *cr, ais_box ruler, double x, int64_t bar, ais_color color)
{
    ais_fill_box(cr, (ais_box){(int32_t)x, ruler.y + 3, 1, ruler.h - 4}, 0, ais_dark.rule);
    ais_write_at(cr, (ais_font){.size = 10, .color = color},
                 (ais_point){floor(x) + 4, ruler.y + ruler.h / 2.0 + 1},
                 ais_number_write(bar + 1, 0).text);
}

/// The bar in which each section begins, and within it every second, fourth or eighth that fits.
static void paint_ruler(cairo_t *cr, const ais_widget *ruler)
{
    const ais_arrange_pane *pane = ruler->state;
    int32_t free_x = 0;
    for (int32_t i = 0; i < (int32_t)pane->plan.count; i++) {
        const ais_section_place *place = &pane->plan.places[i];
        if (pane->edges[i] < free_x ||
            pane->edges[i] + NUMBER_WIDTH > ruler->box.x + ruler->box.w) {
            continue;
        }
        paint_bar_number(cr, ruler->box, pane->edges[i], place->bar, ais_dark.dim);
        free_x = pane->edges[i] + NUMBER_WIDTH;
        const int64_t least = (place->end - place->start) * NUMBER_WIDTH / width_of(pane, i);
        int64_t step = 1;
        while (step * place->bar_ticks < least) {
            step *= 2;
        }
        for (int64_t n = step; place->bar_line + n * place->bar_ticks < place->end; n += step) {
            const double x = x_in(pane, i, place->bar_line + n * place->bar_ticks);
            if (x >= free_x - 1 && x + NUMBER_WIDTH <= pane->edges[i + 1] + 1) {
                paint_bar_number(cr, ruler->box, x, place->bar + n, ais_dark.faint);
            }
        }
    }
}

static void paint_mark(cairo_t *cr, const ais_widget *mark)
{
    ais_fill_box(cr, mark->box, 1, mark->color);
}

/// A filled box that lets clicks through.
static void add_mark(ais_arrange_pane *pane, const char *name, ais_box box, ais_color color)
{
    static const ais_widget_kind kind = {.paint = paint_mark};
    ais_widgets_add(&pane->ui->widgets, &kind, NULL, name, box)->color = color;
}

/// Live changes may have moved the sections, so it keeps to the one that is playing.
static void lay_playhead(ais_arrange_pane *pane, ais_box box)
{
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    const int32_t section = (int32_t)ais_clamp(now->section, 0, pane->plan.count - 1);
    const int64_t round = pane->plan.places[pane->plan.count - 1].end;
    const bool repeats = now->settings.time.ending == AIS_ENDING_REPEAT;
    const double x = x_in(pane, section, repeats ? now->position % round : now->position);
    add_mark(pane, "playhead", (ais_box){(int32_t)x - 1, box.y + 2, 2, box.h - 2}, ais_dark.ink);
}

/// Shows where a block would go, or how long it would be.
static void lay_drag(ais_arrange_pane *pane, ais_box line)
{
    const int32_t left = pane->edges[pane->dragged];
    if (pane->drag == AIS_ARRANGE_MOVING) {
        const int32_t to = section_at(pane, pane->to_x);
        const int32_t x = pane->edges[to + (to > pane->dragged)];
        add_mark(pane, "", (ais_box){x - 3, line.y - 2, 4, line.h + 4}, ais_dark.accent);
    } else if (pane->drag == AIS_ARRANGE_RESIZING) {
        const double right = pane->edges[pane->dragged + 1] + pane->to_x - pane->from_x;
        const ais_box box = {left, line.y, (int32_t)fmax(right - left, 2 * BLOCK_MIN_WIDTH),
                             line.h};
        add_mark(pane, "", box, ais_dark.ink);
        ais_widget *label = ais_widgets_add_label(&pane->ui->widgets, box, ais_dark.ground, "");
        label->align = AIS_ALIGN_CENTER;
        ais_text text = ais_text_in(label->text, sizeof label->text);
        ais_timeline_length_write(&text, dragged_length(pane));
    }
}

static void lay_sections(ais_arrange_pane *pane, ais_box box)
{
    static const ais_widget_kind ruler_kind = {.paint = paint_ruler};
    const int32_t count = (int32_t)pane->plan.count;
    place_blocks(pane, box);
    ais_box line = box;
    const ais_box top = ais_cut_top(&line, RULER_HEIGHT, 0);
    const int32_t looped = ais_editor_snapshot(pane->editor)->looped_section;
    if (looped >= 0 && looped < count) {
        const ais_box band = {top.x, top.y - 1, top.w, 3};
        add_mark(pane, "looped", block_box(pane, looped, band), ais_dark.accent);
    }
    ais_widget *ruler = ais_widgets_add(&pane->ui->widgets, &ruler_kind, pane, "", top);
    for (int32_t i = 0; i < count; i++) {
        const ais_section_place *place = &pane->plan.places[i];
        ruler->stamp = ais_stamp_mix(ruler->stamp, (double)(place->end + place->bar));
        ruler->stamp = ais_stamp_mix(ruler->stamp, (double)(place->bar_line + place->bar_ticks));
        lay_block(pane, i, line);
    }
    for (int32_t i = 0; i < count; i++) {
        if (width_of(pane, i) >= 3 * EDGE_WIDTH) {
            lay_edge(pane, i, line);
        }
    }
    lay_playhead(pane, box);
}

// The buttons.

static void choose_whole_piece(const ais_widget *widget)
{
    const ais_arrange_pane *pane = widget->owner;
    ais_editor_set_scope(pane->editor, AIS_WHOLE_PIECE);
}

static void add_section(const ais_widget *widget)
{
    const ais_arrange_pane *pane = widget->owner;
    if (!ais_sections_add(pane->editor)) {
        ais_section_menu_refuse(&pane->menu);
        return;
    }
    ais_status_bar_show(
        pane->menu.status_bar, "What you change now goes to section %s, and holds from there on.",
        ais_section_name(ais_editor_preset(pane->editor), ais_editor_scope(pane->editor)).text);
}

static void toggle_loop(const ais_widget *widget)
{
    const ais_arrange_pane *pane = widget->owner;
    ais_sections_loop(pane->editor, widget->flags & AIS_WIDGET_ON ? -1 : widget->value);
}

/// The one that is chosen, or else the one that is playing.
static int32_t section_in_hand(const ais_arrange_pane *pane)
{
    const int32_t chosen = ais_editor_scope(pane->editor);
    const int32_t playing = ais_editor_snapshot(pane->editor)->section;
    return chosen >= 0 ? chosen : (int32_t)ais_clamp(playing, 0, pane->plan.count - 1);
}

static void lay_section_buttons(ais_arrange_pane *pane, ais_box loop_box, ais_box menu_box)
{
    ais_widgets *widgets = &pane->ui->widgets;
    const int32_t section = section_in_hand(pane);
    const ais_name_text name = ais_section_name(ais_editor_preset(pane->editor), section);
    ais_widget *loop =
        ais_widgets_add_button(widgets, "loop-section", loop_box, "Loop", toggle_loop, pane);
    loop->value = section;
    if (!ais_editor_owns_transport(pane->editor)) {
        loop->flags = AIS_WIDGET_DISABLED;
        AIS_PRINT(loop->help, "The host moves the playhead. Loop %s there, from bar %s.", name.text,
                  ais_number_write(pane->plan.places[section].bar + 1, 0).text);
    } else if (ais_editor_snapshot(pane->editor)->looped_section >= 0) {
        loop->flags = AIS_WIDGET_ON;
        AIS_PRINT(loop->help, "End the loop, and let the piece go on.");
    } else {
        AIS_PRINT(loop->help, "Play %s again and again, while you shape it.", name.text);
    }
    ais_widget *menu = ais_widgets_add_button(widgets, "section-menu", menu_box, "",
                                              ais_section_menu_open, &pane->menu);
    menu->icon = AIS_ICON_DOWN;
    menu->value = section;
    AIS_PRINT(menu->help, "Rename, resize, copy or delete %s, and see what it sets.", name.text);
}

static ais_box under_ruler(ais_box box)
{
    ais_cut_top(&box, RULER_HEIGHT, 0);
    return box;
}

static void lay_whole_piece(ais_arrange_pane *pane, ais_box box)
{
    ais_widgets *widgets = &pane->ui->widgets;
    const bool has_sections = pane->plan.count > 0;
    ais_widget *label = ais_widgets_add_label(widgets, ais_cut_top(&box, RULER_HEIGHT, 0),
                                              ais_dark.faint, "EDITS GO TO");
    label->value = 10;
    label->flags = AIS_WIDGET_BOLD;
    ais_widget *whole = ais_widgets_add_button(
        widgets, "whole-piece", box, has_sections ? "Whole piece" : "Whole piece, with no sections",
        choose_whole_piece, pane);
    whole->flags = ais_flag_if(ais_editor_scope(pane->editor) < 0, AIS_WIDGET_ON) |
                   ais_flag_if(!has_sections, AIS_WIDGET_FLAT);
    AIS_PRINT(whole->help, "%s",
              has_sections ? "Send edits to the whole piece. They hold until a section sets its "
                             "own value."
                           : "Every edit holds from start to end. Add sections to give it a form.");
}

void ais_arrange_pane_lay(ais_arrange_pane *pane, ais_box box)
{
    notice_edits(pane);
    ais_widgets_add_plate(&pane->ui->widgets, box, ais_dark.panel);
    box = ais_box_inset(box, 8, 0);
    ais_cut_bottom(&box, 5, 0);
    ais_cut_top(&box, 1, 0);
    const ais_box add_box = under_ruler(ais_cut_right(&box, 74, 4));
    if (pane->plan.count == 0) {
        lay_whole_piece(pane, box);
    } else {
        const ais_box menu_box = under_ruler(ais_cut_right(&box, 24, 4));
        const ais_box loop_box = under_ruler(ais_cut_right(&box, 44, 8));
        lay_whole_piece(pane, ais_cut_left(&box, 94, 8));
        lay_sections(pane, box);
        lay_section_buttons(pane, loop_box, menu_box);
    }
    ais_widget *add = ais_widgets_add_button(&pane->ui->widgets, "add-section", add_box,
                                             "+ Section", add_section, pane);
    AIS_PRINT(add->help, "Add a section at the end: a stretch with its own tempo, voices or walk.");
    lay_drag(pane, under_ruler(box));
}
