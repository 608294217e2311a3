#include "view/pane/bar.h"

#include "text/value.h"
#include "view/ui/basic.h"

#include <math.h>

enum {
    GAP = 4,
    MARK_WIDTH = 22, ///< Of the logo without its word.
    METER_RANGE_DB = 48
};

static void paint_logo(cairo_t *cr, const ais_widget *widget)
{
    static const ais_point nodes[] = {{3, 5}, {9, -6}, {16, 3}};
    const ais_point at = {widget->box.x, ais_box_middle(widget->box).y};
    ais_set_color(cr, ais_dark.accent, 1);
    for (uint32_t i = 0; i < 3; i++) {
        const ais_point node = {at.x + nodes[i].x, at.y + nodes[i].y};
        ais_fill_disc(cr, node, i == 2 ? 3.8 : 2.5);
        if (i > 0) {
            ais_stroke_line(cr, (ais_point){at.x + nodes[i - 1].x, at.y + nodes[i - 1].y}, node,
                            1.3);
        }
    }
    if (widget->box.w > MARK_WIDTH) {
        ais_write_at(cr, (ais_font){14, ais_dark.ink, AIS_ALIGN_LEFT, true},
                     (ais_point){at.x + 25, at.y}, "aiswalk");
    }
}

static void paint_meter(cairo_t *cr, const ais_widget *widget)
{
    const ais_box bar = widget->box;
    ais_fill_box(cr, bar, 0, ais_dark.ground);
    for (int32_t x = 0; x < widget->value; x += 3) {
        const ais_color color =
            x > bar.w * (METER_RANGE_DB - 6) / METER_RANGE_DB ? ais_dark.accent : ais_dark.hues[2];
        ais_fill_box(cr, (ais_box){bar.x + x, bar.y, 2, bar.h}, 0, color);
    }
}

static void lay_meter(ais_bar_pane *pane, ais_box box)
{
    static const ais_widget_kind meter = {.paint = paint_meter};
    box = ais_box_inset(box, 4, 7);
    for (uint32_t side = 0; side < 2; side++) {
        const double share =
            1 + 20 * log10(ais_editor_snapshot(pane->editor)->peaks[side] + 1e-9) / METER_RANGE_DB;
        ais_widgets_add(pane->widgets, &meter, pane, "", ais_cut_top(&box, 6, 2))->value =
            (int32_t)(fmin(fmax(share, 0), 1) * box.w) / 3 * 3;
    }
}

static ais_widget *add_tool(ais_bar_pane *pane, const char *name, ais_box box, const char *text,
                            ais_act *act, void *owner, const char *help)
{
    ais_widget *widget = ais_widgets_add_button(pane->widgets, name, box, text, act, owner);
    widget->flags = AIS_WIDGET_FLAT;
    AIS_PRINT(widget->help, "%s", help);
    return widget;
}

static void toggle_recording(const ais_widget *widget)
{
    ais_bar_pane *pane = widget->owner;
    const ais_view_host *host = ais_editor_host(pane->editor);
    const bool starts = !(widget->flags & AIS_WIDGET_ON);
    ais_error err;
    ais_status_bar_report(pane->status_bar, host->devices->record(host->user, starts, &err), &err);
}

static void lay_transport(ais_bar_pane *pane, ais_box box)
{
    if (!ais_editor_owns_transport(pane->editor)) {
        ais_controls_add_button(pane->controls, AIS_PARAM_FREE_RUN, box, "Free run");
        return;
    }
    const bool is_playing = ais_editor_snapshot(pane->editor)->transport == AIS_TRANSPORT_PLAYING;
    ais_controls_add_button(pane->controls, AIS_PARAM_REWIND, ais_box_column(box, 0, 3, GAP), "")
        ->icon = AIS_ICON_REWIND;
    ais_widget *play = ais_controls_add_button(pane->controls, AIS_PARAM_PLAY_STOP,
                                               ais_box_column(box, 1, 3, GAP), "");
    play->icon = is_playing ? AIS_ICON_STOP : AIS_ICON_PLAY;
    play->flags |= ais_flag_if(is_playing, AIS_WIDGET_ON);
    ais_widget *record =
        add_tool(pane, "record", ais_box_column(box, 2, 3, GAP), "", toggle_recording, pane,
                 "Record as a take, as MIDI and as audio.");
    record->icon = AIS_ICON_RECORD;
    record->color = ais_dark.alarm;
    const ais_view_host *host = ais_editor_host(pane->editor);
    record->flags = ais_flag_if(host->devices->is_recording(host->user), AIS_WIDGET_ON);
}

static void lay_quantize(ais_bar_pane *pane, ais_box box)
{
    const ais_param *param = &ais_params[AIS_PARAM_QUANTIZE];
    ais_widget *button = ais_widgets_add_button(pane->widgets, "bar-quantize", box, "",
                                                ais_control_open_choices, pane->controls);
    ais_controls_bind(pane->controls, button, param, 0);
    AIS_PRINT(button->text, "%s: %s", param->label,
              ais_value_write(param, ais_editor_value(pane->editor, param, 0)).text);
}

static void lay_time(ais_bar_pane *pane, ais_box box)
{
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    const int64_t beat = now->meter ? AIS_WHOLE_NOTE / (now->meter % 100) : AIS_TICKS_PER_BEAT;
    ais_widget *position =
        ais_widgets_add_label(pane->widgets, ais_cut_left(&box, 58, GAP), ais_dark.ink, "");
    AIS_PRINT(position->text, "%lld.%d", (long long)now->bar + 1,
              (int)(now->bar_position / beat) + 1);
    position->align = AIS_ALIGN_CENTER;
    position->value = 14;
    const ais_param *tempo = &ais_params[AIS_PARAM_TEMPO];
    if (!ais_editor_owns_transport(pane->editor) || now->settings.control.sync == AIS_SYNC_MIDI) {
        ais_widget *label = ais_widgets_add_label(pane->widgets, box, ais_dark.dim, "");
        AIS_PRINT(label->text, "%s, %s", ais_value_show(tempo, (now->tempo + 50) / 100 * 100).text,
                  ais_editor_owns_transport(pane->editor) ? "clock" : "host");
        return;
    }
    ais_controls_bind(
        pane->controls,
        ais_widgets_add_button(pane->widgets, "bar-tempo", ais_cut_left(&box, 84, GAP),
                               ais_value_show(tempo, ais_editor_value(pane->editor, tempo, 0)).text,
                               ais_control_open_prompt, pane->controls),
        tempo, 0);
    ais_controls_add_button(pane->controls, AIS_PARAM_TAP, box, "Tap");
}

static void undo_edit(const ais_widget *widget)
{
    ais_bar_pane *pane = widget->owner;
    ais_editor_undo(pane->editor);
}

static void redo_edit(const ais_widget *widget)
{
    ais_bar_pane *pane = widget->owner;
    ais_editor_redo(pane->editor);
}

static void lay_piece(ais_bar_pane *pane, ais_box box)
{
    const ais_preset *preset = ais_editor_preset(pane->editor);
    const char *title = preset->title[0] ? preset->title : "Untitled";
    const int32_t room = box.w - 48 - 2 * 28 - 3 * GAP;
    ais_widget *piece = ais_widgets_add_button(pane->widgets, "presets",
                                               ais_cut_left(&box, room < 260 ? room : 260, GAP), "",
                                               ais_menus_open_presets, pane->menus);
    AIS_PRINT(piece->text, "%s%s", ais_editor_has_unsaved_changes(pane->editor) ? "• " : "", title);
    AIS_PRINT(piece->help, "%s", preset->about[0] ? preset->about : "Choose a preset.");
    piece->align = AIS_ALIGN_LEFT;
    piece->icon = AIS_ICON_DOWN;
    add_tool(pane, "file", ais_cut_left(&box, 48, GAP), "File", ais_menus_open_file, pane->menus,
             "Start, open, save or export a piece.");
    ais_widget *undo =
        add_tool(pane, "undo", ais_cut_left(&box, 28, GAP), "", undo_edit, pane, "Undo (Ctrl+Z).");
    undo->icon = AIS_ICON_UNDO;
    undo->flags |= ais_flag_if(!ais_editor_can_undo(pane->editor), AIS_WIDGET_DIM);
    ais_widget *redo =
        add_tool(pane, "redo", ais_cut_left(&box, 28, GAP), "", redo_edit, pane, "Redo (Ctrl+Y).");
    redo->icon = AIS_ICON_REDO;
    redo->flags |= ais_flag_if(!ais_editor_can_redo(pane->editor), AIS_WIDGET_DIM);
}

void ais_bar_pane_lay(ais_bar_pane *pane, ais_box box)
{
    static const ais_widget_kind logo = {.paint = paint_logo};
    ais_widgets_add_plate(pane->widgets, box, ais_dark.panel);
    box = ais_box_inset(box, 12, 9);
    const bool is_wide = box.w > 1060;
    ais_widgets_add(pane->widgets, &logo, pane, "",
                    ais_cut_left(&box, is_wide ? 90 : MARK_WIDTH, 10));
    const ais_box help = ais_cut_right(&box, 28, GAP);
    const ais_box devices =
        ais_cut_right(&box, ais_editor_owns_transport(pane->editor) ? 66 : 0, GAP);
    const ais_box meter = ais_cut_right(&box, is_wide ? 128 : 50, 2 * GAP);
    const ais_box time = ais_cut_right(&box, 190, GAP);
    const ais_box quantize = ais_cut_right(&box, 106, GAP);
    const ais_box transport = ais_cut_right(&box, 104, GAP);
    lay_piece(pane, box);
    lay_transport(pane, transport);
    lay_quantize(pane, quantize);
    lay_time(pane, time);
    lay_meter(pane, meter);
    if (ais_editor_owns_transport(pane->editor)) {
        add_tool(pane, "devices", devices, "Devices", ais_devices_menu_open, pane->devices,
                 "The audio output and MIDI ports, latency, SoundFont, mappings and the set list.");
    }
    add_tool(pane, "help", help, "?", pane->open_help, pane->help_owner, "The keys and the mouse.");
}
