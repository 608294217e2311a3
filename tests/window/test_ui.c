// Widgets, the field, menus and the focus, with no engine.
#include "support/unit.h"
#include "view/ui/basic.h"
#include "view/ui/canvas.h"
#include "view/ui/ui.h"

#include <stdlib.h>
#include <string.h>

static ais_ui *ui;
static ais_status_bar status_bar;
static char used[AIS_VIEW_NAME_SIZE]; ///< What the handlers were given, in order.

static void note_use(const ais_widget *widget)
{
    ais_print(widget->owner, sizeof used, "%s%s", used, widget->text);
}

static void note_double_click(const ais_widget *widget)
{
    ais_print(widget->owner, sizeof used, "%s!", used);
}

static ais_status accept_unless_bad(void *owner, const char *text, ais_error *err)
{
    if (strcmp(text, "bad") == 0) {
        return ais_error_set(err, AIS_ERR_INPUT, "Not that.");
    }
    ais_print(owner, sizeof used, "%s", text);
    return AIS_OK;
}

/// Three buttons side by side, of which the second is disabled.
static void lay(void)
{
    ais_widgets *widgets = &ui->widgets;
    widgets->count = 0;
    ais_widgets_add_button(widgets, "a", (ais_box){0, 0, 50, 20}, "a", note_use, used)
        ->double_click = note_double_click;
    ais_widgets_add_button(widgets, "b", (ais_box){50, 0, 50, 20}, "b", note_use, used)->flags =
        AIS_WIDGET_DISABLED;
    ais_widgets_add_button(widgets, "c", (ais_box){100, 0, 50, 20}, "c", note_use, used);
    ais_popup_lay(&ui->popup, widgets, (ais_box){0, 0, 600, 300});
    ais_ui_mark_hover_and_focus(ui);
}

static int set_up(void **state)
{
    (void)state;
    ui = calloc(1, sizeof *ui);
    used[0] = 0;
    ais_status_bar_clear(&status_bar);
    ais_ui_init(ui, &status_bar);
    lay();
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    free(ui);
    return 0;
}

static void click(const char *name, double now_s)
{
    const ais_widget *widget = ais_widgets_find(&ui->widgets, name);
    assert_non_null(widget);
    ais_ui_move_pointer(ui, (ais_pointer){.at = ais_box_middle(widget->box)});
    ais_ui_press(ui, AIS_VIEW_LEFT_BUTTON, now_s);
    ais_ui_release(ui);
    lay();
}

static void press_key(uint32_t key, uint32_t modifiers)
{
    assert_true(ais_ui_take_key(ui, key, modifiers));
    lay();
}

TEST(a_click_acts_unless_disabled_and_a_quick_second_is_a_double_click)
{
    click("b", 1);
    click("c", 2);
    click("a", 3);
    click("a", 4);
    click("a", 4.2);
    assert_string_equal(used, "caa!");
}

TEST(tab_goes_round_the_enabled_widgets)
{
    for (int i = 0; i < 3; i++) {
        press_key(AIS_KEY_TAB, 0);
        press_key(AIS_KEY_ENTER, 0);
    }
    assert_string_equal(used, "aca");
    press_key(AIS_KEY_TAB, AIS_VIEW_SHIFT);
    assert_string_equal(ais_ui_marked_widget(ui)->name, "c");
    assert_false(ais_ui_take_key(ui, 'z', AIS_VIEW_CONTROL));
    assert_false(ais_ui_take_text(ui, "z"));
}

TEST(a_menu_skips_headings_scrolls_to_its_cursor_and_takes_every_click)
{
    ais_popup_open(&ui->popup, ais_widgets_find(&ui->widgets, "c"));
    ais_popup_add(&ui->popup, "heading", 0, NULL, NULL);
    for (int i = 0; i < 40; i++) {
        AIS_PRINT(ais_popup_add(&ui->popup, "", 0, note_use, used)->text, "%d", i);
    }
    press_key(AIS_KEY_DOWN, 0);
    assert_null(ais_widgets_find(&ui->widgets, "item 39"));
    press_key(AIS_KEY_UP, 0);
    click("item 39", 1);
    assert_false(ui->popup.is_open);
    ais_popup_open(&ui->popup, ais_widgets_find(&ui->widgets, "c"));
    lay();
    click("a", 2);
    assert_false(ui->popup.is_open);
    assert_string_equal(used, "39");
}

TEST(a_dialog_stays_open_until_its_text_is_accepted)
{
    ais_popup_open_dialog(&ui->popup, NULL, "Set", "bad", accept_unless_bad, used);
    press_key(AIS_KEY_ENTER, 0);
    assert_true(ui->popup.is_open);
    assert_string_equal(status_bar.shown.message, "Not that.");
    ais_ui_take_text(ui, "good");
    click("confirm", 1);
    assert_string_equal(used, "good");
    assert_false(ui->popup.is_open);
    assert_true(ais_status_bar_is_empty(&status_bar));
}

TEST(a_field_edits_whole_characters_and_refuses_too_much)
{
    ais_field_open(&ui->field, "field", "Flûte", accept_unless_bad, used);
    press_key(AIS_KEY_END, 0);
    press_key(AIS_KEY_LEFT, 0);
    press_key(AIS_KEY_LEFT, 0);
    press_key(AIS_KEY_BACKSPACE, 0);
    ais_ui_take_text(ui, "1\n2\t\r\n");
    assert_string_equal(ui->field.text, "Fl1;2 te");
    char too_much[AIS_VIEW_PATH_SIZE] = "";
    memset(too_much, 'x', sizeof too_much - 1);
    assert_false(ais_field_type(&ui->field, too_much));
    assert_string_equal(ui->field.text, "Fl1;2 te");
    assert_false(ais_status_bar_is_empty(&status_bar));
}

TEST(only_a_widget_that_changed_is_damaged)
{
    static ais_canvas canvas;
    ais_canvas_init(&canvas);
    ais_canvas_resize(&canvas, 400, 100, 2);
    cairo_surface_t *screen = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 400, 100);
    cairo_t *cr = cairo_create(screen);
    ui->widgets.count = 0;
    ais_widgets_add_plate(&ui->widgets, (ais_box){0, 0, 50, 20}, 0);
    ais_widget *plate = ais_widgets_add_plate(&ui->widgets, (ais_box){100, 5, 50, 20}, 0);
    ais_canvas_draw(&canvas, &ui->widgets, cr);
    cairo_rectangle_int_t damage;
    assert_false(ais_canvas_compare(&canvas, &ui->widgets, &damage));
    plate->color = 0xFF0000;
    assert_true(ais_canvas_compare(&canvas, &ui->widgets, &damage));
    const cairo_rectangle_int_t expected = {200, 10, 100, 40};
    assert_memory_equal(&damage, &expected, sizeof damage);
    cairo_destroy(cr);
    cairo_surface_destroy(screen);
    ais_canvas_destroy(&canvas);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(
            a_click_acts_unless_disabled_and_a_quick_second_is_a_double_click, set_up, tear_down),
        cmocka_unit_test_setup_teardown(tab_goes_round_the_enabled_widgets, set_up, tear_down),
        cmocka_unit_test_setup_teardown(
            a_menu_skips_headings_scrolls_to_its_cursor_and_takes_every_click, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_dialog_stays_open_until_its_text_is_accepted, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(a_field_edits_whole_characters_and_refuses_too_much, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(only_a_widget_that_changed_is_damaged, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
