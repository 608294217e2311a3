#include "view/pane/map_picture.h"

#include "view/draw/marks.h"
#include "view/draw/trail.h"
#include "view/ui/widget.h"

#include <math.h>

enum {
    TRAIL_SHOWN = 24
};

void ais_map_picture_destroy(ais_map_picture *picture)
{
    cairo_surface_destroy(picture->layer);
}

static uint64_t layer_stamp(const ais_map_picture *picture)
{
    const double facts[] = {picture->camera->chart.graph->space,
                            picture->camera->chart.graph->threshold,
                            picture->camera->morph,
                            picture->camera->chart.origin.x,
                            picture->camera->chart.origin.y,
                            picture->camera->chart.unit,
                            picture->camera->box.w,
                            picture->camera->box.h,
                            picture->scale};
    uint64_t stamp = picture->bright_stamp;
    for (size_t i = 0; i < sizeof facts / sizeof *facts; i++) {
        stamp = ais_stamp_mix(stamp, facts[i]);
    }
    return stamp;
}

static uint32_t trail_length(const ais_map_picture *picture)
{
    const uint64_t n_rows = ais_editor_snapshot(picture->editor)->n_rows;
    return n_rows < TRAIL_SHOWN ? (uint32_t)n_rows : TRAIL_SHOWN;
}

static ais_list chain_of(const ais_map_picture *picture)
{
    return ais_editor_list(picture->editor, &ais_params[AIS_PARAM_CHAIN], 0);
}

/// The id of the row that is being heard, or that the walk has stopped on; or AIS_NO_ROW.
static int32_t glowing_row(const ais_map_picture *picture)
{
    const ais_snapshot *now = ais_editor_snapshot(picture->editor);
    if (now->auditioned != AIS_NO_ROW) {
        return ais_placed_id(now->auditioned);
    }
    return now->n_rows > 0 ? now->trail[0].row : AIS_NO_ROW;
}

uint64_t ais_map_picture_stamp(const ais_map_picture *picture)
{
    uint64_t stamp =
        ais_stamp_mix(ais_stamp_mix(layer_stamp(picture), picture->pointed), picture->goal);
    for (uint32_t i = 0; i < trail_length(picture); i++) {
        stamp = ais_stamp_mix(stamp, ais_editor_snapshot(picture->editor)->trail[i].row);
    }
    const ais_list chain = chain_of(picture);
    for (uint32_t i = 0; i < chain.count && i < AIS_CHAIN_MARKED; i++) {
        stamp = ais_stamp_mix(stamp, chain.items[chain.count - 1 - i]);
    }
    stamp = ais_stamp_mix(ais_stamp_mix(stamp, chain.count), picture->lasso->count);
    return ais_stamp_mix(stamp, glowing_row(picture));
}

/// The layer is in the window's coordinates, from its top left corner.
static void draw_layer(ais_map_picture *picture)
{
    const int32_t width =
        (int32_t)ceil((picture->camera->box.x + picture->camera->box.w) * picture->scale);
    const int32_t height =
        (int32_t)ceil((picture->camera->box.y + picture->camera->box.h) * picture->scale);
    if (!picture->layer || cairo_image_surface_get_width(picture->layer) != width ||
        cairo_image_surface_get_height(picture->layer) != height) {
        cairo_surface_destroy(picture->layer);
        picture->layer = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    }
    cairo_t *cr = cairo_create(picture->layer);
    if (cairo_status(cr) == CAIRO_STATUS_SUCCESS) {
        ais_paint_begin(cr);
        ais_set_color(cr, ais_dark.ground, 1);
        cairo_paint(cr);
        cairo_scale(cr, picture->scale, picture->scale);
        const ais_pen pen = ais_pen_for_pixels(cr, picture->scale);
        ais_chart_draw(&picture->camera->chart, &pen);
        ais_chart_place_labels(&picture->camera->chart, cr,
                               ais_box_inset(picture->camera->box, 2, 36), 10, &picture->labels);
    }
    cairo_destroy(cr);
    picture->layer_stamp = layer_stamp(picture);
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

void ais_map_picture_paint(ais_map_picture *picture, cairo_t *cr)
{
    const ais_chart *chart = &picture->camera->chart;
    if (!picture->layer || picture->layer_stamp != layer_stamp(picture)) {
        draw_layer(picture);
    }
    cairo_save(cr);
    cairo_identity_matrix(cr);
    cairo_set_source_surface(cr, picture->layer, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
    const ais_step *trail = ais_editor_snapshot(picture->editor)->trail;
    for (uint32_t i = trail_length(picture); i-- > 1;) {
        ais_trail_step(cr, &ais_dark, trail[i - 1].link, ais_chart_point(chart, trail[i].row),
                       ais_chart_point(chart, trail[i - 1].row), 1 - (i - 1.0) / TRAIL_SHOWN);
    }
    const int32_t glowing = glowing_row(picture);
    if (glowing != AIS_NO_ROW) {
        ais_trail_glow(cr, &ais_dark, ais_chart_point(chart, (ais_row_id)glowing),
                       ais_chart_radius(chart, (ais_row_id)glowing));
    }
    mark_row(chart, cr, picture->goal, true);
    mark_row(chart, cr, picture->pointed, false);
    ais_marks_draw(chart, cr, &picture->labels, chain_of(picture), glowing);
    ais_lasso_draw(picture->lasso, cr, ais_dark.accent);
}
