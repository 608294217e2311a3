#include "view/pane/arrange_strip.h"

#include "base/number.h"
#include "text/curve_text.h"
#include "view/ui/basic.h"

#include <math.h>

enum {
    BLOCK_MIN_WIDTH = 30,
    EDGE_WIDTH = 8,
    DRAG_REACH = 5,
    STEP_MIN_WIDTH = 4, ///< How far an edge is dragged, at least, for each unit of length.
    NUMBER_WIDTH = 26,
};

// Where things lie.

static void write_help(ais_arrange_strip *strip, const ais_preset *preset, int32_t section)
{
    const ais_section_place *place = &strip->plan.places[section];
    ais_text text = ais_text_in(strip->help[section], sizeof strip->help[section]);
    ais_text_printf(&text, "%s: ", ais_section_name(preset, section).text);
    ais_timeline_length_write(&text, preset->sections[section].length);
    if (place->is_unreached) {
        ais_text_add(&text, ", never reached, as the piece's own length ends it first. ");
    } else {
        ais_text_printf(&text, " from bar %s. ", ais_number_write(place->bar + 1, 0).text);
    }
    ais_section_describe(&text, preset, section);
    ais_text_add(&text, ais_editor_owns_transport(strip->editor) ? " Click to go there and edit it"
                                                                 : " Click to edit it");
    ais_text_add(&text, ", drag to move it, right-click for more.");
}

void ais_arrange_strip_update(ais_arrange_strip *strip)
{
    if (strip->edition == ais_editor_edition(strip->editor)) {
        return;
    }
    strip->edition = ais_editor_edition(strip->editor);
    const ais_preset *preset = ais_editor_preset(strip->editor);
    ais_sections_plan_make(&strip->plan, preset);
    for (int32_t i = 0; i < (int32_t)strip->plan.count; i++) {
        write_help(strip, preset, i);
    }
    if (strip->dragged >= (int32_t)strip->plan.count) {
        strip->drag = AIS_STRIP_IDLE;
    }
}

/// A block is as wide as it is long, but a very short one gets enough to be clicked.
static void place_blocks(ais_arrange_strip *strip, ais_box box)
{
    const ais_sections_plan *plan = &strip->plan;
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
    strip->edges[0] = box.x;
    for (uint32_t i = 0; i < plan->count; i++) {
        const double width = (double)(plan->places[i].end - plan->places[i].start) * per_tick;
        x += least + kept * fmax(width - least, 0);
        strip->edges[i + 1] = (int32_t)lround(x);
    }
}

static int32_t width_of(const ais_arrange_strip *strip, int32_t section)
{
    return strip->edges[section + 1] - strip->edges[section];
}

static double x_in(const ais_arrange_strip *strip, int32_t section, int64_t position)
{
    const ais_section_place *place = &strip->plan.places[section];
    const double share = (double)(position - place->start) / (double)(place->end - place->start);
    return strip->edges[section] + width_of(strip, section) * fmin(fmax(share, 0), 1);
}

static int32_t section_at(const ais_arrange_strip *strip, double x)
{
    int32_t section = 0;
    while (section + 1 < (int32_t)strip->plan.count && x >= strip->edges[section + 1]) {
        section++;
    }
    return section;
}

// Dragging, and the keys.

static ais_length length_of(const ais_arrange_strip *strip, int32_t section)
{
    return ais_editor_preset(strip->editor)->sections[section].length;
}

static double step_width(const ais_arrange_strip *strip)
{
    const ais_length length = length_of(strip, strip->dragged);
    const double n_steps = length.count / (length.unit == AIS_LENGTH_MS ? 1000.0 : 1.0);
    return fmax(width_of(strip, strip->dragged) / n_steps, STEP_MIN_WIDTH);
}

static ais_length dragged_length(const ais_arrange_strip *strip)
{
    return ais_length_step(length_of(strip, strip->dragged),
                           llround((strip->to_x - strip->from_x) / step_width(strip)));
}

/// The widget's index is the kind of drag that it begins.
static void press(const ais_widget *widget, ais_pointer pointer)
{
    ais_arrange_strip *strip = widget->state;
    strip->drag = (ais_strip_drag)widget->index;
    strip->dragged = widget->value;
    strip->from_x = strip->to_x = pointer.at.x;
}

static void drag(const ais_widget *widget, ais_pointer pointer)
{
    ais_arrange_strip *strip = widget->state;
    strip->to_x = pointer.at.x;
    if (strip->drag == AIS_STRIP_PRESSED && fabs(strip->to_x - strip->from_x) > DRAG_REACH) {
        strip->drag = AIS_STRIP_MOVING;
    }
}

static void move_section(ais_arrange_strip *strip, int32_t from, int32_t to)
{
    char name[AIS_WIDGET_NAME_SIZE];
    AIS_PRINT(name, "section%d", (int)to + 1);
    ais_sections_move(strip->editor, from, to);
    ais_ui_set_focus(strip->ui, name);
}

static void release(const ais_widget *widget, ais_pointer pointer)
{
    ais_arrange_strip *strip = widget->state;
    drag(widget, pointer);
    if (strip->drag == AIS_STRIP_PRESSED) {
        ais_sections_choose(strip->editor, strip->dragged);
    } else if (strip->drag == AIS_STRIP_MOVING) {
        move_section(strip, strip->dragged, section_at(strip, strip->to_x));
    } else if (strip->drag == AIS_STRIP_RESIZING) {
        ais_sections_resize(strip->editor, strip->dragged, dragged_length(strip));
    }
    strip->drag = AIS_STRIP_IDLE;
}

static bool take_key(const ais_widget *block, uint32_t key, uint32_t modifiers)
{
    ais_arrange_strip *strip = block->state;
    const int32_t section = block->value;
    const int32_t step =
        (key == AIS_KEY_RIGHT || key == AIS_KEY_UP) - (key == AIS_KEY_LEFT || key == AIS_KEY_DOWN);
    if (key == AIS_KEY_ENTER) {
        ais_sections_choose(strip->editor, section);
    } else if (key == AIS_KEY_DELETE) {
        ais_section_menu_delete(block);
    } else if (step == 0) {
        return false;
    } else if (modifiers & AIS_VIEW_CONTROL) {
        move_section(strip, section, (int32_t)ais_clamp(section + step, 0, strip->plan.count - 1));
    } else {
        ais_sections_resize(strip->editor, section,
                            ais_length_step(length_of(strip, section), step));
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

static ais_box block_box(const ais_arrange_strip *strip, int32_t section, ais_box line)
{
    const int32_t width = width_of(strip, section);
    return (ais_box){strip->edges[section], line.y, width - (width > EDGE_WIDTH ? 2 : 0), line.h};
}

static void lay_block(ais_arrange_strip *strip, int32_t section, ais_box line)
{
    static const ais_widget_kind kind = {
        .paint = paint_block, .press = press, .drag = drag, .release = release, .key = take_key};
    ais_widget *block =
        ais_widgets_add(&strip->ui->widgets, &kind, strip, "", block_box(strip, section, line));
    AIS_PRINT(block->name, "section%d", (int)section + 1);
    AIS_PRINT(block->text, "%s", ais_section_name(ais_editor_preset(strip->editor), section).text);
    AIS_PRINT(block->help, "%s", strip->help[section]);
    ais_text note = ais_text_in(block->note, sizeof block->note);
    ais_timeline_length_write(&note, length_of(strip, section));
    block->value = section;
    block->index = AIS_STRIP_PRESSED;
    block->owner = strip->menu;
    block->context_menu = ais_section_menu_open;
    block->double_click = ais_section_menu_rename;
    block->flags = ais_flag_if(section == ais_editor_scope(strip->editor), AIS_WIDGET_ON) |
                   ais_flag_if(strip->plan.places[section].is_unreached, AIS_WIDGET_DIM);
}

static void lay_edge(ais_arrange_strip *strip, int32_t section, ais_box line)
{
    static const ais_widget_kind kind = {
        .paint = paint_edge, .press = press, .drag = drag, .release = release};
    const ais_box box = {strip->edges[section + 1] - EDGE_WIDTH / 2 - 1, line.y, EDGE_WIDTH,
                         line.h};
    ais_widget *edge = ais_widgets_add(&strip->ui->widgets, &kind, strip, "", box);
    AIS_PRINT(edge->name, "section%d-end", (int)section + 1);
    AIS_PRINT(edge->help, "Drag to make %s longer or shorter.",
              ais_section_name(ais_editor_preset(strip->editor), section).text);
    edge->value = section;
    edge->index = AIS_STRIP_RESIZING;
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
    const ais_arrange_strip *strip = ruler->state;
    int32_t free_x = 0;
    for (int32_t i = 0; i < (int32_t)strip->plan.count; i++) {
        const ais_section_place *place = &strip->plan.places[i];
        if (strip->edges[i] < free_x ||
            strip->edges[i] + NUMBER_WIDTH > ruler->box.x + ruler->box.w) {
            continue;
        }
        paint_bar_number(cr, ruler->box, strip->edges[i], place->bar, ais_dark.dim);
        free_x = strip->edges[i] + NUMBER_WIDTH;
        const int64_t least = (place->end - place->start) * NUMBER_WIDTH / width_of(strip, i);
        int64_t step = 1;
        while (step * place->bar_ticks < least) {
            step *= 2;
        }
        for (int64_t n = step; place->bar_line + n * place->bar_ticks < place->end; n += step) {
            const double x = x_in(strip, i, place->bar_line + n * place->bar_ticks);
            if (x >= free_x - 1 && x + NUMBER_WIDTH <= strip->edges[i + 1] + 1) {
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
static void add_mark(ais_arrange_strip *strip, const char *name, ais_box box, ais_color color)
{
    static const ais_widget_kind kind = {.paint = paint_mark};
    ais_widgets_add(&strip->ui->widgets, &kind, NULL, name, box)->color = color;
}

/// Live changes may have moved the sections, so it keeps to the one that is playing.
static void lay_playhead(ais_arrange_strip *strip, ais_box box)
{
    const ais_snapshot *now = ais_editor_snapshot(strip->editor);
    const int32_t section = (int32_t)ais_clamp(now->section, 0, strip->plan.count - 1);
    const int64_t round = strip->plan.places[strip->plan.count - 1].end;
    const bool repeats = now->settings.time.ending == AIS_ENDING_REPEAT;
    const double x = x_in(strip, section, repeats ? now->position % round : now->position);
    add_mark(strip, "playhead", (ais_box){(int32_t)x - 1, box.y + 2, 2, box.h - 2}, ais_dark.ink);
}

void ais_arrange_strip_lay_drag(ais_arrange_strip *strip, ais_box line)
{
    const int32_t left = strip->edges[strip->dragged];
    if (strip->drag == AIS_STRIP_MOVING) {
        const int32_t to = section_at(strip, strip->to_x);
        const int32_t x = strip->edges[to + (to > strip->dragged)];
        add_mark(strip, "", (ais_box){x - 3, line.y - 2, 4, line.h + 4}, ais_dark.accent);
    } else if (strip->drag == AIS_STRIP_RESIZING) {
        const double right = strip->edges[strip->dragged + 1] + strip->to_x - strip->from_x;
        const ais_box box = {left, line.y, (int32_t)fmax(right - left, 2 * BLOCK_MIN_WIDTH),
                             line.h};
        add_mark(strip, "", box, ais_dark.ink);
        ais_widget *label = ais_widgets_add_label(&strip->ui->widgets, box, ais_dark.ground, "");
        label->align = AIS_ALIGN_CENTER;
        ais_text text = ais_text_in(label->text, sizeof label->text);
        ais_timeline_length_write(&text, dragged_length(strip));
    }
}

void ais_arrange_strip_lay(ais_arrange_strip *strip, ais_box box)
{
    static const ais_widget_kind ruler_kind = {.paint = paint_ruler};
    const int32_t count = (int32_t)strip->plan.count;
    place_blocks(strip, box);
    ais_box line = box;
    const ais_box top = ais_cut_top(&line, AIS_STRIP_RULER_HEIGHT, 0);
    const int32_t looped = ais_editor_snapshot(strip->editor)->looped_section;
    if (looped >= 0 && looped < count) {
        const ais_box band = {top.x, top.y - 1, top.w, 3};
        add_mark(strip, "looped", block_box(strip, looped, band), ais_dark.accent);
    }
    ais_widget *ruler = ais_widgets_add(&strip->ui->widgets, &ruler_kind, strip, "", top);
    for (int32_t i = 0; i < count; i++) {
        const ais_section_place *place = &strip->plan.places[i];
        ruler->stamp = ais_stamp_mix(ruler->stamp, (double)(place->end + place->bar));
        ruler->stamp = ais_stamp_mix(ruler->stamp, (double)(place->bar_line + place->bar_ticks));
        lay_block(strip, i, line);
    }
    for (int32_t i = 0; i < count; i++) {
        if (width_of(strip, i) >= 3 * EDGE_WIDTH) {
            lay_edge(strip, i, line);
        }
    }
    lay_playhead(strip, box);
}
