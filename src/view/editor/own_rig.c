#include "view/editor/own_rig.h"

#include "piece/keep_rig.h"
#include "text/bundled.h"

#include <string.h>

/// A piece that a host restored has no source, so its title must tell.
static bool read_bundled_titled(const char *title, ais_preset *preset)
{
    for (size_t i = 0; i < ais_bundled_count; i++) {
        if (ais_preset_read_bundled(preset, ais_bundled_presets[i].name, NULL) == AIS_OK &&
            strcmp(preset->title, title) == 0) {
            return true;
        }
    }
    return false;
}

void ais_own_rig_hand_on(ais_own_rig *rig, ais_engine *engine, ais_preset *chosen)
{
    ais_engine_get_preset(engine, &rig->playing);
    const bool is_bundled = read_bundled_titled(rig->playing.title, &rig->bundled);
    ais_settings *values = &rig->playing.base.values;
    for (ais_slots each = {0}; ais_slots_next(&each);) {
        if (!(each.param->flags & AIS_IS_RIG)) {
            continue;
        }
        const int32_t value = ais_settings_get(values, each.slot);
        const bool was_brought = is_bundled && ais_layer_has(&rig->bundled.base, each.slot) &&
                                 ais_settings_get(&rig->bundled.base.values, each.slot) == value;
        if (!was_brought) {
            ais_layer_set(&rig->own, each.param, each.voice, value);
        } else if (!ais_layer_has(&rig->own, each.slot)) {
            ais_layer_set(&rig->own, each.param, each.voice,
                          ais_param_default(each.param, each.voice));
        }
    }
    ais_layer_apply(&rig->own, values);
    ais_preset_keep_rig(chosen, &rig->playing);
}
