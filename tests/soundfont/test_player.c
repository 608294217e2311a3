// An engine that plays Debian's small General MIDI font through the real FluidSynth.
#include "base/random.h"
#include "io/soundfont/font_player.h"
#include "support/guard.h"
#include "support/rig.h"

#include <math.h>
#include <sys/wait.h>

enum {
    RATE_HZ = 48000,
    SILENT = 42,
    N_FRAMES = 2 * RATE_HZ,
};

static ais_soundfont *font;
static ais_font_player *player;
static ais_engine *engine;
static float left[N_FRAMES], right[N_FRAMES];

static int load_font(void **state)
{
    (void)state;
    ais_error err;
    font = ais_soundfont_load("/usr/share/sounds/sf2/TimGM6mb.sf2", &err);
    if (!font) {
        print_error("%s\n", err.message);
    }
    return font == NULL;
}

static void begin(const char *preset, uint32_t rate_hz)
{
    player = ais_font_player_new(font, rate_hz, AIS_FONT_LIVE, NULL);
    assert_non_null(player);
    const ais_engine_options options = {.rate_hz = rate_hz,
                                        .sampler = ais_font_player_sampler(player)};
    engine = ais_engine_new_with(preset_of(preset), &options, NULL);
}

static void end(void)
{
    ais_engine_free(engine);
    ais_font_player_free(player);
}

static void play(uint32_t block)
{
    for (uint32_t at = 0; at < N_FRAMES; at += block) {
        ais_engine_process(engine, left + at, right + at,
                           block < N_FRAMES - at ? block : N_FRAMES - at);
    }
}

static float peak(uint32_t first, uint32_t end)
{
    float most = 0;
    for (uint32_t i = first; i < end; i++) {
        most = fmaxf(most, fabsf(left[i]));
    }
    return most;
}

static void send(ais_param_id id, int32_t value)
{
    const ais_command command = ais_command_make(id, AIS_ALL_VOICES, value);
    ais_engine_send(engine, &command);
}

static int change_everything(void)
{
    bool has_sounded = false;
    for (uint64_t n = 0; n < 10000; n++) {
        const ais_command command =
            n % 50 ? random_command(7, n) : ais_command_make(AIS_PARAM_PLAY, 0, 0);
        ais_engine_send(engine, &command);
        ais_engine_process(engine, left, right, 256);
        has_sounded |= left[0] != 0;
    }
    return has_sounded ? 0 : SILENT;
}

/// The notes come fast enough to steal one another's places.
static int play_every_program(void)
{
    for (int32_t program = 1; program <= AIS_PROGRAM_COUNT; program++) {
        send(AIS_PARAM_PROGRAM, program);
        send(AIS_PARAM_A4, 40000 + 50 * program);
        ais_engine_process(engine, left, right, 4096);
        if (peak(0, 4096) == 0) {
            return SILENT;
        }
    }
    return 0;
}

static int allocate_in_the_library(void)
{
    return font->fluid.new_settings() == NULL;
}

static ais_fluid_synth *locking_synth;

static int lock_in_the_library(void)
{
    return font->fluid.count_voices(locking_synth);
}

TEST(playing_is_real_time_safe_while_every_parameter_changes)
{
    begin("demo", RATE_HZ);
    assert_int_equal(run_guarded(change_everything), 0);
    end();
}

TEST(playing_is_real_time_safe_in_every_program)
{
    begin("tempo = 240\ntexture = hexachords\nstep = 1/32\n", RATE_HZ);
    assert_int_equal(run_guarded(play_every_program), 0);
    end();
}

TEST(the_guard_sees_into_the_library)
{
    assert_int_equal(WEXITSTATUS(run_guarded(allocate_in_the_library)), FORBIDDEN_CALL);
    ais_fluid_settings *settings = font->fluid.new_settings();
    locking_synth = font->fluid.new_synth(settings);
    assert_int_equal(WEXITSTATUS(run_guarded(lock_in_the_library)), FORBIDDEN_CALL);
    font->fluid.delete_synth(locking_synth);
    font->fluid.delete_settings(settings);
}

static const char *const strings = "tempo = 131\nprogram = 49\nvelocity = 40 to 110 over 1 bar\n";

/// Returns a hash of the sound.
static uint64_t play_and_end(uint32_t block)
{
    play(block);
    end();
    assert_true(peak(0, N_FRAMES) > 0.01F);
    uint64_t hash = 0;
    for (uint32_t i = 0; i < N_FRAMES; i++) {
        hash = ais_random_at(hash, (uint64_t)llround(((double)left[i] + 3.0 * right[i]) * 0x1p50));
    }
    return hash;
}

TEST(the_samples_do_not_depend_on_the_block_size)
{
    begin(strings, RATE_HZ);
    const uint64_t expected = play_and_end(4096);
    static const uint32_t blocks[] = {1, 37, 64, 1000};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) {
        begin(strings, RATE_HZ);
        assert_int_equal(play_and_end(blocks[i]), expected);
    }
}

TEST(a_change_of_rate_keeps_the_font)
{
    begin(strings, RATE_HZ);
    const uint64_t expected = play_and_end(256);
    begin(strings, AIS_RATE_MIN);
    assert_int_equal(ais_font_player_set_rate(player, RATE_HZ, NULL), AIS_OK);
    assert_int_equal(ais_engine_set_rate(engine, RATE_HZ, NULL), AIS_OK);
    assert_int_equal(ais_font_player_set_rate(player, AIS_RATE_MAX, NULL), AIS_ERR_INPUT);
    assert_int_equal(play_and_end(256), expected);
}

TEST(panic_ends_a_long_note_within_30_ms_and_the_next_is_heard)
{
    begin("tempo = 80\nstep = 1/1\nprogram = 49\n", RATE_HZ);
    play(256);
    assert_true(peak(N_FRAMES - 1000, N_FRAMES) > 0.01F);
    send(AIS_PARAM_PANIC, 0);
    play(256);
    assert_true(peak(RATE_HZ * 30 / 1000, RATE_HZ) == 0);
    send(AIS_PARAM_PLAY, 0);
    play(256);
    assert_true(peak(0, N_FRAMES) > 0.01F);
    end();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(playing_is_real_time_safe_while_every_parameter_changes),
        cmocka_unit_test(playing_is_real_time_safe_in_every_program),
        cmocka_unit_test(the_guard_sees_into_the_library),
        cmocka_unit_test(the_samples_do_not_depend_on_the_block_size),
        cmocka_unit_test(a_change_of_rate_keeps_the_font),
        cmocka_unit_test(panic_ends_a_long_note_within_30_ms_and_the_next_is_heard),
    };
    const int n_failed = cmocka_run_group_tests(tests, load_font, NULL);
    ais_soundfont_free(font);
    return n_failed;
}
