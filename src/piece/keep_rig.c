#include "piece/keep_rig.h"

#include <string.h>

static void keep_values(ais_layer *chosen, const ais_settings *playing)
{
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        const int32_t value = ais_settings_get(playing, each.slot);
        if ((each.param->flags & AIS_IS_RIG) && !ais_layer_has(chosen, each.slot) &&
            value != ais_settings_get(&chosen->values, each.slot)) {
            ais_layer_set(chosen, each.param, each.voice, value);
        }
    }
    if (!playing->control.synth) {
        ais_layer_set(chosen, &ais_params[AIS_PARAM_SYNTH], 0, 0);
    }
}

/// Whether one message could reach both `mapping` and any of the `others`.
static bool shares_control(const ais_mapping *mapping, const ais_mapping *others, uint32_t n_others)
{
    for (const ais_mapping *other = others; other < others + n_others; other++) {
        if (ais_mappings_share_source(mapping, other)) {
            return true;
        }
    }
    return false;
}

ais_kept_rig ais_preset_get_rig(const ais_preset *playing)
{
    ais_kept_rig rig = {.values = playing->base.values, .n_mappings = playing->n_mappings};
    memcpy(rig.mappings, playing->mappings, sizeof rig.mappings);
    return rig;
}

void ais_preset_put_rig(ais_preset *chosen, const ais_kept_rig *rig)
{
    keep_values(&chosen->base, &rig->values);
    const uint32_t n_own = chosen->n_mappings;
    for (uint32_t i = 0; i < rig->n_mappings && chosen->n_mappings < AIS_MAPPING_MAX; i++) {
        if (!shares_control(&rig->mappings[i], chosen->mappings, n_own)) {
            chosen->mappings[chosen->n_mappings++] = rig->mappings[i];
        }
    }
}

void ais_preset_keep_rig(ais_preset *chosen, const ais_preset *playing)
{
    const ais_kept_rig rig = ais_preset_get_rig(playing);
    ais_preset_put_rig(chosen, &rig);
}
