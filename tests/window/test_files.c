// New pieces, exports, takes, recent files and unsaved work, by mouse and keys.
#include "io/format/preset_file.h"
#include "io/format/safe_file.h"
#include "os/steady_clock.h"
#include "text/preset_text.h"
#include "text/take.h"
#include "view/editor/templates.h"
#include "window/desk.h"

#include <fontconfig/fontconfig.h>
#include <ftw.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    KEYS_MAX = 2048
};

static char top[] = "/tmp/aiswalk-files-XXXXXX";
static const char quick[] = "title = Quick\nstrategy = random\ntempo = 240\nstep = 1/16\n";

/// Each case has a folder of its own, which is also its home.
static int enter_folder(void **state)
{
    (void)state;
    char folder[sizeof top + 8];
    snprintf(folder, sizeof folder, "%s/XXXXXX", top);
    return !mkdtemp(folder) || chdir(folder) != 0 || setenv("HOME", folder, 1) != 0;
}

static size_t count_files(const char *pattern)
{
    glob_t found = {0};
    glob(pattern, 0, NULL, &found);
    const size_t count = found.gl_pathc;
    globfree(&found);
    return count;
}

static const ais_preset *piece_of(const desk *d)
{
    static ais_preset preset;
    ais_engine_get_preset(d->rig->engine, &preset);
    return &preset;
}

static void wait_for_export(desk *d)
{
    for (int i = 0; i < 2000 && desk_shows(d, "export-progress"); i++) {
        ais_sleep(10 * AIS_MS);
        desk_wait(d, 0.02);
    }
    assert_false(desk_shows(d, "export-progress") || desk_shows(d, "error"));
}

static void export_as(desk *d, const char *kind, const char *name)
{
    desk_key(d, 'e', AIS_VIEW_CONTROL);
    desk_click(d, kind);
    desk_enter(d, name);
    assert_false(desk_shows(d, "dialog"));
    wait_for_export(d);
}

static size_t read_quantity(const uint8_t **at)
{
    size_t value = 0;
    do {
        value = value << 7 | (**at & 127U);
    } while (*(*at)++ & 128);
    return value;
}

/// The keys of a MIDI file's notes, track by track.
static size_t read_keys(const char *path, uint8_t keys[KEYS_MAX])
{
    ais_text bytes = {0};
    assert_true(ais_preset_file_read_bytes(path, &bytes));
    const uint8_t *at = (const uint8_t *)bytes.data + 22; // The header, and the first track's.
    size_t count = 0;
    for (uint8_t status = 0; at < (const uint8_t *)bytes.data + bytes.size - 1;) {
        read_quantity(&at);
        status = *at & 128 ? *at++ : status;
        if (status == 0xFF) {
            const bool ends_track = *at++ == 0x2F;
            const size_t size = read_quantity(&at);
            at += size;
            at += ends_track && at < (const uint8_t *)bytes.data + bytes.size ? 8 : 0;
            continue;
        }
        if (status >> 4 == 9 && at[1] > 0 && count < KEYS_MAX) {
            keys[count++] = *at;
        }
        at += status >> 5 == 6 ? 1 : 2;
    }
    ais_text_free(&bytes);
    return count;
}

/// The file holds just these rows of a single voice, as they were heard.
static void assert_has_rows(const char *path, const rig *played, size_t first, size_t n_rows)
{
    uint8_t keys[KEYS_MAX] = {0};
    assert_int_equal(read_keys(path, keys), 12 * n_rows);
    for (size_t i = 0; i < 12 * n_rows; i++) {
        assert_int_equal(keys[i], rig_nth(played, AIS_EVENT_NOTE_ON, 12 * first + i)->event.key);
    }
}

TEST(every_template_reads_cleanly_and_hides_nothing)
{
    for (size_t i = 0; i < ais_template_count; i++) {
        static ais_preset preset;
        ais_preset_init(&preset);
        ais_warnings warnings = {0};
        const char *text = ais_templates[i].text;
        assert_int_equal(ais_preset_read_noting(&preset, text, strlen(text), "", &warnings, NULL),
                         AIS_OK);
        assert_int_equal(ais_preset_check(&preset, NULL), AIS_OK);
        assert_int_equal(warnings.count + preset.n_sections, 0);
    }
}

TEST(a_new_piece_keeps_the_last_ones_changes_and_can_be_undone)
{
    desk *d = desk_new("demo");
    ais_view_text(d->view, "]");
    desk_wait(d, 0.1);
    const int32_t threshold = rig_value(d->rig, AIS_PARAM_THRESHOLD);
    desk_key(d, 'n', AIS_VIEW_CONTROL);
    desk_key(d, AIS_KEY_ENTER, 0);
    assert_int_equal(piece_of(d)->n_sections, 0);
    desk_click(d, "file");
    desk_click(d, "item New…");
    desk_click(d, "item Melody and bass");
    assert_string_equal(piece_of(d)->voice_names[1], "Bass");
    desk_key(d, 'z', AIS_VIEW_CONTROL);
    assert_string_equal(piece_of(d)->voice_names[1], "");
    desk_click(d, "recover");
    desk_key(d, AIS_KEY_DOWN, 0);
    desk_key(d, AIS_KEY_ENTER, 0);
    desk_wait(d, 0.1);
    assert_true(piece_of(d)->n_sections > 0);
    assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), threshold);
    assert_false(ais_view_may_close(d->view));
    desk_free(d);
}

TEST(each_kind_of_file_is_exported_while_the_music_plays_on)
{
    const char piece[] = "rows = 2\ntempo = 240\nreverb = 0\n[voice 1]\n[voice 3]\nstep = 1/8\n";
    desk *d = desk_new(piece);
    export_as(d, "item Stems", "a");
    assert_int_equal(count_files("a*"), 3);
    assert_int_equal(count_files("a-voice[13].wav"), 2);
    export_as(d, "item Sound", "b.flac");
    export_as(d, "item Score", "c");
    export_as(d, "item Sound", "d.mid");
    assert_int_equal(count_files("[bcd].*"), 3);
    assert_int_equal(count_files("c.musicxml") + count_files("b.flac") + count_files("d.mid"), 3);
    desk_key(d, 'e', AIS_VIEW_CONTROL);
    desk_enter(d, "a");
    assert_true(desk_shows(d, "error") && desk_shows(d, "dialog"));
    desk_wait(d, 5);
    rig *alone = rig_new(piece);
    rig_run_to_end(alone);
    assert_same_notes(d->rig, alone, 24);
    rig_free(alone);
    desk_free(d);
}

TEST(a_piece_with_no_end_gets_the_rows_and_the_folder_that_were_asked_for)
{
    assert_int_equal(mkdir("out", 0700), 0);
    desk *d = desk_new(quick);
    desk_key(d, 'e', AIS_VIEW_CONTROL);
    desk_click(d, "item MIDI");
    desk_click(d, "item Number of rows…");
    desk_enter(d, "3");
    desk_click(d, "item Another folder…");
    desk_click(d, "item out");
    desk_click(d, "confirm");
    desk_click(d, "confirm");
    wait_for_export(d);
    assert_has_rows("out/Quick.mid", d->rig, 0, 3);
    desk_free(d);
}

TEST(cancelling_or_closing_leaves_no_file_and_spares_the_old_one)
{
    assert_int_equal(ais_safe_file_write("long.wav", "old", 3, NULL), AIS_OK);
    desk *d = desk_new("duration = 36000");
    for (int round = 0; round < 2; round++) {
        desk_key(d, 'e', AIS_VIEW_CONTROL);
        desk_enter(d, "long");
        desk_key(d, AIS_KEY_ENTER, 0);
        for (int i = 0; round == 1 && i < 2000 && count_files(".aiswalk*") == 0; i++) {
            ais_sleep(10 * AIS_MS);
        }
        if (round == 0) {
            desk_click(d, "export-cancel");
        }
        assert_int_equal(desk_shows(d, "export-progress"), round);
    }
    assert_int_equal(count_files(".aiswalk*"), 1);
    assert_false(ais_view_may_close(d->view));
    desk_free(d);
    struct stat old;
    assert_int_equal(stat("long.wav", &old), 0);
    assert_int_equal(old.st_size, 3);
    assert_int_equal(count_files(".aiswalk*"), 0);
}

TEST(the_plugin_exports_the_changes_that_it_remembers)
{
    desk *d = desk_new_in_host("strategy = random\nstep = 1/32\nrows = 8");
    desk_wait(d, 2);
    desk_click(d, "next-row");
    desk_wait(d, 5);
    assert_true(rig_now(d->rig).n_remembered > 0);
    export_as(d, "item MIDI", "song");
    uint8_t keys[KEYS_MAX] = {0};
    const size_t count = read_keys("song.mid", keys);
    assert_in_range(count, 7 * 12, 8 * 12 - 1); // One row was cut short.
    assert_int_equal(count, rig_count(d->rig, AIS_EVENT_NOTE_ON));
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(keys[i], rig_nth(d->rig, AIS_EVENT_NOTE_ON, i)->event.key);
    }
    desk_free(d);
}

static void export_rows(desk *d, size_t first, const char *path)
{
    ais_placed_row rows[2];
    for (size_t i = 0; i < 2; i++) {
        const ais_event *row = &rig_nth(d->rig, AIS_EVENT_ROW, first + i)->event;
        rows[i] = ais_placed_make(row->row, row->pitch);
    }
    const ais_view_export order = {.path = path,
                                   .engine = d->rig->engine,
                                   .n_rows = 2,
                                   .rows = rows,
                                   .from = rig_nth(d->rig, AIS_EVENT_ROW, first)->event.length};
    ais_error outcome;
    ais_export_job *job = d->files.renderer->start(&order, &outcome);
    for (double progress = 0; !d->files.renderer->poll(job, &progress);) {
        ais_sleep(AIS_MS);
    }
    assert_int_equal(d->files.renderer->end(job, &outcome), AIS_OK);
    assert_has_rows(path, d->rig, first, 2);
}

TEST(a_selection_gives_the_rows_that_were_heard_even_if_the_piece_has_changed)
{
    desk *d = desk_new(quick);
    desk_wait(d, 5);
    export_rows(d, 2, "same.mid");
    rig_say(d->rig, "seed 77");
    desk_wait(d, 0.1);
    export_rows(d, 3, "changed.mid");
    desk_free(d);
}

TEST(rows_that_are_selected_in_the_roll_are_offered_first)
{
    desk *d = desk_new("strategy = random\ntempo = 240\nstep = 1/16\nrows = 6");
    desk_wait(d, 6);
    const double beat = 28.0 / desk_find(d, "roll").width;
    desk_drag(d, "roll", 4 * beat, 10 * beat, 0);
    export_as(d, "item MIDI", "some");
    assert_has_rows("some.mid", d->rig, 1, 3);
    desk_key(d, 'e', AIS_VIEW_CONTROL);
    desk_click(d, "item The piece");
    desk_enter(d, "all");
    wait_for_export(d);
    assert_has_rows("all.mid", d->rig, 0, 6);
    desk_free(d);
}

TEST(a_take_opens_as_its_piece_and_is_exported_as_it_was_played)
{
    ais_text text = {0};
    ais_take_write_head(&text, quick);
    const ais_cue cues[] = {
        {.command = ais_command_make(AIS_PARAM_PLAY, AIS_ALL_VOICES, 0)},
        {.time = 3 * BEAT - 1, .command = ais_command_make(AIS_PARAM_TRANSPOSE, AIS_ALL_VOICES, 5)},
    };
    ais_take_write_cue(&text, &cues[0], NULL);
    ais_take_write_cue(&text, &cues[1], NULL);
    ais_take_write_end(&text, 0, 6 * BEAT - 1);
    assert_int_equal(ais_safe_file_write("gig.take", text.data, text.size, NULL), AIS_OK);
    ais_text_free(&text);

    desk *d = desk_new("");
    desk_key(d, 'o', AIS_VIEW_CONTROL);
    desk_click(d, "item gig.take");
    assert_string_equal(piece_of(d)->title, "Quick");
    export_as(d, "item MIDI", "gig");
    uint8_t keys[KEYS_MAX] = {0};
    assert_int_equal(read_keys("gig.mid", keys), 24);
    rig *plain = rig_new(quick);
    rig_run(plain, 2);
    assert_int_equal(keys[5], rig_nth(plain, AIS_EVENT_NOTE_ON, 5)->event.key);
    assert_int_equal(keys[20], rig_nth(plain, AIS_EVENT_NOTE_ON, 20)->event.key + 5);
    rig_free(plain);

    desk_key(d, 'n', AIS_VIEW_CONTROL);
    desk_key(d, AIS_KEY_ENTER, 0);
    desk_key(d, 'e', AIS_VIEW_CONTROL);
    assert_false(desk_shows(d, "item The take"));
    desk_free(d);
}

TEST(a_saved_file_is_recent_in_the_next_window_and_leaves_no_copy)
{
    desk *d = desk_new(quick);
    ais_view_text(d->view, "]");
    desk_wait(d, 5.1);
    desk_key(d, 's', AIS_VIEW_CONTROL);
    desk_enter(d, "mine");
    assert_int_equal(count_files(".config/aiswalk/unsaved/*"), 0);
    ais_view_text(d->view, "]");
    desk_wait(d, 5.1);
    assert_false(ais_view_may_close(d->view));
    assert_true(ais_view_may_close(d->view));
    desk_free(d);
    assert_int_equal(count_files(".config/aiswalk/unsaved/*"), 0);

    d = desk_new("");
    desk_click(d, "file");
    desk_click(d, "item mine.ais");
    assert_string_equal(piece_of(d)->title, "Quick");
    desk_free(d);
}

static void wait_for_copies(size_t count)
{
    for (int i = 0; i < 2000 && count_files(".config/aiswalk/unsaved/*.ais") < count; i++) {
        ais_sleep(10 * AIS_MS);
    }
}

TEST(work_comes_back_after_a_crash_but_not_from_a_window_that_is_open)
{
    const pid_t child = fork();
    if (child == 0) {
        desk *doomed = desk_new(quick);
        ais_view_text(doomed->view, "]");
        desk_wait(doomed, 5.1);
        wait_for_copies(1);
        raise(SIGKILL);
    }
    assert_int_equal(waitpid(child, NULL, 0), child);
    desk *d = desk_new("title = Open");
    ais_view_text(d->view, "[");
    desk_wait(d, 5.1);
    wait_for_copies(2);
    assert_true(desk_shows(d, "recover"));

    desk *other = desk_new("");
    assert_false(desk_shows(other, "recover"));
    desk_click(other, "file");
    desk_click(other, "item Unsaved work…");
    assert_false(desk_shows(other, "item 1  Open"));
    desk_click(other, "item 1  Quick");
    assert_int_equal(rig_value(other->rig, AIS_PARAM_THRESHOLD), 22);
    desk_free(other);
    desk_free(d);
    assert_int_equal(count_files(".config/aiswalk/unsaved/*.ais"), 2);
}

TEST(the_changes_to_a_piece_that_the_set_list_leaves_are_kept)
{
    static ais_preset pieces[2];
    pieces[0] = *preset_of(quick);
    pieces[1] = *preset_of("title = Next");
    const ais_set_list set = {(const ais_preset *const[]){&pieces[0], &pieces[1]}, 2};
    desk *d = desk_new(quick);
    ais_engine_use_set(d->rig->engine, &set);
    desk_wait(d, 0.1);
    ais_view_text(d->view, "]");
    ais_view_text(d->view, ".");
    desk_wait(d, 2);
    assert_string_equal(piece_of(d)->title, "Next");
    desk_click(d, "recover");
    desk_click(d, "item 1  Quick");
    assert_int_equal(rig_value(d->rig, AIS_PARAM_THRESHOLD), 22);
    desk_free(d);
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *walk)
{
    (void)about;
    (void)kind;
    (void)walk;
    return remove(path);
}

#define IN_FOLDER(name) cmocka_unit_test_setup(name, enter_folder)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_FOLDER(every_template_reads_cleanly_and_hides_nothing),
        IN_FOLDER(a_new_piece_keeps_the_last_ones_changes_and_can_be_undone),
        IN_FOLDER(each_kind_of_file_is_exported_while_the_music_plays_on),
        IN_FOLDER(a_piece_with_no_end_gets_the_rows_and_the_folder_that_were_asked_for),
        IN_FOLDER(cancelling_or_closing_leaves_no_file_and_spares_the_old_one),
        IN_FOLDER(the_plugin_exports_the_changes_that_it_remembers),
        IN_FOLDER(a_selection_gives_the_rows_that_were_heard_even_if_the_piece_has_changed),
        IN_FOLDER(rows_that_are_selected_in_the_roll_are_offered_first),
        IN_FOLDER(a_take_opens_as_its_piece_and_is_exported_as_it_was_played),
        IN_FOLDER(a_saved_file_is_recent_in_the_next_window_and_leaves_no_copy),
        IN_FOLDER(work_comes_back_after_a_crash_but_not_from_a_window_that_is_open),
        IN_FOLDER(the_changes_to_a_piece_that_the_set_list_leaves_are_kept),
    };
    if (!mkdtemp(top) || unsetenv("XDG_CONFIG_HOME") != 0) {
        return 1;
    }
    desk_has_store = true;
    const int n_failed = cmocka_run_group_tests(tests, NULL, NULL);
    nftw(top, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
    cairo_debug_reset_static_data(); // Or the fonts' caches would count as leaks.
    FcFini();
    return n_failed;
}
