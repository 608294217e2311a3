// Times every block of the preset on standard input, to its end. bench_blocks.py explains the job.
#include "bench/stopwatch.h"
#include "engine/engine.h"

#include <stdio.h>

enum {
    RATE_HZ = 48000,
    BLOCK = 64,
    MAX_BLOCKS = 600 * RATE_HZ / BLOCK,
};

int main(void)
{
    static char text[1 << 16];
    static ais_preset preset;
    static double times_us[MAX_BLOCKS];
    ais_error err = {0};
    const size_t size = fread(text, 1, sizeof text, stdin);
    const bool is_read = ais_preset_read(&preset, text, size, "input", &err) == AIS_OK;
    ais_engine *engine = is_read ? ais_engine_new(&preset, RATE_HZ, &err) : NULL;
    if (!engine) {
        fprintf(stderr, "%s\n", err.message);
        return 1;
    }

    size_t n_blocks = 0;
    uint32_t most_held = 0;
    ais_snapshot now;
    do {
        float left[BLOCK], right[BLOCK];
        const double start_us = now_us();
        ais_engine_process(engine, left, right, BLOCK);
        times_us[n_blocks++] = now_us() - start_us;
        ais_engine_get_snapshot(engine, &now);
        most_held = now.n_held > most_held ? now.n_held : most_held;
    } while (now.transport == AIS_TRANSPORT_PLAYING && n_blocks < MAX_BLOCKS);
    ais_engine_free(engine);
    printf("%.1f %.1f %zu %u\n", quantile(times_us, n_blocks, 0.5),
           quantile(times_us, n_blocks, 0.999), n_blocks, most_held);
    return 0;
}
