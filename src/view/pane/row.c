#include "view/pane/row.h"

#include "row/write.h"
#include "view/draw/caption.h"
#include "view/ui/basic.h"

#include <math.h>

static bool is_sounding(const ais_snapshot *now, uint32_t place)
{
    return now->sounding_places >> place & 1 && now->transport == AIS_TRANSPORT_PLAYING;
}

static ais_point on_clock(ais_box box, uint32_t pitch, double inset)
{
    const ais_point middle = ais_box_middle(box);
    const double radius = box.w / 2.0 - inset;
    return (ais_point){middle.x + radius * sin(AIS_TURN * pitch / 12),
                       middle.y - radius * cos(AIS_TURN * pitch / 12)};
}

static void paint_clock(cairo_t *cr, const ais_widget *widget)
{
    const ais_row_pane *pane = widget->state;
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    const ais_box box = widget->box;
    const uint8_t *pitch = now->sounding.pitch;
    ais_set_color(cr, ais_dark.rule, 1);
    ais_stroke_ring(cr, ais_box_middle(box), box.w / 2.0 - 22, 1);
    for (uint32_t i = 1; i < AIS_ROW_LENGTH && now->n_rows > 0; i++) {
        const bool is_played = now->sounding_places >> i != 0;
        ais_set_color(cr, is_played ? ais_dark.accent : ais_dark.faint, is_played ? 0.9 : 0.6);
        ais_stroke_line(cr, on_clock(box, pitch[i - 1], 22), on_clock(box, pitch[i], 22),
                        is_played ? 1.6 : 1);
    }
    for (uint32_t i = 0; i < AIS_ROW_LENGTH; i++) {
        const uint32_t note = now->n_rows > 0 ? pitch[i] : i;
        const bool is_lit = is_sounding(now, i);
        const ais_color color = is_lit ? ais_dark.accent : ais_dark.dim;
        ais_set_color(cr, color, 1);
        ais_fill_disc(cr, on_clock(box, note, 22), is_lit ? 4.5 : 2);
        if (now->changed_places >> i & 1) {
            ais_set_color(cr, ais_dark.hues[5], 1);
            ais_stroke_ring(cr, on_clock(box, note, 22), 5.5, 1.2);
        }
        ais_write_at(cr, (ais_font){10, color, AIS_ALIGN_CENTER, is_lit}, on_clock(box, note, 8),
                     ais_pitch_name(note));
    }
}

static void paint_notes(cairo_t *cr, const ais_widget *widget)
{
    const ais_row_pane *pane = widget->state;
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    for (uint32_t i = 0; i < AIS_ROW_LENGTH; i++) {
        const bool is_lit = is_sounding(now, i);
        ais_box cell = ais_box_column(widget->box, i, AIS_ROW_LENGTH, 3);
        const ais_box mark = ais_cut_bottom(&cell, 2, 2);
        ais_fill_box(cr, cell, 4, is_lit ? ais_dark.accent : ais_dark.raised);
        ais_write_in(
            cr, (ais_font){12, is_lit ? ais_dark.ground : ais_dark.ink, AIS_ALIGN_CENTER, is_lit},
            cell, now->n_rows > 0 ? ais_pitch_name(now->sounding.pitch[i]) : "");
        if (now->changed_places >> i & 1) {
            ais_fill_box(cr, ais_box_inset(mark, 2, 0), 0, ais_dark.hues[5]);
        }
    }
}

static void paint_name(cairo_t *cr, const ais_widget *widget)
{
    ais_box line = widget->box;
    const double width =
        ais_write_in(cr, (ais_font){15, ais_dark.ink, AIS_ALIGN_LEFT, true}, line, widget->note);
    ais_cut_left(&line, (int32_t)width, 10);
    ais_write_in(cr, (ais_font){.size = 11, .color = ais_dark.dim}, line, widget->text);
}

static void lay_name(ais_row_pane *pane, const ais_graph *graph, ais_box box)
{
    static const ais_widget_kind name = {.paint = paint_name};
    ais_widget *widget = ais_widgets_add(pane->widgets, &name, pane, "", box);
    if (ais_editor_snapshot(pane->editor)->n_rows == 0) {
        AIS_PRINT(widget->text, "%s",
                  ais_editor_owns_transport(pane->editor) ? "Press Space to play."
                                                          : "Start the host, or turn on Free run.");
        return;
    }
    const ais_step *step = &ais_editor_snapshot(pane->editor)->trail[0];
    char place[AIS_VIEW_NAME_SIZE];
    char how[32];
    ais_caption_place(graph, step->row, place, sizeof place);
    if (step->link == AIS_LINK_SWAP) {
        AIS_PRINT(how, "%u swap%s", step->swaps, step->swaps == 1 ? "" : "s");
    } else if (step->link == AIS_LINK_EDGE || step->link == AIS_LINK_JUMP) {
        AIS_PRINT(how, "%s, d² %u", step->link == AIS_LINK_EDGE ? "link" : "jump", step->d2);
    } else if (step->link == AIS_LINK_OP) {
        AIS_PRINT(how, "operation");
    } else {
        AIS_PRINT(how, "%s", step->link == AIS_LINK_START ? "start" : "repeat");
    }
    AIS_PRINT(widget->note, "%s", ais_catalog_name(step->row));
    AIS_PRINT(widget->text, "%s · %s", how, place);
}

ais_row_room ais_row_pane_lay(ais_row_pane *pane, ais_box box, const ais_graph *graph,
                              int32_t beside_width)
{
    static const ais_widget_kind clock = {.paint = paint_clock, .press = ais_widget_press};
    static const ais_widget_kind notes = {.paint = paint_notes, .press = ais_widget_press};
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    uint64_t stamp =
        ais_stamp_mix(ais_stamp_mix(now->n_rows, now->sounding_places), now->changed_places);
    for (uint32_t i = 0; i < AIS_ROW_LENGTH; i++) {
        stamp = ais_stamp_mix(stamp, now->sounding.pitch[i] + 12 * is_sounding(now, i));
    }
    ais_widgets_add_plate(pane->widgets, box, ais_dark.panel);
    box = ais_box_inset(box, 12, 8);
    ais_widget *dial =
        ais_widgets_add(pane->widgets, &clock, pane, "clock", ais_cut_left(&box, box.h, 14));
    dial->stamp = stamp;
    AIS_PRINT(dial->help,
              "Voice 1's row on the pitch clock. Ringed notes have just changed places.");
    const bool is_wide = box.w > 900;
    ais_box line = ais_cut_top(&box, is_wide ? 26 : 45, 4);
    ais_box name = is_wide ? ais_cut_left(&line, line.w - 500, 10) : ais_cut_top(&line, 19, 2);
    const ais_box beside = ais_cut_right(&name, beside_width, 0);
    lay_name(pane, graph, name);
    ais_widget *cells = ais_widgets_add(pane->widgets, &notes, pane, "row-notes", line);
    cells->stamp = stamp;
    AIS_PRINT(cells->help,
              "Voice 1's row as it sounds. Underlined notes have just changed places.");
    return (ais_row_room){box, beside};
}
