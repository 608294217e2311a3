// Reads values where they are being edited.
#include "view/editor/state.h"

/// Where a value is to be read as it is written, or NULL for as it is in force.
static const ais_layer *written_layer(const ais_editor *editor, const ais_param *param,
                                      uint32_t voice)
{
    const ais_mirror *mirror = &editor->mirror;
    const uint32_t slot = slot_of(param, voice);
    if (scope_of(editor, param) >= 0) {
        return ais_layer_giving(&mirror->preset, editor->scope, slot);
    }
    // The engine has yet to answer, and its lists are not these.
    const bool is_ahead = mirror->revision == UINT64_MAX && ais_param_is_list(param);
    return is_ahead ? &mirror->preset.base : NULL;
}

bool ais_editor_section_gives(const ais_editor *editor, const ais_param *param, uint32_t voice)
{
    return scope_of(editor, param) >= 0 &&
           ais_layer_has(&editor->mirror.preset.sections[editor->scope].changes,
                         slot_of(param, voice));
}

int32_t ais_editor_value(const ais_editor *editor, const ais_param *param, uint32_t voice)
{
    const ais_preset *preset = &editor->mirror.preset;
    const ais_layer *layer = written_layer(editor, param, voice);
    if (!layer) {
        return ais_mirror_value(&editor->mirror, param, voice);
    }
    ais_curve curve;
    if (!ais_editor_section_gives(editor, param, voice) &&
        ais_preset_get_curve(preset, layer, slot_of(param, voice), &curve) &&
        layer != &preset->base && ais_curve_ends(&curve)) {
        return curve.points[curve.n_points - 1];
    }
    return ais_settings_get(&layer->values, slot_of(param, voice));
}

ais_list ais_editor_list(const ais_editor *editor, const ais_param *param, uint32_t voice)
{
    if (written_layer(editor, param, voice)) {
        return ais_lists_get(&editor->mirror.preset.lists, ais_editor_value(editor, param, voice));
    }
    return ais_mirror_list(&editor->mirror, param, voice);
}

bool ais_editor_get_curve(const ais_editor *editor, const ais_param *param, uint32_t voice,
                          ais_curve *curve)
{
    const ais_preset *preset = &editor->mirror.preset;
    if (!ais_param_takes_curve(param)) {
        return false;
    }
    const uint32_t slot = slot_of(param, voice);
    if (scope_of(editor, param) >= 0) {
        return ais_preset_get_curve(preset, &preset->sections[editor->scope].changes, slot, curve);
    }
    return ais_preset_get_curve(preset, &preset->base, slot, curve) ||
           ais_mirror_get_curve(&editor->mirror, param, voice, curve);
}

const char *ais_editor_text(const ais_editor *editor, const ais_param *param, uint32_t voice)
{
    switch (ais_param_id_of(param)) {
    case AIS_PARAM_TITLE:
        return editor->mirror.preset.title;
    case AIS_PARAM_COMPOSER:
        return editor->mirror.preset.composer;
    case AIS_PARAM_ABOUT:
        return editor->mirror.preset.about;
    default:
        return editor->mirror.preset.voice_names[voice];
    }
}
