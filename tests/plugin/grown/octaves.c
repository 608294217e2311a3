// An instrument in one file: a sine wave and another two octaves above it, twice as strong.
#include "synth/instruments.h"

static void voice_octaves(ais_timbre *timbre, const ais_touch *touch)
{
    (void)touch;
    ais_timbre_add(timbre, (ais_partial){.ratio = 1.0F, .level = 0.5F});
    ais_timbre_add(timbre, (ais_partial){.ratio = 4.0F, .level = 1.0F});
    timbre->attack_s = 0.005F;
    timbre->release_s = 0.05F;
}

const ais_instrument ais_instrument_octaves = {
    .name = "octaves", .voice = voice_octaves, .amplitude = 0.1F};
