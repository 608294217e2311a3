#include "view/control/curve_edit.h"

#include "view/control/provenance.h"

#include <string.h>

static const ais_length usual_length = {4, AIS_LENGTH_BARS};

static uint32_t slot_of(const ais_curve_edit *edit)
{
    return ais_param_slot(edit->param, edit->voice % AIS_VOICE_COUNT);
}

/// Whether what is in force belongs to a section, while it is the piece that is being edited.
static bool is_overridden(const ais_curve_edit *edit)
{
    return ais_provenance_of(edit->editor, edit->param, edit->voice).kind == AIS_VALUE_OVERRIDDEN;
}

static bool get_as_written(const ais_curve_edit *edit, ais_curve *curve)
{
    const ais_preset *preset = ais_editor_preset(edit->editor);
    if (is_overridden(edit)) {
        return ais_preset_get_curve(preset, &preset->base, slot_of(edit), curve);
    }
    return ais_editor_get_curve(edit->editor, edit->param, edit->voice, curve);
}

/// The value that the section is handed as it begins, or at the top the default.
static int32_t value_before(const ais_curve_edit *edit)
{
    const ais_preset *preset = ais_editor_preset(edit->editor);
    const int32_t scope = ais_editor_scope(edit->editor);
    if (scope < 0) {
        return ais_param_default(edit->param, edit->voice % AIS_VOICE_COUNT);
    }
    const ais_layer *layer = ais_layer_giving(preset, scope - 1, slot_of(edit));
    ais_curve curve;
    if (ais_preset_get_curve(preset, layer, slot_of(edit), &curve) && ais_curve_ends(&curve)) {
        return curve.points[curve.n_points - 1];
    }
    return ais_settings_get(&layer->values, slot_of(edit));
}

static ais_curve level_curve(const ais_curve_edit *edit)
{
    const ais_preset *preset = ais_editor_preset(edit->editor);
    const int32_t value = is_overridden(edit)
                              ? ais_settings_get(&preset->base.values, slot_of(edit))
                              : ais_editor_value(edit->editor, edit->param, edit->voice);
    const bool has_end = ais_editor_scope(edit->editor) >= 0 || ais_preset_ends(preset);
    return (ais_curve){.source = has_end ? AIS_CURVE_ACROSS : AIS_CURVE_EVERY,
                       .n_points = 3,
                       .points = {value, value, value}};
}

static bool has_length(const ais_curve *curve)
{
    return curve->source == AIS_CURVE_OVER || curve->source == AIS_CURVE_EVERY;
}

bool ais_curve_edit_get(const ais_curve_edit *edit, ais_curve *curve)
{
    const bool exists = get_as_written(edit, curve);
    if (!exists) {
        *curve = level_curve(edit);
    }
    if (!ais_length_is_valid(curve->length)) {
        curve->length = usual_length;
    }
    ais_curve_resolve(curve, value_before(edit));
    return exists;
}

void ais_curve_edit_put(const ais_curve_edit *edit, ais_curve curve)
{
    ais_curve old;
    if (get_as_written(edit, &old) && old.from_present && curve.points[0] == value_before(edit)) {
        curve.from_present = true;
        memmove(curve.points, curve.points + 1, --curve.n_points * sizeof *curve.points);
    }
    if (!has_length(&curve)) { // As it is when read from text.
        curve.length = (ais_length){0};
    }
    ais_editor_set_curve(edit->editor, edit->param, edit->voice, &curve);
}

void ais_curve_edit_remove(const ais_curve_edit *edit)
{
    ais_curve curve;
    if (!ais_curve_edit_get(edit, &curve)) {
        return;
    }
    ais_layer *layer = ais_layer_of(ais_editor_draft(edit->editor), ais_editor_scope(edit->editor));
    if (!layer->curves[slot_of(edit)]) { // It was played live, and is in the engine alone.
        ais_editor_set(edit->editor, edit->param, edit->voice,
                       ais_editor_value(edit->editor, edit->param, edit->voice));
        return;
    }
    ais_layer_set(layer, edit->param, edit->voice, curve.points[0]);
    ais_editor_commit(edit->editor);
}

bool ais_curve_edit_allows(const ais_curve_edit *edit, ais_curve_source source)
{
    const ais_preset *preset = ais_editor_preset(edit->editor);
    if (source == AIS_CURVE_ACROSS) {
        return preset->n_sections > 0 || ais_preset_ends(preset);
    }
    return ais_curve_suits(&(ais_curve){.source = source}, edit->param);
}
