// The list of rows that `walk` and `play` print.
#pragma once

#include "app/cli/table.h"
#include "piece/preset.h"
#include "walk/walk.h"

void ais_steps_begin(ais_table *table, ais_cli_format format);
void ais_steps_add(ais_table *table, const ais_step *step);

/// Takes a step, and returns whether to go on.
typedef bool ais_step_sink(void *self, const ais_step *step);

/// Gives each step of a piece that ends. The whole piece is played unheard, since its sections and
/// its length depend on the rhythm.
ais_status ais_steps_walk(const ais_preset *preset, ais_step_sink *sink, void *self,
                          ais_error *err);
