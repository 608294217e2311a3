// The limits of the window, each at the most and at one more.
#include "window/desk.h"

#include "disk/store.h"
#include "view/ui/field.h"
#include "view/ui/popup.h"

#include <fontconfig/fontconfig.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char home[] = "/tmp/aiswalk-limits-XXXXXX";

typedef struct file_name {
    char text[32];
} file_name;

static file_name make_piece(int number)
{
    file_name name;
    snprintf(name.text, sizeof name.text, "%04d.ais", number);
    FILE *file = fopen(name.text, "wb");
    assert_true(file && fclose(file) == 0);
    return name;
}

/// Types one more than the most into a dialog that is open, and then the most.
static void assert_dialog_takes(desk *d, const char *most, const char *one_more)
{
    desk_enter(d, one_more);
    assert_true(desk_shows(d, "error"));
    desk_key(d, 'a', AIS_VIEW_CONTROL);
    desk_enter(d, most);
}

TEST(a_piece_with_no_end_exports_100000_rows)
{
    desk *d = desk_new("");
    desk_key(d, 'e', AIS_VIEW_CONTROL);
    desk_click(d, "item Number of rows…");
    assert_dialog_takes(d, "100000", "100001");
    assert_true(desk_shows(d, "item Number of rows…"));
    desk_free(d);
}

TEST(up_to_4096_rows_are_caught)
{
    desk *d = desk_new("");
    desk_press(d, "freeze-last", AIS_VIEW_RIGHT_BUTTON, 0);
    assert_dialog_takes(d, "4096", "4097");
    assert_false(desk_shows(d, "dialog"));
    desk_free(d);
}

TEST(a_field_holds_4095_bytes)
{
    static char text[4096];
    memset(text, 'a', sizeof text - 1);
    static ais_status_bar status_bar;
    static ais_field field = {.status_bar = &status_bar};
    ais_field_open(&field, "field", "", NULL, NULL);
    assert_true(ais_field_type(&field, text));
    assert_false(ais_field_type(&field, "a"));
    assert_non_null(strstr(status_bar.shown.message, "4095 bytes"));
}

TEST(a_folder_lists_2047_entries)
{
    static ais_popup popup;
    ais_popup_add(&popup, "..", 0, NULL, NULL);
    for (int32_t n = 1; n <= 2048; n++) {
        ais_popup_add(&popup, "piece", n, NULL, NULL);
        assert_int_equal(popup.count, 1 + (n < 2047 ? n : 2047));
    }
}

typedef struct listing {
    int count;
    char last[AIS_VIEW_PATH_SIZE];
} listing;

static void add_to_listing(void *context, const char *path)
{
    listing *list = context;
    list->count++;
    AIS_PRINT(list->last, "%s", path);
}

TEST(the_eleventh_recent_file_takes_the_place_of_the_first)
{
    for (int n = 1; n <= 11; n++) {
        ais_disk_store.add_recent(make_piece(n).text);
        listing recent = {0};
        ais_disk_store.list_recent(add_to_listing, &recent);
        assert_int_equal(recent.count, n <= 10 ? n : 10);
        assert_string_equal(recent.last, n <= 10 ? "0001.ais" : "0002.ais");
    }
}

TEST(fifty_unsaved_pieces_are_kept)
{
    ais_preset *preset = ais_preset_new();
    for (int n = 1; n <= 51; n++) {
        ais_error err;
        ais_autosave *copy = ais_disk_store.begin_autosave(&err);
        assert_non_null(copy);
        assert_int_equal(ais_disk_store.autosave(copy, preset, "", &err), AIS_OK);
        assert_int_equal(ais_disk_store.end_autosave(copy, AIS_AUTOSAVE_LEAVE, &err), AIS_OK);
        listing unsaved = {0};
        ais_disk_store.list_unsaved(add_to_listing, &unsaved);
        assert_int_equal(unsaved.count, n <= 50 ? n : 50);
    }
    ais_preset_free(preset);
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *walk)
{
    (void)about;
    (void)kind;
    (void)walk;
    return remove(path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_piece_with_no_end_exports_100000_rows),
        cmocka_unit_test(up_to_4096_rows_are_caught),
        cmocka_unit_test(a_field_holds_4095_bytes),
        cmocka_unit_test(a_folder_lists_2047_entries),
        cmocka_unit_test(the_eleventh_recent_file_takes_the_place_of_the_first),
        cmocka_unit_test(fifty_unsaved_pieces_are_kept),
    };
    if (!mkdtemp(home) || chdir(home) != 0 || setenv("HOME", home, 1) != 0 ||
        unsetenv("XDG_CONFIG_HOME") != 0) {
        return 1;
    }
    const int n_failed = cmocka_run_group_tests(tests, NULL, NULL);
    nftw(home, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
    cairo_debug_reset_static_data(); // Or the fonts' caches would count as leaks.
    FcFini();
    return n_failed;
}
