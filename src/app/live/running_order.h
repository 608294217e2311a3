// The order in which a stage plays its pieces, which can be changed while it does. Places count
// from 0. A piece that is taken out stays in the stage's `set`, since the engine may still read it.
#pragma once

#include "app/live/stage.h"

/// Puts the pieces in the order in which they were given, once there is an engine.
ais_status ais_running_order_open(ais_stage *stage, ais_error *err);

/// Once the engine has gone.
void ais_running_order_close(ais_stage *stage);

/// NULL after the last.
const char *ais_running_order_title(const ais_stage *stage, uint32_t place);

/// Adds a piece, or those of a set list, by a word of a command line. With `is_bundled` no file is
/// meant. A failure of any of these changes nothing.
ais_status ais_running_order_add(ais_stage *stage, const char *word, bool is_bundled,
                                 ais_error *err);
ais_status ais_running_order_swap(ais_stage *stage, uint32_t place, uint32_t other, ais_error *err);
ais_status ais_running_order_remove(ais_stage *stage, uint32_t place, ais_error *err);
