// The bundled presets, as a host's programs. They are read beforehand, since hosts ask for one on
// the audio thread.
#pragma once

#include "engine/engine.h"

/// Call it before the first ais_program_at. Later calls do nothing.
void ais_programs_read(void);

/// It lasts as long as the module. A place past the last is safe to ask for.
const ais_preset *ais_program_at(uint32_t index) AIS_REALTIME;
