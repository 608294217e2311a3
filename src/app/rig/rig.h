// A rig: one person's devices, sync and controllers, as opposed to a piece. See docs/stage.md.
#pragma once

#include "piece/keep_rig.h"

enum {
    AIS_RIG_SETTINGS_MAX = 64,
    AIS_RIG_VALUE_SIZE = 256,
};

/// An option of the stage, an AIS_IS_RIG parameter, or `window`.
typedef struct ais_rig_setting {
    const char *key; ///< Static.
    char value[AIS_RIG_VALUE_SIZE];
} ais_rig_setting;

/// All zeros is an empty rig. Only `midi-in` has several settings.
typedef struct ais_rig {
    uint32_t n_settings, n_mappings;
    ais_rig_setting settings[AIS_RIG_SETTINGS_MAX];
    ais_mapping mappings[AIS_MAPPING_MAX];
} ais_rig;

/// Value number `n` of a key, from 0, or NULL.
const char *ais_rig_get(const ais_rig *rig, const char *key, uint32_t n);

/// Gives a key one more value. The key must be static.
void ais_rig_add(ais_rig *rig, const char *key, const char *value);

/// Gives a key this value alone.
void ais_rig_set(ais_rig *rig, const char *key, const char *value);

/// The size of the window at scale 1, if the rig has one.
bool ais_rig_get_window(const ais_rig *rig, int32_t *width, int32_t *height);
void ais_rig_set_window(ais_rig *rig, int32_t width, int32_t height);

/// Reads a size such as "1280 x 800".
bool ais_window_size_read(const char *text, int32_t *width, int32_t *height);

/// The parameters and mappings, for ais_preset_put_rig. What the rig lacks has its default.
ais_kept_rig ais_rig_for_engine(const ais_rig *rig);

/// The place of a mapping among others, or -1.
int32_t ais_mapping_find(const ais_mapping *mappings, uint32_t count, const ais_mapping *wanted);

/// Takes a mapping out of others, if it is there.
void ais_mapping_remove(ais_mapping *mappings, uint32_t *count, const ais_mapping *unwanted);
