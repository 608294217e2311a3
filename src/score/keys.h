// The keys that a player holds down.
#pragma once

#include "row/row.h"

#include <stdbool.h>

enum {
    AIS_KEYBOARD_KEYS = 128
};

/// All zeros is none.
typedef struct ais_keys {
    uint16_t octaves[AIS_ROW_LENGTH]; ///< By pitch class, a bit for each octave.
} ais_keys;

static inline bool ais_keys_have(const ais_keys *keys, uint8_t key)
{
    return keys->octaves[key % AIS_ROW_LENGTH] >> key / AIS_ROW_LENGTH & 1;
}

static inline void ais_keys_set(ais_keys *keys, uint8_t key, bool is_down)
{
    if (ais_keys_have(keys, key) != is_down) {
        keys->octaves[key % AIS_ROW_LENGTH] ^= (uint16_t)(1U << key / AIS_ROW_LENGTH);
    }
}

/// A bit for each pitch class that is held, once it has been lowered by 0 to 11 semitones.
static inline uint32_t ais_keys_classes(const ais_keys *keys, uint32_t lowered_by)
{
    uint32_t classes = 0;
    for (uint32_t pitch = 0; pitch < AIS_ROW_LENGTH; pitch++) {
        classes |= (uint32_t)(keys->octaves[(pitch + lowered_by) % AIS_ROW_LENGTH] != 0) << pitch;
    }
    return classes;
}

static inline bool ais_keys_are_up(const ais_keys *keys)
{
    return ais_keys_classes(keys, 0) == 0;
}
