// A rig as INI text, which people edit too.
#pragma once

#include "app/rig/rig.h"
#include "base/text.h"

enum {
    AIS_RIG_TEXT_LIMIT = 64 * 1024
};

/// Reads every line of decoded text that it can, and adds those lines to `readable`. It fails if
/// there are others, with the fault of the first.
ais_status ais_rig_read(ais_rig *rig, const char *text, ais_text *readable, ais_error *err);

/// Makes in `text`, which reads without fault, the changes that lead from `before` to `after`, and
/// leaves its other lines alone. The caller frees the result, which is NULL if memory ran out.
char *ais_rig_revise(const char *text, const ais_rig *before, const ais_rig *after);
