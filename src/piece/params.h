// The parameters and actions, each described once. Every function here is real-time safe.
#pragma once

#include "piece/param_id.h"
#include "piece/settings.h"

#include <stdbool.h>

/// What a value means. Every value is one int32_t.
typedef enum ais_param_type {
    AIS_TYPE_NUMBER,     ///< Scaled by 10 to the power `decimals`.
    AIS_TYPE_SECONDS,    ///< A NUMBER that may also be typed as 2:30.
    AIS_TYPE_VELOCITY,   ///< A NUMBER that may also be typed as ppp to fff.
    AIS_TYPE_KEY,        ///< A MIDI key, which may also be typed as C4 (60).
    AIS_TYPE_TOGGLE,     ///< 0 or 1.
    AIS_TYPE_CHOICE,     ///< An index into `choices`.
    AIS_TYPE_FLAGS,      ///< A bit for each of the four `choices`.
    AIS_TYPE_ROW,        ///< An ais_placed_row; AIS_NO_ROW is "auto", and lower are words.
    AIS_TYPE_NOTE_VALUE, ///< Ticks, typed as a part of a whole note.
    AIS_TYPE_BEATS,      ///< Ticks, typed as quarter notes.
    AIS_TYPE_METER,      ///< 100 * numerator (1 to 32) + denominator (a power of two, to 32).
    AIS_TYPE_ROWS,       ///< A list of placed rows. A list's value is its id, and `max` its length.
    AIS_TYPE_RHYTHM,     ///< A list of lengths and rests, with at least one note.
    AIS_TYPE_VELOCITIES, ///< A list of velocities.
    AIS_TYPE_TEXT,       ///< Kept by the preset; it has no slot.
    AIS_TYPE_TRIGGER,    ///< An action with no value.
    AIS_TYPE_ADDRESS,    ///< Another parameter or action: see ais_address_make.
    AIS_TYPE_PLACES,     ///< A bit for each of some places in a row, typed as 1-3 7 12.
    AIS_TYPE_SUBSET,     ///< A list of placed rows, or of packed filters: see network/filter.h.
} ais_param_type;

typedef enum ais_param_group {
    AIS_GROUP_WALK,
    AIS_GROUP_TIME,
    AIS_GROUP_FORM,
    AIS_GROUP_MIX,
    AIS_GROUP_CONTROL,
    AIS_GROUP_TEXT,
    AIS_GROUP_VOICE,
    AIS_GROUP_PITCH,
    AIS_GROUP_RHYTHM,
    AIS_GROUP_DYNAMICS,
    AIS_GROUP_SOUND,
    AIS_GROUP_ACTION, ///< Does something, and stores nothing. `initial` stands for a missing value.
    AIS_GROUP_COUNT,
} ais_param_group;

typedef enum ais_param_flag {
    AIS_IS_VOICE = 1,      ///< Each voice has its own.
    AIS_IS_FOLLOWER = 2,   ///< Voice 1 leads, so it keeps this at its default.
    AIS_IS_PIECE = 4,      ///< Describes the whole piece: not for sections, scenes or controllers.
    AIS_IS_RIG = 8,        ///< Describes the set-up: not for sections or scenes.
    AIS_IS_IMMEDIATE = 16, ///< Ignores `quantize`, though a command may still name its moment.
    AIS_IS_CURVED = 32,    ///< A knob gives more of its travel to the low values.
} ais_param_flag;

typedef struct ais_param {
    const char *key;
    const char *label;
    const char *help;
    const char *unit; ///< NULL for none.
    const char *const *choices;
    ais_param_group group;
    ais_param_type type;
    uint32_t flags;
    int32_t decimals;
    int32_t min, max;
    int32_t initial;  ///< See ais_param_default.
    uint16_t n_swept; ///< How many of the choices lie on a sweep: see knob.h.
    uint16_t slot, stride;
} ais_param;

/// Indexed by ais_param_id.
extern const ais_param ais_params[AIS_PARAM_COUNT];

/// Voices count from 0. For a global parameter or an action the voice is ignored.
enum {
    AIS_ALL_VOICES = AIS_VOICE_COUNT
};

static inline ais_param_id ais_param_id_of(const ais_param *param)
{
    return (ais_param_id)(param - ais_params);
}

/// A group's name for people, such as "Walk".
const char *ais_param_group_name(ais_param_group group);

bool ais_param_is_list(const ais_param *param);

/// The action that appends to a list, which lets one too long for a command travel in parts. For
/// any other parameter it is AIS_PARAM_COUNT.
static inline ais_param_id ais_param_appender(ais_param_id list)
{
    if (list == AIS_PARAM_CHAIN) {
        return AIS_PARAM_CHAIN_ADD;
    }
    return list == AIS_PARAM_ONLY ? AIS_PARAM_ONLY_ADD : AIS_PARAM_COUNT;
}

/// The list that an action appends to. Anything else gives itself.
static inline ais_param_id ais_param_appended(ais_param_id id)
{
    if (id == AIS_PARAM_CHAIN_ADD) {
        return AIS_PARAM_CHAIN;
    }
    return id == AIS_PARAM_ONLY_ADD ? AIS_PARAM_ONLY : id;
}

/// Whether a list may hold rows.
static inline bool ais_param_holds_rows(const ais_param *param)
{
    return param->type == AIS_TYPE_ROWS || param->type == AIS_TYPE_SUBSET;
}

/// False for actions and text.
bool ais_param_has_slot(const ais_param *param);

/// The voices that `voice`, which may be AIS_ALL_VOICES, reaches: from `first` to before `end`.
/// A global parameter has the one voice 0. A follower's parameter never reaches voice 0.
typedef struct ais_voice_range {
    uint32_t first, end;
} ais_voice_range;
ais_voice_range ais_param_voices(const ais_param *param, uint32_t voice);

static inline uint32_t ais_param_slot(const ais_param *param, uint32_t voice)
{
    return param->slot + voice * param->stride;
}

static inline int32_t ais_param_get(const ais_param *param, const ais_settings *settings,
                                    uint32_t voice)
{
    return ais_settings_get(settings, ais_param_slot(param, voice));
}

/// Visits each slot that can be set, in the table's order:
///     for (ais_slots each = {0}; ais_slots_next(&each);)
typedef struct ais_slots {
    const ais_param *param;
    uint32_t voice, slot;
} ais_slots;

bool ais_slots_next(ais_slots *each);

/// The default in one voice: `initial`, but for `active` and `channel`.
int32_t ais_param_default(const ais_param *param, uint32_t voice);

/// Whether a value is one that a parameter or action takes. Not for lists.
bool ais_param_accepts(const ais_param *param, int32_t value);

/// Whether the items make a list that a parameter or action takes.
bool ais_param_accepts_list(const ais_param *param, const int32_t *items, uint32_t count);

/// A parameter in a voice, as the value of `learn` and `forget`. It may name one value too.
enum {
    AIS_NO_ADDRESS = -1,
    AIS_PLAIN_ADDRESSES = 4096, ///< Those that name no value lie below this.
    AIS_ADDRESS_VALUES = INT32_MAX / AIS_PLAIN_ADDRESSES, ///< Counted from the parameter's `min`.
};

static inline int32_t ais_address_make(ais_param_id id, uint32_t voice)
{
    return (int32_t)((uint32_t)id * 16 + voice);
}

static inline ais_param_id ais_address_param(int32_t address)
{
    return (ais_param_id)(address % AIS_PLAIN_ADDRESSES / 16);
}

static inline uint32_t ais_address_voice(int32_t address)
{
    return (uint32_t)address % 16;
}

/// The address of one value, such as scene 3: `learn` makes a button that sends it. It is
/// AIS_NO_ADDRESS if the parameter does not take the value, or an address has no room for it.
int32_t ais_address_with_value(int32_t address, int32_t value);

/// Gives the value that an address names, if it names one.
bool ais_address_get_value(int32_t address, int32_t *value);
