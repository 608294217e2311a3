// Seeded storms of commands: nothing sticks, nothing races, and the take plays the same notes.
#include "base/random.h"
#include "support/rig.h"
#include "text/take.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>

enum {
    N_SENDERS = 2,
    N_COMMANDS = 100000
};

static ais_engine *shared;
static atomic_int n_senders, n_finished;
static ais_preset demo;

static void *send_storm(void *unused)
{
    const int sender = n_senders++;
    for (uint64_t n = 0; n < N_COMMANDS / N_SENDERS; n++) {
        const ais_command command = random_command(sender + 1, n);
        while (ais_engine_send(shared, &command) == AIS_ERR_FULL) {
            sched_yield();
        }
        if (n % 5000 == 0) {
            ais_engine_load(shared, &demo, n % 10000 ? AIS_LOAD_MERGE : AIS_LOAD_REPLACE);
        }
        if (n % 16 == 0) {
            sched_yield();
        }
    }
    n_finished++;
    return unused;
}

static void *watch_storm(void *unused)
{
    static ais_preset preset;
    ais_snapshot now;
    ais_event events[64];
    for (uint64_t cursor = 0; n_finished < N_SENDERS; sched_yield()) {
        ais_engine_get_snapshot(shared, &now);
        ais_engine_read_history(shared, &cursor, events, 64);
        if (now.frames % 64 == 0) {
            ais_engine_get_preset(shared, &preset);
            ais_engine_free(ais_engine_poll_fork(shared));
            ais_engine_ask_fork(shared, NULL);
        }
    }
    return unused;
}

TEST(a_storm_from_several_threads_leaves_no_stuck_note)
{
    rig *r = rig_new("demo");
    demo = *preset_of("demo");
    shared = r->engine;
    static const ais_preset *const pieces[] = {&demo, &demo, &demo};
    static const ais_set_list set = {pieces, 3};
    ais_engine_use_set(shared, &set);
    pthread_t threads[N_SENDERS + 1];
    for (int i = 0; i <= N_SENDERS; i++) {
        assert_int_equal(pthread_create(&threads[i], NULL, i ? send_storm : watch_storm, NULL), 0);
    }
    for (uint64_t n = 0; n_finished < N_SENDERS; n++) {
        rig_block(r, ais_random_below(9, n, 4096));
        sched_yield();
    }
    for (int i = 0; i <= N_SENDERS; i++) {
        pthread_join(threads[i], NULL);
    }
    rig_run(r, 1);
    rig_say(r, "finish");
    rig_run(r, 1);
    assert_true(rig_count(r, AIS_EVENT_NOTE_ON) > 100);
    assert_true(rig_count(r, AIS_EVENT_PIECE) > 10);
    assert_int_equal(r->n_held, 0);
    rig_free(r);
}

/// A step of a performance that uses commands, controllers, keys, clock and loads.
static void improvise(rig *r, uint64_t seed, uint64_t n)
{
    static const uint8_t statuses[] = {0x90, 0x80, 0xB0, 0xB0, 0xC0, 0xF8, 0xF8,
                                       0xF8, 0xF8, 0xFA, 0xFB, 0xFC, 0xF2};
    const uint64_t stream = ais_random_at(seed, n);
    const ais_command command = random_command(seed, n);
    const uint32_t n_frames = ais_random_below(stream, 100, n % 3 ? 6000 : 40);
    assert_int_equal(ais_engine_send(r->engine, &command), AIS_OK);
    const uint8_t message[] = {statuses[ais_random_below(stream, 101, sizeof statuses)],
                               ais_random_below(stream, 102, 128),
                               ais_random_below(stream, 103, 128)};
    ais_engine_midi_in(r->engine, n_frames / 2, message);
    if (n % 20 == 0) {
        rig_say(r, "play");
        rig_say(r, n % 100 ? "step 1/32" : "sync internal");
        rig_say(r, "mute off");
        rig_say(r, "notes all");
        rig_say(r, "voice1.probability 100");
        rig_say(r, "voice1.rest 0");
        rig_say(r, "voice1.rhythm even");
    }
    if (n % 400 == 399) {
        ais_engine_load(r->engine, preset_of("euclid"),
                        n % 800 == 399 ? AIS_LOAD_MERGE : AIS_LOAD_REPLACE);
    }
    rig_block(r, n_frames);
}

TEST(the_take_of_a_storm_plays_the_same_notes_at_another_rate)
{
    static ais_take take;
    char *first = ais_preset_write(preset_of("demo"));
    char *second = ais_preset_write(preset_of("euclid"));
    for (uint64_t seed = 1; seed <= 12; seed++) {
        rig *live = rig_new_with("demo", (ais_engine_options){.has_journal = true});
        ais_text text = {0};
        ais_take_write_head(&text, first);
        for (uint64_t n = 0; n <= 1500; n++) {
            if (n % 40 == 39) { // A voice in solo may be one that has nothing to play.
                rig_say(live, "unsolo");
            }
            if (n < 1500) {
                improvise(live, seed, n);
            } else {
                rig_run(live, 1);
                rig_say(live, "finish");
                rig_block(live, 0);
            }
            for (ais_cue cue; ais_engine_read_journal(live->engine, &cue);) {
                ais_take_write_cue(&text, &cue, second);
            }
        }
        ais_error err = {0};
        ais_take_read(&take, text.data, "take", &err);
        assert_string_equal(err.message, "");
        rig *again = rig_new_with(
            first,
            (ais_engine_options){.rate_hz = 44100, .is_offline = true, .script = &take.script});
        rig_run_to_end(again);
        assert_same_notes(live, again, 300);
        rig_free(again);
        rig_free(live);
        ais_take_free(&take);
        ais_text_free(&text);
    }
    free(first);
    free(second);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_storm_from_several_threads_leaves_no_stuck_note),
        cmocka_unit_test(the_take_of_a_storm_plays_the_same_notes_at_another_rate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
