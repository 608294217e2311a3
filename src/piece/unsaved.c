#include "piece/unsaved.h"

#include <string.h>

static bool is_same_scene(const ais_preset *a, const ais_preset *b, uint32_t scene)
{
    const ais_layer *first = &a->scenes[scene].changes;
    const ais_layer *second = &b->scenes[scene].changes;
    if (memcmp(first->given, second->given, sizeof first->given) != 0) {
        return false;
    }
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (ais_preset_fingerprint(a, first, each) != ais_preset_fingerprint(b, second, each)) {
            return false;
        }
    }
    return true;
}

static bool copy_scene(ais_preset *to, const ais_preset *from, uint32_t scene)
{
    ais_layer copy = {0};
    const ais_layer *source = &from->scenes[scene].changes;
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (ais_layer_has(source, each.slot) &&
            !ais_preset_copy_slot(to, &copy, from, source, each)) {
            return false;
        }
    }
    to->scenes[scene].changes = copy;
    return true;
}

static bool has_mapping(const ais_preset *preset, const ais_mapping *wanted)
{
    for (uint32_t i = 0; i < preset->n_mappings; i++) {
        const ais_mapping *mapping = &preset->mappings[i];
        if (ais_mappings_share_source(mapping, wanted) && mapping->channel == wanted->channel &&
            mapping->kind == wanted->kind && mapping->param == wanted->param &&
            mapping->voice == wanted->voice && mapping->low == wanted->low &&
            mapping->high == wanted->high && mapping->mode == wanted->mode) {
            return true;
        }
    }
    return false;
}

/// Whether the first `count` mappings of `edited` give a controller a use that is new.
static bool is_remapped(const ais_preset *edited, uint32_t count, const ais_preset *original,
                        const ais_mapping *controller)
{
    for (uint32_t i = 0; i < count; i++) {
        const ais_mapping *mapping = &edited->mappings[i];
        if (ais_mappings_share_source(mapping, controller) && !has_mapping(original, mapping)) {
            return true;
        }
    }
    return false;
}

static bool carry_mappings(ais_preset *edited, const ais_preset *original, const ais_preset *live)
{
    uint32_t n_kept = 0;
    for (uint32_t i = 0; i < edited->n_mappings; i++) {
        const ais_mapping mapping = edited->mappings[i];
        edited->mappings[i] = (ais_mapping){0};
        if (has_mapping(live, &mapping) || !has_mapping(original, &mapping)) {
            edited->mappings[n_kept++] = mapping;
        }
    }
    edited->n_mappings = n_kept;
    for (uint32_t i = 0; i < live->n_mappings; i++) {
        const ais_mapping *mapping = &live->mappings[i];
        if (has_mapping(original, mapping) || is_remapped(edited, n_kept, original, mapping)) {
            continue;
        }
        if (edited->n_mappings == AIS_MAPPING_MAX) {
            return false;
        }
        edited->mappings[edited->n_mappings++] = *mapping;
    }
    return true;
}

bool ais_unsaved_carry(ais_preset *edited, const ais_preset *original, const ais_preset *live)
{
    bool fits = carry_mappings(edited, original, live);
    for (uint32_t scene = 0; scene < AIS_SCENE_COUNT; scene++) {
        if (is_same_scene(edited, original, scene) && !is_same_scene(live, original, scene)) {
            fits &= copy_scene(edited, live, scene);
        }
    }
    return fits;
}
