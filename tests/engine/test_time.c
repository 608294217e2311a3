// Musical time: the same notes however the engine is driven, and wherever it starts.
#include "support/rig.h"
#include "text/bundled.h"

#include <malloc.h>

static const char busy[] = "tempo = 133.3\nstep = 1/20\nswing = 60\ngate = 250\n"
                           "[voice 2]\nfollow = copy\nlag = 1.5\nstep = 1/28\nregister = nearest\n"
                           "[voice 3]\nfollow = own\npulses = 3\nprobability = 70\nform = random\n"
                           "[section]\nlength = 3 rows\n"
                           "[section]\nlength = 2 bars\ntempo = 97\nmeter = 7/8\nstrategy = swap\n";

TEST(notes_do_not_depend_on_block_or_rate)
{
    static const uint32_t rates[] = {44100, 48000, 96000};
    static const uint32_t blocks[] = {1, 7, 64, 255, 1000, 4096};
    rig *model = rig_new(busy);
    rig_run_to_end(model);
    for (size_t i = 0; i < 3; i++) {
        rig *first = NULL;
        for (size_t k = 0; k < 6; k++) {
            rig *r = rig_new_with(busy, (ais_engine_options){.rate_hz = rates[i]});
            r->block = blocks[k];
            rig_run_to_end(r);
            assert_same_notes(model, r, 150);
            for (size_t n = 0; first && n < r->n_heard; n++) {
                assert_int_equal(r->log[n].frame, first->log[n].frame);
            }
            if (first) {
                rig_free(r);
            }
            first = first ? first : r;
        }
        rig_free(first);
    }
    rig_free(model);
}

TEST(the_plain_piece_has_a_note_every_eighth_from_frame_0)
{
    rig *r = rig_new("rows = 2");
    rig_run_to_end(r);
    assert_int_equal(rig_count(r, AIS_EVENT_NOTE_ON), 24);
    for (size_t n = 0; n < 24; n++) {
        assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, n)->frame, 12000 * n);
        assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_OFF, n)->frame, 12000 * n + 10800);
    }
    assert_int_equal(rig_count(r, AIS_EVENT_END), 1);
    assert_int_equal(rig_nth(r, AIS_EVENT_END, 0)->frame, 24 * 12000);
    rig_free(r);
}

TEST(a_duration_is_real_time_across_changes_of_tempo)
{
    rig *r = rig_new("duration = 10\ngate = 800\n[section]\nlength = 3 beats\ntempo = 71\n"
                     "[section]\nlength = 1 bar\ntempo = 203");
    rig_run_to_end(r);
    assert_in_range(rig_nth(r, AIS_EVENT_END, 0)->frame, 479999, 480000);
    rig_free(r);
}

/// A sustained chord is struck again on arriving, so it is the one thing that may differ.
static void assert_continues(const rig *whole, const rig *part, int64_t from)
{
    size_t k = 0;
    for (size_t i = 0; i < whole->n_heard; i++) {
        const ais_event *x = &whole->log[i].event;
        if (x->type != AIS_EVENT_NOTE_ON || x->time < from || (x->time == from && !x->length)) {
            continue;
        }
        const ais_event *y = NULL;
        do {
            assert_true(k < part->n_heard);
            y = &part->log[k++].event;
        } while (y->type != AIS_EVENT_NOTE_ON || (y->time == 0 && !y->length));
        assert_int_equal(x->time - from, y->time);
        assert_int_equal(x->voice << 16 | x->key << 8 | x->velocity,
                         y->voice << 16 | y->key << 8 | y->velocity);
    }
    assert_true(k > 0);
}

/// A piece that never ends by itself is given a minute.
static rig *rig_with_an_end(const char *name, ais_engine_options options)
{
    const ais_preset *const preset = preset_of(name);
    const ais_time_settings *const limits = &preset->base.values.time;
    const bool is_endless = preset->n_sections == 0 && limits->rows == 0 && limits->duration == 0;
    rig *const r = rig_new_with(name, options);
    if (is_endless) {
        rig_say(r, "duration 1:00 @now");
        rig_block(r, 0);
    }
    return r;
}

TEST(locating_equals_playing_up_to_there)
{
    static const int64_t positions[] = {1, 3 * BEAT, 12 * BEAT + 12345, 24 * BEAT};
    for (size_t i = 0; i < ais_bundled_count; i++) {
        rig *whole = rig_with_an_end(ais_bundled_presets[i].name, (ais_engine_options){0});
        whole->block = 4096;
        rig_run_to_end(whole);
        for (size_t k = 0; k < 4; k++) {
            rig *part = rig_with_an_end(ais_bundled_presets[i].name,
                                        (ais_engine_options){.is_stopped = true});
            part->block = 4096;
            ais_engine_locate(part->engine, positions[k]);
            rig_say(part, "play");
            rig_run_to_end(part);
            assert_continues(whole, part, positions[k]);
            rig_free(part);
        }
        rig_free(whole);
    }
}

TEST(locating_equals_playing_under_any_settings)
{
    static ais_preset reached;
    for (uint64_t seed = 0; seed < 100; seed++) {
        rig *r = rig_new(ais_bundled_presets[seed % ais_bundled_count].name);
        for (uint64_t n = 0; n < 2 * seed; n++) {
            const ais_command command = random_command(seed, n);
            ais_engine_send(r->engine, &command);
            rig_block(r, 64);
        }
        ais_engine_get_preset(r->engine, &reached);
        rig_free(r);
        rig *pair[2];
        const int64_t position = (int64_t)(seed + 9) * BEAT / 3;
        for (int i = 0; i < 2; i++) {
            pair[i] = rig_new("");
            ais_engine_free(pair[i]->engine);
            pair[i]->engine = ais_engine_new_with(
                &reached, &(ais_engine_options){.rate_hz = 48000, .is_offline = true}, NULL);
        }
        ais_engine_locate(pair[1]->engine, position);
        rig_block(pair[1], 0);
        for (int64_t left = position; left > 0 && !ais_engine_is_done(pair[0]->engine);) {
            rig_block(pair[0], 4096);
            left = position - rig_now(pair[0]).position;
        }
        rig_run(pair[0], 20);
        rig_run(pair[1], 20);
        for (size_t n = 0; n < rig_count(pair[1], AIS_EVENT_NOTE_ON) && n < 40; n++) {
            const ais_event *note = &rig_nth(pair[1], AIS_EVENT_NOTE_ON, n)->event;
            const ais_event *same = NULL;
            for (size_t k = 0; k < pair[0]->n_heard && !same && note->length > 0; k++) {
                const ais_event *other = &pair[0]->log[k].event;
                const bool matches = other->type == note->type &&
                                     other->time == note->time + position &&
                                     other->voice == note->voice && other->key == note->key &&
                                     other->velocity == note->velocity;
                same = matches ? other : NULL;
            }
            assert_true(same || note->length == 0); // A sustained chord is struck anew.
        }
        rig_free(pair[0]);
        rig_free(pair[1]);
    }
}

TEST(a_sustained_chord_returns_after_a_locate_or_a_stop)
{
    rig *r = rig_new("texture = sustain");
    rig_say(r, "locate 100.5");
    rig_block(r, 64);
    assert_int_equal(r->n_held, 12);
    rig_say(r, "stop");
    rig_say(r, "gate 50");
    rig_block(r, 64);
    assert_int_equal(r->n_held, 0);
    rig_say(r, "play");
    rig_block(r, 64);
    assert_int_equal(r->n_held, 12);
    rig_free(r);
}

TEST(a_far_locate_is_spread_over_blocks_and_commands_wait_for_it)
{
    rig *r = rig_new("step = 1/32");
    rig_block(r, 64);
    rig_say(r, "locate 30000");
    rig_say(r, "velocity 33");
    rig_block(r, 64);
    assert_int_equal(r->n_held, 0);
    rig_run(r, 1);
    assert_true(rig_now(r).position > 30000 * BEAT);
    assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, 1)->event.place, 0);
    assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, 2)->event.velocity, 33);
    rig_free(r);
}

TEST(after_a_rewind_the_output_equals_a_fresh_run)
{
    rig *fresh = rig_new(busy);
    rig *r = rig_new(busy);
    rig_run_to_end(fresh);
    rig_run(r, 7.3);
    rig_say(r, "stop");
    rig_block(r, 0);
    const int64_t time = rig_now(r).time;
    r->n_heard = 0;
    rig_say(r, "rewind");
    rig_say(r, "play");
    rig_run_to_end(r);
    for (size_t i = 0; i < r->n_heard; i++) {
        r->log[i].event.time -= time;
    }
    assert_same_notes(fresh, r, 150);
    rig_free(fresh);
    rig_free(r);
}

TEST(a_day_of_playing_has_no_drift_growth_or_stuck_note)
{
    rig *r = rig_new_with("tempo = 97.3\nstep = 1/12\ngate = 300\n[voice 2]\nfollow = copy\n"
                          "step = 1/4\n[voice 3]\ntexture = sustain",
                          (ais_engine_options){.rate_hz = 44100});
    r->block = 44101;
    r->forgets = true;
    const struct mallinfo2 before = mallinfo2();
    rig_run(r, 24 * 3600);
    const struct mallinfo2 after = mallinfo2();
    assert_int_equal(after.uordblks + after.hblkhd, before.uordblks + before.hblkhd);
    assert_int_equal(rig_now(r).position, 24 * 60 * 973 * BEAT / 10);
    assert_int_equal(rig_now(r).losses.n_notes, 0);
    assert_in_range(r->n_held, 13, 20);
    rig_say(r, "stop");
    rig_block(r, 0);
    assert_int_equal(r->n_held, 0);
    rig_free(r);
}

TEST(a_block_too_full_drops_note_ons_and_never_note_offs)
{
    rig *r = rig_new("tempo = 400\nstep = 1/192\ntexture = carter\ngate = 800");
    rig_block(r, 200000);
    assert_true(rig_now(r).losses.n_notes > 0);
    rig_say(r, "finish");
    rig_block(r, 64);
    assert_int_equal(rig_count(r, AIS_EVENT_NOTE_ON), rig_count(r, AIS_EVENT_NOTE_OFF));
    rig_free(r);
}

TEST(a_fork_goes_on_as_the_engine_would)
{
    rig *r = rig_new("demo");
    rig_run(r, 30);
    assert_int_equal(ais_engine_ask_fork(r->engine, NULL), AIS_OK);
    assert_null(ais_engine_poll_fork(r->engine));
    rig_block(r, 0);
    const ais_snapshot now = rig_now(r);
    rig *fork = rig_new("");
    ais_engine_free(fork->engine);
    fork->engine = ais_engine_poll_fork(r->engine);
    rig_run_to_end(r);
    rig_run_to_end(fork);
    for (size_t i = 0; i < fork->n_heard; i++) {
        fork->log[i].event.time -= now.bar_position;
    }
    assert_continues(r, fork, now.time);
    rig_free(fork);
    rig_free(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(notes_do_not_depend_on_block_or_rate),
        cmocka_unit_test(the_plain_piece_has_a_note_every_eighth_from_frame_0),
        cmocka_unit_test(a_duration_is_real_time_across_changes_of_tempo),
        cmocka_unit_test(locating_equals_playing_up_to_there),
        cmocka_unit_test(locating_equals_playing_under_any_settings),
        cmocka_unit_test(a_sustained_chord_returns_after_a_locate_or_a_stop),
        cmocka_unit_test(a_far_locate_is_spread_over_blocks_and_commands_wait_for_it),
        cmocka_unit_test(after_a_rewind_the_output_equals_a_fresh_run),
        cmocka_unit_test(a_day_of_playing_has_no_drift_growth_or_stuck_note),
        cmocka_unit_test(a_block_too_full_drops_note_ons_and_never_note_offs),
        cmocka_unit_test(a_fork_goes_on_as_the_engine_would),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
