// Choosing rows on the map: by ear, as a chain of chips, and by filters or a lasso.
#include "row/read.h"
#include "text/value.h"
#include "window/desk.h"

#include <string.h>

/// As the engine's piece has it.
static const char *written(desk *d, ais_param_id id)
{
    static ais_preset piece;
    static char buffer[32768];
    ais_engine_get_preset(d->rig->engine, &piece);
    ais_text text = ais_text_in(buffer, sizeof buffer);
    const int32_t list = ais_param_get(&ais_params[id], &piece.base.values, 0);
    ais_list_write(&text, &ais_params[id], ais_lists_get(&piece.lists, list));
    return buffer;
}

static void undo(desk *d)
{
    desk_key(d, 'z', AIS_VIEW_CONTROL);
    desk_wait(d, 0.5);
}

static double middle_x(ais_view_area area)
{
    return area.x + area.width / 2.0;
}

static void drag_chip(desk *d, const char *name, double to_x, double held_s)
{
    const ais_view_area chip = desk_find(d, name);
    ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, true, middle_x(chip), chip.y + 5, 0);
    ais_view_motion(d->view, to_x, chip.y + 5, 0);
    desk_wait(d, held_s);
    ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, false, to_x, chip.y + 5, 0);
    desk_wait(d, 0.5);
}

static desk *stopped_desk(const char *preset, bool is_plugin)
{
    desk *d = is_plugin ? desk_new_in_host(preset) : desk_new(preset);
    d->host.is_playing = false;
    rig_say(d->rig, "stop");
    desk_wait(d, 0.1);
    d->rig->n_heard = 0;
    return d;
}

TEST(a_click_while_stopped_plays_the_row_and_a_second_ends_it)
{
    for (int is_plugin = 0; is_plugin < 2; is_plugin++) {
        desk *d = stopped_desk("", is_plugin);
        const int64_t position = rig_now(d->rig).position;
        ais_placed_row row = 0;
        assert_int_equal(ais_placed_read("12-459", &row, NULL, NULL), AIS_OK);
        desk_click(d, "12-459");
        desk_wait(d, 4);
        assert_int_equal(rig_count(d->rig, AIS_EVENT_NOTE_ON), 12);
        for (size_t i = 0; i < 12; i++) {
            assert_int_equal(rig_nth(d->rig, AIS_EVENT_NOTE_ON, i)->event.key % 12,
                             ais_catalog_row(ais_placed_id(row))->pitch[i]);
        }
        desk_click(d, "12-459");
        desk_click(d, "12-459");
        desk_wait(d, 4);
        assert_in_range(rig_count(d->rig, AIS_EVENT_NOTE_ON), 13, 16);
        assert_int_equal(d->rig->n_held, 0);
        assert_int_equal(rig_now(d->rig).position, position);
        desk_click(d, "12-459");
        d->host.is_playing = true;
        rig_say(d->rig, "play");
        desk_wait(d, 0.04);
        assert_int_equal(rig_now(d->rig).auditioned, AIS_NO_ROW);
        desk_free(d);
    }
}

TEST(chips_are_heard_dragged_and_deleted_by_mouse_and_keys)
{
    for (int is_plugin = 0; is_plugin < 2; is_plugin++) {
        desk *d = stopped_desk("chain = 12-5 12-72 12-56", is_plugin);
        desk_click(d, "chip 2");
        assert_string_equal(ais_catalog_name(ais_placed_id(rig_now(d->rig).auditioned)), "12-72");
        drag_chip(d, "chip 1", middle_x(desk_find(d, "chip 3")), 0.1);
        assert_string_equal(written(d, AIS_PARAM_CHAIN), "12-72 12-56 12-5");
        desk_key(d, AIS_KEY_HOME, AIS_VIEW_SHIFT);
        desk_wait(d, 0.5);
        assert_string_equal(written(d, AIS_PARAM_CHAIN), "12-5 12-72 12-56");
        desk_click(d, "remove chip 2");
        assert_string_equal(written(d, AIS_PARAM_CHAIN), "12-5 12-56");
        desk_key(d, AIS_KEY_DELETE, 0);
        desk_key(d, AIS_KEY_DELETE, 0);
        desk_wait(d, 0.5);
        assert_false(desk_shows(d, "chain-menu"));
        assert_int_not_equal(rig_value(d->rig, AIS_PARAM_STRATEGY), AIS_STRATEGY_CHAIN);
        undo(d);
        assert_string_equal(written(d, AIS_PARAM_CHAIN), "12-5");
        assert_int_equal(rig_value(d->rig, AIS_PARAM_STRATEGY), AIS_STRATEGY_CHAIN);
        desk_free(d);
    }
}

TEST(a_long_chain_scrolls_to_a_new_row_and_under_a_held_chip)
{
    ais_text text = {0};
    ais_text_add(&text, "chain = 12-72");
    for (int i = 1; i < 300; i++) {
        ais_text_add(&text, " 12-5");
    }
    desk *d = stopped_desk(text.data, false);
    ais_text_free(&text);
    desk_resize(d, 900, 600, 1);
    assert_false(desk_shows(d, "chip 300"));
    drag_chip(d, "chip 1", 890, 2);
    desk_click(d, "chip 300");
    assert_string_equal(ais_catalog_name(ais_placed_id(rig_now(d->rig).auditioned)), "12-72");
    desk_click(d, "chain-earlier");
    assert_false(desk_shows(d, "chip 300"));
    desk_press(d, "12-459", AIS_VIEW_LEFT_BUTTON, AIS_VIEW_CONTROL);
    assert_true(desk_shows(d, "chip 301"));
    desk_free(d);
}

static uint32_t green_of(desk *d, const char *row)
{
    const ais_view_area dot = desk_find(d, row);
    ais_view_leave(d->view);
    desk_wait(d, 0.02);
    desk_draw(d);
    const unsigned char *pixels = cairo_image_surface_get_data(d->screen);
    return pixels[(dot.y + 1) * cairo_image_surface_get_stride(d->screen) + 4 * (dot.x + 1) + 1];
}

static void choose(desk *d, const char *item)
{
    desk_click(d, "only-menu");
    desk_click(d, item);
}

TEST(filters_join_and_one_that_leaves_no_row_is_refused)
{
    desk *d = stopped_desk("", false);
    const uint32_t bright = green_of(d, "12-459");
    choose(d, "item Symmetric");
    assert_true(green_of(d, "12-459") < bright / 2);
    choose(d, "item Opening with…");
    desk_enter(d, "C C");
    desk_wait(d, 0.5);
    assert_string_equal(written(d, AIS_PARAM_ONLY), "symmetric");
    desk_key(d, 'a', AIS_VIEW_CONTROL);
    desk_enter(d, "F E C A");
    desk_wait(d, 0.5);
    assert_string_equal(written(d, AIS_PARAM_ONLY), "symmetric and opening F E C A");
    choose(d, "item Symmetric");
    assert_string_equal(written(d, AIS_PARAM_ONLY), "opening F E C A");
    choose(d, "item All rows");
    assert_string_equal(written(d, AIS_PARAM_ONLY), "none");
    undo(d);
    assert_string_equal(written(d, AIS_PARAM_ONLY), "opening F E C A");
    desk_free(d);
}

#define FOUR_FILTERS "intervals 1 and intervals 2 and intervals 3 and intervals 4"

TEST(a_seventeenth_filter_is_refused)
{
    desk *d = stopped_desk("only = " FOUR_FILTERS " and " FOUR_FILTERS " and " FOUR_FILTERS
                           " and " FOUR_FILTERS "\n",
                           false);
    choose(d, "item Opening with…");
    desk_enter(d, "F E C A");
    desk_wait(d, 0.5);
    assert_true(desk_shows(d, "confirm"));
    assert_null(strstr(written(d, AIS_PARAM_ONLY), "opening"));
    desk_free(d);
}

static void draw_round(desk *d, const char *row, uint32_t modifiers)
{
    choose(d, "item Draw round rows…");
    const ais_view_area dot = desk_find(d, row);
    ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, true, dot.x - 1, dot.y - 1, modifiers);
    ais_view_motion(d->view, dot.x + 3, dot.y - 1, modifiers);
    ais_view_motion(d->view, dot.x + 3, dot.y + 3, modifiers);
    ais_view_motion(d->view, dot.x - 1, dot.y + 3, modifiers);
    ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, false, dot.x - 1, dot.y + 3, modifiers);
    desk_wait(d, 0.5);
}

TEST(a_lasso_or_a_rows_menu_chooses_the_rows_that_are_played)
{
    for (int is_plugin = 0; is_plugin < 2; is_plugin++) {
        desk *d = stopped_desk("step = 1/64", is_plugin);
        draw_round(d, "12-459", 0);
        draw_round(d, "12-72", AIS_VIEW_SHIFT);
        assert_string_equal(written(d, AIS_PARAM_ONLY), "12-72 12-459");
        desk_press(d, "12-5", AIS_VIEW_RIGHT_BUTTON, 0);
        desk_click(d, "item Keep to it");
        draw_round(d, "12-72", AIS_VIEW_CONTROL);
        assert_string_equal(written(d, AIS_PARAM_ONLY), "12-5 12-459");
        d->host.is_playing = true;
        rig_say(d->rig, "play");
        desk_wait(d, 4);
        for (size_t i = 0; i < 6; i++) {
            const char *name = ais_catalog_name(rig_now(d->rig).trail[i].row);
            assert_true(strcmp(name, "12-5") == 0 || strcmp(name, "12-459") == 0);
        }
        desk_free(d);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_click_while_stopped_plays_the_row_and_a_second_ends_it),
        cmocka_unit_test(chips_are_heard_dragged_and_deleted_by_mouse_and_keys),
        cmocka_unit_test(a_long_chain_scrolls_to_a_new_row_and_under_a_held_chip),
        cmocka_unit_test(filters_join_and_one_that_leaves_no_row_is_refused),
        cmocka_unit_test(a_seventeenth_filter_is_refused),
        cmocka_unit_test(a_lasso_or_a_rows_menu_chooses_the_rows_that_are_played),
    };
    return cmocka_run_group_tests(tests, NULL, desk_release_fonts);
}
