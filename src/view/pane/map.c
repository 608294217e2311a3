#include "view/pane/map.h"

#include "base/number.h"
#include "row/write.h"
#include "view/draw/trail.h"
#include "walk/rules.h"

#include <math.h>
#include <string.h>

enum {
    REACH = 8, ///< How near the pointer must come to a row.
    DRAG_SLACK = 4,
    TRAIL_SHOWN = 24,
    CHAIN_SHOWN = 99,
};

static uint64_t layer_stamp(const ais_map_pane *map)
{
    const double facts[] = {map->camera.chart.graph->space,
                            map->camera.chart.graph->threshold,
                            map->camera.morph,
                            map->camera.chart.origin.x,
                            map->camera.chart.origin.y,
                            map->camera.chart.unit,
                            map->camera.box.w,
                            map->camera.box.h,
                            map->scale};
    uint64_t stamp = 0;
    for (size_t i = 0; i < sizeof facts / sizeof *facts; i++) {
        stamp = ais_stamp_mix(stamp, facts[i]);
    }
    return stamp;
}

static uint32_t trail_length(const ais_map_pane *map)
{
    const uint64_t n_rows = ais_editor_snapshot(map->editor)->n_rows;
    return n_rows < TRAIL_SHOWN ? (uint32_t)n_rows : TRAIL_SHOWN;
}

static uint64_t whole_stamp(const ais_map_pane *map)
{
    uint64_t stamp = ais_stamp_mix(ais_stamp_mix(layer_stamp(map), map->pointed), map->goal);
    for (uint32_t i = 0; i < trail_length(map); i++) {
        stamp = ais_stamp_mix(stamp, ais_editor_snapshot(map->editor)->trail[i].row);
    }
    return ais_stamp_mix(stamp, ais_editor_preset(map->editor)
                                    ->lists.spans[ais_editor_snapshot(map->editor)->settings.chain]
                                    .hash);
}

/// The layer is in the window's coordinates, from its top left corner.
static void draw_layer(ais_map_pane *map)
{
    const int32_t width = (int32_t)ceil((map->camera.box.x + map->camera.box.w) * map->scale);
    const int32_t height = (int32_t)ceil((map->camera.box.y + map->camera.box.h) * map->scale);
    if (!map->layer || cairo_image_surface_get_width(map->layer) != width ||
        cairo_image_surface_get_height(map->layer) != height) {
        cairo_surface_destroy(map->layer);
        map->layer = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    }
    cairo_t *cr = cairo_create(map->layer);
    if (cairo_status(cr) == CAIRO_STATUS_SUCCESS) {
        ais_paint_begin(cr);
        ais_set_color(cr, ais_dark.ground, 1);
        cairo_paint(cr);
        cairo_scale(cr, map->scale, map->scale);
        const ais_pen pen = ais_pen_for_pixels(cr, map->scale);
        ais_chart_draw(&map->camera.chart, &pen);
        ais_chart_label(&map->camera.chart, cr, ais_box_inset(map->camera.box, 2, 36), 10);
    }
    cairo_destroy(cr);
    map->layer_stamp = layer_stamp(map);
}

static void mark_chain(const ais_map_pane *map, cairo_t *cr)
{
    const ais_chart *chart = &map->camera.chart;
    const ais_list chain = ais_editor_list(map->editor, &ais_params[AIS_PARAM_CHAIN], 0);
    for (uint32_t i = chain.count > CHAIN_SHOWN ? chain.count - CHAIN_SHOWN : 0; i < chain.count;
         i++) {
        const ais_row_id row = ais_placed_id(chain.items[i]);
        const ais_point at = ais_chart_point(chart, row);
        const double side = ais_chart_radius(chart, row) + 2.5;
        ais_set_color(cr, ais_dark.ink, 0.9);
        cairo_rectangle(cr, at.x - side, at.y - side, 2 * side, 2 * side);
        cairo_set_line_width(cr, 1);
        cairo_stroke(cr);
        ais_write_at(cr, (ais_font){9, ais_dark.ink, AIS_ALIGN_LEFT, true},
                     (ais_point){at.x + side + 2, at.y + side}, ais_number_write(i + 1, 0).text);
    }
}

static void mark_row(const ais_chart *chart, cairo_t *cr, ais_placed_row placed, bool is_goal)
{
    if (placed == AIS_NO_ROW) {
        return;
    }
    const ais_row_id row = ais_chart_stand_in(chart, ais_placed_id(placed));
    const ais_point at = ais_chart_point(chart, row);
    const double radius = ais_chart_radius(chart, row);
    const ais_neighbors links = ais_graph_neighbors(chart->graph, row);
    ais_set_color(cr, is_goal ? ais_dark.accent : ais_dark.ink, 0.9);
    for (uint32_t i = 0; i < links.count && i < 32 && !is_goal; i++) {
        ais_stroke_line(cr, at, ais_chart_point(chart, links.row[i]),
                        0.7 * ais_link_weight(links.d2[i]));
    }
    ais_stroke_ring(cr, at, radius + 3, 1.5);
    if (is_goal) {
        ais_stroke_ring(cr, at, radius + 7, 1);
    }
}

static void paint(cairo_t *cr, const ais_widget *widget)
{
    ais_map_pane *map = widget->state;
    if (!map->layer || map->layer_stamp != layer_stamp(map)) {
        draw_layer(map);
    }
    cairo_save(cr);
    cairo_identity_matrix(cr);
    cairo_set_source_surface(cr, map->layer, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
    mark_chain(map, cr);
    const ais_step *trail = ais_editor_snapshot(map->editor)->trail;
    for (uint32_t i = trail_length(map); i-- > 1;) {
        ais_trail_step(
            cr, &ais_dark, trail[i - 1].link, ais_chart_point(&map->camera.chart, trail[i].row),
            ais_chart_point(&map->camera.chart, trail[i - 1].row), 1 - (i - 1.0) / TRAIL_SHOWN);
    }
    if (trail_length(map) > 0) {
        ais_trail_glow(cr, &ais_dark, ais_chart_point(&map->camera.chart, trail[0].row),
                       ais_chart_radius(&map->camera.chart, trail[0].row));
    }
    mark_row(&map->camera.chart, cr, map->goal, true);
    mark_row(&map->camera.chart, cr, map->pointed, false);
}

/// At the pitch that the walk is on.
static void point_at(ais_map_pane *map, int32_t row)
{
    const ais_snapshot *now = ais_editor_snapshot(map->editor);
    const uint8_t pitch = now->n_rows > 0 ? now->trail[0].pitch : 0;
    map->pointed = row == AIS_NO_ROW ? AIS_NO_ROW : ais_placed_make((ais_row_id)row, pitch);
}

static void hover(ais_map_pane *map, bool is_over)
{
    if (ais_field_is_open(&map->ui->field)) {
        return;
    }
    point_at(map, is_over ? ais_chart_row_at(&map->camera.chart, map->ui->pointer.at, REACH)
                          : AIS_NO_ROW);
}

void ais_map_pane_hover(ais_map_pane *map)
{
    const ais_widget *widget = ais_widgets_at(&map->ui->widgets, map->ui->pointer.at);
    hover(map, map->ui->is_inside && widget && strcmp(widget->name, "map") == 0);
}

void ais_map_pane_stop_pointing(ais_map_pane *map)
{
    map->pointed = AIS_NO_ROW;
}

static void go_to_pointed(ais_map_pane *map, uint32_t modifiers)
{
    const ais_placed_row row = map->pointed;
    if (row == AIS_NO_ROW) {
        return;
    }
    if (modifiers & (AIS_VIEW_CONTROL | AIS_VIEW_ALT)) {

        ais_status_bar_show(map->status_bar,
                            "Added %s to the chain, which the chain strategy plays.",
                            ais_placed_write(row).text);
        ais_editor_add_to_chain(map->editor, row);
        return;
    }
    const bool jumps = modifiers & AIS_VIEW_SHIFT;
    map->goal = jumps ? AIS_NO_ROW : row;
    map->goal_piece = ais_editor_piece_count(map->editor);
    ais_status_bar_show(map->status_bar, "%s to %s.", jumps ? "Jumping" : "Travelling",
                        ais_placed_write(row).text);
    ais_editor_set(map->editor, &ais_params[jumps ? AIS_PARAM_GO_TO : AIS_PARAM_TRAVEL],
                   AIS_ALL_VOICES, row);
}

static void press(const ais_widget *widget, ais_pointer pointer)
{
    ais_map_pane *map = widget->state;
    map->is_panning = false;
    map->grabbed = pointer.at;
    hover(map, true);
}

static void drag(const ais_widget *widget, ais_pointer pointer)
{
    ais_map_pane *map = widget->state;
    const ais_point moved = {pointer.at.x - map->grabbed.x, pointer.at.y - map->grabbed.y};
    if (map->is_panning || hypot(moved.x, moved.y) > DRAG_SLACK) {
        ais_camera_pan(&map->camera, moved);
        map->grabbed = pointer.at;
        map->is_panning = true;

        map->pointed = AIS_NO_ROW;
    }
}

static void release(const ais_widget *widget, ais_pointer pointer)
{
    ais_map_pane *map = widget->state;
    go_to_pointed(map, pointer.modifiers);
}

static void wheel(const ais_widget *widget, ais_pointer pointer, double notches)
{
    ais_map_pane *map = widget->state;
    ais_camera_zoom(&map->camera, pow(1.25, notches), pointer.at);
    hover(map, true);
}

/// The nearest row that lies within 45 degrees of a direction, or else `from`.
static ais_row_id row_towards(const ais_chart *chart, ais_row_id from, ais_point direction)
{
    const ais_rows rows = ais_space_rows(chart->graph->space);
    const ais_point origin = ais_chart_point(chart, from);
    double least = INFINITY;
    for (uint32_t i = 0; i < rows.count; i++) {
        const ais_point at = ais_chart_point(chart, rows.row[i]);
        const double ahead = (at.x - origin.x) * direction.x + (at.y - origin.y) * direction.y;
        const double aside =
            fabs((at.x - origin.x) * direction.y - (at.y - origin.y) * direction.x);
        if (ahead > aside && ahead + aside < least) {
            least = ahead + aside;
            from = rows.row[i];
        }
    }
    return from;
}

static bool take_key(const ais_widget *widget, uint32_t key, uint32_t modifiers)
{
    ais_map_pane *map = widget->state;
    const ais_point direction = {(key == AIS_KEY_RIGHT) - (key == AIS_KEY_LEFT),
                                 (key == AIS_KEY_DOWN) - (key == AIS_KEY_UP)};
    if (direction.x != 0 || direction.y != 0) {
        const ais_row_id from = map->pointed != AIS_NO_ROW
                                    ? ais_placed_id(map->pointed)
                                    : ais_editor_snapshot(map->editor)->trail[0].row;
        point_at(map, row_towards(&map->camera.chart, from, direction));
        ais_camera_show(&map->camera, ais_placed_id(map->pointed));
        return true;
    }
    if (key == AIS_KEY_ENTER) {
        go_to_pointed(map, modifiers);
    }
    return key == AIS_KEY_ENTER;
}

void ais_map_pane_lay(ais_map_pane *map, ais_box box, double scale)
{
    static const ais_widget_kind kind = {.paint = paint,
                                         .press = press,
                                         .drag = drag,
                                         .release = release,
                                         .wheel = wheel,
                                         .key = take_key};
    if (map->goal_piece != ais_editor_piece_count(map->editor)) {
        map->goal = AIS_NO_ROW;
    }
    map->scale = scale;
    map->camera.box = box;
    ais_camera_aim(&map->camera);
    ais_widget *widget = ais_widgets_add(&map->ui->widgets, &kind, map, "map", box);
    widget->stamp = whole_stamp(map);
    AIS_PRINT(widget->help,
              "Click a row to travel there. With Shift, jump; with Ctrl, add it to the "
              "chain. Drag to pan, and turn the wheel to zoom.");
}

void ais_map_pane_init(ais_map_pane *map, ais_editor *editor, ais_ui *ui,
                       ais_status_bar *status_bar)
{
    map->editor = editor;
    map->ui = ui;
    map->status_bar = status_bar;
    map->pointed = map->goal = AIS_NO_ROW;
    ais_camera_init(&map->camera, &ais_dark);
}

void ais_map_pane_destroy(ais_map_pane *map)
{
    cairo_surface_destroy(map->layer);
}

static const ais_graph *graph_in_force(const ais_map_pane *map)
{
    const ais_snapshot *now = ais_editor_snapshot(map->editor);
    ais_walk_settings settings = now->settings.walk;
    settings.threshold = ais_editor_value(map->editor, &ais_params[AIS_PARAM_THRESHOLD], 0);
    if (settings.space == AIS_SPACE_AUTO && now->n_rows > 0) {
        settings.space = now->trail[0].space;
    }
    const ais_list chain = ais_editor_list(map->editor, &ais_params[AIS_PARAM_CHAIN], 0);
    const ais_walk_rules rules = {.settings = &settings,
                                  .chain = chain.items,
                                  .chain_length = chain.count,
                                  .chain_id = now->settings.chain};
    return ais_rules_graph(&rules, &(ais_rules_seen){0});
}

void ais_map_pane_update(ais_map_pane *map, double elapsed_s)
{
    const ais_snapshot *now = ais_editor_snapshot(map->editor);
    ais_camera_set_graph(&map->camera, graph_in_force(map), elapsed_s);
    if (now->n_rows == 0) {
        return;
    }
    const ais_row_id playing = now->trail[0].row;
    if (map->goal != AIS_NO_ROW && ais_placed_id(map->goal) == playing) {
        map->goal = AIS_NO_ROW;
    }
    ais_camera_follow(&map->camera, playing, elapsed_s);
}

void ais_map_pane_zoom(ais_map_pane *map, int32_t steps)
{
    ais_camera_zoom(&map->camera, steps ? pow(1.5, steps) : 0, ais_box_middle(map->camera.box));
}

const ais_graph *ais_map_pane_graph(const ais_map_pane *map)
{
    return map->camera.chart.graph;
}

bool ais_map_pane_find_row(const ais_map_pane *map, ais_row_id row, ais_box *box)
{
    const ais_point at = ais_chart_point(&map->camera.chart, row);
    *box = (ais_box){(int32_t)lround(at.x) - 1, (int32_t)lround(at.y) - 1, 2, 2};
    return ais_box_meets(*box, map->camera.box);
}
