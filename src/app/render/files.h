// One rendering of a piece into its files, which appear together, once all are whole, or not at
// all.
#pragma once

#include "app/piece/load.h"
#include "io/export/format.h"
#include "io/export/survey.h"
#include "io/soundfont/soundfont.h"

enum {
    AIS_OUTPUTS_MAX = 16
};

typedef struct ais_render_order {
    const ais_piece *piece;
    const ais_survey *survey;
    int64_t recorded_from;     ///< As the survey was asked.
    ais_sound_format format;   ///< The rate and the depth.
    const ais_soundfont *font; ///< Or NULL.
    bool has_stems;
    uint32_t n_paths;
    char *paths[AIS_OUTPUTS_MAX];
} ais_render_order;

ais_status ais_render_files(const ais_render_order *order, ais_error *err);
