#include "synth/polyphony.h"

#include <stddef.h>

_Static_assert((int)AIS_TONE_PLACES == (int)AIS_SAMPLER_SLOTS, "each place has its own slot");

void ais_polyphony_init(ais_polyphony *polyphony)
{
    for (int i = 0; i < AIS_TONE_PLACES; ++i) {
        polyphony->tones[i] = &polyphony->places[i];
        polyphony->places[i].place = (uint8_t)i;
    }
    polyphony->n_tones = 0;
}

static void free_place(ais_polyphony *polyphony, int index)
{
    ais_tone *freed = polyphony->tones[index];
    --polyphony->n_tones;
    for (int i = index; i < polyphony->n_tones; ++i) {
        polyphony->tones[i] = polyphony->tones[i + 1];
    }
    polyphony->tones[polyphony->n_tones] = freed;
}

static int count_uncut(const ais_polyphony *polyphony)
{
    int count = 0;
    for (int i = 0; i < polyphony->n_tones; ++i) {
        count += !polyphony->tones[i]->gate.cut.n_frames;
    }
    return count;
}

/// The note that will be missed least: the quietest that is released, or else the oldest.
static int choose_victim(const ais_polyphony *polyphony, int64_t frame)
{
    int victim = -1;
    float least = INFINITY;
    for (int i = 0; i < polyphony->n_tones; ++i) {
        const ais_tone *tone = polyphony->tones[i];
        if (tone->gate.cut.n_frames) {
            continue;
        }
        const float level = ais_gate_is_held(&tone->gate) ? INFINITY : ais_tone_level(tone, frame);
        if (victim < 0 || level < least) {
            victim = i;
            least = level;
        }
    }
    return victim;
}

ais_tone *ais_polyphony_claim(ais_polyphony *polyphony, int64_t frame)
{
    if (count_uncut(polyphony) >= AIS_POLYPHONY) {
        const int victim = choose_victim(polyphony, frame);
        if (polyphony->tones[victim]->gate.attack.start_frame == frame) {
            free_place(polyphony, victim); // Not yet heard, so it needs no fade.
        } else if (polyphony->n_tones < AIS_TONE_PLACES) {
            ais_tone_cut(polyphony->tones[victim], frame, AIS_STEAL_FADE_S);
        }
    }
    return polyphony->n_tones < AIS_TONE_PLACES ? polyphony->tones[polyphony->n_tones++] : NULL;
}

ais_tone *ais_polyphony_find_held(ais_polyphony *polyphony, uint32_t part, uint8_t key)
{
    for (int i = 0; i < polyphony->n_tones; ++i) {
        ais_tone *tone = polyphony->tones[i];
        if (tone->part == part && tone->key == key && ais_gate_is_held(&tone->gate)) {
            return tone;
        }
    }
    return NULL;
}

void ais_polyphony_sweep(ais_polyphony *polyphony, int64_t frame)
{
    for (int i = polyphony->n_tones - 1; i >= 0; --i) {
        if (ais_tone_is_over(polyphony->tones[i], frame)) {
            free_place(polyphony, i);
        }
    }
}
