#include "text/intent.h"

#include "text/ini_edit.h"
#include "text/preset_text.h"
#include "text/review.h"

#include <stdlib.h>
#include <string.h>

static void forget_old_questions(ais_outline *outline, const ais_outline *earlier)
{
    for (size_t i = 0; i < earlier->count; i++) {
        const ais_entry *const old = &earlier->entries[i];
        for (size_t k = 0; old->is_questioned && k < outline->count; k++) {
            ais_entry *const entry = &outline->entries[k];
            if (entry->key.param == old->key.param && entry->key.voice == old->key.voice &&
                ais_entry_layer(entry) == ais_entry_layer(old)) {
                entry->is_questioned = false;
            }
        }
    }
}

/// Questions the first line that makes a choice which ais_preset_check refuses.
static void question_conflict(const ais_preset *preset, ais_outline *outline, ais_conflict conflict)
{
    const uint32_t slot = ais_param_slot(conflict.param, conflict.voice);
    for (uint32_t layer = 0; layer <= preset->n_sections; layer++) {
        ais_owners owners;
        ais_outline_find_owners(outline, layer, &owners);
        if (owners.of[slot] &&
            ais_settings_get(&ais_preset_layer(preset, layer)->values, slot) == conflict.value) {
            owners.of[slot]->is_questioned = true;
            return;
        }
    }
}

static char *mark_questioned(const char *text, const ais_outline *outline)
{
    ais_ini_editor editor;
    if (!ais_ini_editor_begin(&editor, text)) {
        return NULL;
    }
    for (size_t i = 0; i < outline->count; i++) {
        const uint32_t line = outline->entries[i].line;
        if (outline->entries[i].is_questioned) {
            ais_text_printf(ais_ini_editor_replace(&editor, line), "%s  " AIS_INTENDED_MARK "\n",
                            ais_ini_editor_line(&editor, line));
        }
    }
    return ais_ini_editor_finish(&editor);
}

char *ais_intent_mark(char *text, const ais_outline *earlier)
{
    ais_preset *const preset = text ? ais_preset_new() : NULL;
    if (!preset) {
        free(text);
        return NULL;
    }
    ais_outline outline = {0};
    const ais_status status =
        ais_preset_read_outline(preset, text, strlen(text), NULL, &outline, NULL, NULL);
    if (status == AIS_ERR_MEMORY) {
        free(text);
        text = NULL;
    } else if (status == AIS_OK) {
        ais_preset_review(preset, &outline, NULL);
        forget_old_questions(&outline, earlier);
        for (ais_conflict conflict; ais_preset_find_conflict(preset, &conflict, NULL);) {
            question_conflict(preset, &outline, conflict);
            ais_preset_intend(preset, conflict.param, conflict.voice, true);
        }
        char *const marked = mark_questioned(text, &outline);
        free(text);
        text = marked;
    }
    ais_outline_free(&outline);
    ais_preset_free(preset);
    return text;
}
