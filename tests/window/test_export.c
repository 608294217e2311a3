// Exports of pieces, selections and takes, by mouse and keys.
#include "io/format/preset_file.h"
#include "io/format/safe_file.h"
#include "os/steady_clock.h"
#include "text/take.h"
#include "window/desk.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

enum {
    KEYS_MAX = 2048
};

static const char quick[] = "title = Quick\nstrategy = random\ntempo = 240\nstep = 1/16\n";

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

TEST(each_kind_of_file_is_exported_while_the_music_plays_on)
{
    const char piece[] = "rows = 2\ntempo = 240\nreverb = 0\n[voice 1]\n[voice 3]\nstep = 1/8\n";
    desk *d = desk_new(piece);
    export_as(d, "item Stems", "a");
    assert_int_equal(desk_count_files("a*"), 3);
    assert_int_equal(desk_count_files("a-voice[13].wav"), 2);
    export_as(d, "item Sound", "b.flac");
    export_as(d, "item Score", "c");
    export_as(d, "item Sound", "d.mid");
    assert_int_equal(desk_count_files("[bcd].*"), 3);
    assert_int_equal(
        desk_count_files("c.musicxml") + desk_count_files("b.flac") + desk_count_files("d.mid"), 3);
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
        for (int i = 0; round == 1 && i < 2000 && desk_count_files(".aiswalk*") == 0; i++) {
            ais_sleep(10 * AIS_MS);
        }
        if (round == 0) {
            desk_click(d, "export-cancel");
        }
        assert_int_equal(desk_shows(d, "export-progress"), round);
    }
    assert_int_equal(desk_count_files(".aiswalk*"), 1);
    assert_false(ais_view_may_close(d->view));
    desk_free(d);
    struct stat old;
    assert_int_equal(stat("long.wav", &old), 0);
    assert_int_equal(old.st_size, 3);
    assert_int_equal(desk_count_files(".aiswalk*"), 0);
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
    assert_string_equal(desk_piece(d)->title, "Quick");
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

static void assert_copied_a_midi_file(const desk *d, const char *name)
{
    char path[AIS_VIEW_PATH_SIZE];
    AIS_PRINT(path, "%s/%s", getenv("HOME"), name);
    assert_string_equal(d->clipboard, path);
    desk_assert_file_holds(path, "MThd");
}

TEST(in_a_plugin_one_click_writes_a_new_midi_file_and_copies_its_path)
{
    FILE *file = fopen("A-B-rows.mid", "w");
    fputs("mine", file);
    fclose(file);
    desk *d = desk_new_in_host("title = A/B");
    desk_wait(d, 4);
    desk_click(d, "export-last");
    assert_copied_a_midi_file(d, "A-B-rows-2.mid");
    desk_assert_file_holds("A-B-rows.mid", "mine");
    assert_int_equal(mkdir("Music", 0700), 0);
    desk_click(d, "export-last");
    assert_copied_a_midi_file(d, "Music/A-B-rows.mid");
    desk_click(d, "export-all");
    assert_copied_a_midi_file(d, "Music/A-B.mid");
    desk_free(d);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DESK_TEST_AT_HOME(each_kind_of_file_is_exported_while_the_music_plays_on),
        DESK_TEST_AT_HOME(a_piece_with_no_end_gets_the_rows_and_the_folder_that_were_asked_for),
        DESK_TEST_AT_HOME(cancelling_or_closing_leaves_no_file_and_spares_the_old_one),
        DESK_TEST_AT_HOME(the_plugin_exports_the_changes_that_it_remembers),
        DESK_TEST_AT_HOME(a_selection_gives_the_rows_that_were_heard_even_if_the_piece_has_changed),
        DESK_TEST_AT_HOME(rows_that_are_selected_in_the_roll_are_offered_first),
        DESK_TEST_AT_HOME(a_take_opens_as_its_piece_and_is_exported_as_it_was_played),
        DESK_TEST_AT_HOME(in_a_plugin_one_click_writes_a_new_midi_file_and_copies_its_path),
    };
    return cmocka_run_group_tests(tests, NULL, desk_release_fonts);
}
