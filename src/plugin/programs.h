// The bundled presets, as a host's programs. All instances share them.
#pragma once

#include "engine/engine.h"

/// Returns once the programs from `first` to before `end` have been read. Each is read once, and
/// threads that call this together share the work.
void ais_programs_read(uint32_t first, uint32_t end);

/// One that has been read. It lasts as long as the module.
const ais_preset *ais_program_at(uint32_t index) AIS_REALTIME;
