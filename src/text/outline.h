// Where each heading and key stands in a preset's text, for warnings and for rewriting it.
#pragma once

#include "piece/preset.h"
#include "text/key.h"

typedef enum ais_block_kind {
    AIS_BLOCK_TOP,
    AIS_BLOCK_VOICE,
    AIS_BLOCK_SECTION,
    AIS_BLOCK_SCENE,
    AIS_BLOCK_MIDI,
} ais_block_kind;

typedef enum ais_entry_kind {
    AIS_ENTRY_PARAMETER,
    AIS_ENTRY_HEADING,
    AIS_ENTRY_FORMAT,
    AIS_ENTRY_LENGTH,
    AIS_ENTRY_WAIT,
    AIS_ENTRY_NAME, ///< Of a section or scene. A voice's name is a parameter.
    AIS_ENTRY_MAPPING,
} ais_entry_kind;

typedef struct ais_entry {
    ais_entry_kind kind;
    ais_block_kind block;
    uint32_t index;           ///< Of the voice, section or scene, from 0.
    ais_key key;              ///< Of a parameter. Under [voice N] it names that voice.
    uint32_t line, last_line; ///< From 1; only a list has more than one. Both are 0 for a flag.
    bool is_intended;         ///< Its line ends with AIS_INTENDED_MARK.
    bool is_questioned;       ///< Set by ais_preset_review if its value draws a warning.
} ais_entry;

/// The entries in the order read. All zeros is empty.
typedef struct ais_outline {
    ais_entry *entries;
    size_t count, capacity;
    bool has_failed; ///< Memory ran out.
} ais_outline;

void ais_outline_add(ais_outline *outline, ais_entry entry);
void ais_outline_free(ais_outline *outline);

/// A preset's layers by number: the top with its voices, then each section, then each scene.
enum {
    AIS_LAYER_TOP,
    AIS_LAYER_FIRST_SECTION,
    AIS_LAYER_FIRST_SCENE = AIS_LAYER_FIRST_SECTION + AIS_SECTION_MAX,
    AIS_LAYER_COUNT = AIS_LAYER_FIRST_SCENE + AIS_SCENE_COUNT
};

/// NULL for a section that the preset does not have.
const ais_layer *ais_preset_layer(const ais_preset *preset, uint32_t layer);

uint32_t ais_entry_layer(const ais_entry *entry);

/// For each slot of one layer, the last entry that gives it, or NULL.
typedef struct ais_owners {
    ais_entry *of[AIS_SLOT_COUNT];
} ais_owners;

void ais_outline_find_owners(const ais_outline *outline, uint32_t layer, ais_owners *owners);
