#include "text/outline.h"

#include <stdlib.h>

void ais_outline_add(ais_outline *outline, ais_entry entry)
{
    if (outline->count == outline->capacity) {
        const size_t capacity = 2 * outline->capacity + 64;
        ais_entry *const entries = realloc(outline->entries, capacity * sizeof *entries);
        if (!entries) {
            outline->has_failed = true;
            return;
        }
        outline->entries = entries;
        outline->capacity = capacity;
    }
    outline->entries[outline->count++] = entry;
}

void ais_outline_free(ais_outline *outline)
{
    free(outline->entries);
    *outline = (ais_outline){0};
}

const ais_layer *ais_preset_layer(const ais_preset *preset, uint32_t layer)
{
    if (layer == AIS_LAYER_TOP) {
        return &preset->base;
    }
    if (layer >= AIS_LAYER_FIRST_SCENE) {
        return &preset->scenes[layer - AIS_LAYER_FIRST_SCENE].changes;
    }
    const uint32_t section = layer - AIS_LAYER_FIRST_SECTION;
    return section < preset->n_sections ? &preset->sections[section].changes : NULL;
}

uint32_t ais_entry_layer(const ais_entry *entry)
{
    switch (entry->block) {
    case AIS_BLOCK_SECTION:
        return AIS_LAYER_FIRST_SECTION + entry->index;
    case AIS_BLOCK_SCENE:
        return AIS_LAYER_FIRST_SCENE + entry->index;
    default:
        return AIS_LAYER_TOP;
    }
}

void ais_outline_find_owners(const ais_outline *outline, uint32_t layer, ais_owners *owners)
{
    *owners = (ais_owners){{NULL}};
    for (size_t i = 0; i < outline->count; i++) {
        ais_entry *const entry = &outline->entries[i];
        const ais_param *const param = entry->key.param;
        if (!param || ais_entry_layer(entry) != layer || !ais_param_has_slot(param)) {
            continue;
        }
        const ais_voice_range voices = ais_param_voices(param, entry->key.voice);
        for (uint32_t v = voices.first; v < voices.end; v++) {
            owners->of[ais_param_slot(param, v)] = entry;
        }
    }
}
