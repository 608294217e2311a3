// Whether the window's first hint has been dismissed. A file beside the rig says so, for the app
// and the plugin alike.
#pragma once

#include "base/error.h"

#include <stdbool.h>

/// False too if there is no folder in which a dismissal could be kept.
bool ais_hint_is_due(void);

ais_status ais_hint_dismiss(ais_error *err);
