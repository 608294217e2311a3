// The curves in time that are heard all the way: those of the sound, the mix and `velocity`. They
// are read for each chunk of sound, between their whole values too, so neither a slow tempo nor a
// narrow range makes steps. Every function is real-time safe.
//
// Sound is rendered some time after the timeline has moved on, so it keeps copies of what it reads.
#pragma once

#include "piece/timeline.h"
#include "synth/synth.h"

typedef struct ais_glides {
    ais_rulers rulers;
    uint32_t count;
    struct ais_glide_lane {
        ais_synth_control control;
        ais_lane lane;
    } lanes[AIS_VOICE_COUNT * AIS_CONTROL_COUNT];
} ais_glides;

/// Takes a timeline's curves in place of those it had, whose controls go back to their settings.
/// The voices with a bit in `silent_voices` keep their level.
void ais_glides_take(ais_glides *glides, const ais_timeline *timeline, uint32_t silent_voices,
                     ais_synth *synth);

/// Gives the synthesizer the value of each curve at a position.
void ais_glides_steer(const ais_glides *glides, int64_t position, ais_synth *synth);
