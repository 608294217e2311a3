#include "view/pane/map.h"

#include "row/write.h"
#include "view/draw/marks.h"
#include "view/draw/trail.h"
#include "walk/rules.h"

#include <math.h>
#include <string.h>

enum {
    REACH = 8, ///< How near the pointer must come to a row.
    DRAG_SLACK = 4,
    TRAIL_SHOWN = 24,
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
    uint64_t stamp = map->only.list_stamp;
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

static ais_list chain_of(const ais_map_pane *map)
{
    return ais_editor_list(map->editor, &ais_params[AIS_PARAM_CHAIN], 0);
}

/// The id of the row that is being heard, or that the walk has stopped on; or AIS_NO_ROW.
static int32_t glowing_row(const ais_map_pane *map)
{
    const ais_snapshot *now = ais_editor_snapshot(map->editor);
    if (now->auditioned != AIS_NO_ROW) {
        return ais_placed_id(now->auditioned);
    }
    return now->n_rows > 0 ? now->trail[0].row : AIS_NO_ROW;
}

static uint64_t whole_stamp(const ais_map_pane *map)
{
    uint64_t stamp = ais_stamp_mix(ais_stamp_mix(layer_stamp(map), map->pointed), map->goal);
    for (uint32_t i = 0; i < trail_length(map); i++) {
        stamp = ais_stamp_mix(stamp, ais_editor_snapshot(map->editor)->trail[i].row);
    }
    const ais_list chain = chain_of(map);
    for (uint32_t i = 0; i < chain.count && i < AIS_CHAIN_MARKED; i++) {
        stamp = ais_stamp_mix(stamp, chain.items[chain.count - 1 - i]);
    }
    stamp = ais_stamp_mix(ais_stamp_mix(stamp, chain.count), map->lasso.count);
    return ais_stamp_mix(stamp, glowing_row(map));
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
        ais_chart_place_labels(&map->camera.chart, cr, ais_box_inset(map->camera.box, 2, 36), 10,
                               &map->labels);
    }
    cairo_destroy(cr);
    map->layer_stamp = layer_stamp(map);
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
    const ais_step *trail = ais_editor_snapshot(map->editor)->trail;
    for (uint32_t i = trail_length(map); i-- > 1;) {
        ais_trail_step(
            cr, &ais_dark, trail[i - 1].link, ais_chart_point(&map->camera.chart, trail[i].row),
            ais_chart_point(&map->camera.chart, trail[i - 1].row), 1 - (i - 1.0) / TRAIL_SHOWN);
    }
    const int32_t glowing = glowing_row(map);
    if (glowing != AIS_NO_ROW) {
        ais_trail_glow(cr, &ais_dark, ais_chart_point(&map->camera.chart, (ais_row_id)glowing),
                       ais_chart_radius(&map->camera.chart, (ais_row_id)glowing));
    }
    mark_row(&map->camera.chart, cr, map->goal, true);
    mark_row(&map->camera.chart, cr, map->pointed, false);
    ais_marks_draw(&map->camera.chart, cr, &map->labels, chain_of(map), glowing);
    ais_lasso_draw(&map->lasso, cr, ais_dark.accent);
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

void ais_map_pane_hear(ais_map_pane *map, ais_placed_row row)
{
    if (is_playing(map)) {
        ais_status_bar_show(map->status_bar, "Stop the %s to hear a row by itself.",
                            ais_editor_owns_transport(map->editor) ? "music" : "host");
        return;
    }
    ais_editor_set(map->editor, &ais_params[AIS_PARAM_AUDITION], AIS_ALL_VOICES, row);
}

typedef enum row_use {
    HEAR,
    TRAVEL,
    JUMP,
    ADD_TO_CHAIN,
    KEEP_TO_COMMUNITY,
    LET_IN,
    LEAVE_OUT,
} row_use;

static row_use use_for(const ais_map_pane *map, uint32_t modifiers)
{
    if (modifiers & (AIS_VIEW_CONTROL | AIS_VIEW_ALT)) {
        return ADD_TO_CHAIN;
    }
    if (modifiers & AIS_VIEW_SHIFT) {
        return JUMP;
    }
    return is_playing(map) ? TRAVEL : HEAR;
}

static void go_to(ais_map_pane *map, ais_placed_row row, bool jumps)
{
    map->goal = jumps ? AIS_NO_ROW : row;
    map->goal_piece = ais_editor_piece_count(map->editor);
    ais_status_bar_show(map->status_bar, "%s to %s.", jumps ? "Jumping" : "Travelling",
                        ais_placed_write(row).text);
    ais_editor_set(map->editor, &ais_params[jumps ? AIS_PARAM_GO_TO : AIS_PARAM_TRAVEL],
                   AIS_ALL_VOICES, row);
}

static void use_row(ais_map_pane *map, ais_placed_row row, row_use use)
{
    if (row == AIS_NO_ROW) {
        return;
    }
    const ais_row_id dot = ais_chart_stand_in(&map->camera.chart, ais_placed_id(row));
    ais_row_set one = {{0}};
    ais_row_set_add(&one, dot);
    switch (use) {
    case HEAR:
        ais_map_pane_hear(map, row);
        break;
    case TRAVEL:
    case JUMP:
        go_to(map, row, use == JUMP);
        break;
    case ADD_TO_CHAIN:
        ais_status_bar_show(map->status_bar, "Added %s to the chain.", ais_placed_write(row).text);
        ais_editor_add_to_chain(map->editor, row);
        break;
    case KEEP_TO_COMMUNITY:
        ais_map_only_choose_community(&map->only, dot);
        break;
    case LET_IN:
    case LEAVE_OUT:
        ais_map_only_choose(&map->only, &one, use == LET_IN ? AIS_ONLY_ADD : AIS_ONLY_REMOVE);
        break;
    }
}

static void choose_use(const ais_widget *item)
{
    use_row(item->owner, item->value, (row_use)item->index);
}

static void open_row_menu(const ais_widget *widget)
{
    static const struct {
        const char *text, *note, *help;
    } uses[] = {
        [HEAR] = {"Hear it", "", "Play this row by itself, while the music is stopped."},
        [TRAVEL] = {"Travel there", "", "Go to this row by the smoothest path."},
        [JUMP] = {"Jump there", "Shift", "Go straight to this row."},
        [ADD_TO_CHAIN] = {"Add to the chain", "Ctrl", "Put it last in a line of rows to play."},
        [KEEP_TO_COMMUNITY] = {"Keep to its community", "", "Keep the walk on this row's island."},
        [LET_IN] = {"Keep to it", "", "Make it one of the bright rows that the walk keeps to."},
        [LEAVE_OUT] = {"Leave it out", "", "Keep the walk away from this row."},
    };
    ais_map_pane *map = widget->owner;
    ais_widget dot = {.kind = widget->kind};
    if (map->pointed == AIS_NO_ROW ||
        !ais_map_pane_find_row(map, ais_placed_id(map->pointed), &dot.box)) {
        return;
    }
    ais_popup_open(&map->ui->popup, &dot);
    ais_popup_add(&map->ui->popup, ais_placed_write(map->pointed).text, 0, NULL, NULL);
    for (uint32_t use = 0; use < sizeof uses / sizeof *uses; use++) {
        ais_widget *item =
            ais_popup_add(&map->ui->popup, uses[use].text, map->pointed, choose_use, map);
        item->index = use;
        AIS_PRINT(item->note, "%s", uses[use].note);
        AIS_PRINT(item->help, "%s", uses[use].help);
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
        use_row(map, map->pointed, use_for(map, pointer.modifiers));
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
        use_row(map, map->pointed, use_for(map, modifiers));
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
    if (settings.space == AIS_SPACE_AUTO && map->only.is_wide) {
        settings.space = AIS_SPACE_ALL;
    }
    const ais_list chain = chain_of(map);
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
