// One pass of edits that bring a preset's text nearer to another preset. rewrite.c repeats it.
#pragma once

#include "text/ini_edit.h"
#include "text/outline.h"

typedef struct ais_revision {
    const ais_preset *wanted;
    const ais_preset *read; ///< What the text says before this pass.
    ais_outline outline;    ///< Of the text.
    ais_ini_editor editor;
    size_t n_new_headings;
    ais_entry new_headings[AIS_VOICE_COUNT + AIS_SCENE_COUNT + 1]; ///< Added in this pass.
} ais_revision;

/// Edits the lines of the parameters that have slots, in every layer.
void ais_revise_values(ais_revision *revision);

/// Edits titles, names and the lengths of sections.
void ais_revise_blocks(ais_revision *revision);

void ais_revise_mappings(ais_revision *revision);

/// Gives an entry a new value, and keeps its key as typed and its comment.
void ais_revision_set(ais_revision *revision, const ais_entry *entry, const char *value);

/// Removes an entry, and leaves any comments.
void ais_revision_remove(ais_revision *revision, const ais_entry *entry);

/// Adds a line to the end of a block. If there is no such block, it adds only the heading, and
/// leaves the line to the next pass.
void ais_revision_add(ais_revision *revision, ais_block_kind block, uint32_t index, const char *key,
                      const char *value);
