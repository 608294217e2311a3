// The sound of curves, which are read between the engine's events.
#include "support/rig.h"

enum {
    N_FRAMES = 128000
};

static const char every_kind[] =
    "instrument = reed\nstep = 1/2\ngate = 60\ntempo = 70 to 190\nvolume = -9 to 0 by place\n"
    "velocity = 30 to 120 every 3 beats\nreverb = 0 to 30 to 0 every 0.7 s\n"
    "[voice 2]\ninstrument = pad\nstep = 1/3\nbrightness = 20 to 80 over 1 row\n"
    "[section]\nlength = 1 bar\nlevel = -12 to 0\n"
    "[section]\nlength = 2.3 s\nlevel = -3\nvelocity = to 20\na4 = 440 to 450\n"
    "[section]\nlength = 4 bars\npan = -80 to 80 over 2 beats\nvelocity = 100\n";

/// These alone are read once a hop. Between the notes there is silence.
static const char timbre_alone[] =
    "instrument = reed\nreverb = 0\nrelease = 0\nstep = 1/8\ngate = 70\n"
    "velocity = 30 to 120 every 3 beats\nbrightness = 10 to 90 to 10 every 1 s\n"
    "[voice 2]\ninstrument = fm\ncharacter = 20 to 60 every 2 s\n";

static void render(const char *piece, uint32_t rate_hz, float sound[2][N_FRAMES], uint32_t block)
{
    ais_engine *engine = ais_engine_new(preset_of(piece), rate_hz, NULL);
    for (uint32_t done = 0; done < N_FRAMES; done += block) {
        const uint32_t count = N_FRAMES - done < block ? N_FRAMES - done : block;
        ais_engine_process(engine, sound[0] + done, sound[1] + done, count);
    }
    ais_engine_free(engine);
}

static void assert_same_at_any_block_size(const char *piece, uint32_t rate_hz)
{
    static float expected[2][N_FRAMES];
    static float sound[2][N_FRAMES];
    static const uint32_t blocks[] = {1, 63, 64, 1000, 4096};
    render(piece, rate_hz, expected, 256);
    assert_true(expected[0][N_FRAMES / 2] != 0);
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++) {
        render(piece, rate_hz, sound, blocks[i]);
        uint32_t n_different = 0;
        for (uint32_t frame = 0; frame < N_FRAMES; frame++) {
            n_different += sound[0][frame] != expected[0][frame];
            n_different += sound[1][frame] != expected[1][frame];
        }
        assert_int_equal(n_different, 0);
    }
}

TEST(curves_give_the_same_samples_at_any_block_size)
{
    assert_same_at_any_block_size(every_kind, 16000);
}

TEST(so_do_curves_of_timbre_alone)
{
    assert_same_at_any_block_size(timbre_alone, 48000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(curves_give_the_same_samples_at_any_block_size),
        cmocka_unit_test(so_do_curves_of_timbre_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
