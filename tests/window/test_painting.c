// What the view paints, and when.
#include "base/random.h"
#include "window/desk.h"

#include <stdlib.h>
#include <string.h>

/// The sum of the green in a control.
static uint64_t brightness_of(desk *d, const char *name)
{
    desk_draw(d);
    const ais_view_area area = desk_find(d, name);
    const uint8_t *pixels = cairo_image_surface_get_data(d->screen);
    const int stride = cairo_image_surface_get_stride(d->screen);
    uint64_t sum = 0;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            sum += pixels[y * stride + 4 * x + 1];
        }
    }
    return sum;
}

TEST(the_tempo_is_dim_under_a_host)
{
    desk *app = desk_new("");
    desk *plugin = desk_new_in_host("");
    desk_click(app, "Piece");
    desk_click(plugin, "Piece");
    assert_true(brightness_of(plugin, "tempo") < brightness_of(app, "tempo"));
    assert_int_equal(brightness_of(plugin, "repeat"), brightness_of(app, "repeat"));
    desk_free(app);
    desk_free(plugin);
}

TEST(a_stopped_view_asks_for_no_drawing)
{
    desk *d = desk_new("demo");
    desk_wait(d, 2);
    desk_draw(d);
    rig_block(d->rig, 4800);
    assert_true(ais_view_tick(d->view, d->now_s, NULL));
    ais_view_text(d->view, " ");
    desk_wait(d, 10);
    desk_draw(d);
    desk_wait(d, 1);
    assert_false(ais_view_tick(d->view, d->now_s, NULL));
    desk_free(d);
}

static void fumble(desk *d, uint64_t stream, uint64_t n, int width, int height)
{
    static const char *const texts[] = {"1", "]",     "s",    "I",   "f", "/",
                                        "?", "é\xff", "12-5", "1/8", "t"};
    const double x = ais_random_below(stream, 8 * n, width);
    const double y = ais_random_below(stream, 8 * n + 1, height);
    const uint32_t modifiers = ais_random_below(stream, 8 * n + 2, 8) % 5 % 3;
    const uint32_t pick = ais_random_below(stream, 8 * n + 3, 1000);
    switch (ais_random_below(stream, 8 * n + 4, 8)) {
    case 0:
        ais_view_motion(d->view, x, y, modifiers);
        break;
    case 1:
        ais_view_wheel(d->view, x, y, pick % 7 - 3.0, modifiers);
        break;
    case 2:
        ais_view_key(d->view, pick % 5 ? AIS_KEY_ENTER + pick % 15 : "zyaf"[pick % 4], modifiers);
        break;
    case 3:
        ais_view_text(d->view, texts[pick % (sizeof texts / sizeof *texts)]);
        break;
    default:
        ais_view_press(d->view, pick % 8 ? AIS_VIEW_LEFT_BUTTON : AIS_VIEW_RIGHT_BUTTON, true, x, y,
                       modifiers);
        ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, pick % 9 == 0, x, y, modifiers);
    }
    if (desk_shows(d, "item ..") ||
        desk_shows(d, "item Stems")) { // It must not wander off and write files.
        ais_view_key(d->view, AIS_KEY_ESCAPE, 0);
        ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, false, x, y, 0);
        ais_view_key(d->view, AIS_KEY_ESCAPE, 0);
    }
}

TEST(after_any_input_what_was_painted_in_parts_equals_a_whole_painting)
{
    for (int scale = 1; scale <= 2; scale++) {
        const int width = scale * AIS_VIEW_MIN_WIDTH;
        const int height = scale * AIS_VIEW_MIN_HEIGHT;
        const size_t size = (size_t)4 * width * height;
        uint8_t *in_parts = malloc(size);
        desk *d = desk_new("demo");
        desk_resize(d, width, height, scale);
        for (uint64_t n = 1; n <= 900U / scale; n++) {
            fumble(d, scale, n, width, height);
            desk_wait(d, 0.02);
            desk_draw(d);
            if (n % 15 == 0) {
                memcpy(in_parts, cairo_image_surface_get_data(d->screen), size);
                desk_resize(d, width, height, scale);
                desk_draw(d);
                const uint8_t *whole = cairo_image_surface_get_data(d->screen);
                size_t n_different = 0;
                for (size_t i = 0; i < size; i++) { // Clipping may round an edge differently.
                    n_different += i % 4 < 3 && abs(whole[i] - in_parts[i]) > 24;
                }
                assert_in_range(n_different, 0, 30);
            }
        }
        free(in_parts);
        desk_free(d);
    }
}

TEST(a_dialog_shows_over_the_most_sections_in_a_very_wide_window)
{
    ais_text text = {0};
    ais_text_add(&text, "chain = 12-1 12-2 12-3 12-4 12-5 12-6 12-7 12-8 12-9 12-10 12-11 12-12\n");
    for (int i = 0; i < AIS_SECTION_MAX; i++) {
        ais_text_add(&text, "[section]\nlength = 1 bar\n");
    }
    desk *d = desk_new(text.data);
    ais_text_free(&text);
    desk_resize(d, 3840, 2160, 1);
    desk_click(d, "voice1");
    desk_key(d, 'e', AIS_VIEW_CONTROL);
    assert_true(desk_shows(d, "section128-end") && desk_shows(d, "confirm"));
    desk_free(d);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DESK_TEST_AT_HOME(the_tempo_is_dim_under_a_host),
        DESK_TEST_AT_HOME(a_stopped_view_asks_for_no_drawing),
        DESK_TEST_AT_HOME(after_any_input_what_was_painted_in_parts_equals_a_whole_painting),
        DESK_TEST_AT_HOME(a_dialog_shows_over_the_most_sections_in_a_very_wide_window),
    };
    return cmocka_run_group_tests(tests, NULL, desk_release_fonts);
}
