#include "score/playable.h"

#include "base/integer.h"

#include <stdlib.h>
#include <string.h>

enum {
    OCTAVE = 12,
    HIGHEST_STOP = 14, ///< Semitones above the open string, for a note in a chord.
    STRING_NOTES_MAX = 3,
    SHORT_GATE = 45,
    TENUTO_GATE = 98,
    LEGATO_GATE = 105,
    TENUTO_STRESS = 6,
    ACCENT_STRESS = 20,
};

static uint32_t count_hands(const ais_voice_settings *voice, const ais_technique *technique)
{
    return voice->hand == AIS_HAND_BOTH ? technique->n_hands : 1;
}

uint32_t ais_playable_most(const ais_voice_settings *voice)
{
    const ais_musician *musician = ais_musician_of(voice->player);
    if (!musician) {
        return AIS_CHORD_MAX;
    }
    return count_hands(voice, musician->technique) * musician->technique->notes_a_hand;
}

uint32_t ais_playable_size(const ais_voice_settings *voice, uint32_t size)
{
    uint32_t part = (uint32_t)ais_min(size, ais_playable_most(voice));
    while (size % part != 0) {
        part--;
    }
    return part;
}

/// The nearest key of the same pitch class in a range of at least twelve keys.
static uint8_t fold(int32_t key, ais_key_range range)
{
    while (key < range.low) {
        key += OCTAVE;
    }
    while (key > range.high) {
        key -= OCTAVE;
    }
    return (uint8_t)key;
}

/// Gives the places of the keys, from the lowest key to the highest.
static void sort(const uint8_t *keys, uint32_t count, uint32_t *order)
{
    for (uint32_t i = 0; i < count; i++) {
        uint32_t at = i;
        for (; at > 0 && keys[order[at - 1]] > keys[i]; at--) {
            order[at] = order[at - 1];
        }
        order[at] = i;
    }
}

/// Brings some notes, which `order` gives from the lowest, under one hand around their middle.
static void fit_hand(uint8_t *keys, const uint32_t *order, uint32_t count, int32_t reach,
                     ais_key_range range)
{
    if (count == 0 || keys[order[count - 1]] - keys[order[0]] <= reach) {
        return;
    }
    reach = (int32_t)ais_min(reach, range.high - range.low);
    const int32_t middle = (keys[order[0]] + keys[order[count - 1]]) / 2;
    const int32_t low = (int32_t)ais_clamp(middle - reach / 2, range.low, range.high - reach);
    for (uint32_t i = 0; i < count; i++) {
        keys[order[i]] = fold(keys[order[i]], (ais_key_range){low, low + reach});
    }
}

/// Two hands part at the widest gap that leaves neither too many notes.
static void fit_hands(const ais_technique *technique, uint32_t n_hands, uint8_t *keys,
                      uint32_t count, ais_key_range range)
{
    uint32_t order[AIS_CHORD_MAX];
    sort(keys, count, order);
    uint32_t n_lower = count;
    int32_t widest = -1;
    for (uint32_t n = 1; n < count && n_hands == 2; n++) {
        const int32_t gap = keys[order[n]] - keys[order[n - 1]];
        if (n <= technique->notes_a_hand && count - n <= technique->notes_a_hand && gap > widest) {
            widest = gap;
            n_lower = n;
        }
    }
    fit_hand(keys, order, n_lower, technique->reach, range);
    fit_hand(keys, order + n_lower, count - n_lower, technique->reach, range);
}

/// Whether the keys, from the lowest, can be stopped on strings from `string` up. `stopped` spans
/// the fingers that are down already.
static bool lies_on_strings(const ais_technique *technique, const uint8_t *keys,
                            const uint32_t *order, uint32_t count, uint32_t string, bool is_first,
                            ais_key_range stopped)
{
    if (count == 0) {
        return true;
    }
    for (; string < technique->n_strings; string++) {
        const int32_t stop = keys[*order] - technique->strings[string];
        ais_key_range span = stopped;
        if (stop > 0) {
            span = (ais_key_range){(int32_t)ais_min(span.low, stop),
                                   (int32_t)ais_max(span.high, stop)};
        }
        if (stop >= 0 && stop <= HIGHEST_STOP && span.high - span.low <= technique->reach &&
            lies_on_strings(technique, keys, order + 1, count - 1, string + 1, false, span)) {
            return true;
        }
        if (technique->is_bowed && !is_first) {
            return false;
        }
    }
    return false;
}

/// Tries each note in each octave of the range, and keeps the nearest chord that can be stopped.
static void fit_strings(const ais_technique *technique, uint8_t *keys, uint32_t count,
                        ais_key_range range)
{
    uint8_t wanted[STRING_NOTES_MAX];
    uint8_t lowest[STRING_NOTES_MAX];
    uint8_t tried[STRING_NOTES_MAX];
    const int32_t bottom = technique->strings[0];
    const int32_t top =
        (int32_t)ais_min(range.high, technique->strings[technique->n_strings - 1] + HIGHEST_STOP);
    for (uint32_t i = 0; i < count; i++) {
        wanted[i] = keys[i];
        tried[i] = lowest[i] = fold(keys[i], (ais_key_range){bottom, bottom + OCTAVE - 1});
    }
    for (int32_t least = INT32_MAX;;) {
        int32_t distance = 0;
        for (uint32_t i = 0; i < count; i++) {
            distance += abs(tried[i] - wanted[i]);
        }
        uint32_t order[STRING_NOTES_MAX];
        sort(tried, count, order);
        if (distance < least && lies_on_strings(technique, tried, order, count, 0, true,
                                                (ais_key_range){HIGHEST_STOP, 0})) {
            least = distance;
            memcpy(keys, tried, count);
        }
        uint32_t i = 0;
        for (; i < count && tried[i] + OCTAVE > top; i++) {
            tried[i] = lowest[i];
        }
        if (i == count) {
            return;
        }
        tried[i] += OCTAVE;
    }
}

void ais_playable_fit(const ais_voice_settings *voice, uint8_t *keys, uint32_t count)
{
    const ais_musician *musician = ais_musician_of(voice->player);
    if (!musician) {
        return;
    }
    const ais_key_range range = {(int32_t)ais_min(musician->range.low, voice->low),
                                 (int32_t)ais_max(musician->range.high, voice->high)};
    for (uint32_t i = 0; i < count; i++) {
        keys[i] = fold(keys[i], range);
    }
    const ais_technique *technique = musician->technique;
    if (count > 1 && technique->n_strings > 0) {
        fit_strings(technique, keys, count, range);
    } else if (count > 1) {
        fit_hands(technique, count_hands(voice, technique), keys, count, range);
    }
}

int32_t ais_playable_gate(const ais_voice_settings *voice)
{
    int64_t gate = voice->gate;
    switch (voice->articulation) {
    case AIS_ARTICULATION_LEGATO:
        gate = ais_max(gate, LEGATO_GATE);
        break;
    case AIS_ARTICULATION_TENUTO:
        gate = ais_max(gate, TENUTO_GATE);
        break;
    case AIS_ARTICULATION_STACCATO:
    case AIS_ARTICULATION_PIZZICATO:
        gate = ais_min(gate, SHORT_GATE);
        break;
    default:
        break;
    }
    const ais_musician *musician = ais_musician_of(voice->player);
    return (int32_t)(musician && !musician->technique->can_overlap ? ais_min(gate, 100) : gate);
}

uint8_t ais_playable_velocity(const ais_voice_settings *voice, uint8_t velocity)
{
    switch (voice->articulation) {
    case AIS_ARTICULATION_TENUTO:
        return (uint8_t)ais_min(velocity + TENUTO_STRESS, 127);
    case AIS_ARTICULATION_ACCENT:
        return (uint8_t)ais_min(velocity + ACCENT_STRESS, 127);
    default:
        return velocity;
    }
}
