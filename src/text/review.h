// Finding what a preset, or a live command, says to no effect.
#pragma once

#include "engine/engine.h"
#include "text/command_text.h"
#include "text/outline.h"
#include "text/warnings.h"

/// Warns of keys and headings that are given twice.
void ais_outline_review(const ais_outline *outline, ais_warnings *warnings);

/// Warns of values that cannot have their effect, such as a `high` below `low` or a list that is
/// never played, and sets `is_questioned` in their entries. `warnings` may be NULL.
void ais_preset_review(const ais_preset *preset, ais_outline *outline, ais_warnings *warnings);

/// What one sender has asked for that the engine may not show yet. All zeros is nothing.
typedef struct ais_pending {
    ais_layer values;
    uint64_t frame; ///< The engine's, when the last of them was sent.
} ais_pending;

/// What the user should hear of a line: its own note, and that a chain, pattern or accents in it
/// will not be heard. Call it for every line that a sender reads, before sending it. [any-thread]
ais_read_note ais_commands_review(const ais_commands *commands, ais_engine *engine,
                                  ais_pending *pending);
