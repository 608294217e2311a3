// The controls that have no effect under the present settings.
#pragma once

#include "view/editor/editor.h"

/// A line of help that says what would give a parameter its effect, or NULL if it has it.
const char *ais_why_idle(const ais_editor *editor, ais_param_id id, uint32_t voice);
