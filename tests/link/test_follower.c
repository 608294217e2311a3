// The engine in a Link session that is only arithmetic.
#include "support/rig.h"
#include "text/take.h"

#include <math.h>
#include <stdlib.h>

static const char *const PIECE = "sync = link\nstep = 1/4\n";

typedef struct band {
    rig *r;
    ais_link_time session;
    double drift; ///< How much faster the session's clock runs than the sound card's.
    size_t n_notes, n_tempos_sent;
    double beats[2048]; ///< The session's, at each note.
} band;

static band *band_new(const char *piece)
{
    static band b;
    b = (band){.r = rig_new_with(piece, (ais_engine_options){.has_journal = true}),
               .session = {.is_ready = true, .has_peers = true, .tempo = 100, .beat = 41.3}};
    return &b;
}

static void take_news(band *b, const ais_link_news *news)
{
    ais_link_time *session = &b->session;
    if (news->sets_tempo) {
        session->beat += news->tempo_age_seconds * (news->tempo - session->tempo) / 60;
        session->tempo = 6e7 / round(6e7 / news->tempo);
        b->n_tempos_sent++;
    }
    if (news->sets_phase) {
        assert_false(session->has_peers);
        session->beat = 7 * news->bar_beats + news->phase;
    }
    if (news->starts || news->stops) {
        session->is_playing = news->starts;
        session->start_beat = session->beat + news->notice_seconds * session->tempo / 60;
    }
}

static void band_run(band *b, double seconds)
{
    rig *r = b->r;
    for (int n = 0; n < seconds * r->rate_hz / r->block; n++) {
        const size_t first = r->n_heard;
        ais_engine_follow_link(r->engine, &b->session);
        rig_block(r, r->block);
        take_news(b, ais_engine_link_news(r->engine));
        const double frame_beats = (1 + b->drift) * b->session.tempo / 60 / r->rate_hz;
        for (size_t i = first; i < r->n_heard; i++) {
            if (r->log[i].event.type == AIS_EVENT_NOTE_ON) {
                b->beats[b->n_notes++] = b->session.beat + r->log[i].event.frame * frame_beats;
            }
        }
        b->session.beat += r->block * frame_beats;
    }
}

/// From note `first` on there is one to a beat, from `beat`. They are right to 0.1 ms at 120 bpm.
static void assert_on_beats(const band *b, size_t first, double beat)
{
    assert_true(b->n_notes >= first + 3);
    for (size_t i = first; i < b->n_notes; i++) {
        if (fabs(b->beats[i] - beat - (double)(i - first)) > 0.0002) {
            fail_msg("note %zu is at beat %f", i, b->beats[i]);
        }
    }
}

TEST(a_start_takes_the_tempo_and_waits_for_the_bar_at_any_block_size)
{
    for (uint32_t block = 16; block <= 2048; block = 3 * block + 1) {
        band *b = band_new(PIECE);
        b->r->block = block;
        b->session.beat = -8.1; // The peers would not hear of it by the next bar line.
        band_run(b, 6);
        assert_true(b->session.is_playing);
        assert_int_equal(rig_now(b->r).tempo, 100000);
        assert_on_beats(b, 0, -4);
        rig_free(b->r);
    }
}

TEST(it_keeps_step_through_drift_and_tempo_changes_from_both_sides)
{
    band *b = band_new(PIECE);
    b->drift = 0.0003;
    for (int i = 0; i < 20; i++) {
        b->session.tempo = 70.0004 + 13 * i;
        band_run(b, 3.1);
        assert_int_equal(rig_now(b->r).tempo, 70000 + 13000 * i);
        rig_say(b->r, "tempo 133.337");
        band_run(b, 2.3);
        assert_true(fabs(b->session.tempo - 133.337) < 0.001);
    }
    assert_int_equal(b->n_tempos_sent, 20);
    assert_on_beats(b, 0, 44);
    rig_free(b->r);
}

TEST(the_pieces_own_tempos_and_meters_lead_the_session_without_a_gap)
{
    band *b = band_new("sync = link\nstep = 1/4\nquantize = beat\n");
    b->r->block = 2000;
    band_run(b, 3);
    rig_say(b->r, "tempo 60 to 180 over 2 bars");
    rig_say(b->r, "meter 3/4");
    band_run(b, 9);
    assert_true(fabs(b->session.tempo - 180) < 0.001);
    for (size_t i = 0; i < b->n_notes; i++) { // A note in the block of a change precedes the news.
        assert_true(fabs(b->beats[i] - 44 - (double)i) < 0.03);
    }
    assert_on_beats(b, b->n_notes - 3, 44 + (double)b->n_notes - 3);
    rig_free(b->r);
}

TEST(a_locate_falls_back_into_the_bar_and_stops_nobody)
{
    band *b = band_new(PIECE);
    band_run(b, 3.48); // To beat 47.1, so that it has just missed its place.
    size_t first = b->n_notes;
    rig_say(b->r, "locate 11");
    band_run(b, 0.1);
    assert_true(b->session.is_playing);
    band_run(b, 4);
    assert_on_beats(b, first, 51);

    rig_say(b->r, "quantize bar"); // From bar line to bar line, it misses no beat.
    rig_say(b->r, "rewind");
    band_run(b, 3.5);
    assert_true(rig_now(b->r).position < 5 * BEAT);
    assert_on_beats(b, first, 51);
    rig_free(b->r);
}

TEST(going_back_and_the_next_piece_miss_no_beat)
{
    static ais_preset second;
    second = *preset_of("step = 1/4\ntempo = 150\n");
    const ais_preset *const pieces[] = {&second, &second};
    const ais_set_list set = {pieces, 2};
    band *b = band_new("sync = link\nstep = 1/4\nquantize = bar\n");
    ais_engine_use_set(b->r->engine, &set);
    band_run(b, 7);
    rig_say(b->r, "back-bars 2");
    band_run(b, 3);
    assert_true(rig_now(b->r).position < 10 * BEAT);
    rig_say(b->r, "next-piece");
    band_run(b, 5);
    assert_int_equal(rig_now(b->r).piece, 2);
    assert_true(fabs(b->session.tempo - 150) < 0.001);
    assert_on_beats(b, 0, 44);
    rig_free(b->r);
}

TEST(starts_and_stops_go_both_ways_but_the_end_of_a_piece_stays_here)
{
    band *b = band_new(PIECE);
    band_run(b, 0.1);
    rig_say(b->r, "play-stop"); // While it waits for the bar.
    band_run(b, 3);
    assert_false(b->session.is_playing);
    assert_int_equal(b->n_notes, 0);

    b->session.is_playing = true;
    b->session.start_beat = 49; // Past the next bar line.
    band_run(b, 6);
    assert_on_beats(b, 0, 52);
    b->session.is_playing = false;
    b->session.start_beat = b->session.beat + 0.1;
    band_run(b, 0.05);
    assert_int_equal(rig_now(b->r).transport, AIS_TRANSPORT_PLAYING);
    band_run(b, 0.02);
    assert_int_equal(rig_now(b->r).transport, AIS_TRANSPORT_STOPPED);
    assert_int_equal(b->r->n_held, 0);

    rig_say(b->r, "play");
    band_run(b, 3);
    rig_say(b->r, "finish");
    band_run(b, 1);
    assert_true(b->session.is_playing);
    assert_int_equal(rig_now(b->r).transport, AIS_TRANSPORT_ENDED);
    rig_free(b->r);
}

TEST(alone_it_gives_its_tempo_and_bars_and_comes_in_again_when_another_session_takes_over)
{
    band *b = band_new(PIECE);
    b->session.has_peers = b->session.is_ready = false;
    band_run(b, 1);
    assert_int_equal(b->n_notes, 0);
    b->session.is_ready = true;
    band_run(b, 1.7);
    assert_on_beats(b, 0, 28);

    b->session.has_peers = true;
    b->session.beat = 1001.5;
    band_run(b, 4);
    assert_on_beats(b, 4, 1004);
    rig_free(b->r);
}

TEST(a_session_that_is_too_fast_is_followed_at_half_speed_and_left_alone)
{
    band *b = band_new(PIECE);
    b->session.tempo = 600;
    band_run(b, 3);
    assert_int_equal(rig_now(b->r).tempo, 300000);
    assert_int_equal(b->n_tempos_sent, 0);
    assert_true(fabs(b->beats[5] - 58) < 0.001);
    rig_free(b->r);
}

TEST(with_no_session_or_with_sync_off_it_keeps_its_own_time)
{
    rig *r = rig_new(PIECE);
    rig_run(r, 1.2);
    assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, 2)->frame, 48000);
    rig_free(r);

    band *b = band_new(PIECE);
    band_run(b, 0.1);
    assert_true(ais_engine_link_news(b->r->engine)->is_wanted);
    rig_say(b->r, "sync internal");
    b->session.tempo = 50;
    band_run(b, 0.1);
    assert_false(ais_engine_link_news(b->r->engine)->is_wanted);
    assert_int_equal(b->n_notes, 1);
    assert_int_equal(rig_now(b->r).tempo, 100000);
    rig_free(b->r);
}

TEST(the_take_of_a_restless_session_plays_the_same_notes_without_one)
{
    static const char *const piece = "sync = link\nstep = 1/16\n[voice 2]\nstep = 1/12\n";
    static const char *const lines[] = {"locate 6.5", "tempo 187", "sync internal", "sync link",
                                        "play",       "reseed",    "meter 5/8"};
    band *b = band_new(piece);
    for (int i = 0; i < 60; i++) {
        rig_say(b->r, lines[i % 7]);
        band_run(b, 1.1);
        b->session.tempo = 90 + i * 37 % 100;
        b->session.beat += i % 11 == 0 ? 1.4 : 0.01;
        b->session.is_playing ^= i % 13 == 0;
        band_run(b, 0.7);
    }
    rig_say(b->r, "finish");
    band_run(b, 0.1);
    ais_text text = {0};
    ais_take_write_head(&text, piece);
    for (ais_cue cue; ais_engine_read_journal(b->r->engine, &cue);) {
        ais_take_write_cue(&text, &cue, NULL);
    }
    static ais_take take;
    assert_int_equal(ais_take_read(&take, text.data, "take", NULL), AIS_OK);
    rig *again = rig_new_with(
        piece, (ais_engine_options){.rate_hz = 44100, .is_offline = true, .script = &take.script});
    rig_run_to_end(again);
    assert_same_notes(b->r, again, 300);
    rig_free(again);
    rig_free(b->r);
    ais_take_free(&take);
    ais_text_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_start_takes_the_tempo_and_waits_for_the_bar_at_any_block_size),
        cmocka_unit_test(it_keeps_step_through_drift_and_tempo_changes_from_both_sides),
        cmocka_unit_test(the_pieces_own_tempos_and_meters_lead_the_session_without_a_gap),
        cmocka_unit_test(a_locate_falls_back_into_the_bar_and_stops_nobody),
        cmocka_unit_test(going_back_and_the_next_piece_miss_no_beat),
        cmocka_unit_test(starts_and_stops_go_both_ways_but_the_end_of_a_piece_stays_here),
        cmocka_unit_test(
            alone_it_gives_its_tempo_and_bars_and_comes_in_again_when_another_session_takes_over),
        cmocka_unit_test(a_session_that_is_too_fast_is_followed_at_half_speed_and_left_alone),
        cmocka_unit_test(with_no_session_or_with_sync_off_it_keeps_its_own_time),
        cmocka_unit_test(the_take_of_a_restless_session_plays_the_same_notes_without_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
