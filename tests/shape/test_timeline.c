// A piece with curves is a function of position, and live curves are part of a performance.
#include "base/random.h"
#include "piece/automation.h"
#include "support/rig.h"
#include "text/curve_text.h"
#include "text/key.h"

#include <stdlib.h>
#include <string.h>

static uint64_t stream, n_draws;

static uint32_t below(uint32_t bound)
{
    return ais_random_below(stream, n_draws++, bound);
}

#define ONE_OF(...)                                                                                \
    ((const char *[]){__VA_ARGS__})[below(sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *))]

static void add_curves(ais_text *text, uint32_t count)
{
    while (count > 0) {
        // The tempo and the rhythm decide the most, so they come up the most.
        static const ais_param_id usual[] = {AIS_PARAM_TEMPO, AIS_PARAM_STEP, AIS_PARAM_SWING,
                                             AIS_PARAM_LOW};
        const ais_param *param = &ais_params[below(2) ? usual[below(4)] : below(AIS_PARAM_COUNT)];
        // Voices that meet on a channel take keys from each other, which a locate does not replay.
        if (!ais_param_takes_curve(param) || ais_param_id_of(param) == AIS_PARAM_CHANNEL) {
            continue;
        }
        ais_curve curve = random_curve(param, ais_random_at(stream, n_draws++));
        for (uint32_t i = 0; i < curve.n_points && param->type == AIS_TYPE_NOTE_VALUE; i++) {
            curve.points[i] = AIS_WHOLE_NOTE / (4 + 4 * (int32_t)below(6));
        }
        const uint32_t voice = param->flags & AIS_IS_FOLLOWER ? 1 + below(2) : below(3);
        if (ais_curve_suits(&curve, param)) {
            const bool has_voice = param->flags & AIS_IS_VOICE;
            ais_text_printf(
                text,
                "%s = ", ais_key_write((ais_key){param, has_voice ? voice : AIS_ALL_VOICES}).text);
            ais_curve_write(text, param, &curve);
            ais_text_add(text, "\n");
            count--;
        }
    }
}

static char *random_piece(uint64_t seed)
{
    stream = ais_random_at(seed, 0);
    n_draws = 0;
    ais_text text = {0};
    ais_text_printf(&text, "start = T5:12-100\ncadence = %s\n%s\n", ONE_OF("0", "1/2"),
                    ONE_OF("", "", "rows = 14", "duration = 30", "ending = repeat\nrows = 20"));
    add_curves(&text, below(5));
    for (int v = 1; v <= 3; v++) {
        ais_text_printf(&text, "[voice %d]\nregister = nearest\nnotes = %s\ntexture = %s\n", v,
                        ONE_OF("all", "all", "1-3 7", "even"),
                        ONE_OF("melody", "melody", "dyads", "sustain"));
        ais_text_add(&text, ONE_OF("", "", "pulses = 3\n", "rhythm = intervals\nstep = 1/32\n"));
        if (v > 1) {
            ais_text_printf(&text, "follow = %s\nlag = %s\nform = %s\n",
                            ONE_OF("shared", "sync", "copy", "own"), ONE_OF("0", "0", "1.5"),
                            ONE_OF("P", "random", "complement"));
        }
    }
    for (uint32_t i = 0, count = 3 + below(3); i < count; i++) {
        ais_text_printf(&text, "[section]\nlength = %s\nwait = %s\nmeter = %s\n",
                        ONE_OF("3 bars", "13 beats", "3 rows", "7.3 s"),
                        ONE_OF("none", "none", "beat", "bar"), ONE_OF("keep", "keep", "7/8"));
        add_curves(&text, below(5));
    }
    return ais_text_take(&text);
}

/// The next note, tempo or section after a position. `shift` is what times are ahead of positions
/// by.
static const ais_event *next_event(const rig *r, size_t *at, int64_t position, int64_t shift)
{
    // On arriving just as a row ends, a sustained chord is left to the next row to strike.
    const bool counts_held = position % (BEAT / 960) != 0 || position == 0;
    while (*at < r->n_heard) {
        const ais_event *event = &r->log[(*at)++].event;
        const bool is_note = event->type == AIS_EVENT_NOTE_ON && (event->length > 0 || counts_held);
        if (event->time - shift > position &&
            (is_note || event->type == AIS_EVENT_TEMPO || event->type == AIS_EVENT_SECTION)) {
            return event;
        }
    }
    return NULL;
}

/// From `first` in its log on, `part` has what `whole` has after a position. Returns how much.
static size_t assert_continues(const rig *whole, const rig *part, size_t first, int64_t position,
                               int64_t shift)
{
    for (size_t i = 0, k = first, n_matched = 0;; n_matched++) {
        const ais_event *x = next_event(whole, &i, position, 0);
        const ais_event *y = next_event(part, &k, position, shift);
        if (!x || !y) {
            assert_ptr_equal(x, y);
            return n_matched;
        }
        assert_int_equal(x->time, y->time - shift);
        assert_int_equal(x->length, y->length);
        assert_int_equal(x->value, y->value);
        assert_int_equal(x->type << 24 | x->voice << 16 | x->key << 8 | x->velocity,
                         y->type << 24 | y->voice << 16 | y->key << 8 | y->velocity);
    }
}

static size_t locate_and_compare(const rig *whole, rig *part, int64_t position)
{
    rig_say(part, "stop");
    rig_block(part, 0);
    ais_engine_locate(part->engine, position);
    rig_block(part, 0);
    const size_t first = part->n_heard;
    const int64_t shift = rig_now(part).time - position;
    rig_say(part, "play");
    rig_run_to_end(part);
    return assert_continues(whole, part, first, position, shift);
}

TEST(random_curves_give_the_same_notes_at_any_block_size_and_after_any_locate)
{
    size_t n_compared = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        char *text = random_piece(seed);
        rig *whole = rig_new_with(text, (ais_engine_options){.rate_hz = 8000, .is_offline = true});
        whole->block = 1000;
        rig_run_to_end(whole);
        const int64_t end = rig_nth(whole, AIS_EVENT_END, 0)->event.time;

        // The first is from the top, and those after it from snapshots of playing.
        rig *part = rig_new_with(text, (ais_engine_options){.rate_hz = 11025, .is_stopped = true});
        part->block = 1 + below(4096) / 2 + 300;
        n_compared += locate_and_compare(whole, part, end / 100 * below(100) + 1);
        n_compared += locate_and_compare(whole, part, end / BEAT * below(100) / 100 * BEAT);
        n_compared += locate_and_compare(whole, part, 0);
        n_compared += locate_and_compare(whole, part, end / 100 * below(100) + 1);
        rig_free(part);
        rig_free(whole);
        free(text);
    }
    assert_true(n_compared > 100000);
}

TEST(a_preset_with_curves_reads_back_and_is_rewritten_unchanged)
{
    for (uint64_t seed = 0; seed < 100; seed++) {
        char *text = random_piece(seed);
        char *plain = ais_preset_write(preset_of(text));
        char *again = ais_preset_write(preset_of(plain));
        assert_string_equal(plain, again);
        rig *typed = rig_new_with(text, (ais_engine_options){.rate_hz = 8000, .is_offline = true});
        rig *written =
            rig_new_with(plain, (ais_engine_options){.rate_hz = 8000, .is_offline = true});
        rig_run_to_end(typed);
        rig_run_to_end(written);
        assert_same_notes(typed, written, 1);
        rig_free(typed);
        rig_free(written);
        free(text);
        free(plain);
        free(again);
    }
}

TEST(every_slot_that_takes_a_curve_has_a_lane)
{
    uint32_t count = 0;
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        count += ais_param_takes_curve(each.param);
    }
    assert_in_range(count, 200, AIS_LANES_MAX);
}

static char *saved(rig *r)
{
    static ais_preset preset;
    ais_engine_get_preset(r->engine, &preset);
    return ais_preset_write(&preset);
}

TEST(a_live_ramp_moves_from_the_present_value_and_leaves_its_last_in_the_piece)
{
    rig *r = rig_new("velocity = 20\nstep = 1/4");
    rig_run(r, 1.9);
    rig_say(r, "velocity 100 over 2 bars @bar");
    rig_run(r, 6);
    for (size_t n = 4; n < 14; n++) {
        assert_int_equal(rig_nth(r, AIS_EVENT_NOTE_ON, n)->event.velocity,
                         n < 12 ? 20 + 10 * (n - 4) : 100);
    }
    char *text = saved(r);
    assert_non_null(strstr(text, "velocity = 100\n"));
    free(text);
    rig_free(r);
}

TEST(a_plain_value_ends_a_curve_and_one_that_repeats_is_saved_and_stored)
{
    rig *r = rig_new("");
    rig_say(r, "voice1.pan -50 to 50 every bar");
    rig_say(r, "store-scene 1");
    rig_run(r, 1.01);
    assert_int_equal(rig_value(r, AIS_PARAM_PAN), 0);
    char *text = saved(r);
    assert_non_null(strstr(text, "\npan = -50 to 50 every 1 bar\n"));
    free(text);
    rig_say(r, "pan 7");
    rig_run(r, 0.5);
    assert_int_equal(rig_value(r, AIS_PARAM_PAN), 7);
    rig_say(r, "scene 1");
    rig_run(r, 1.5);
    assert_in_range(rig_value(r, AIS_PARAM_PAN), 24, 26);
    rig_free(r);
}

TEST(a_scene_morphs_its_numbers_and_switches_the_rest)
{
    rig *r = rig_new("[scene 2]\ntempo = 60\nreverb = 75\nseed = 900\nstrategy = swap");
    rig_say(r, "scene 2 over 4 bars");
    while (rig_now(r).position < 8 * BEAT) {
        rig_block(r, 64);
    }
    assert_int_equal(rig_value(r, AIS_PARAM_TEMPO), 90000);
    assert_int_equal(rig_value(r, AIS_PARAM_REVERB), 50);
    assert_int_equal(rig_value(r, AIS_PARAM_SEED), 900);
    assert_int_equal(rig_value(r, AIS_PARAM_STRATEGY), AIS_STRATEGY_SWAP);
    rig_run(r, 9);
    assert_int_equal(rig_value(r, AIS_PARAM_TEMPO), 60000);
    assert_int_equal(rig_value(r, AIS_PARAM_REVERB), 75);
    rig_free(r);
}

TEST(an_edited_curve_takes_over_where_the_section_has_got_to)
{
    rig *r =
        rig_new("pan = 0 to 80\n[section]\nlength = 4 bars\nlevel = 0 to -8\nreverb = 0 to 100");
    rig_run(r, 4.01);
    ais_engine_load(
        r->engine,
        preset_of(
            "pan = 0 to -80\n[section]\nlength = 4 bars\nlevel = 0 to -20\nreverb = 0 to 100"),
        AIS_LOAD_MERGE);
    rig_block(r, 0);
    assert_int_equal(rig_value(r, AIS_PARAM_LEVEL), -100);
    assert_int_equal(rig_value(r, AIS_PARAM_PAN), -40);
    rig_run(r, 2);
    assert_int_equal(rig_value(r, AIS_PARAM_REVERB), 75);
    rig_free(r);
}

TEST(sound_and_midi_clock_keep_the_time_of_a_tempo_curve_for_ten_minutes)
{
    rig *r = rig_new("tempo = 52 to 183.7 to 71 every 37 bars\nduration = 10:00\nsend-clock = on");
    rig_run_to_end(r);
    assert_in_range(rig_nth(r, AIS_EVENT_END, 0)->frame, 600 * 48000 - 1, 600 * 48000 + 1);
    double seconds = 0;
    int64_t time = 0;
    int64_t n_pulses = 0;
    int32_t tempo = 1;
    for (const heard *h = r->log; h < r->log + r->n_heard; h++) {
        seconds += (double)(h->event.time - time) / BEAT * 60000 / tempo;
        time = h->event.time;
        tempo = h->event.type == AIS_EVENT_TEMPO ? h->event.value : tempo;
        assert_true(llabs((int64_t)(seconds * 48000) - (int64_t)h->frame) <= 1);
        assert_true(h->event.type != AIS_EVENT_CLOCK || time == n_pulses++ * BEAT / 24);
    }
    assert_true(n_pulses > 24 * 1000);
    rig_free(r);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_curves_give_the_same_notes_at_any_block_size_and_after_any_locate),
        cmocka_unit_test(a_preset_with_curves_reads_back_and_is_rewritten_unchanged),
        cmocka_unit_test(every_slot_that_takes_a_curve_has_a_lane),
        cmocka_unit_test(a_live_ramp_moves_from_the_present_value_and_leaves_its_last_in_the_piece),
        cmocka_unit_test(a_plain_value_ends_a_curve_and_one_that_repeats_is_saved_and_stored),
        cmocka_unit_test(a_scene_morphs_its_numbers_and_switches_the_rest),
        cmocka_unit_test(an_edited_curve_takes_over_where_the_section_has_got_to),
        cmocka_unit_test(sound_and_midi_clock_keep_the_time_of_a_tempo_curve_for_ten_minutes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
