// The parameters that a plugin's host, or a MIDI clock, takes out of the player's hands.
#pragma once

#include "view/editor/editor.h"

/// A line of help that says who rules a parameter as things stand, or NULL if nobody does.
const char *ais_why_overruled(const ais_editor *editor, ais_param_id id);
