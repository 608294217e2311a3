// What the headings and entries of a preset mean, given the block that they stand in.
#pragma once

#include "text/draft.h"
#include "text/outline.h"

/// Start with `{.draft = ais_draft_top(...)}`. It points into itself, so it cannot be copied.
typedef struct ais_block {
    ais_block_kind kind;
    uint32_t index; ///< Of the voice, section or scene, from 0.
    ais_draft draft;
    ais_layer stated;
    ais_entry_kind entered; ///< What the last heading or entry was,
    ais_key key;            ///< and its key if it was a parameter.
} ais_block;

/// Begins the block that a heading names. `heading` is what follows the '[', and is overwritten.
ais_status ais_block_open(ais_block *block, char *heading, ais_error *err);

/// Refuses a block that has ended without something that it needs.
ais_status ais_block_close(const ais_block *block, ais_error *err);

/// Takes one entry. `value` is as typed, comment and all, and is overwritten.
ais_status ais_block_enter(ais_block *block, const char *key, char *value, ais_error *err);
