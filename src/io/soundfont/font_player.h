// Plays a SoundFont for one engine.
#pragma once

#include "io/soundfont/soundfont.h"
#include "synth/sampler.h"

enum {
    AIS_FONT_RATE_MAX = 96000 ///< FluidSynth's limit.
};

typedef struct ais_font_player ais_font_player;

typedef enum ais_font_use {
    AIS_FONT_LIVE,    ///< Takes some 70 MB at once, and is then real-time safe.
    AIS_FONT_OFFLINE, ///< Allocates as it plays, for only as many notes as sound together.
} ais_font_use;

/// The font outlives it. Returns NULL on failure.
ais_font_player *ais_font_player_new(const ais_soundfont *font, uint32_t rate_hz, ais_font_use use,
                                     ais_error *err);

/// After its engine. Accepts NULL.
void ais_font_player_free(ais_font_player *player);

/// For ais_engine_options. NULL gives NULL.
const ais_sampler *ais_font_player_sampler(const ais_font_player *player);

/// Call it beside ais_engine_set_rate, while nothing plays. A failure changes nothing.
ais_status ais_font_player_set_rate(ais_font_player *player, uint32_t rate_hz, ais_error *err);

/// Fails once for each program that a note has asked for and the font lacks, and offline, if
/// memory has run out. Accepts NULL. [any-thread, one at a time]
ais_status ais_font_player_check(ais_font_player *player, ais_error *err);

/// Gives a warning, once, for each program that had no sample for a note. Returns false when there
/// are no more. Accepts NULL. [any-thread, one at a time]
bool ais_font_player_warn(ais_font_player *player, ais_error *warning);
