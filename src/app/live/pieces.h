// The pieces of a stage: which one is playing, applying its file when that is saved, and saving it.
#pragma once

#include "app/live/stage.h"

/// Reads the pieces, and fills in `opening`.
ais_status ais_stage_open_pieces(ais_stage *stage, const ais_cli_args *args, bool has_window,
                                 ais_error *err);

/// Follows the set list and the watched files.
void ais_stage_poll_pieces(ais_stage *stage);

/// Reads the playing piece's file again, so that the set comes back to it as it was saved.
void ais_stage_reread_piece(ais_stage *stage);

/// Into the current folder, under a name that no file has and that no sender can choose.
void ais_stage_save_piece(ais_stage *stage);
