// The bar at the top, and the strip of actions under the map.
#include "text/value.h"
#include "view/state.h"

#include <math.h>

enum {
    GAP = 4,
    METER_RANGE_DB = 48
};

static void paint_logo(ais_view *view, cairo_t *cr, const ais_widget *widget)
{
    (void)view;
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
    ais_write_at(cr, (ais_font){14, ais_dark.ink, AIS_ALIGN_LEFT, true},
                 (ais_point){at.x + 25, at.y}, "aiswalk");
}

static void paint_meter(ais_view *view, cairo_t *cr, const ais_widget *widget)
{
    (void)view;
    const ais_box bar = widget->box;
    ais_fill_box(cr, bar, 0, ais_dark.ground);
    for (int32_t x = 0; x < widget->value; x += 3) {
        const ais_color color =
            x > bar.w * (METER_RANGE_DB - 6) / METER_RANGE_DB ? ais_dark.accent : ais_dark.hues[2];
        ais_fill_box(cr, (ais_box){bar.x + x, bar.y, 2, bar.h}, 0, color);
    }
}

static void lay_meter(ais_view *view, ais_box box)
{
    static const ais_kind meter = {.paint = paint_meter};
    box = ais_box_inset(box, 4, 7);
    for (uint32_t side = 0; side < 2; side++) {
        const double share = 1 + 20 * log10(view->snapshot.peaks[side] + 1e-9) / METER_RANGE_DB;
        ais_add(view, &meter, "", ais_cut_top(&box, 6, 2))->value =
            (int32_t)(fmin(fmax(share, 0), 1) * box.w) / 3 * 3;
    }
}

static ais_widget *add_tool(ais_view *view, const char *name, ais_box box, const char *text,
                            ais_act *act, const char *help)
{
    ais_widget *widget = ais_add_button(view, name, box, text, act);
    widget->flags = AIS_WIDGET_FLAT;
    AIS_PRINT(widget->help, "%s", help);
    return widget;
}

static void lay_transport(ais_view *view, ais_box box)
{
    if (!view->host.rig) {
        ais_add_action(view, AIS_PARAM_FREE_RUN, box, "Free run");
        return;
    }
    const bool is_playing = view->snapshot.transport == AIS_TRANSPORT_PLAYING;
    ais_add_action(view, AIS_PARAM_REWIND, ais_box_column(box, 0, 3, GAP), "")->icon =
        AIS_ICON_REWIND;
    ais_widget *play =
        ais_add_action(view, AIS_PARAM_PLAY_STOP, ais_box_column(box, 1, 3, GAP), "");
    play->icon = is_playing ? AIS_ICON_STOP : AIS_ICON_PLAY;
    play->flags |= ais_flag_if(is_playing, AIS_WIDGET_ON);
    ais_widget *record = add_tool(view, "record", ais_box_column(box, 2, 3, GAP), "",
                                  ais_toggle_recording, "Record as a take, as MIDI and as audio.");
    record->icon = AIS_ICON_RECORD;
    record->color = ais_dark.alarm;
    record->flags = ais_flag_if(view->host.rig->is_recording(view->host.user), AIS_WIDGET_ON);
}

static void lay_time(ais_view *view, ais_box box)
{
    const ais_snapshot *now = &view->snapshot;
    const int64_t beat = now->meter ? AIS_WHOLE_NOTE / (now->meter % 100) : AIS_TICKS_PER_BEAT;
    ais_widget *position = ais_add_label(view, ais_cut_left(&box, 58, GAP), ais_dark.ink, "");
    AIS_PRINT(position->text, "%lld.%d", (long long)now->bar + 1,
              (int)(now->bar_position / beat) + 1);
    position->align = AIS_ALIGN_CENTER;
    position->value = 14;
    const ais_param *tempo = &ais_params[AIS_PARAM_TEMPO];
    if (!view->host.rig || now->settings.control.sync == AIS_SYNC_MIDI) {
        ais_widget *label = ais_add_label(view, box, ais_dark.dim, "");
        AIS_PRINT(label->text, "%s, %s", ais_value_show(tempo, (now->tempo + 50) / 100 * 100).text,
                  view->host.rig ? "clock" : "host");
        return;
    }
    ais_bind(view,
             ais_add_button(view, "bar-tempo", ais_cut_left(&box, 84, GAP),
                            ais_value_show(tempo, ais_value_of(view, tempo, 0)).text,
                            ais_open_prompt),
             tempo, 0);
    ais_add_action(view, AIS_PARAM_TAP, box, "Tap");
}

static void lay_piece(ais_view *view, ais_box box)
{
    const char *title = view->preset.title[0] ? view->preset.title : "Untitled";
    const int32_t room = box.w - 48 - 2 * 28 - 3 * GAP;
    ais_widget *piece = ais_add_button(
        view, "presets", ais_cut_left(&box, room < 260 ? room : 260, GAP), "", ais_open_presets);
    AIS_PRINT(piece->text, "%s%s", view->has_edits ? "• " : "", title);
    AIS_PRINT(piece->help, "%s", view->preset.about[0] ? view->preset.about : "Choose a preset.");
    piece->align = AIS_ALIGN_LEFT;
    piece->icon = AIS_ICON_DOWN;
    add_tool(view, "file", ais_cut_left(&box, 48, GAP), "File", ais_open_file_menu,
             "Open or save a preset, or export rows as MIDI.");
    ais_widget *undo =
        add_tool(view, "undo", ais_cut_left(&box, 28, GAP), "", ais_undo, "Undo (Ctrl+Z).");
    undo->icon = AIS_ICON_UNDO;
    undo->flags |= ais_flag_if(view->undo.count == 0, AIS_WIDGET_DIM);
    ais_widget *redo =
        add_tool(view, "redo", ais_cut_left(&box, 28, GAP), "", ais_redo, "Redo (Ctrl+Y).");
    redo->icon = AIS_ICON_REDO;
    redo->flags |= ais_flag_if(view->redo.count == 0, AIS_WIDGET_DIM);
}

void ais_lay_bar(ais_view *view, ais_box box)
{
    static const ais_kind logo = {.paint = paint_logo};
    ais_add_plate(view, box, ais_dark.panel);
    box = ais_box_inset(box, 12, 9);
    ais_add(view, &logo, "", ais_cut_left(&box, 90, 10));
    const ais_box help = ais_cut_right(&box, 28, GAP);
    const ais_box devices = ais_cut_right(&box, view->host.rig ? 66 : 0, GAP);
    const ais_box meter = ais_cut_right(&box, box.w > 900 ? 128 : 68, 2 * GAP);
    const ais_box time = ais_cut_right(&box, 190, GAP);
    const ais_box transport = ais_cut_right(&box, 104, 2 * GAP);
    lay_piece(view, box);
    lay_transport(view, transport);
    lay_time(view, time);
    lay_meter(view, meter);
    if (view->host.rig) {
        add_tool(view, "devices", devices, "Devices", ais_open_devices,
                 "Choose the audio output and the MIDI ports.");
    }
    add_tool(view, "help", help, "?", ais_open_help, "The keys and the mouse.");
}

void ais_lay_actions(ais_view *view, ais_box box)
{
    static const struct {
        const char *text;
        ais_param_id id;
        int32_t width, gap;
    } actions[] = {
        {"I", AIS_PARAM_APPLY_I, 26, 3},
        {"R", AIS_PARAM_APPLY_R, 26, 3},
        {"M", AIS_PARAM_APPLY_M, 26, 3},
        {"Q", AIS_PARAM_APPLY_Q, 26, 3},
        {"T", AIS_PARAM_APPLY_T, 26, 10},
        {"Next row", AIS_PARAM_NEXT_ROW, 68, 3},
        {"Next community", AIS_PARAM_NEXT_COMMUNITY, 112, 10},
        {"Hold", AIS_PARAM_HOLD, 44, 3},
        {"Lock", AIS_PARAM_LOCK, 44, 10},
        {"Reseed", AIS_PARAM_RESEED, 60, 10},
    };
    ais_add_plate(view, box, ais_dark.panel);
    box = ais_box_inset(box, 12, 7);
    const int32_t ease = box.w > 760 ? 14 : 0;
    for (size_t i = 0; i < sizeof actions / sizeof *actions; i++) {
        ais_add_action(view, actions[i].id,
                       ais_cut_left(&box, actions[i].width + ease, actions[i].gap),
                       actions[i].text);
    }
    ais_add_action(view, AIS_PARAM_PANIC, ais_cut_right(&box, 50 + ease, 0), "Panic");
}
