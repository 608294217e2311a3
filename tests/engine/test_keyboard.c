// Keyboards that steer the walk with a chord, or gate the music.
#include "base/random.h"
#include "support/rig.h"
#include "text/take.h"

#include <stdlib.h>

/// A bit for each pitch class, from C.
enum {
    C_MAJOR = 0x091,
    F_MAJOR = 0x221,
    AUGMENTED = 0x111,
    LOW_C = 24, ///< Below the music, so that no key is taken for an echo.
};

static void move_keys(rig *r, uint32_t chord, bool is_down)
{
    for (int pitch = 0; pitch < 12; pitch++) {
        if (chord >> pitch & 1) {
            rig_midi(r, 0x90, LOW_C + pitch, is_down ? 77 : 0);
        }
    }
}

static size_t n_notes(const rig *r)
{
    return rig_count(r, AIS_EVENT_NOTE_ON);
}

static uint32_t classes_heard(const rig *r, size_t first, size_t count)
{
    uint32_t classes = 0;
    for (size_t n = first; n < first + count; n++) {
        classes |= 1U << rig_nth(r, AIS_EVENT_NOTE_ON, n)->event.key % 12;
    }
    return classes;
}

/// How many of its notes a row needs to sound all of a chord.
static size_t notes_needed(const ais_row *row, uint32_t chord)
{
    size_t count = 0;
    while (chord) {
        chord &= ~(1U << row->pitch[count++]);
    }
    return count;
}

/// By trying every row at every pitch.
static size_t fewest_notes_needed(uint32_t chord)
{
    size_t fewest = 12;
    for (ais_placed_row placed = 0; placed < AIS_ROW_COUNT * 12; placed++) {
        const ais_row row =
            ais_row_transpose(ais_catalog_row(ais_placed_id(placed)), ais_placed_pitch(placed));
        const size_t needed = notes_needed(&row, chord);
        fewest = needed < fewest ? needed : fewest;
    }
    return fewest;
}

TEST(rows_open_with_the_chord_as_it_sounds_for_as_long_as_it_is_held)
{
    rig *r = rig_new("keyboard = chord\nstep = 1/8\ntranspose = 3\nshift = -5");
    rig_run(r, 0.3);
    move_keys(r, C_MAJOR, true);
    const size_t first = n_notes(r);
    rig_run(r, 30);
    for (size_t row = 0; row < 10; row++) {
        assert_int_equal(classes_heard(r, first + 12 * row, 3), C_MAJOR);
        assert_int_equal(classes_heard(r, first + 12 * row, 12), 0xFFF);
        for (size_t earlier = 0; earlier < row; earlier++) {
            assert_int_not_equal(rig_nth(r, AIS_EVENT_ROW, 1 + row)->event.row,
                                 rig_nth(r, AIS_EVENT_ROW, 1 + earlier)->event.row);
        }
    }
    move_keys(r, C_MAJOR, false);
    rig_run(r, 60);
    size_t n_alike = 0;
    for (size_t row = 10; row < 29; row++) {
        n_alike += classes_heard(r, first + 12 * row, 3) == C_MAJOR;
    }
    assert_true(n_alike < 15);
    rig_free(r);
}

TEST(any_chord_gets_the_nearest_row_that_completes_it_soonest)
{
    assert_int_equal(fewest_notes_needed(AUGMENTED), 4);
    for (uint64_t n = 0; n < 40; n++) {
        const uint32_t drawn = ais_random_below(1, n, 4096) & ais_random_below(2, n, 4096);
        const uint32_t chord = drawn == 0 || n == 0 ? AUGMENTED : drawn;
        rig *r = rig_new("keyboard = chord\nstep = 1/8");
        rig_run(r, 0.3);
        move_keys(r, chord, true);
        const size_t first = n_notes(r);
        rig_run(r, 3.2);
        if (rig_nth(r, AIS_EVENT_ROW, 1)->frame > 24000) { // The first row opened so itself.
            assert_int_equal(classes_heard(r, 0, fewest_notes_needed(chord)), chord);
            rig_free(r);
            continue;
        }
        const size_t fewest = fewest_notes_needed(chord);
        assert_int_equal(classes_heard(r, first, fewest) & chord, chord);
        const ais_row_id from = rig_nth(r, AIS_EVENT_ROW, 0)->event.row;
        const uint32_t d2 = rig_nth(r, AIS_EVENT_ROW, 1)->event.d2;
        for (ais_placed_row placed = 0; placed < AIS_ROW_COUNT * 12; placed++) {
            const ais_row_id id = ais_placed_id(placed);
            const ais_row row = ais_row_transpose(ais_catalog_row(id), ais_placed_pitch(placed));
            assert_false(id != from && ais_catalog_distance(from, id) < d2 &&
                         notes_needed(&row, chord) == fewest);
        }
        rig_free(r);
    }
}

TEST(a_rolled_a_short_and_a_legato_chord_are_each_taken_whole)
{
    rig *r = rig_new("keyboard = chord\nstep = 1/8");
    for (int pitch = 0; pitch < 12; pitch++) { // Slowly, so that notes fall between the keys.
        if (C_MAJOR >> pitch & 1) {
            rig_run(r, 0.3);
            move_keys(r, 1U << pitch, true);
        }
    }
    rig_run(r, 1);
    ais_snapshot now = rig_now(r);
    assert_int_equal(notes_needed(&now.sounding, C_MAJOR), 3);

    move_keys(r, F_MAJOR & ~C_MAJOR, true);
    move_keys(r, C_MAJOR & ~F_MAJOR, false);
    size_t first = n_notes(r);
    rig_run(r, 1);
    assert_int_equal(classes_heard(r, first, 3), F_MAJOR);

    move_keys(r, F_MAJOR, false);
    rig_run(r, 0.1);
    first = n_notes(r);
    move_keys(r, C_MAJOR, true);
    move_keys(r, C_MAJOR, false);
    assert_int_equal(n_notes(r), first);
    rig_run(r, 1);
    assert_int_equal(classes_heard(r, first, 3), C_MAJOR);
    rig_free(r);
}

TEST(a_chord_keeps_to_only_and_outlasts_a_rewind)
{
    rig *r = rig_new("keyboard = chord\nonly = symmetric\nstep = 1/8");
    move_keys(r, C_MAJOR, true);
    rig_run(r, 10);
    for (size_t n = 0; n < rig_count(r, AIS_EVENT_ROW); n++) {
        const ais_row_id row = rig_nth(r, AIS_EVENT_ROW, n)->event.row;
        assert_int_equal(ais_catalog_form(row, AIS_OP_R), row);
    }
    rig_say(r, "only none");
    rig_block(r, r->block);
    const size_t first = n_notes(r);
    rig_say(r, "rewind");
    rig_run(r, 1);
    assert_int_equal(classes_heard(r, first, 3), C_MAJOR);
    rig_free(r);
}

TEST(a_gate_lets_through_the_notes_of_the_piece_while_any_key_is_down)
{
    rig *plain = rig_new("step = 1/8\ngate = 400");
    rig *r = rig_new("step = 1/8\ngate = 400\nkeyboard = gate");
    rig_run(plain, 3);
    rig_run(r, 1.1);
    assert_int_equal(n_notes(r), 0);
    move_keys(r, 3, true);
    move_keys(r, 1, false);
    rig_run(r, 1);
    assert_true(r->n_held > 1);
    move_keys(r, 2, false);
    assert_int_equal(r->n_held, 0);
    rig_run(r, 1);
    assert_int_equal(n_notes(r), 4);
    for (size_t n = 0; n < 4; n++) {
        const heard *expected = rig_nth(plain, AIS_EVENT_NOTE_ON, 5 + n);
        assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, n)->frame, expected->frame);
        assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, n)->event.key, expected->event.key);
    }
    rig_free(plain);
    rig_free(r);
}

TEST(a_gate_leaves_no_sustained_chord_behind)
{
    rig *r = rig_new("texture = sustain\nkeyboard = gate");
    move_keys(r, 1, true);
    assert_int_equal(r->n_held, 12);
    rig_midi(r, 0xB0, 123, 0);
    assert_int_equal(r->n_held, 0);
    move_keys(r, 1, true);
    rig_say(r, "keyboard off");
    move_keys(r, 1, false);
    assert_int_equal(r->n_held, 12);
    rig_say(r, "keyboard gate");
    rig_run(r, 5);
    assert_int_equal(r->n_held, 0);
    rig_free(r);
}

static void improvise(rig *r, uint64_t seed, bool rewinds)
{
    for (uint64_t n = 0; n < 200; n++) {
        const int key = LOW_C + (int)ais_random_below(seed, 3 * n, 4) * 5;
        rig_midi(r, 0x90, key, ais_random_below(seed, 3 * n + 1, 2) ? 77 : 0);
        rig_block(r, 1 + ais_random_below(seed, 3 * n + 2, 16000));
        if (rewinds && n % 50 == 25) {
            rig_say(r, "rewind");
        }
    }
}

static const char *const pieces[] = {"keyboard = chord\nstep = 1/16\n[voice 2]\nlag = 1",
                                     "keyboard = gate\nstep = 1/16\n[voice 2]\ntexture = sustain"};

TEST(a_take_plays_the_same_notes)
{
    static ais_take take;
    for (uint64_t i = 0; i < 2; i++) {
        rig *live = rig_new_with(pieces[i], (ais_engine_options){.has_journal = true});
        improvise(live, i, true);
        rig_say(live, "finish");
        rig_block(live, 0);
        char *head = ais_preset_write(preset_of(pieces[i]));
        ais_text text = {0};
        ais_take_write_head(&text, head);
        for (ais_cue cue; ais_engine_read_journal(live->engine, &cue);) {
            ais_take_write_cue(&text, &cue, NULL);
        }
        assert_int_equal(ais_take_read(&take, text.data, "take", NULL), AIS_OK);
        rig *again = rig_new_with(
            head,
            (ais_engine_options){.rate_hz = 44100, .is_offline = true, .script = &take.script});
        rig_run_to_end(again);
        assert_same_notes(live, again, 200);
        rig_free(again);
        rig_free(live);
        ais_take_free(&take);
        ais_text_free(&text);
        free(head);
    }
}

TEST(going_back_plays_again_what_the_keys_did)
{
    for (uint64_t i = 0; i < 2; i++) {
        rig *r = rig_new_with(pieces[i], (ais_engine_options){.has_journal = true});
        improvise(r, i, false);
        rig_midi(r, 0xB0, 123, 0);
        rig_run(r, 1);
        const size_t n_first = n_notes(r);
        rig_say(r, "back-bars 1000");
        rig_run(r, 40);
        assert_true(n_first > 200);
        for (size_t n = 0; n < n_first; n++) {
            assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, n_first + n)->event.key,
                             rig_nth(r, AIS_EVENT_NOTE_ON, n)->event.key);
        }
        rig_free(r);
    }
}

TEST(a_key_that_going_back_finds_down_is_let_up_once_the_performer_takes_over)
{
    rig *r = rig_new("keyboard = gate\ntexture = sustain");
    move_keys(r, 1, true);
    rig_run(r, 7);
    move_keys(r, 1, false);
    rig_say(r, "back-bars 2");
    rig_run(r, 0.5);
    assert_int_equal(r->n_held, 12);
    rig_say(r, "next-row");
    rig_run(r, 0.1);
    assert_int_equal(r->n_held, 0);
    rig_free(r);
}

/// Plays a host's song from a frame to its end. The track holds C major from 1 s to 9 s.
static void play_song(rig *r, uint64_t from)
{
    for (uint64_t frame = from; frame < UINT64_C(12) * 48000; frame += 480) {
        const double beat = (double)frame / 24000;
        ais_engine_follow(r->engine, &(ais_host_time){true, beat, 0, 120, 404});
        for (uint8_t pitch = 0; pitch < 12 && (frame == 48000 || frame == 432000); pitch++) {
            const uint8_t message[] = {0x90, LOW_C + pitch, frame == 48000 ? 77 : 0};
            if (C_MAJOR >> pitch & 1) {
                ais_engine_midi_in(r->engine, 100, message);
            }
        }
        rig_block(r, 480);
    }
}

TEST(a_host_that_jumps_into_a_held_chord_hears_what_was_there)
{
    for (size_t i = 0; i < 2; i++) {
        rig *r =
            rig_new_with(pieces[i], (ais_engine_options){.has_memory = true, .is_stopped = true});
        play_song(r, 0);
        const size_t n_first = n_notes(r);
        play_song(r, 96480);
        const size_t n_both = n_notes(r);
        assert_in_range(n_both - n_first, 50, n_first);
        for (size_t back = 1; back <= 50; back++) {
            assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, n_both - back)->event.key,
                             rig_nth(r, AIS_EVENT_NOTE_ON, n_first - back)->event.key);
        }
        rig_free(r);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_open_with_the_chord_as_it_sounds_for_as_long_as_it_is_held),
        cmocka_unit_test(any_chord_gets_the_nearest_row_that_completes_it_soonest),
        cmocka_unit_test(a_rolled_a_short_and_a_legato_chord_are_each_taken_whole),
        cmocka_unit_test(a_chord_keeps_to_only_and_outlasts_a_rewind),
        cmocka_unit_test(a_gate_lets_through_the_notes_of_the_piece_while_any_key_is_down),
        cmocka_unit_test(a_gate_leaves_no_sustained_chord_behind),
        cmocka_unit_test(a_take_plays_the_same_notes),
        cmocka_unit_test(going_back_plays_again_what_the_keys_did),
        cmocka_unit_test(a_key_that_going_back_finds_down_is_let_up_once_the_performer_takes_over),
        cmocka_unit_test(a_host_that_jumps_into_a_held_chord_hears_what_was_there),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
