// The two ways in which `play` is steered. Each returns when the piece is over, or the performer
// has quit.
#pragma once

#include "app/live/stage.h"

/// Single keys and a live display.
void ais_play_in_terminal(ais_stage *stage);

/// Commands by line from standard input, and a line for each row on standard output.
void ais_play_by_lines(ais_stage *stage, ais_cli_format format);
