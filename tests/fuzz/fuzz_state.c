// A plugin's state, restored while it plays: a line of stale ports, the preset, and its memory.
#include "fuzz.h"

#include "plugin/instance.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    FRAMES = 256
};

static bool take_message(void *self, uint32_t frame, const uint8_t *message, uint32_t size)
{
    REQUIRE(frame < FRAMES && size > 0 && size <= 3);
    int *n_held = self;
    *n_held += (message[0] >> 4 == 9) - (message[0] >> 4 == 8);
    return true;
}

static void play(ais_instance *instance, int block, bool is_playing, int *n_held)
{
    float left[FRAMES];
    float right[FRAMES];
    const ais_host_time time = {is_playing, 2.0 * block * FRAMES / AIS_RATE_MIN, 0, 120, 404};
    ais_instance_run(instance, time, left, right, FRAMES, take_message, n_held);
    for (int i = 0; i < FRAMES; i++) {
        REQUIRE(fabsf(left[i]) < 1 && fabsf(right[i]) < 1);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = fuzz_string(data, size);
    const char *preset = strchr(text, '\n');
    char *memory = preset ? strstr(preset, "\naiswalk memory") : NULL;
    if (memory) {
        *memory++ = '\0';
    }
    int n_held = 0;
    ais_instance *instance = ais_instance_new(0);
    ais_instance_set_rate(instance, AIS_RATE_MIN);
    play(instance, 0, true, &n_held);
    ais_instance_set_stale_ports(instance, text);
    ais_instance_set_preset(instance, preset ? preset : "");
    ais_instance_set_memory(instance, memory ? memory : "");
    for (int block = 1; block < 4; block++) {
        play(instance, memory ? 40 * (block % 3) : block, true, &n_held);
    }

    static ais_preset saved;
    char *state = ais_instance_get_preset(instance);
    REQUIRE(ais_preset_read(&saved, state, strlen(state), "saved", NULL) == AIS_OK);
    free(ais_instance_get_memory(instance));
    free(ais_instance_get_stale_ports(instance));
    ais_instance_set_port(instance, AIS_PORT_BYPASS, 1);
    play(instance, 4, false, &n_held);
    REQUIRE(n_held == 0);
    ais_instance_free(instance);
    free(state);
    free(text);
    return 0;
}
