// The two ways in which a preset comes in while another plays.
#pragma once

#include "piece/recollection.h"

typedef enum ais_load {
    /// Play what the new preset has at the present position, as if it had been there all along.
    AIS_LOAD_REPLACE,
    /// Apply the values that differ from the preset last loaded, and take the sections, scenes and
    /// mappings. The walk goes on from where it is, and other live changes stand.
    AIS_LOAD_MERGE,
} ais_load;

/// A preset that replaces the piece.
typedef struct ais_replacement {
    const ais_preset *preset;
    const ais_recollection *recollection; ///< What a plugin remembers of it, or NULL.
    bool keeps_rig;                       ///< As ais_preset_keep_rig does.
    uint32_t serial;
} ais_replacement;
