// The foot of the window: news, help for what is pointed at, and errors above it.
#include "base/text.h"
#include "text/preset_text.h"
#include "view/state.h"

enum {
    ERROR_WIDTH = 572,
    ERROR_LINE_BYTES = 72,
    ERROR_LINES_MAX = 8
};

static void paint_help(ais_view *view, cairo_t *cr, const ais_widget *widget)
{
    (void)view;
    ais_write_lines(cr, (ais_font){.size = 11, .color = widget->color}, widget->box, widget->text);
}

static void paint_error(ais_view *view, cairo_t *cr, const ais_widget *widget)
{
    ais_fill_box(cr, widget->box, 6, ais_blend(ais_dark.panel, ais_dark.alarm, 0.16));
    ais_outline_box(cr, widget->box, 6, ais_dark.alarm);
    ais_box inside = ais_box_inset(widget->box, 12, 6);
    const ais_box sign = ais_cut_left(&inside, 18, 10);
    ais_set_color(cr, ais_dark.alarm, 1);
    ais_fill_disc(cr, ais_box_middle(sign), 9);
    ais_write_in(cr, (ais_font){13, ais_dark.ground, AIS_ALIGN_CENTER, true}, sign, "!");
    ais_write_lines(cr, (ais_font){.size = 12, .color = ais_dark.ink}, inside,
                    view->message.message);
}

static void dismiss(ais_view *view, const ais_widget *widget)
{
    (void)widget;
    view->message.message[0] = 0;
}

static void lay_error(ais_view *view, ais_box status)
{
    static const ais_kind kind = {.paint = paint_error, .press = ais_press_to_act};
    int32_t n_lines = 1;
    int32_t column = 0;
    uint64_t stamp = 0;
    for (const char *at = view->message.message; *at; at++) {
        column = *at == '\n' || column == ERROR_LINE_BYTES ? 0 : column + 1;
        n_lines += column == 0 && n_lines < ERROR_LINES_MAX;
        stamp = ais_stamp(stamp, *at);
    }
    const int32_t height = 16 * n_lines + 20;
    ais_widget *widget =
        ais_add(view, &kind, "error", (ais_box){12, status.y - height - 9, ERROR_WIDTH, height});
    widget->act = dismiss;
    widget->stamp = stamp;
}

/// What the keys would work, or else what the pointer is on.
static const ais_widget *subject(const ais_view *view)
{
    const ais_widget *found = NULL;
    for (const ais_widget *widget = view->widgets; widget < view->widgets + view->n_widgets;
         widget++) {
        if (widget->flags & AIS_WIDGET_FOCUSED || (widget->flags & AIS_WIDGET_HOVERED && !found)) {
            found = widget;
        }
    }
    return found;
}

static void explain(const ais_view *view, const ais_widget *widget, ais_text *text)
{
    if (widget->help[0] || !widget->param) {
        ais_text_add(text, widget->help);
        return;
    }
    ais_text_printf(text, "%s: %s", widget->param->label,
                    widget->flags & AIS_WIDGET_DISABLED
                        ? "Voice 1 leads, so this is for the others."
                        : widget->param->help);
    for (uint32_t i = 0; i < view->preset.n_mappings && widget->flags & AIS_WIDGET_MAPPED; i++) {
        if (&ais_params[view->preset.mappings[i].param] == widget->param) {
            ais_text_add(text, "  ·  ");
            ais_mapping_write(text, &view->preset.mappings[i]);
        }
    }
}

static void lay_state(ais_view *view, ais_box box)
{
    const ais_snapshot *now = &view->snapshot;
    ais_widget *label = ais_add_label(view, box, ais_dark.dim, "");
    label->align = AIS_ALIGN_RIGHT;
    label->value = 11;
    if (now->n_waiting > 0) {
        AIS_PRINT(label->text, "%u waiting", (unsigned)now->n_waiting);
    } else if (now->losses.n_notes + now->losses.n_commands > 0) {
        label->color = ais_dark.alarm;
        AIS_PRINT(label->text, "%u dropped",
                  (unsigned)(now->losses.n_notes + now->losses.n_commands));
    } else if (now->transport == AIS_TRANSPORT_ENDED) {
        AIS_PRINT(label->text, "The end");
    } else if (now->section >= 0 && now->section < (int32_t)view->preset.n_sections) {
        AIS_PRINT(label->text, "%d/%u %s", (int)now->section + 1, (unsigned)view->preset.n_sections,
                  view->preset.sections[now->section].name);
    }
}

void ais_lay_status(ais_view *view, ais_box box)
{
    static const ais_kind help = {.paint = paint_help};
    const ais_widget *about = subject(view);
    const bool has_message = view->message.message[0];
    const bool is_error = has_message && view->message.status != AIS_OK;
    ais_add_plate(view, box, ais_dark.panel);
    ais_box inside = ais_box_inset(box, 12, 2);
    lay_state(view, ais_cut_right(&inside, 130, 10));
    ais_widget *line = ais_add(view, &help, "", inside);
    ais_text text = ais_text_in(line->text, sizeof line->text);
    line->color = ais_dark.accent;
    if (view->snapshot.learning != AIS_NO_ADDRESS) {
        ais_text_printf(&text, "Move a controller, or play a note, for %s. Escape cancels.",
                        ais_params[ais_address_param(view->snapshot.learning)].label);
    } else if (has_message && !is_error) {
        ais_text_add(&text, view->message.message);
    } else if (about) {
        explain(view, about, &text);
        line->color = ais_dark.dim;
    } else {
        ais_text_add(&text, view->preset.about);
        line->color = ais_dark.dim;
    }
    if (is_error) {
        lay_error(view, box);
    }
}
