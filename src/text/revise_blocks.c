// Bringing into line what a preset's text holds besides values: names, lengths and mappings.
#include "text/curve_text.h"
#include "text/preset_text.h"
#include "text/revision.h"

#include <string.h>

enum {
    QUOTED_SIZE = 4 * AIS_TEXT_SIZE + 3 ///< Any byte may need an escape.
};

/// The last entry of this kind and key in the layer of `like`, or NULL.
static const ais_entry *find_last(const ais_revision *revision, const ais_entry *like)
{
    for (size_t i = revision->outline.count; i-- > 0;) {
        const ais_entry *const entry = &revision->outline.entries[i];
        const bool has_key = !like->key.param || (entry->key.param == like->key.param &&
                                                  entry->key.voice == like->key.voice);
        if (entry->kind == like->kind && has_key &&
            ais_entry_layer(entry) == ais_entry_layer(like)) {
            return entry;
        }
    }
    return NULL;
}

static void set_or_add(ais_revision *revision, const ais_entry *like, const char *key,
                       const char *value)
{
    const ais_entry *const entry = find_last(revision, like);
    if (entry) {
        ais_revision_set(revision, entry, value);
    } else {
        ais_revision_add(revision, like->block, like->index, key, value);
    }
}

static void revise_text(ais_revision *revision, ais_entry like, const char *read,
                        const char *wanted)
{
    if (strcmp(read, wanted) == 0) {
        return;
    }
    char quoted[QUOTED_SIZE];
    ais_text text = ais_text_in(quoted, sizeof quoted);
    if (*wanted) {
        ais_ini_add_quoted(&text, wanted);
    }
    set_or_add(revision, &like, like.key.param ? like.key.param->key : "name", quoted);
}

static void revise_texts(ais_revision *revision)
{
    const ais_preset *const read = revision->read;
    const ais_preset *const wanted = revision->wanted;
    revise_text(revision, (ais_entry){.key = {&ais_params[AIS_PARAM_TITLE], AIS_ALL_VOICES}},
                read->title, wanted->title);
    revise_text(revision, (ais_entry){.key = {&ais_params[AIS_PARAM_ABOUT], AIS_ALL_VOICES}},
                read->about, wanted->about);
    revise_text(revision, (ais_entry){.key = {&ais_params[AIS_PARAM_COMPOSER], AIS_ALL_VOICES}},
                read->composer, wanted->composer);
    for (uint32_t v = 0; v < AIS_VOICE_COUNT; v++) {
        const ais_entry like = {
            .block = AIS_BLOCK_VOICE, .index = v, .key = {&ais_params[AIS_PARAM_NAME], v}};
        revise_text(revision, like, read->voice_names[v], wanted->voice_names[v]);
    }
    for (uint32_t i = 0; i < AIS_SCENE_COUNT; i++) {
        const ais_entry like = {.kind = AIS_ENTRY_NAME, .block = AIS_BLOCK_SCENE, .index = i};
        revise_text(revision, like, read->scenes[i].name, wanted->scenes[i].name);
    }
}

static void revise_section(ais_revision *revision, uint32_t index)
{
    const ais_section *const read = &revision->read->sections[index];
    const ais_section *const wanted = &revision->wanted->sections[index];
    ais_entry like = {.kind = AIS_ENTRY_NAME, .block = AIS_BLOCK_SECTION, .index = index};
    revise_text(revision, like, read->name, wanted->name);
    if (read->length.count != wanted->length.count || read->length.unit != wanted->length.unit) {
        char length[32];
        ais_text text = ais_text_in(length, sizeof length);
        ais_timeline_length_write(&text, wanted->length);
        like.kind = AIS_ENTRY_LENGTH;
        set_or_add(revision, &like, "length", length);
    }
    if (read->wait != wanted->wait) {
        like.kind = AIS_ENTRY_WAIT;
        set_or_add(revision, &like, "wait", ais_section_wait_name(wanted));
    }
}

/// The first place from `first` on where the preset has this mapping, or its number of mappings.
static uint32_t find_mapping(const ais_preset *preset, uint32_t first, const ais_mapping *mapping)
{
    const ais_mapping_text sought = ais_mapping_line(mapping);
    while (first < preset->n_mappings &&
           strcmp(ais_mapping_line(&preset->mappings[first]).text, sought.text) != 0) {
        first++;
    }
    return first;
}

void ais_revise_mappings(ais_revision *revision)
{
    const ais_preset *const wanted = revision->wanted;
    uint32_t n_read = 0;
    uint32_t n_placed = 0;
    for (size_t i = 0; i < revision->outline.count; i++) {
        const ais_entry *const entry = &revision->outline.entries[i];
        if (entry->kind != AIS_ENTRY_MAPPING) {
            continue;
        }
        const uint32_t place = find_mapping(wanted, n_placed, &revision->read->mappings[n_read++]);
        if (place == wanted->n_mappings) {
            ais_revision_remove(revision, entry);
            continue;
        }
        for (; n_placed < place; n_placed++) {
            ais_text_printf(ais_ini_editor_insert(&revision->editor, entry->line - 1), "%s\n",
                            ais_mapping_line(&wanted->mappings[n_placed]).text);
        }
        n_placed++;
    }
    for (; n_placed < wanted->n_mappings; n_placed++) {
        ais_mapping_text line = ais_mapping_line(&wanted->mappings[n_placed]);
        const size_t source_size = strcspn(line.text, "=") - 1;
        line.text[source_size] = '\0';
        ais_revision_add(revision, AIS_BLOCK_MIDI, 0, line.text,
                         line.text + source_size + strlen(" = "));
    }
}

void ais_revise_blocks(ais_revision *revision)
{
    revise_texts(revision);
    for (uint32_t i = 0; i < revision->wanted->n_sections; i++) {
        revise_section(revision, i);
    }
}
