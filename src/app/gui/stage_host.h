// A stage as the host of a view.
#pragma once

#include "app/live/stage.h"
#include "view/view.h"

typedef struct ais_stage_host {
    ais_stage *stage;
    ais_device_list devices;
    ais_connection connection;
    uint32_t n_dropouts;
    const ais_piece *shown; ///< The piece whose file the view has been given.
    bool has_take_ended;
    bool has_saved; ///< The view has, since the last poll.
} ais_stage_host;

/// The host must outlive the view.
ais_view_host ais_stage_host_for_view(ais_stage_host *host);

/// Gives the view the file and the warnings of the piece that is playing.
void ais_stage_host_show_piece(ais_stage_host *host, ais_view *view);

/// Does the stage's chores, and passes its notices and dropouts to the view.
void ais_stage_host_poll(ais_stage_host *host, ais_view *view);
