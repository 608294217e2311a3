#include "window/desk.h"

#include "disk/view_files.h"

#include <fontconfig/fontconfig.h>
#include <ftw.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

char desk_device[64];
bool desk_has_store;

static char home[64];

static const char *device(void *user, ais_view_port port, uint32_t index)
{
    (void)user;
    static const char *const names[][3] = {
        {"card", "server"}, {"out 1", "out 2"}, {"in 1", "in 2"}};
    return names[port][index];
}

static const char *chosen(void *user, ais_view_port port)
{
    return port == AIS_VIEW_AUDIO_OUT ? device(user, port, 0) : NULL;
}

static void choose(void *user, ais_view_port port, const char *name)
{
    (void)user;
    snprintf(desk_device, sizeof desk_device, "%d %s", port, name ? name : "none");
}

static void rescan(void *user)
{
    choose(user, AIS_VIEW_PORT_COUNT, "rescan");
}

static ais_status record(void *user, bool is_on, ais_error *err)
{
    (void)user;
    (void)is_on;
    *err = (ais_error){AIS_ERR_IO, "the disk is full"};
    return AIS_ERR_IO;
}

static bool is_recording(void *user)
{
    return user == NULL;
}

static void gesture(void *user, ais_param_id param, uint32_t voice, bool is_begin)
{
    (void)param;
    (void)voice;
    desk *d = user;
    d->n_open_gestures += is_begin ? 1 : -1;
    assert_in_range(d->n_open_gestures, 0, 1);
}

static void copy(void *user, const char *text)
{
    desk *d = user;
    snprintf(d->clipboard, sizeof d->clipboard, "%s", text);
}

static desk *new_desk(rig *player, const ais_view_devices *devices)
{
    desk *d = calloc(1, sizeof *d);
    d->rig = player;
    d->files = ais_view_disk;
    d->files.store = desk_has_store ? ais_view_disk.store : NULL;
    d->is_plugin = !devices;
    d->host = (ais_host_time){.is_playing = true, .tempo = 120, .meter = 404};
    d->view = ais_view_new(&(ais_view_host){.engine = d->rig->engine,
                                            .user = d,
                                            .files = &d->files,
                                            .devices = devices,
                                            .gesture = gesture,
                                            .copy = copy});
    desk_resize(d, AIS_VIEW_WIDTH, AIS_VIEW_HEIGHT, 1);
    desk_wait(d, 0.02);
    return d;
}

desk *desk_new(const char *preset)
{
    static const ais_view_devices calls = {device, chosen, choose, rescan, record, is_recording};
    return new_desk(rig_new(preset), &calls);
}

desk *desk_new_in_host(const char *preset)
{
    return new_desk(
        rig_new_with(preset, (ais_engine_options){.is_stopped = true, .has_memory = true}), NULL);
}

void desk_free(desk *d)
{
    ais_view_free(d->view);
    assert_int_equal(d->n_open_gestures, 0);
    cairo_surface_destroy(d->screen);
    rig_free(d->rig);
    free(d);
}

void desk_resize(desk *d, int width, int height, double scale)
{
    cairo_surface_destroy(d->screen);
    d->screen = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    ais_view_resize(d->view, width, height, scale);
}

void desk_wait(desk *d, double seconds)
{
    for (int frame = 0; frame < seconds * 50; frame++) {
        if (d->is_plugin) {
            ais_engine_follow(d->rig->engine, &d->host);
            d->host.beat += d->host.is_playing ? d->host.tempo / 60 / 50 : 0;
        }
        rig_block(d->rig, 960);
        d->now_s += 0.02;
        ais_view_tick(d->view, d->now_s, NULL);
    }
}

void desk_draw(desk *d)
{
    cairo_t *cr = cairo_create(d->screen);
    ais_view_draw(d->view, cr);
    assert_int_equal(cairo_status(cr), CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(d->screen);
}

bool desk_shows(const desk *d, const char *name)
{
    return ais_view_find(d->view, name, &(ais_view_area){0});
}

ais_view_area desk_find(const desk *d, const char *name)
{
    ais_view_area area;
    if (!desk_shows(d, name) && ais_view_find(d->view, "More", &area)) {
        ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, true, area.x + 1, area.y + 1, 0);
        ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, false, area.x + 1, area.y + 1, 0);
    }
    if (!ais_view_find(d->view, name, &area)) {
        fail_msg("%s is not showing", name);
    }
    return area;
}

void desk_press(desk *d, const char *name, ais_view_button button, uint32_t modifiers)
{
    const ais_view_area area = desk_find(d, name);
    const double x = area.x + area.width / 2.0;
    const double y = area.y + area.height / 2.0;
    ais_view_motion(d->view, x, y, modifiers);
    ais_view_press(d->view, button, true, x, y, modifiers);
    ais_view_press(d->view, button, false, x, y, modifiers);
    desk_wait(d, 0.02);
}

void desk_click(desk *d, const char *name)
{
    desk_press(d, name, AIS_VIEW_LEFT_BUTTON, 0);
    desk_wait(d, 0.5);
}

void desk_key(desk *d, uint32_t key, uint32_t modifiers)
{
    ais_view_key(d->view, key, modifiers);
    desk_wait(d, 0.02);
}

void desk_enter(desk *d, const char *text)
{
    ais_view_text(d->view, text);
    desk_key(d, AIS_KEY_ENTER, 0);
}

void desk_drag(desk *d, const char *name, double from, double to, uint32_t modifiers)
{
    const ais_view_area area = desk_find(d, name);
    const double y = area.y + area.height / 2.0;
    ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, true, area.x + from * area.width, y, modifiers);
    for (int i = 1; i <= 10; i++) {
        ais_view_motion(d->view, area.x + (from + (to - from) * i / 10) * area.width, y, modifiers);
        desk_wait(d, 0.02);
    }
    ais_view_press(d->view, AIS_VIEW_LEFT_BUTTON, false, area.x + to * area.width, y, modifiers);
    desk_wait(d, 1.1);
}

const ais_preset *desk_piece(const desk *d)
{
    static ais_preset preset;
    ais_engine_get_preset(d->rig->engine, &preset);
    return &preset;
}

int desk_enter_home(void **state)
{
    (void)state;
    AIS_PRINT(home, "/tmp/aiswalk-desk-XXXXXX");
    return !mkdtemp(home) || chdir(home) != 0 || setenv("HOME", home, 1) != 0 ||
           unsetenv("XDG_CONFIG_HOME") != 0;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *walk)
{
    (void)about;
    (void)kind;
    (void)walk;
    return remove(path);
}

int desk_remove_home(void **state)
{
    (void)state;
    return nftw(home, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

size_t desk_count_files(const char *pattern)
{
    glob_t found = {0};
    glob(pattern, 0, NULL, &found);
    const size_t count = found.gl_pathc;
    globfree(&found);
    return count;
}

void desk_assert_file_holds(const char *path, const char *expected)
{
    char text[256] = "";
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    assert_true(fread(text, 1, sizeof text - 1, file) > 0);
    fclose(file);
    assert_string_equal(text, expected);
}

int desk_release_fonts(void **state)
{
    (void)state;
    cairo_debug_reset_static_data();
    FcFini();
    return 0;
}
