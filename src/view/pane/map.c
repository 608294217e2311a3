#include "view/pane/map.h"

#include "walk/rules.h"

#include <math.h>
#include <string.h>

enum {
    REACH = 8, ///< How near the pointer must come to a row.
    DRAG_SLACK = 4,
};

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
    is_over &= !map->only.wants_lasso;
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
    map->only.wants_lasso = false;
}

static bool is_playing(const ais_map_pane *map)
{
    return ais_editor_snapshot(map->editor)->transport == AIS_TRANSPORT_PLAYING;
}

static ais_map_use use_for(const ais_map_pane *map, uint32_t modifiers)
{
    if (modifiers & (AIS_VIEW_CONTROL | AIS_VIEW_ALT)) {
        return AIS_MAP_ADD_TO_CHAIN;
    }
    if (modifiers & AIS_VIEW_SHIFT) {
        return AIS_MAP_JUMP;
    }
    return is_playing(map) ? AIS_MAP_TRAVEL : AIS_MAP_HEAR;
}

static void open_row_menu(const ais_widget *widget)
{
    ais_map_pane *map = widget->owner;
    ais_box dot;
    if (map->pointed != AIS_NO_ROW &&
        ais_map_pane_find_row(map, ais_placed_id(map->pointed), &dot)) {
        ais_map_menu_open(&map->menu, map->pointed, dot);
    }
}

static void press(const ais_widget *widget, ais_pointer pointer)
{
    ais_map_pane *map = widget->state;
    map->is_panning = false;
    map->grabbed = pointer.at;
    hover(map, true);
    if (map->only.wants_lasso) {
        ais_lasso_add(&map->lasso, pointer.at);
    }
}

static void drag(const ais_widget *widget, ais_pointer pointer)
{
    ais_map_pane *map = widget->state;
    if (map->only.wants_lasso) {
        ais_lasso_add(&map->lasso, pointer.at);
        return;
    }
    const ais_point moved = {pointer.at.x - map->grabbed.x, pointer.at.y - map->grabbed.y};
    if (map->is_panning || hypot(moved.x, moved.y) > DRAG_SLACK) {
        ais_camera_pan(&map->camera, moved);
        map->grabbed = pointer.at;
        map->is_panning = true;
        map->pointed = AIS_NO_ROW;
    }
}

static void close_lasso(ais_map_pane *map, uint32_t modifiers)
{
    ais_row_set rows;
    if (!ais_lasso_catch(&map->lasso, &map->camera.chart, &rows)) {
        ais_status_bar_show(map->status_bar,
                            "No row is inside. Drag a loop round some dots, or press Escape.");
        return;
    }
    map->only.wants_lasso = false;
    if (modifiers & (AIS_VIEW_CONTROL | AIS_VIEW_ALT)) {
        ais_map_only_choose(&map->only, &rows, AIS_ONLY_REMOVE);
    } else {
        ais_map_only_choose(&map->only, &rows,
                            modifiers & AIS_VIEW_SHIFT ? AIS_ONLY_ADD : AIS_ONLY_REPLACE);
    }
}

static void release(const ais_widget *widget, ais_pointer pointer)
{
    ais_map_pane *map = widget->state;
    if (map->only.wants_lasso) {
        close_lasso(map, pointer.modifiers);
    } else {
        ais_map_menu_use_row(&map->menu, map->pointed, use_for(map, pointer.modifiers));
    }
    map->lasso.count = 0;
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
        ais_map_menu_use_row(&map->menu, map->pointed, use_for(map, modifiers));
    }
    return key == AIS_KEY_ENTER;
}

static void paint(cairo_t *cr, const ais_widget *widget)
{
    ais_map_pane *map = widget->state;
    ais_map_picture_paint(&map->picture, cr);
}

void ais_map_pane_lay(ais_map_pane *map, ais_box box, double scale)
{
    static const ais_widget_kind kind = {.paint = paint,
                                         .press = press,
                                         .drag = drag,
                                         .release = release,
                                         .wheel = wheel,
                                         .key = take_key};
    map->picture.scale = scale;
    map->picture.bright_stamp = map->only.list_stamp;
    map->picture.pointed = map->pointed;
    map->picture.goal = map->menu.goal;
    map->camera.box = box;
    ais_camera_aim(&map->camera);
    ais_widget *widget = ais_widgets_add(&map->ui->widgets, &kind, map, "map", box);
    widget->stamp = ais_map_picture_stamp(&map->picture);
    widget->context_menu = open_row_menu;
    widget->owner = map;
    AIS_PRINT(
        widget->help,
        "Each dot is a row of twelve notes, and lines join rows that are alike. Click one to "
        "%s; with Ctrl, add it to the chain. Right-click for more. Drag and wheel move the map.",
        is_playing(map) ? "travel there" : "hear it");
}

void ais_map_pane_init(ais_map_pane *map, ais_editor *editor, ais_ui *ui,
                       ais_status_bar *status_bar)
{
    map->editor = editor;
    map->ui = ui;
    map->status_bar = status_bar;
    map->only.editor = editor;
    map->only.ui = ui;
    map->only.status_bar = status_bar;
    map->pointed = AIS_NO_ROW;
    map->menu = (ais_map_menu){.editor = editor,
                               .popup = &ui->popup,
                               .status_bar = status_bar,
                               .chart = &map->camera.chart,
                               .only = &map->only,
                               .goal = AIS_NO_ROW};
    map->picture =
        (ais_map_picture){.editor = editor, .camera = &map->camera, .lasso = &map->lasso};
    ais_camera_init(&map->camera, &ais_dark);
}

void ais_map_pane_destroy(ais_map_pane *map)
{
    ais_map_picture_destroy(&map->picture);
}

static const ais_graph *graph_in_force(const ais_map_pane *map)
{
    const ais_snapshot *now = ais_editor_snapshot(map->editor);
    ais_walk_settings settings = now->settings.walk;
    settings.threshold = ais_editor_value(map->editor, &ais_params[AIS_PARAM_THRESHOLD], 0);
    if (settings.space == AIS_SPACE_AUTO && now->n_rows > 0) {
        settings.space = now->trail[0].space;
    }
    if (settings.space == AIS_SPACE_AUTO && map->only.is_wide) {
        settings.space = AIS_SPACE_ALL;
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
    ais_map_only_read(&map->only);
    ais_camera_set_graph(&map->camera, graph_in_force(map), elapsed_s);
    ais_map_only_find_rows(&map->only, map->camera.chart.graph);
    map->camera.chart.bright = map->only.n_rows > 0 ? &map->only.rows : NULL;
    ais_map_menu_update(&map->menu);
    if (now->n_rows > 0) {
        ais_camera_follow(&map->camera, now->trail[0].row, elapsed_s);
    }
}

void ais_map_pane_zoom(ais_map_pane *map, int32_t steps)
{
    ais_camera_zoom(&map->camera, steps ? pow(1.5, steps) : 0, ais_box_middle(map->camera.box));
}

void ais_map_pane_toggle_follow(ais_map_pane *map)
{
    ais_camera_toggle_follow(&map->camera);
}

const ais_chart *ais_map_pane_chart(const ais_map_pane *map)
{
    return &map->camera.chart;
}

bool ais_map_pane_find_row(const ais_map_pane *map, ais_row_id row, ais_box *box)
{
    const ais_point at = ais_chart_point(&map->camera.chart, row);
    *box = (ais_box){(int32_t)lround(at.x) - 1, (int32_t)lround(at.y) - 1, 2, 2};
    return ais_box_meets(*box, map->camera.box);
}
