#include "view/pane/map_overlay.h"

#include "row/read.h"
#include "row/write.h"
#include "view/draw/caption.h"
#include "view/draw/trail.h"
#include "view/ui/basic.h"

#include <math.h>

enum {
    CARD_WIDTH = 262,
    CARD_HEIGHT = 70
};

static ais_status accept_row(void *owner, const char *text, ais_error *err)
{
    ais_map_pane *map = owner;
    ais_placed_row row = AIS_NO_ROW;
    ais_read_note note;
    const ais_status status = ais_placed_read(text, &row, &note, err);
    if (status == AIS_OK) {
        map->pointed = row;
        ais_camera_show(&map->camera, ais_placed_id(row));
        ais_ui_set_focus(map->ui, "map");
        ais_status_bar_show(map->status_bar,
                            "%s%sEnter %s, Shift+Enter jumps, and Ctrl+Enter adds it to the chain.",
                            note.text, note.text[0] ? ". " : "",
                            ais_editor_snapshot(map->editor)->transport == AIS_TRANSPORT_PLAYING
                                ? "travels there"
                                : "plays it");
    }
    return status;
}

void ais_map_pane_search(ais_map_pane *map)
{
    ais_field_open(&map->ui->field, "search", "", accept_row, map);
}

static void start_search(const ais_widget *widget)
{
    ais_map_pane_search(widget->owner);
}

static void step_zoom(const ais_widget *widget)
{
    ais_map_pane_zoom(widget->owner, widget->value);
}

static void toggle_follow(const ais_widget *widget)
{
    ais_map_pane_toggle_follow(widget->owner);
}

static void lay_tools(ais_map_pane *map, ais_box line)
{
    static const struct {
        const char *name, *text, *help;
        int32_t width, value;
    } zooms[] = {{"zoom-out", "−", "Zoom out.", 26, -1},
                 {"zoom-in", "+", "Zoom in.", 26, 1},
                 {"fit", "Fit", "Show the whole map.", 34, 0}};
    const bool is_searching = ais_field_is_open(&map->ui->field) && !map->ui->popup.is_open;
    ais_widget *search =
        ais_field_lay(&map->ui->field, &map->ui->widgets, "search",
                      ais_cut_left(&line, is_searching ? 270 : 120, 4), "Find a row");
    search->act = start_search;
    search->owner = map;
    search->icon = AIS_ICON_SEARCH;
    AIS_PRINT(search->help, "Type a row in any way: 12-657, berg, twelve numbers or twelve notes.");
    ais_map_only_lay(&map->only, ais_cut_left(&line, 130, 0));
    line = ais_cut_right(&line, 153, 0);
    for (size_t i = 0; i < sizeof zooms / sizeof *zooms; i++) {
        ais_widget *button = ais_widgets_add_button(&map->ui->widgets, zooms[i].name,
                                                    ais_cut_left(&line, zooms[i].width, 3),
                                                    zooms[i].text, step_zoom, map);
        button->value = zooms[i].value;
        AIS_PRINT(button->help, "%s", zooms[i].help);
    }
    ais_widget *follow = ais_widgets_add_button(&map->ui->widgets, "follow-walk", line, "Follow",
                                                toggle_follow, map);
    follow->flags = ais_flag_if(map->camera.follows, AIS_WIDGET_ON);
    AIS_PRINT(follow->help, "Keep the playing row in the middle.");
}

static void paint_key(cairo_t *cr, const ais_widget *widget)
{
    ais_set_color(cr, ais_dark.ground, 0.85);
    cairo_paint(cr);
    ais_box line = ais_box_inset(widget->box, 12, 0);
    ais_point at = ais_key_to_dots(cr, &ais_dark, (ais_point){line.x, ais_box_middle(line).y}, 10);
    at = ais_key_to_steps(cr, &ais_dark, at, 10);
    at = line.w > 880 ? ais_key_to_rows(cr, &ais_dark, at, 10) : at;
    ais_cut_left(&line, (int32_t)at.x - line.x, 0);
    ais_write_in(cr, (ais_font){10, ais_dark.dim, AIS_ALIGN_RIGHT, false}, line, widget->text);
}

static void paint_card(cairo_t *cr, const ais_widget *widget)
{
    const ais_row_id id = ais_placed_id(widget->value);
    const ais_row row = ais_row_transpose(ais_catalog_row(id), ais_placed_pitch(widget->value));
    ais_fill_box(cr, widget->box, 6, ais_dark.panel);
    ais_outline_box(cr, widget->box, 6, widget->color);
    ais_box inside = ais_box_inset(widget->box, 10, 7);
    const ais_box top = ais_cut_top(&inside, 20, 0);
    ais_write_in(cr, (ais_font){13, ais_dark.ink, AIS_ALIGN_LEFT, true}, top, ais_catalog_name(id));
    ais_write_in(cr, (ais_font){11, ais_dark.dim, AIS_ALIGN_RIGHT, false}, top, widget->note);
    ais_write_in(cr, (ais_font){.size = 12, .color = ais_dark.ink}, ais_cut_top(&inside, 19, 0),
                 ais_row_write(row.pitch, AIS_ROW_NOTES).text);
    ais_write_in(cr, (ais_font){.size = 11, .color = ais_dark.dim}, inside, widget->text);
}

static void lay_card(ais_map_pane *map, ais_box room)
{
    static const ais_widget_kind card = {.paint = paint_card};
    const ais_chart *chart = &map->camera.chart;
    const ais_row_id row = ais_placed_id(map->pointed);
    const ais_point at = ais_chart_point(chart, row);
    const double gap = ais_chart_radius(chart, row) + 22;
    const double x = fmax(fmin(at.x - CARD_WIDTH / 2.0, room.x + room.w - CARD_WIDTH), room.x);
    const double y =
        at.y + gap + CARD_HEIGHT < room.y + room.h ? at.y + gap : at.y - gap - CARD_HEIGHT;
    ais_widget *widget =
        ais_widgets_add(&map->ui->widgets, &card, map, "",
                        (ais_box){(int32_t)x, (int32_t)y, CARD_WIDTH, CARD_HEIGHT});
    widget->value = map->pointed;
    widget->color = ais_dark.hues[chart->places[ais_chart_stand_in(chart, row)].hue];
    ais_caption_place(chart->graph, row, widget->text, sizeof widget->text);
    if (ais_editor_snapshot(map->editor)->n_rows > 0) {
        AIS_PRINT(
            widget->note, "d² %u from here",
            (unsigned)ais_catalog_distance(row, ais_editor_snapshot(map->editor)->trail[0].row));
    }
}

void ais_map_pane_lay_overlay(ais_map_pane *map, ais_box box)
{
    static const ais_widget_kind key = {.paint = paint_key};
    const ais_chart *chart = &map->camera.chart;
    const ais_graph *graph = chart->graph;
    ais_widget *line =
        ais_widgets_add(&map->ui->widgets, &key, map, "", ais_cut_bottom(&box, 22, 0));
    AIS_PRINT(line->text, "%u rows · %u links%s · %u communities", (unsigned)graph->n_rows,
              (unsigned)graph->n_links, chart->has_every_link ? "" : ", nearest shown",
              (unsigned)(graph->communities.count - graph->n_hermits));
    if (box.w < 780) {
        AIS_PRINT(line->text, "%u rows", (unsigned)graph->n_rows);
    }
    ais_box inside = ais_box_inset(box, 12, 10);
    lay_tools(map, ais_cut_top(&inside, 26, 0));
    if (map->pointed != AIS_NO_ROW &&
        ais_box_has(box, ais_chart_point(chart, ais_placed_id(map->pointed)))) {
        lay_card(map, inside);
    }
}
