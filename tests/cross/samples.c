// Plays a bundled piece through the library for some seconds, stops it, and lets it die away. It
// writes each block's left and right samples to standard output, as 32-bit floats.
//
//   samples PIECE SECONDS
//
// It fails if any result on the way was too small to be a normal number.
#include <aiswalk/aiswalk.h>

#include <fenv.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    RATE_HZ = 16000,
    BLOCK_FRAMES = 250,
    TAIL_S = 4,
};

static void play(ais_engine *engine, long seconds)
{
    float block[2][BLOCK_FRAMES];
    for (long frame = 0; frame < seconds * RATE_HZ; frame += BLOCK_FRAMES) {
        ais_engine_process(engine, block[0], block[1], BLOCK_FRAMES);
        fwrite(block, sizeof block, 1, stdout);
    }
}

static int fail(const char *message)
{
    fprintf(stderr, "%s\n", message);
    return 1;
}

static bool notices_underflow(void)
{
    volatile float planted = 1e-30F;
    feclearexcept(FE_UNDERFLOW);
    planted *= planted;
    return fetestexcept(FE_UNDERFLOW) != 0;
}

static int perform(ais_engine *engine, long seconds)
{
    ais_error err;
    if (!notices_underflow()) {
        return fail("This processor does not tell of underflow");
    }
    feclearexcept(FE_UNDERFLOW);
    if (ais_engine_command(engine, "play", &err) != AIS_OK) {
        return fail(err.message);
    }
    play(engine, seconds);
    if (ais_engine_command(engine, "stop", &err) != AIS_OK) {
        return fail(err.message);
    }
    play(engine, TAIL_S);
    return fetestexcept(FE_UNDERFLOW) ? fail("A number dwindled into the denormal range") : 0;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        return fail("usage: samples PIECE SECONDS");
    }
    ais_error err = {0};
    ais_preset *preset = ais_preset_new();
    ais_engine *engine = NULL;
    if (preset && ais_preset_read_bundled(preset, argv[1], &err) == AIS_OK) {
        engine = ais_engine_new(preset, RATE_HZ, &err);
    }
    const int status = engine ? perform(engine, strtol(argv[2], NULL, 10)) : fail(err.message);
    ais_engine_free(engine);
    ais_preset_free(preset);
    return status;
}
