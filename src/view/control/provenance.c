#include "view/control/provenance.h"

/// The last section up to `section` that sets a slot, or AIS_WHOLE_PIECE.
static int32_t section_giving(const ais_preset *preset, int32_t section, uint32_t slot)
{
    const ais_layer *layer = ais_layer_giving(preset, section, slot);
    while (section >= 0 && layer != &preset->sections[section].changes) {
        section--;
    }
    return section;
}

ais_provenance ais_provenance_of(const ais_editor *editor, const ais_param *param, uint32_t voice)
{
    const ais_preset *preset = ais_editor_preset(editor);
    const int32_t scope = ais_editor_scope(editor);
    if (!ais_param_is_for_sections(param)) {
        const bool is_of_note = scope >= 0 && param->group != AIS_GROUP_ACTION;
        return (ais_provenance){is_of_note ? AIS_VALUE_PIECE_ONLY : AIS_VALUE_PLAIN,
                                AIS_WHOLE_PIECE};
    }
    const uint32_t slot = ais_param_slot(param, voice % AIS_VOICE_COUNT);
    if (scope >= 0) {
        const int32_t giver = section_giving(preset, scope, slot);
        return (ais_provenance){giver == scope ? AIS_VALUE_OWN : AIS_VALUE_INHERITED, giver};
    }
    const int32_t playing = ais_editor_snapshot(editor)->section;
    const int32_t giver = playing < (int32_t)preset->n_sections
                              ? section_giving(preset, playing, slot)
                              : AIS_WHOLE_PIECE;
    return (ais_provenance){giver >= 0 ? AIS_VALUE_OVERRIDDEN : AIS_VALUE_PLAIN, giver};
}

void ais_provenance_write_section(ais_text *text, const ais_editor *editor, int32_t section)
{
    if (section < 0) {
        ais_text_add(text, "the whole piece");
        return;
    }
    char name[40]; // A long one must leave room for what is said of it.
    AIS_PRINT(name, "%s", ais_editor_preset(editor)->sections[section].name);
    if (name[0]) {
        ais_text_add(text, name);
    } else {
        ais_text_printf(text, "section %d", (int)section + 1);
    }
}

void ais_provenance_write(ais_text *text, const ais_editor *editor, ais_provenance provenance)
{
    static const char *const words[] = {[AIS_VALUE_OWN] = "set by",
                                        [AIS_VALUE_INHERITED] = "inherited from",
                                        [AIS_VALUE_PIECE_ONLY] = "always for",
                                        [AIS_VALUE_OVERRIDDEN] = "overridden by"};
    if (provenance.kind == AIS_VALUE_PLAIN) {
        return;
    }
    ais_text_printf(text, " (%s ", words[provenance.kind]);
    ais_provenance_write_section(text, editor, provenance.section);
    ais_text_add(text, ")");
}
