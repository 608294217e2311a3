// Times the whole engine on the preset on standard input. bench_engine.py explains the jobs.
#include "engine/engine.h"
#include "base/random.h"
#include "bench/stopwatch.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    RATE_HZ = 48000,
    BLOCK = 64,
    N_BLOCKS = 60 * RATE_HZ / BLOCK,
    N_LOCATES = 9,
    N_RETURNS = 101,
};

static float left[BLOCK], right[BLOCK];
static ais_preset preset;

static void require(bool condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "%s\n", what);
        exit(1);
    }
}

static ais_engine *new_engine(void)
{
    ais_error err = {0};
    ais_engine *engine = ais_engine_new(&preset, RATE_HZ, &err);
    require(engine != NULL, err.message);
    return engine;
}

static void send(ais_engine *engine, ais_param_id id, int32_t value)
{
    ais_command command = ais_command_make(id, 0, value);
    command.when = AIS_WHEN_NOW; // A piece's `quantize` would add its wait to the time.
    require(ais_engine_send(engine, &command) == AIS_OK, ais_params[id].key);
}

static void send_any(ais_engine *engine, ais_param_id id, uint32_t block)
{
    const ais_param *param = &ais_params[id];
    const uint32_t n_values = (uint32_t)(param->max - param->min + 1);
    send(engine, id, param->min + (int32_t)ais_random_below(id + 1U, block, n_values));
}

static double time_block(ais_engine *engine, ais_snapshot *after)
{
    const double start_us = now_us();
    ais_engine_process(engine, left, right, BLOCK);
    const double time_us = now_us() - start_us;
    ais_engine_get_snapshot(engine, after);
    return time_us;
}

static void time_changes(void)
{
    static double times_us[N_BLOCKS], n_held[N_BLOCKS];
    ais_engine *engine = new_engine();
    ais_snapshot now;
    for (uint32_t block = 0; block < N_BLOCKS; block++) {
        send_any(engine, AIS_PARAM_THRESHOLD, block);
        send_any(engine, AIS_PARAM_SPACE, block);
        send_any(engine, AIS_PARAM_STRATEGY, block);
        if (block % 16 == 0) {
            send(engine, AIS_PARAM_NEXT_ROW, 0);
        }
        times_us[block] = time_block(engine, &now);
        n_held[block] = now.n_held;
    }
    ais_engine_free(engine);
    printf("%.1f %.1f %.0f %llu\n", quantile(times_us, N_BLOCKS, 0.5),
           quantile(times_us, N_BLOCKS, 0.999), quantile(n_held, N_BLOCKS, 0.5),
           (unsigned long long)now.n_rows);
}

/// How many hundredths of a beat an hour of the piece holds.
static int32_t play_an_hour(ais_engine *engine)
{
    for (int second = 0; second < 3600; second++) {
        ais_engine_process(engine, NULL, NULL, RATE_HZ);
    }
    ais_snapshot now;
    ais_engine_get_snapshot(engine, &now);
    require(now.transport == AIS_TRANSPORT_PLAYING, "the piece ended within the hour");
    return (int32_t)(now.position * 100 / AIS_TICKS_PER_BEAT);
}

/// Sends the action to an engine that is sounding, and returns its worst block until it arrives.
static double time_locate_action(int32_t hundredths, double *n_blocks)
{
    ais_engine *engine = new_engine();
    ais_snapshot now;
    for (int block = 0; block < RATE_HZ / BLOCK; block++) {
        time_block(engine, &now);
    }
    send(engine, AIS_PARAM_LOCATE, hundredths);
    double worst_us = 0;
    for (*n_blocks = 0; now.position <= hundredths * AIS_TICKS_PER_BEAT / 100; ++*n_blocks) {
        const double time_us = time_block(engine, &now);
        worst_us = time_us > worst_us ? time_us : worst_us;
        require(*n_blocks < N_BLOCKS, "the locate never arrived");
    }
    ais_engine_free(engine);
    return worst_us;
}

static void time_locate(void)
{
    ais_engine *played = new_engine();
    const int32_t hundredths = play_an_hour(played);
    ais_engine_free(played);
    double times_us[N_LOCATES], worst_us[N_LOCATES], n_blocks = 0;
    for (int i = 0; i < N_LOCATES; i++) {
        ais_engine *engine = new_engine();
        const double start_us = now_us();
        ais_engine_locate(engine, hundredths * AIS_TICKS_PER_BEAT / 100);
        ais_snapshot now = {0};
        while (now.position == 0) {
            ais_engine_process(engine, NULL, NULL, 0);
            ais_engine_get_snapshot(engine, &now);
        }
        times_us[i] = now_us() - start_us;
        ais_engine_free(engine);
        worst_us[i] = time_locate_action(hundredths, &n_blocks);
    }
    printf("%.1f %.1f %.0f\n", quantile(times_us, N_LOCATES, 0.5),
           quantile(worst_us, N_LOCATES, 0.5), n_blocks);
}

/// The time from a command until the snapshot shows its effect. A block counts for as long as it
/// lasts, or for the time that it took if that is longer.
static double time_interruption(ais_param_id id, uint32_t n_blocks_before)
{
    ais_engine *engine = new_engine();
    ais_snapshot now;
    time_block(engine, &now);
    send(engine, AIS_PARAM_LOCATE, ais_params[AIS_PARAM_LOCATE].max);
    for (uint32_t block = 0; block < n_blocks_before; block++) {
        time_block(engine, &now);
    }
    require(now.position < AIS_TICKS_PER_BEAT, "the locate arrived too soon to be interrupted");
    const ais_snapshot before = now;
    send(engine, id, 0);
    double time_us = 0;
    while (now.transport == before.transport && now.time == before.time) {
        time_us += fmax(time_block(engine, &now), 1e6 * BLOCK / RATE_HZ);
    }
    ais_engine_free(engine);
    return time_us;
}

/// Interrupts the longest locate as soon as it is sent, and later.
static void time_stop(void)
{
    require(ais_preset_set(&preset, "duration", "0", NULL) == AIS_OK, "duration");
    static const ais_param_id ids[] = {AIS_PARAM_STOP, AIS_PARAM_FINISH, AIS_PARAM_REWIND};
    for (size_t i = 0; i < 2 * sizeof ids / sizeof *ids; i++) {
        double times_us[N_LOCATES];
        for (uint32_t lap = 0; lap < N_LOCATES; lap++) {
            times_us[lap] = time_interruption(ids[i / 2], i % 2 ? 20 * (lap + 1) : 0);
        }
        printf("%.1f\n", quantile(times_us, N_LOCATES, 0.5));
    }
}

/// The blocks after a `locate` action until the engine plays there, and the time that they took.
static double time_return(ais_engine *engine, int32_t hundredths, double *n_blocks)
{
    const int64_t target = hundredths * AIS_TICKS_PER_BEAT / 100;
    ais_snapshot now = {0};
    double time_us = 0;
    send(engine, AIS_PARAM_LOCATE, hundredths);
    for (*n_blocks = 0; now.position <= target || now.position > target + AIS_TICKS_PER_BEAT / 8;
         ++*n_blocks) {
        time_us += time_block(engine, &now);
        require(*n_blocks < N_BLOCKS, "the locate never arrived");
    }
    return time_us;
}

/// Plays for an hour, and goes back to places all over it.
static void time_returns(void)
{
    double times_us[N_RETURNS];
    double n_blocks[N_RETURNS];
    ais_engine *engine = new_engine();
    const uint32_t hour = (uint32_t)play_an_hour(engine);
    for (uint32_t i = 0; i < N_RETURNS; i++) {
        times_us[i] = time_return(engine, (int32_t)ais_random_below(1, i, hour), &n_blocks[i]);
    }
    ais_engine_free(engine);
    printf("%.1f %.0f %.0f\n", quantile(times_us, N_RETURNS, 0.5),
           quantile(n_blocks, N_RETURNS, 0.5), quantile(n_blocks, N_RETURNS, 0.99));
}

/// The median block of ten seconds' plain playing.
static void time_playing(void)
{
    static double times_us[N_BLOCKS / 6];
    ais_engine *engine = new_engine();
    ais_snapshot now;
    for (uint32_t block = 0; block < N_BLOCKS / 6; block++) {
        times_us[block] = time_block(engine, &now);
    }
    ais_engine_free(engine);
    printf("%.1f\n", quantile(times_us, N_BLOCKS / 6, 0.5));
}

/// The most frames from the start of the block after a command to its first audible sample.
static void time_command(void)
{
    uint32_t worst = 0;
    for (int lap = 0; lap < 20; lap++) {
        ais_engine *engine = ais_engine_new_with(
            &preset, &(ais_engine_options){.rate_hz = RATE_HZ, .is_stopped = true}, NULL);
        for (int block = 0; block < 7 * lap; block++) {
            ais_engine_process(engine, left, right, BLOCK);
        }
        send(engine, AIS_PARAM_PLAY, 0);
        require(ais_engine_process(engine, left, right, BLOCK) > 0, "the command waited");
        uint32_t frame = 0;
        while (fabsf(left[frame % BLOCK]) < 0.001F) {
            if (++frame % BLOCK == 0) {
                ais_engine_process(engine, left, right, BLOCK);
            }
        }
        worst = frame > worst ? frame : worst;
        ais_engine_free(engine);
    }
    printf("%u\n", worst);
}

int main(int argc, char **argv)
{
    static char text[1 << 16];
    ais_error err = {0};
    require(argc == 2, "usage: bench_engine changes|locate|stop|return|play|command < PRESET");
    const size_t size = fread(text, 1, sizeof text, stdin);
    require(ais_preset_read(&preset, text, size, "input", &err) == AIS_OK &&
                ais_preset_set(&preset, "rows", "0", &err) == AIS_OK &&
                ais_preset_set(&preset, "duration", "7200", &err) == AIS_OK,
            err.message);
    static const struct {
        const char *name;
        void (*run)(void);
    } jobs[] = {{"changes", time_changes}, {"locate", time_locate}, {"stop", time_stop},
                {"return", time_returns},  {"play", time_playing},  {"command", time_command}};
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        if (strcmp(argv[1], jobs[i].name) == 0) {
            jobs[i].run();
            return 0;
        }
    }
    require(false, "there is no such job");
    return 1;
}
