// Whatever state a performer reaches is written as text that reads back the same.
#include "support/rig.h"
#include "text/bundled.h"
#include "text/command_text.h"
#include "text/preset_text.h"

#include <stdlib.h>
#include <string.h>

enum {
    N_SEEDS = 60,
    LEAST_NOTES = 24,
    MOST_SECONDS = 3600
};

/// Each leaves the piece in a state that would be a slip in a file written by hand.
static const char *const slips[][3] = {
    {"chain none", "strategy chain", "store-scene 3"},
    {"pattern none", "rhythm pattern", "store-scene 4"},
    {"accents none", "dynamics accents", "voice2.active on"},
    {"space prime", "start I:12-0", "voice2.lag 1/3"},
    {"space prime", "target I:12-0", "strategy path"},
    {"space prime", "only opening F E C A", "start random"},
    {"only link and set 3-11B", "store-scene 2", "only-add 12-1 12-2 12-3 12-4 12-5 12-6 12-7"},
    {"space prime", "chain I:12-0 12-1", "strategy chain"},
    {"chain 12-0 12-1", "strategy swap", "store-scene 1"},
    {"pattern 1 2", "accents f p", "rhythm euclid"},
    {"low C6", "high C3", "store-scene 2"},
};

/// What chance may have done to silence the piece.
static const char *const remedies[] = {
    "mute off",        "hold off",      "sync internal",        "rows 0",
    "duration 0",      "ending repeat", "probability 100",      "notes all",
    "voice1.step 1/8", "voice1.rest 0", "voice1.texture melody"};

static void say(rig *r, const char *const *lines, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char line[64];
        ais_text text = ais_text_in(line, sizeof line);
        ais_text_printf(&text, "%s @now", lines[i]);
        rig_say(r, line);
        rig_block(r, 16);
    }
}

static void perform(const char *name, uint64_t seed, ais_preset *saved)
{
    rig *r = rig_new(name);
    for (uint64_t n = 0; n < 10 * seed; n++) {
        const ais_command command = random_command(seed, n);
        ais_engine_send(r->engine, &command);
        rig_midi(r, 0xB0, (int)(n % 120), 100);
    }
    say(r, remedies, sizeof remedies / sizeof *remedies);
    say(r, slips[seed % (sizeof slips / sizeof *slips)], 3);
    ais_engine_get_preset(r->engine, saved);
    rig_free(r);
}

static uint32_t n_silent; // A random performance may mute every voice.

static void assert_opens_as(const char *text, const ais_preset *saved)
{
    static ais_preset opened;
    ais_warnings warnings = {0};
    ais_error err = {0};
    ais_preset_read_noting(&opened, text, strlen(text), "saved", &warnings, &err);
    ais_preset_check(&opened, &err);
    assert_string_equal(err.message, "");
    assert_string_equal(warnings.items[0].text, "");

    const ais_engine_options options = {.rate_hz = 48000, .is_offline = true};
    rig *read = rig_new_with(text, options);
    rig *direct = rig_new("");
    ais_engine_free(direct->engine);
    direct->engine = ais_engine_new_with(saved, &options, NULL);
    read->block = direct->block = 4096;
    for (int s = 0; s < MOST_SECONDS && rig_count(direct, AIS_EVENT_NOTE_ON) < LEAST_NOTES;
         s += 60) {
        rig_run(read, 60);
        rig_run(direct, 60);
    }
    const bool is_silent = rig_count(direct, AIS_EVENT_NOTE_ON) < LEAST_NOTES;
    n_silent += is_silent;
    assert_same_notes(direct, read, is_silent ? 0 : LEAST_NOTES);
    rig_free(read);
    rig_free(direct);
}

/// Every comment of the original is in the text, in the same order.
static void assert_keeps_comments(const char *text, const char *original)
{
    for (const char *at = original; (at = strstr(at, "# ")) != NULL; at += strcspn(at, "\n")) {
        char comment[256];
        ais_text copy = ais_text_in(comment, sizeof comment);
        ais_text_add_bytes(&copy, at, strcspn(at, "\n"));
        const char *const found = strstr(text, comment);
        assert_non_null(found);
        text = found ? found + copy.size : text;
    }
}

TEST(a_saved_state_opens_without_a_warning_and_plays_the_same_notes)
{
    static ais_preset saved;
    uint32_t n_conflicts = 0;
    for (uint64_t seed = 0; seed < N_SEEDS; seed++) {
        const ais_bundled *const piece = &ais_bundled_presets[seed % ais_bundled_count];
        perform(piece->name, seed, &saved);
        n_conflicts += ais_preset_check(&saved, NULL) != AIS_OK;
        char *text = ais_preset_write(&saved);
        char *again = ais_preset_write(preset_of(text));
        assert_string_equal(text, again);
        assert_opens_as(text, &saved);

        char *revised = ais_preset_rewrite(&saved, piece->text, strlen(piece->text));
        assert_keeps_comments(revised, piece->text);
        assert_opens_as(revised, &saved);
        free(text);
        free(again);
        free(revised);
    }
    assert_true(n_silent <= N_SEEDS / 10);
    assert_true(n_conflicts >= N_SEEDS / 3);
}

TEST(every_command_reads_back_as_it_was_written)
{
    static ais_commands read;
    for (uint64_t n = 0; n < 20000; n++) {
        const ais_command command = random_command(1, n);
        char line[1024];
        char again[1024];
        ais_text text = ais_text_in(line, sizeof line);
        ais_command_write(&text, &command);
        assert_int_equal(ais_commands_read(line, &read, NULL), AIS_OK);
        assert_int_equal(read.count, 1);
        text = ais_text_in(again, sizeof again);
        ais_command_write(&text, &read.items[0]);
        assert_string_equal(line, again);
        const ais_voice_range voices = ais_param_voices(&ais_params[command.param], command.voice);
        assert_true(read.items[0].value == command.value || voices.first == voices.end ||
                    ais_params[command.param].type == AIS_TYPE_ADDRESS);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_saved_state_opens_without_a_warning_and_plays_the_same_notes),
        cmocka_unit_test(every_command_reads_back_as_it_was_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
