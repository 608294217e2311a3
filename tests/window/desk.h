// A view with no window, over an engine that the test runs, worked as a user would work it.
#pragma once

#include "support/rig.h"
#include "view/view.h"

typedef struct desk {
    rig *rig;
    ais_view *view;
    ais_view_files files;
    double now_s;
    cairo_surface_t *screen;
    int n_open_gestures;
    bool is_plugin;
    ais_host_time host; ///< A plugin's; the test may change it between frames.
    char clipboard[AIS_VIEW_PATH_SIZE];
} desk;

/// As in the app, with two made-up devices of each kind.
desk *desk_new(const char *preset);

/// As in a plugin, whose host is playing from the top at 120 bpm, in 4/4.
desk *desk_new_in_host(const char *preset);

void desk_free(desk *d);
void desk_resize(desk *d, int width, int height, double scale);

/// Runs the engine and ticks the view, 50 times a second.
void desk_wait(desk *d, double seconds);
void desk_draw(desk *d);

/// What is named must be showing, or else on the other side of More, which is then pressed.
ais_view_area desk_find(const desk *d, const char *name);
bool desk_shows(const desk *d, const char *name);

/// Each is followed by a frame.
void desk_press(desk *d, const char *name, ais_view_button button, uint32_t modifiers);
void desk_key(desk *d, uint32_t key, uint32_t modifiers);

/// A left click, and a pause long enough that the next is not a double one.
void desk_click(desk *d, const char *name);

/// Types, and presses Enter.
void desk_enter(desk *d, const char *text);

/// Drags a slider between two shares of its track.
void desk_drag(desk *d, const char *name, double from, double to, uint32_t modifiers);

/// The piece that the engine has, until the next call.
const ais_preset *desk_piece(const desk *d);

/// A case's setup and teardown: it works in a new folder, which is also its home.
int desk_enter_home(void **state);
int desk_remove_home(void **state);
#define DESK_TEST_AT_HOME(name)                                                                    \
    cmocka_unit_test_setup_teardown(name, desk_enter_home, desk_remove_home)

size_t desk_count_files(const char *pattern);

/// Compares the file's text up to its first zero byte.
void desk_assert_file_holds(const char *path, const char *expected);

/// A group's teardown, without which the fonts' caches would count as leaks.
int desk_release_fonts(void **state);

/// Whether new desks keep recent files and unsaved work. Enter a home first.
extern bool desk_has_store;

/// The last device chosen.
extern char desk_device[64];
