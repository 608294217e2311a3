#include "view/pane/status.h"

#include "base/text.h"
#include "text/value.h"
#include "view/ui/basic.h"

enum {
    ERROR_MARGINS = 52,
    ERROR_LINES_MAX = 10
};

static void paint_help(cairo_t *cr, const ais_widget *widget)
{
    ais_write_lines(cr, (ais_font){.size = 11, .color = widget->color}, widget->box, widget->text);
}

static void paint_error(cairo_t *cr, const ais_widget *widget)
{
    const ais_status_pane *pane = widget->state;
    ais_fill_box(cr, widget->box, 6, ais_blend(ais_dark.panel, ais_dark.alarm, 0.16));
    ais_outline_box(cr, widget->box, 6, ais_dark.alarm);
    ais_box inside = ais_box_inset(widget->box, 12, 6);
    const ais_box sign = ais_cut_left(&inside, 18, 10);
    ais_set_color(cr, ais_dark.alarm, 1);
    ais_fill_disc(cr, ais_box_middle(sign), 9);
    ais_write_in(cr, (ais_font){13, ais_dark.ground, AIS_ALIGN_CENTER, true}, sign, "!");
    ais_write_lines(cr, (ais_font){.size = 12, .color = ais_dark.ink}, inside,
                    pane->status_bar->shown.message);
}

static void dismiss(const ais_widget *widget)
{
    ais_status_pane *pane = widget->owner;
    ais_status_bar_clear(pane->status_bar);
}

static void lay_error(ais_status_pane *pane, ais_box room)
{
    static const ais_widget_kind kind = {.paint = paint_error, .press = ais_widget_press};
    const int32_t line_bytes = (room.w - ERROR_MARGINS) * 2 / 15;
    int32_t n_lines = 1;
    int32_t column = 0;
    uint64_t stamp = 0;
    for (const char *at = pane->status_bar->shown.message; *at; at++) {
        column = *at == '\n' || column == line_bytes ? 0 : column + 1;
        n_lines += column == 0 && n_lines < ERROR_LINES_MAX;
        stamp = ais_stamp_mix(stamp, *at);
    }
    const int32_t height = 16 * n_lines + 20;
    ais_widget *widget =
        ais_widgets_add(pane->widgets, &kind, pane, "error",
                        (ais_box){room.x, room.y + room.h - height, room.w, height});
    widget->act = dismiss;
    widget->owner = pane;
    widget->stamp = stamp;
}

static void prompt_to_learn(const ais_status_pane *pane, int32_t address, ais_text *text)
{
    const ais_param *param = &ais_params[ais_address_param(address)];
    int32_t value = 0;
    ais_text_printf(text, "Move a controller, or play a note, for %s", param->label);
    if (ais_address_get_value(address, &value)) {
        ais_text_printf(text, " %s", ais_value_show(param, value).text);
        const bool is_scene = param == &ais_params[AIS_PARAM_SCENE];
        const char *name = is_scene ? ais_editor_preset(pane->editor)->scenes[value - 1].name : "";
        ais_text_printf(text, "%s%s", *name ? ", " : "", name);
    }
    ais_text_add(text, ". Escape cancels.");
}

static void lay_state(ais_status_pane *pane, ais_box box)
{
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    const ais_preset *preset = ais_editor_preset(pane->editor);
    ais_widget *label = ais_widgets_add_label(pane->widgets, box, ais_dark.dim, "");
    label->align = AIS_ALIGN_RIGHT;
    label->value = 11;
    if (now->scene_waiting > 0) {
        label->color = ais_dark.accent;
        AIS_PRINT(label->text, "Scene %d is waiting", (int)now->scene_waiting);
    } else if (now->n_waiting > 0) {
        AIS_PRINT(label->text, "%u waiting", (unsigned)now->n_waiting);
    } else if (now->losses.n_notes + now->losses.n_commands > 0) {
        label->color = ais_dark.alarm;
        AIS_PRINT(label->text, "%u dropped",
                  (unsigned)(now->losses.n_notes + now->losses.n_commands));
    } else if (now->transport == AIS_TRANSPORT_ENDED) {
        AIS_PRINT(label->text, "The end");
    } else if (now->transport == AIS_TRANSPORT_PLAYING && now->section >= 0 &&
               now->section < (int32_t)preset->n_sections) {
        AIS_PRINT(label->text, "%d/%u %s", (int)now->section + 1, (unsigned)preset->n_sections,
                  preset->sections[now->section].name);
    }
}

void ais_status_pane_lay(ais_status_pane *pane, ais_box box, ais_box room, const ais_widget *about)
{
    static const ais_widget_kind help = {.paint = paint_help};
    const int32_t learning = ais_editor_snapshot(pane->editor)->learning;
    const bool has_message = !ais_status_bar_is_empty(pane->status_bar);
    const bool is_error = has_message && pane->status_bar->shown.status != AIS_OK;
    ais_widgets_add_plate(pane->widgets, box, ais_dark.panel);
    ais_box inside = ais_box_inset(box, 12, 2);
    lay_state(pane, ais_cut_right(&inside, 130, 10));
    ais_widget *line = ais_widgets_add(pane->widgets, &help, pane, "", inside);
    ais_text text = ais_text_in(line->text, sizeof line->text);
    line->color = ais_dark.accent;
    if (learning != AIS_NO_ADDRESS) {
        prompt_to_learn(pane, learning, &text);
    } else if (has_message && !is_error) {
        ais_text_add(&text, pane->status_bar->shown.message);
    } else if (about) {
        ais_text_add(&text, about->help);
        line->color = ais_dark.dim;
    } else {
        ais_text_add(&text, ais_editor_preset(pane->editor)->about);
        line->color = ais_dark.dim;
    }
    if (is_error) {
        lay_error(pane, room);
    }
}
