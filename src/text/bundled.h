// The pieces in presets/, compiled in so that they play from any folder and in the plugin.
#pragma once

#include <aiswalk/common.h>

#include <stddef.h>

typedef struct ais_bundled {
    const char *name; ///< Such as "berg".
    const char *text; ///< The file, comments and all. Read it for its title and its `about` line.
} ais_bundled;

enum {
    AIS_BUNDLED_MAX = 64 ///< The build fails if there are more.
};

/// In the order of presets/order.txt, which is only added to. "demo" comes first.
extern const ais_bundled ais_bundled_presets[];
extern const size_t ais_bundled_count;

/// The preset with this name, in any case and with or without ".ais". If there is none it gives
/// NULL, and an error that suggests the nearest.
const ais_bundled *ais_bundled_find(const char *name, ais_error *err);
