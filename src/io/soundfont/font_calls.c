#include "io/soundfont/font_calls.h"

const ais_font_calls ais_fluid_font_calls = {
    .load = ais_soundfont_load,
    .unload = ais_soundfont_free,
    .new_player = ais_font_player_new,
    .free_player = ais_font_player_free,
    .sampler = ais_font_player_sampler,
    .check = ais_font_player_check,
    .warn = ais_font_player_warn,
};
