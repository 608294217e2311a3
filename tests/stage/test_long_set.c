// Two hours on stage, with twenty pieces, come back from the text of the take note for note.
#include "base/random.h"
#include "io/sound/take_log.h"
#include "support/rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    N_PIECES = 20,
    SET_SECONDS = 2 * 60 * 60,
    PIECE_SECONDS = SET_SECONDS / N_PIECES,
    SECONDS_PER_MOVE = 3,
    SEED = 16,
};

static const char *const names[N_PIECES] = {"demo",    "adagio",  "babbitt", "berg",   "canon",
                                            "carter",  "chase",   "chorale", "clique", "ensemble",
                                            "euclid",  "hermits", "hocket",  "mirror", "piano",
                                            "pilgrim", "quartet", "swaps",   "tide",   "toccata"};

/// Each takes a number from 1 to 8.
static const char *const moves[] = {
    "back-rows %d",  "back-bars %d",  "back-bars %d @bar", "store-scene %d",
    "keep-scene %d", "scene %d",      "scene %d @bar",     "scene %d over 2 bars",
    "transpose %d",  "threshold 2%d", "tempo 1%d0 @beat",  "gate 2%d0",
    "freeze %d",     "dwell %d",      "voice2.channel %d", "velocity %d9 over 3 bars",
};

static const char *const switches[] = {"lock on",        "lock off",     "keep-tempo on",
                                       "keep-tempo off", "quantize bar", "quantize now",
                                       "reseed",         "stop",         "apply M"};

static void make_move(rig *live, uint64_t stream)
{
    if (ais_random_below(stream, 0, 4) == 0) {
        rig_say(live, switches[ais_random_below(stream, 1, sizeof switches / sizeof *switches)]);
        return;
    }
    const char *move = moves[ais_random_below(stream, 1, sizeof moves / sizeof *moves)];
    const char *slot = strchr(move, '%');
    char command[64];
    snprintf(command, sizeof command, "%.*s%d%s", (int)(slot - move), move,
             1 + (int)ais_random_below(stream, 2, 8), slot + 2);
    rig_say(live, command);
}

/// Half way through each piece, the set returns to the one before for a while.
static void change_piece(rig *live, int second)
{
    const int into = second % PIECE_SECONDS;
    if (second >= PIECE_SECONDS && into == PIECE_SECONDS / 2) {
        rig_say(live, "previous-piece");
    } else if (second >= PIECE_SECONDS && into == PIECE_SECONDS * 3 / 4) {
        rig_say(live, "next-piece @now");
    } else if (second > 0 && into == 0) {
        char command[32];
        snprintf(command, sizeof command, "piece %d", 1 + second / PIECE_SECONDS);
        rig_say(live, command);
    }
}

static void perform(rig *live, ais_take_log *log)
{
    for (int second = 0; second < SET_SECONDS; second += SECONDS_PER_MOVE) {
        if (rig_now(live).transport != AIS_TRANSPORT_PLAYING) {
            assert_int_equal(live->n_held, 0);
            rig_say(live, "play");
        }
        change_piece(live, second);
        rig_run(live, 1);
        make_move(live, ais_random_at(SEED, (uint64_t)second));
        rig_run(live, SECONDS_PER_MOVE - 1);
        ais_take_log_follow(log);
    }
    rig_say(live, "finish");
    rig_run(live, 1);
    ais_take_log_follow(log);
}

/// No note outlasts its piece.
static void assert_pieces_begin_clear(const rig *live)
{
    int64_t n_held = 0;
    uint32_t begun = 0;
    for (size_t i = 0; i < live->n_heard; i++) {
        const ais_event *event = &live->log[i].event;
        n_held += (event->type == AIS_EVENT_NOTE_ON) - (event->type == AIS_EVENT_NOTE_OFF);
        if (event->type == AIS_EVENT_PIECE) {
            assert_int_equal(n_held, 0);
            begun |= 1U << event->value;
        }
    }
    assert_int_equal(n_held, 0);
    assert_int_equal(begun, (1U << N_PIECES) - 1);
}

TEST(a_long_set_has_no_stuck_note_and_comes_back_from_its_take)
{
    static ais_preset presets[N_PIECES];
    static const ais_preset *pieces[N_PIECES];
    static ais_take_log log;
    static ais_take take;
    for (size_t i = 0; i < N_PIECES; i++) {
        presets[i] = *preset_of(names[i]);
        pieces[i] = &presets[i];
    }
    const ais_set_list set = {pieces, N_PIECES};
    rig *live = rig_new_with(names[0], (ais_engine_options){.has_journal = true});
    live->block = 2048;
    ais_engine_use_set(live->engine, &set);
    assert_int_equal(ais_take_log_init(&log, live->engine, pieces[0], NULL), AIS_OK);
    perform(live, &log);
    assert_pieces_begin_clear(live);
    assert_null(log.closed_since);

    assert_int_equal(ais_take_read(&take, log.text.data, "take", NULL), AIS_OK);
    assert_true(rig_count(live, AIS_EVENT_PIECE) > 2 * (size_t)N_PIECES);
    assert_int_equal(take.n_presets, 1 + N_PIECES);
    char *first = ais_preset_write(take.presets[0]);
    rig *again = rig_new_with(
        first,
        (ais_engine_options){.rate_hz = AIS_RATE_MIN, .is_offline = true, .script = &take.script});
    free(first);
    again->block = 640;
    rig_run_to_end(again);
    assert_same_notes(live, again, 20000);
    print_message("%zu notes, %zu changes\n", rig_count(live, AIS_EVENT_NOTE_ON),
                  take.script.cues.count);
    rig_free(again);
    rig_free(live);
    ais_take_free(&take);
    ais_take_log_destroy(&log);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_set_has_no_stuck_note_and_comes_back_from_its_take),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
