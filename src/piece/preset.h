// A whole piece in memory. It holds no pointers, so assignment copies it, and every function here
// but the checks is real-time safe. It is large: keep it off the stack.
#pragma once

#include "base/lists.h"
#include "piece/curve.h"

#include <aiswalk/aiswalk.h>

enum {
    AIS_CHAIN_MAX = 8192,
    AIS_SECTION_MAX = 128,
    AIS_SCENE_COUNT = 16,
    AIS_MAPPING_MAX = 256,
    AIS_NAME_SIZE = 128, ///< Bytes of UTF-8, with the final NUL.
    AIS_TEXT_SIZE = 512,
};

/// Values or curves for some of the slots. Beside a curve, the value is its first written point.
typedef struct ais_layer {
    ais_settings values;
    uint16_t curves[AIS_SLOT_COUNT]; ///< The id of a packed curve among the lists, or 0.
    uint8_t given[(AIS_SLOT_COUNT + 7) / 8];
} ais_layer;

static inline bool ais_layer_has(const ais_layer *layer, uint32_t slot)
{
    return layer->given[slot / 8] >> (slot % 8) & 1;
}

/// Gives a value to every voice that `voice` reaches (see ais_param_voices).
void ais_layer_set(ais_layer *layer, const ais_param *param, uint32_t voice, int32_t value);

/// Gives a curve, by its id in `lists`, in the same way.
void ais_layer_set_curve(ais_layer *layer, const ais_param *param, uint32_t voice,
                         const ais_lists *lists, int32_t id);

/// Takes back what the layer gives those voices, and leaves the default in its place.
void ais_layer_unset(ais_layer *layer, const ais_param *param, uint32_t voice);

bool ais_layer_is_empty(const ais_layer *layer);

/// Overwrites the slots that the layer gives, with its values.
void ais_layer_apply(const ais_layer *layer, ais_settings *settings);

/// A stretch of the piece. Its changes apply as it begins, and last until something changes them.
typedef struct ais_section {
    char name[AIS_NAME_SIZE];
    ais_length length;
    ais_when wait; ///< It begins at once, or on the next beat or bar.
    ais_layer changes;
} ais_section;

typedef struct ais_scene {
    char name[AIS_NAME_SIZE];
    ais_layer changes;
} ais_scene;

typedef enum ais_source {
    AIS_SOURCE_CC,
    AIS_SOURCE_NOTE
} ais_source;

/// What a mapping does with its controller or note.
typedef enum ais_mapping_kind {
    /// A controller sweeps the whole knob. A note flips a toggle, steps a choice, or sets a number
    /// by velocity. An action fires as the button goes down; one that takes a row, a scene or a
    /// position is swept by a controller instead.
    AIS_MAPPING_WHOLE,
    AIS_MAPPING_RANGE, ///< The controller or velocity sweeps from `low` to `high`, either way up.
    AIS_MAPPING_VALUE, ///< The button sends `low`.
} ais_mapping_kind;

/// How a mapping reads its controller. Only a parameter that has a slot takes any but the first.
typedef enum ais_mapping_mode {
    AIS_MODE_ABSOLUTE,        ///< As ais_mapping_kind says.
    AIS_MODE_RELATIVE,        ///< An encoder: 1 is a click up, and 127 a click down.
    AIS_MODE_RELATIVE_64,     ///< 65 is up, and 63 down.
    AIS_MODE_RELATIVE_SIGNED, ///< 1 is up, and 65 down.
    AIS_MODE_TOGGLE, ///< Each press flips a toggle, steps a choice, or goes to a range's other end.
} ais_mapping_mode;

/// Targets are never lists, text, addresses or AIS_IS_PIECE. One source may have several.
typedef struct ais_mapping {
    uint8_t source;  ///< An ais_source.
    uint8_t channel; ///< 1 to 16, or 0 for `midi-in-channel`.
    uint8_t number;
    uint8_t kind;   ///< An ais_mapping_kind.
    uint16_t param; ///< An ais_param_id.
    uint8_t voice;
    uint8_t mode; ///< An ais_mapping_mode.
    int32_t low, high;
} ais_mapping;

/// Whether one message could reach both.
static inline bool ais_mappings_share_source(const ais_mapping *a, const ais_mapping *b)
{
    return a->source == b->source && a->number == b->number &&
           (a->channel == b->channel || a->channel == 0 || b->channel == 0);
}

struct ais_preset {
    ais_layer base;   ///< Holds every value; `given` tells which were chosen and not left alone.
    ais_layer origin; ///< Only as it plays: `base` before the timed changes. See live_preset.h.
    char title[AIS_TEXT_SIZE];
    char about[AIS_TEXT_SIZE];
    char composer[AIS_TEXT_SIZE];
    char voice_names[AIS_VOICE_COUNT][AIS_NAME_SIZE];
    uint32_t n_sections, n_mappings;
    ais_section sections[AIS_SECTION_MAX];
    ais_scene scenes[AIS_SCENE_COUNT];
    ais_mapping mappings[AIS_MAPPING_MAX];
    ais_lists lists;                  ///< Every list value in every layer is an id in this pool.
    bool is_intended[AIS_SLOT_COUNT]; ///< See ais_preset_intend.
};

/// Copies to a preset that is all zeros. It neither reads nor writes the room that is left for more
/// sections and lists, which is most of a preset, so fresh pages there take up no memory.
void ais_preset_copy_to_blank(ais_preset *blank, const ais_preset *preset);

/// Every parameter at its default.
void ais_preset_init(ais_preset *preset);

/// Adds `head` followed by `tail` to the pool, freeing unused lists if it must, and returns the id
/// or AIS_LIST_NO_ROOM. `head` is an id that is in use, or AIS_LIST_EMPTY. `also` may be NULL, or
/// holds further ids to keep.
int32_t ais_preset_add_list(ais_preset *preset, int32_t head, ais_list tail,
                            const ais_settings *also);

/// Adds a curve to the pool in the same way.
int32_t ais_preset_add_curve(ais_preset *preset, const ais_curve *curve, const ais_settings *also);

/// Gives the curve that one of the preset's layers has on a slot, if it has one.
bool ais_preset_get_curve(const ais_preset *preset, const ais_layer *layer, uint32_t slot,
                          ais_curve *curve);

/// Gives a slot of `layer`, in `to`, what it has in `source`, in `from`. False if there is no room
/// for its list or curve.
bool ais_preset_copy_slot(ais_preset *to, ais_layer *layer, const ais_preset *from,
                          const ais_layer *source, ais_slots slot);

/// A number that is the same for the same value, list or curve in any preset.
int32_t ais_preset_fingerprint(const ais_preset *preset, const ais_layer *layer, ais_slots slot);

/// The walk's rules under `settings`, whose lists are in `preset`.
ais_walk_rules ais_preset_rules(const ais_preset *preset, const ais_settings *settings);

/// A bit for each voice that is active at the top or in any section.
uint32_t ais_preset_voices(const ais_preset *preset);

/// Returned by value, so that a call can stand among the arguments of printf.
typedef struct ais_name_text {
    char text[AIS_NAME_SIZE];
} ais_name_text;

/// A voice's name, or else its player's, or else "Voice 2".
ais_name_text ais_preset_voice_name(const ais_preset *preset, uint32_t voice);

/// Whether the piece comes to an end by itself.
bool ais_preset_ends(const ais_preset *preset);

/// Refuses settings that contradict one another, at the top or in any section.
ais_status ais_preset_check(const ais_preset *preset, ais_error *err);

/// A choice that other settings contradict, such as `strategy = chain` with no chain.
typedef struct ais_conflict {
    const ais_param *param;
    uint32_t voice;
    int32_t value;
} ais_conflict;

/// Finds the first thing that ais_preset_check refuses, and explains it in `err`.
bool ais_preset_find_conflict(const ais_preset *preset, ais_conflict *conflict, ais_error *err);

/// Says whether a parameter is meant as it stands, so that no conflict of it is refused. The engine
/// plays every such state, since a performer can reach them all.
void ais_preset_intend(ais_preset *preset, const ais_param *param, uint32_t voice,
                       bool is_intended);
