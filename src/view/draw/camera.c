#include "view/draw/camera.h"

#include <math.h>
#include <string.h>

enum {
    LINKS_MAX = 12000,
    ZOOM_MAX = 24,
    FOLLOWING_ZOOM = 3,
};

static const double morph_s = 0.35;
static const double following_s = 0.2;

void ais_camera_init(ais_camera *camera, const ais_theme *theme)
{
    camera->chart.theme = theme;
    camera->zoom = 1;
}

static double between(double from, double to, double share)
{
    return from + (to - from) * share;
}

void ais_camera_set_graph(ais_camera *camera, const ais_graph *graph, double elapsed_s)
{
    ais_chart *chart = &camera->chart;
    if (graph != chart->graph) {
        camera->morph = chart->graph && chart->graph->space == graph->space ? 0 : 1;
        memcpy(camera->from, chart->places, sizeof camera->from);
        ais_chart_set_graph(chart, graph, LINKS_MAX);
        memcpy(camera->to, chart->places, sizeof camera->to);
    }
    if (camera->morph < 1) {
        camera->morph = fmin(camera->morph + elapsed_s / morph_s, 1);
        const double share = 1 - pow(1 - camera->morph, 3);
        for (uint32_t row = 0; row < AIS_ROW_COUNT; row++) {
            chart->places[row].x = between(camera->from[row].x, camera->to[row].x, share);
            chart->places[row].y = between(camera->from[row].y, camera->to[row].y, share);
            chart->places[row].radius =
                between(camera->from[row].radius, camera->to[row].radius, share);
        }
    }
}

static ais_point place_of(const ais_camera *camera, ais_row_id row)
{
    const ais_place *place = &camera->chart.places[ais_chart_stand_in(&camera->chart, row)];
    return (ais_point){place->x, place->y};
}

void ais_camera_follow(ais_camera *camera, ais_row_id row, double elapsed_s)
{
    const ais_point target = place_of(camera, row);
    const double gap =
        hypot(target.x - camera->center.x, target.y - camera->center.y) * camera->chart.unit;
    if (camera->follows && gap > 1) {
        const double share = 1 - exp(-elapsed_s / following_s);
        camera->center = (ais_point){between(camera->center.x, target.x, share),
                                     between(camera->center.y, target.y, share)};
    }
}

void ais_camera_aim(ais_camera *camera)
{
    ais_chart *chart = &camera->chart;
    const ais_point middle = ais_box_middle(camera->box);
    camera->center.x = fmin(fmax(camera->center.x, -AIS_LAYOUT_ASPECT), AIS_LAYOUT_ASPECT);
    camera->center.y = fmin(fmax(camera->center.y, -1), 1);
    chart->unit = camera->zoom * ais_chart_fitting_unit(ais_box_inset(camera->box, 12, 24));
    chart->origin = (ais_point){middle.x - camera->center.x * chart->unit,
                                middle.y - camera->center.y * chart->unit};
}

void ais_camera_zoom(ais_camera *camera, double factor, ais_point about)
{
    const double zoom = fmin(fmax(camera->zoom * factor, 1), ZOOM_MAX);
    const double shift = camera->follows ? 0 : (1 - camera->zoom / zoom) / camera->chart.unit;
    const ais_point middle = ais_box_middle(camera->box);
    camera->center.x += (about.x - middle.x) * shift;
    camera->center.y += (about.y - middle.y) * shift;
    camera->zoom = zoom;
    if (zoom == 1) {
        camera->center = (ais_point){0, 0};
        camera->follows = false;
    }
    ais_camera_aim(camera);
}

void ais_camera_show(ais_camera *camera, ais_row_id row)
{
    if (!ais_box_has(ais_box_inset(camera->box, 10, 20), ais_chart_point(&camera->chart, row))) {
        camera->center = place_of(camera, row);
        camera->follows = false;
        ais_camera_aim(camera);
    }
}

void ais_camera_pan(ais_camera *camera, ais_point moved)
{
    camera->center.x -= moved.x / camera->chart.unit;
    camera->center.y -= moved.y / camera->chart.unit;
    camera->follows = false;
}

void ais_camera_toggle_follow(ais_camera *camera)
{
    camera->follows = !camera->follows;
    if (camera->follows && camera->zoom == 1) {
        camera->zoom = FOLLOWING_ZOOM;
    }
}
