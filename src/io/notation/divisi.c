#include "io/notation/divisi.h"

#include "base/integer.h"

#include <stdlib.h>

enum {
    MOST_HELD = 4, ///< Under a moving note, on one staff.
    NOTES_A_STAFF = 3,
    FOURTH = 5, ///< Ties that lie closer than this crowd each other.
    CROWDING = 12,
    NOTE_TOO_MANY = 60,
};

typedef struct divisi {
    uint32_t n_staves;
    int32_t centres[AIS_STAVES_MAX];               ///< The key that each staff keeps near.
    const ais_written_note *latest[AIS_KEY_COUNT]; ///< By key.
} divisi;

static uint32_t count_staves(ais_written_notes voice)
{
    int64_t ends[AIS_KEY_COUNT] = {0};
    size_t n_attacks = 0;
    size_t n_crowded = 0;
    int64_t most = 0;
    for (size_t next = 0; next < voice.count; n_attacks++) {
        const ais_written_notes attack = ais_written_attack(voice, next);
        int64_t n_held = 0;
        for (size_t key = 0; key < AIS_KEY_COUNT; key++) {
            n_held += ends[key] > attack.items->start;
        }
        for (size_t i = 0; i < attack.count; i++) {
            ends[attack.items[i].key] = attack.items[i].end;
        }
        if (n_held > MOST_HELD) {
            n_crowded++;
            most = ais_max(most, n_held + (int64_t)attack.count);
        }
        next += attack.count;
    }
    if (n_crowded * 20 <= n_attacks) {
        return 1;
    }
    return (uint32_t)ais_min(AIS_STAVES_MAX, (most - 1) / NOTES_A_STAFF + 1);
}

/// Each is the middle of a band of keys, and the bands sound for equal shares of the time.
static void find_centres(divisi *parts, ais_written_notes voice)
{
    int64_t sounding[AIS_KEY_COUNT] = {0};
    int64_t total = 0;
    for (size_t i = 0; i < voice.count; i++) {
        sounding[voice.items[i].key] += voice.items[i].end - voice.items[i].start;
        total += voice.items[i].end - voice.items[i].start;
    }
    int32_t key = AIS_KEY_COUNT;
    int64_t above = 0;
    for (int64_t staff = 0; staff < parts->n_staves; staff++) {
        while (2 * above * parts->n_staves < total * (2 * staff + 1)) {
            above += sounding[--key];
        }
        parts->centres[staff] = key;
    }
}

static uint8_t choose_staff(const divisi *parts, const ais_written_note *note)
{
    int64_t costs[AIS_STAVES_MAX] = {0};
    int64_t counts[AIS_STAVES_MAX] = {0};
    for (int32_t key = 0; key < AIS_KEY_COUNT; key++) {
        const ais_written_note *held = parts->latest[key];
        if (held && held->end > note->start) {
            costs[held->staff] += CROWDING * ais_max(0, FOURTH - abs(key - note->key));
            costs[held->staff] += ++counts[held->staff] >= NOTES_A_STAFF ? NOTE_TOO_MANY : 0;
        }
    }
    uint8_t best = 0;
    for (uint8_t staff = 0; staff < parts->n_staves; staff++) {
        const int64_t distance = note->key - parts->centres[staff];
        costs[staff] += distance * distance / 10;
        best = costs[staff] < costs[best] ? staff : best;
    }
    return best;
}

uint32_t ais_divide_held_chords(ais_written_notes voice)
{
    divisi parts = {.n_staves = count_staves(voice)};
    if (parts.n_staves == 1) {
        return 1;
    }
    find_centres(&parts, voice);
    for (size_t i = 0; i < voice.count; i++) {
        voice.items[i].staff = choose_staff(&parts, &voice.items[i]);
        parts.latest[voice.items[i].key] = &voice.items[i];
    }
    return parts.n_staves;
}
