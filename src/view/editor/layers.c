#include "view/editor/layers.h"

#include "text/draft.h"

bool ais_param_is_for_sections(const ais_param *param)
{
    return ais_param_has_slot(param) && !(param->flags & (AIS_IS_PIECE | AIS_IS_RIG));
}

const ais_layer *ais_layer_giving(const ais_preset *preset, int32_t section, uint32_t slot)
{
    while (section >= 0 && !ais_layer_has(&preset->sections[section].changes, slot)) {
        section--;
    }
    return section >= 0 ? &preset->sections[section].changes : &preset->base;
}

ais_layer *ais_layer_of(ais_preset *preset, int32_t section)
{
    return section >= 0 ? &preset->sections[section].changes : &preset->base;
}

bool ais_param_implies(const ais_param *param, int32_t value, const ais_param **effect,
                       int32_t *choice)
{
    for (uint32_t i = 0; i < AIS_IMPLICATION_COUNT; i++) {
        const ais_implication *rule = &ais_implications[i];
        if (&ais_params[rule->cause] == param && value != rule->unless) {
            *effect = &ais_params[rule->effect];
            *choice = rule->value;
            return true;
        }
    }
    return false;
}
