// A plugin's memory as the text that is saved beside its preset. See docs/plugin.md.
#pragma once

#include "piece/recollection.h"

enum {
    AIS_RECOLLECTION_TEXT_LIMIT = 8 * 1024 * 1024
};

/// `preset` gives the origin. The caller frees the text; NULL when memory runs out.
char *ais_recollection_write(const ais_recollection *recollection, const ais_preset *preset);

/// Fills an empty recollection, and gives the preset that was saved with it its origin. After a
/// failure, use neither.
ais_status ais_recollection_read(ais_recollection *recollection, ais_preset *preset,
                                 const char *text, ais_error *err);
