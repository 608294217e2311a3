// The text that a host saves with a song: the preset, and the memory of timed changes.
//
// Any thread may call these. A string is the caller's to free, or NULL when memory runs out.
#pragma once

#include "plugin/port_bank.h"

char *ais_saved_preset_write(ais_engine *engine, const ais_port_bank *ports);

/// A preset as state that leaves the set-up in place.
char *ais_saved_preset_write_listed(const ais_preset *preset);

/// Text that is not a preset changes nothing.
void ais_saved_preset_restore(ais_engine *engine, ais_port_bank *ports, const char *text);

char *ais_saved_memory_write(ais_engine *engine);

/// Call it after restoring the preset. Damaged text gives no memory.
void ais_saved_memory_restore(ais_engine *engine, const ais_port_bank *ports, const char *text);
