// What the window keeps: the rig from piece to piece, frozen rows, and music as MIDI files.
#include "support/rig.h"
#include "view/editor/export.h"
#include "view/editor/overruled.h"

#include <stdlib.h>
#include <string.h>

enum {
    EVENTS_MAX = 8192
};

static rig *player;
static ais_editor *editor;
static ais_exporter exporter;
static ais_status_bar status_bar;
static ais_host_time host;
static double now_s;
static ais_event written[EVENTS_MAX];
static size_t n_written;

static ais_status keep_events(const char *path, const ais_preset *preset, const ais_event *events,
                              size_t n_events, ais_error *err)
{
    (void)path;
    (void)preset;
    (void)err;
    assert_in_range(n_events, 1, EVENTS_MAX);
    memcpy(written, events, n_events * sizeof *events);
    n_written = n_events;
    return AIS_OK;
}

static ais_status read_text(const char *path, ais_preset *preset, ais_warnings *warnings,
                            ais_error *err)
{
    (void)warnings;
    (void)err;
    *preset = *preset_of(path + 1); // The test's paths spell out what their files hold.
    return AIS_OK;
}

static void advance(double seconds)
{
    for (int frame = 0; frame < seconds * 50; frame++) {
        if (!ais_editor_owns_transport(editor)) {
            ais_engine_follow(player->engine, &host);
            host.beat += host.is_playing ? host.tempo / 60 / 50 : 0;
        }
        rig_block(player, 960);
        now_s += 0.02;
        ais_editor_update(editor, now_s);
        ais_exporter_poll(&exporter, 0.02);
    }
}

static int close_piece(void **state)
{
    (void)state;
    ais_editor_free(editor);
    if (player) {
        rig_free(player);
    }
    editor = NULL;
    player = NULL;
    return 0;
}

/// With no devices it is a plugin, whose host plays from the top at 150 bpm, in 7/8.
static void open_piece(const char *text, const ais_view_devices *devices)
{
    static const ais_view_files files = {.read_preset = read_text, .write_midi = keep_events};
    close_piece(NULL);
    player =
        rig_new_with(text, (ais_engine_options){.is_stopped = !devices, .has_memory = !devices});
    host = (ais_host_time){.is_playing = true, .tempo = 150, .meter = 708};
    status_bar = (ais_status_bar){0};
    editor = ais_editor_new(
        &(ais_view_host){.engine = player->engine, .files = &files, .devices = devices},
        &status_bar);
    exporter = (ais_exporter){.editor = editor, .status_bar = &status_bar, .n_rows = 3};
}

static const ais_view_devices app;

static void choose(const char *text)
{
    ais_editor_replace_piece(editor, preset_of(text), "");
    advance(0.02);
}

static bool tells(const char *words)
{
    return strstr(status_bar.shown.message, words) != NULL;
}

TEST(the_rig_outlives_a_chosen_piece_and_an_opened_file)
{
    open_piece("synth = off\nmidi-thru = on\n[midi]\ncc 3 = gate", NULL);
    choose("canon");
    assert_int_equal(ais_editor_open(editor, "/dwell = 2\n[midi]\ncc 4 = swing", NULL), AIS_OK);
    advance(0.02);
    assert_int_equal(rig_value(player, AIS_PARAM_DWELL), 2);
    assert_int_equal(rig_value(player, AIS_PARAM_SYNTH), 0);
    assert_int_equal(rig_value(player, AIS_PARAM_MIDI_THRU), 1);
    assert_int_equal(ais_editor_preset(editor)->n_mappings, 2);
}

TEST(what_a_bundled_piece_brought_leaves_with_it)
{
    open_piece("tide", &app);
    choose("canon");
    assert_int_equal(rig_value(player, AIS_PARAM_QUANTIZE), AIS_WHEN_NOW);
    rig_say(player, "quantize beat");
    advance(0.02);
    choose("tide");
    assert_int_equal(rig_value(player, AIS_PARAM_QUANTIZE), AIS_WHEN_BAR);
    choose("canon");
    assert_int_equal(rig_value(player, AIS_PARAM_QUANTIZE), AIS_WHEN_BEAT);
}

static const char form_path[] = "/[section]\nlength = 2 rows\nstrategy = swap\n"
                                "[section]\nlength = 90 rows\nstrategy = tour\nstart = berg";

static char *piece_as_text(void)
{
    advance(0.02);
    return ais_preset_write(ais_editor_preset(editor));
}

static void assert_piece_is(const char *expected)
{
    char *text = piece_as_text();
    assert_string_equal(text, expected);
    free(text);
    assert_string_equal(ais_editor_path(editor), form_path);
}

TEST(a_freeze_is_reported_and_is_one_step_to_undo_and_redo_sections_and_all)
{
    for (int is_app = 0; is_app < 2; is_app++) {
        open_piece("quantize = row", is_app ? &app : NULL);
        assert_int_equal(ais_editor_open(editor, form_path, NULL), AIS_OK);
        advance(20);
        char *before = piece_as_text();
        ais_editor_freeze(editor, 2);
        char *after = piece_as_text();
        assert_non_null(strstr(strstr(before, "[section"), "strategy"));
        assert_null(strstr(strstr(after, "[section"), "strategy"));
        advance(0.5);
        assert_true(tells("Froze 2 rows") && !tells("by itself"));
        for (int lap = 0; lap < 2; lap++) {
            ais_editor_undo(editor);
            assert_piece_is(before);
            ais_editor_redo(editor);
            assert_piece_is(after);
        }
        free(before);
        free(after);
    }
}

TEST(a_freeze_tells_of_voices_that_walked_alone_and_of_nothing_to_freeze)
{
    open_piece("[voice 2]\nfollow = own", NULL);
    ais_editor_freeze(editor, 0);
    assert_true(tells("No row") && !ais_editor_can_undo(editor));
    advance(5);
    ais_editor_freeze(editor, 0);
    advance(0.5);
    assert_true(tells("Froze 3 rows") && tells("walked by itself"));
}

TEST(the_host_or_a_clock_overrules_only_what_it_does)
{
    open_piece("", NULL);
    advance(0.02);
    assert_non_null(ais_why_overruled(editor, AIS_PARAM_TEMPO));
    assert_non_null(ais_why_overruled(editor, AIS_PARAM_METER));
    assert_non_null(ais_why_overruled(editor, AIS_PARAM_SYNC));
    choose("[section]\nlength = 4 bars");
    assert_null(ais_why_overruled(editor, AIS_PARAM_METER));
    open_piece("", &app);
    assert_null(ais_why_overruled(editor, AIS_PARAM_TEMPO));
    choose("sync = midi");
    assert_non_null(ais_why_overruled(editor, AIS_PARAM_TEMPO));
}

static size_t count_written(ais_event_type type)
{
    size_t count = 0;
    for (size_t i = 0; i < n_written; i++) {
        count += written[i].type == type;
    }
    return count;
}

static const ais_event *first_written(ais_event_type type)
{
    size_t i = 0;
    while (written[i].type != type) {
        assert_true(++i < n_written);
    }
    return &written[i];
}

/// A row lasts 6 beats, and a bar of the host's 3.5.
static void assert_starts_with_row(int64_t row, size_t n_rows)
{
    assert_int_equal(count_written(AIS_EVENT_ROW), n_rows);
    assert_int_equal(first_written(AIS_EVENT_ROW)->value, row);
    assert_int_equal(first_written(AIS_EVENT_NOTE_ON)->time, row * 6 * BEAT % (7 * BEAT / 2));
    assert_int_equal(count_written(AIS_EVENT_METER), 1);
    assert_int_equal(first_written(AIS_EVENT_METER)->value, 708);
    assert_int_equal(first_written(AIS_EVENT_TEMPO)->value, 150000);
}

TEST(exported_rows_keep_their_places_in_the_hosts_bars)
{
    open_piece("meter = 3/4", NULL);
    advance(13); // Into row 5, counted from 0.
    assert_int_equal(ais_exporter_request_next(&exporter, "/next.mid", NULL), AIS_OK);
    advance(0.02);
    assert_starts_with_row(6, 3);

    host.is_playing = false; // It stops, and goes back to the top.
    host.beat = 0;
    advance(1.3);
    assert_int_equal(ais_exporter_write_last(&exporter, "/last.mid", NULL), AIS_OK);
    assert_starts_with_row(3, 3);

    host.is_playing = true;
    host.beat = 59;
    advance(4);
    assert_int_equal(ais_exporter_write_last(&exporter, "/last.mid", NULL), AIS_OK);
    assert_starts_with_row(10, 2);
}

TEST(the_whole_piece_is_what_was_heard_as_far_as_it_was_played)
{
    open_piece("meter = 3/4\ntempo = 60", NULL);
    assert_int_equal(ais_exporter_write_piece(&exporter, "/all.mid", NULL), AIS_ERR_INPUT);
    advance(3.1);
    ais_editor_set(editor, &ais_params[AIS_PARAM_APPLY_I], AIS_ALL_VOICES, 0);
    advance(8);
    host.is_playing = false;
    host.beat = 0;
    advance(1);
    assert_int_equal(ais_exporter_write_piece(&exporter, "/all.mid", NULL), AIS_OK);
    assert_starts_with_row(0, rig_count(player, AIS_EVENT_ROW));
    assert_int_equal(count_written(AIS_EVENT_NOTE_ON), rig_count(player, AIS_EVENT_NOTE_ON));
    size_t n_notes = 0;
    for (const ais_event *event = written; event < written + n_written; event++) {
        if (event->type == AIS_EVENT_NOTE_ON) {
            const ais_event *played = &rig_nth(player, AIS_EVENT_NOTE_ON, n_notes++)->event;
            assert_true(event->key == played->key && event->time == played->time);
        }
    }
}

TEST(a_piece_that_ends_is_exported_whole_before_it_has_been_played)
{
    open_piece("rows = 9", NULL);
    host.is_playing = false;
    advance(0.1);
    assert_int_equal(ais_exporter_write_piece(&exporter, "/all.mid", NULL), AIS_OK);
    assert_starts_with_row(0, 9);
    assert_int_equal(count_written(AIS_EVENT_NOTE_OFF), 9 * 12);
}

int main(void)
{
#define CASE(test) cmocka_unit_test_teardown(test, close_piece)
    const struct CMUnitTest tests[] = {
        CASE(the_rig_outlives_a_chosen_piece_and_an_opened_file),
        CASE(what_a_bundled_piece_brought_leaves_with_it),
        CASE(a_freeze_is_reported_and_is_one_step_to_undo_and_redo_sections_and_all),
        CASE(a_freeze_tells_of_voices_that_walked_alone_and_of_nothing_to_freeze),
        CASE(the_host_or_a_clock_overrules_only_what_it_does),
        CASE(exported_rows_keep_their_places_in_the_hosts_bars),
        CASE(the_whole_piece_is_what_was_heard_as_far_as_it_was_played),
        CASE(a_piece_that_ends_is_exported_whole_before_it_has_been_played),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
