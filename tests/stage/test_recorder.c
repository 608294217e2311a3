// Recording goes on working after the take has reached its limits.
#include "io/format/text_file.h"
#include "io/sound/recorder.h"
#include "support/rig.h"
#include "text/take.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char piece[] = "step = 1/16\nstrategy = random";
static char folder[] = "/tmp/aiswalk-test-XXXXXX";
static ais_notices notices;
static ais_recorder *recorder;
static rig *live;

static void play(double seconds)
{
    static const float silence[256];
    for (int i = 0; i < (int)(seconds * 48000 / 256); i++) {
        const size_t n_before = live->n_heard;
        rig_block(live, 256);
        ais_recorder_feed(recorder, silence, silence, 256, live->n_heard - n_before);
    }
}

static void load(int count)
{
    for (int i = 0; i < count; i++) {
        assert_int_equal(ais_recorder_load(recorder, preset_of(piece), AIS_LOAD_MERGE, NULL), 0);
        play(0.01);
    }
}

static bool was_told(const char *words)
{
    bool is_found = false;
    for (ais_notice notice; ais_notices_read(&notices, &notice);) {
        is_found |= strstr(notice.text, words) != NULL;
    }
    return is_found;
}

static rig *replay(const char *path)
{
    static ais_take take;
    char *text = NULL;
    ais_take_free(&take);
    assert_int_equal(ais_text_file_read(path, AIS_TAKE_TEXT_LIMIT, &text, NULL), AIS_OK);
    assert_int_equal(ais_take_read(&take, text, path, NULL), AIS_OK);
    free(text);
    text = ais_preset_write(take.presets[0]);
    rig *r = rig_new_with(text, (ais_engine_options){.is_offline = true, .script = &take.script});
    free(text);
    rig_run_to_end(r);
    return r;
}

static int set_up(void **state __attribute__((unused)))
{
    live = rig_new_with(piece, (ais_engine_options){.has_journal = true});
    ais_notices_init(&notices);
    recorder = ais_recorder_new(live->engine, preset_of(piece), 48000, &notices, NULL);
    return !recorder;
}

static int tear_down(void **state __attribute__((unused)))
{
    ais_recorder_free(recorder);
    ais_notices_destroy(&notices);
    rig_free(live);
    remove("r.take");
    return remove("r.mid") + remove("r.wav");
}

TEST(a_take_that_fills_is_whole_and_the_other_files_go_on)
{
    assert_int_equal(ais_recorder_start(recorder, "r", NULL), AIS_OK);
    load(AIS_TAKE_PRESETS_MAX + 10);
    ais_recorder_set_rate(recorder, 48000); // It writes out all that it has.
    assert_int_equal(remove("r-part2.wav"), 0);
    assert_true(ais_recorder_is_recording(recorder));
    assert_true(was_told("r.take ends here"));
    ais_recorder_stop(recorder);
    rig *again = replay("r.take");
    assert_true(rig_count(again, AIS_EVENT_NOTE_ON) > 40);
    rig_free(again);
}

TEST(with_a_full_take_and_the_music_playing_it_records_midi_and_sound)
{
    load(AIS_TAKE_PRESETS_MAX + 10);
    assert_int_equal(ais_recorder_start(recorder, "r", NULL), AIS_OK);
    assert_true(was_told("no take this time"));
    play(1);
    ais_recorder_stop(recorder);
    assert_true(was_told("recorded r.mid and .wav"));
    assert_int_not_equal(access("r.take", F_OK), 0);
}

TEST(with_a_full_take_and_the_music_stopped_a_new_take_begins)
{
    load(AIS_TAKE_PRESETS_MAX + 10);
    rig_say(live, "threshold 40");
    rig_say(live, "stop");
    play(0.1);
    assert_int_equal(ais_recorder_start(recorder, "r", NULL), AIS_OK);
    const int64_t origin = rig_now(live).time;
    live->n_heard = 0;
    rig_say(live, "play");
    play(3);
    rig_say(live, "apply M");
    play(3);
    rig_say(live, "stop");
    play(0.1);
    ais_recorder_stop(recorder);
    for (size_t i = 0; i < live->n_heard; i++) {
        live->log[i].event.time -= origin;
    }
    rig *again = replay("r.take");
    assert_same_notes(live, again, 40);
    rig_free(again);
}

#define CASE(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    if (!mkdtemp(folder) || chdir(folder) != 0) {
        return 1;
    }
    const struct CMUnitTest tests[] = {
        CASE(a_take_that_fills_is_whole_and_the_other_files_go_on),
        CASE(with_a_full_take_and_the_music_playing_it_records_midi_and_sound),
        CASE(with_a_full_take_and_the_music_stopped_a_new_take_begins),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) + rmdir(folder);
}
