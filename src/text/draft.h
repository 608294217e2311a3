// Laying keys and values into a preset, and inferring what was meant where it was left unsaid.
#pragma once

#include "piece/preset.h"
#include "row/read.h"
#include "text/key.h"

/// Giving `cause` a value other than `unless` implies `value` for `effect`, if that is not given.
typedef struct ais_implication {
    ais_param_id cause, effect;
    int32_t unless, value;
} ais_implication;

enum {
    AIS_IMPLICATION_COUNT = 5
};

extern const ais_implication ais_implications[AIS_IMPLICATION_COUNT];

/// Takes a key out of a layer, and leaves its value 0.
void ais_layer_withdraw(ais_layer *layer, ais_key key);

/// The top of a preset, a section or a scene, while it is being written to.
typedef struct ais_draft {
    ais_preset *preset;
    ais_layer *layer;
    ais_layer *stated;   ///< Marks the keys that were spelt out. At the top it is `layer` itself.
    ais_read_note *note; ///< Keeps the first note. May be NULL.
} ais_draft;

ais_draft ais_draft_top(ais_preset *preset, ais_read_note *note);

/// Sets one key. Text is taken as it is, and must be valid UTF-8.
ais_status ais_draft_set(const ais_draft *draft, ais_key key, const char *value, ais_error *err);

/// Makes a voice active, unless that has been stated either way.
void ais_draft_enlist(const ais_draft *draft, uint32_t voice);

/// Keeps `note`, unless it is empty or an earlier one is kept.
void ais_draft_note(const ais_draft *draft, const ais_read_note *note);

/// Copies a name or title, or refuses one that does not fit.
ais_status ais_name_copy(char *field, size_t size, const char *what, const char *text,
                         ais_error *err);
