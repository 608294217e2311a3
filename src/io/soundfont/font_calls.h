// What an export asks of SoundFonts, as a table. Only the program names it, so the plugins, which
// share the export's code, link nothing of FluidSynth's loader.
#pragma once

#include "io/soundfont/font_player.h"

typedef struct ais_font_calls {
    ais_soundfont *(*load)(const char *name, ais_error *err);
    void (*unload)(ais_soundfont *font);
    ais_font_player *(*new_player)(const ais_soundfont *font, uint32_t rate_hz, ais_font_use use,
                                   ais_error *err);
    void (*free_player)(ais_font_player *player);
    const ais_sampler *(*sampler)(const ais_font_player *player);
    ais_status (*check)(ais_font_player *player, ais_error *err);
    bool (*warn)(ais_font_player *player, ais_error *warning);
} ais_font_calls;

extern const ais_font_calls ais_fluid_font_calls;
