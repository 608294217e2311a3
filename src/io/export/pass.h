// One engine's pass through a performance, into the files of the mix or of one stem. Passes share
// nothing that they change, so each may have a thread, unless they play a SoundFont.
#pragma once

#include "engine/output.h"
#include "io/export/export.h"
#include "io/export/order.h"

enum {
    AIS_PASS_BLOCK_FRAMES = 2048
};

/// It starts as zeros, and must stay where it is. Its owner fills in `files`, which are open.
typedef struct ais_pass {
    uint32_t n_files;
    ais_export *files[AIS_OUTPUTS_MAX];
    int64_t now; ///< Frames played.

    const ais_render_order *order;
    uint32_t voice; ///< Of a stem, from 1; or 0 for the mix, which alone gives events.
    bool has_sound;
    uint32_t rate_hz;
    ais_engine *engine;
    ais_font_player *font_player;
    ais_punch_in punch; ///< Only for a recording.
    float left[AIS_PASS_BLOCK_FRAMES], right[AIS_PASS_BLOCK_FRAMES];
    ais_manner manners[AIS_EVENTS_MAX]; ///< Of the block that was played last.
} ais_pass;

/// Close it whatever the result.
ais_status ais_pass_open(ais_pass *pass, const ais_render_order *order, uint32_t voice,
                         bool has_sound, ais_error *err);
void ais_pass_close(ais_pass *pass);

/// The passes of one order have the same blocks. After its end, a pass adds silence.
ais_status ais_pass_play_block(ais_pass *pass, ais_error *err);

/// Whether the music has ended, and its sound has died away.
bool ais_pass_is_done(const ais_pass *pass);

/// From 0 to 1.
double ais_pass_progress(const ais_pass *pass);
