// What a rendering is asked for, and by whom.
#pragma once

#include "io/export/format.h"
#include "io/export/survey.h"
#include "io/soundfont/font_calls.h"

enum {
    AIS_OUTPUTS_MAX = 16
};

/// Whoever asked for the files. The calls come on the thread that asked.
typedef struct ais_render_client {
    void *self;
    /// Whether writing to a path would replace what the piece is read from. May be NULL.
    bool (*is_source)(void *self, const char *path);
    /// Comes before each block, with the share that is done, from 0 to 1. False ends the rendering.
    bool (*goes_on)(void *self, double progress);
    /// Comes once the files are whole, and before any warning. It may wait; false drops the files.
    /// May be NULL.
    bool (*may_commit)(void *self);
    /// `path` is NULL unless the warning is of one file.
    void (*warn)(void *self, const char *path, const char *message);
} ais_render_client;

typedef struct ais_render_order {
    const ais_survey_request *request; ///< The performance.
    const ais_survey *survey;          ///< What came of that request.
    ais_sound_format format;           ///< The rate and the depth.
    const ais_soundfont *font;         ///< Or NULL.
    const ais_font_calls *font_calls;  ///< Needed with a font.
    bool has_stems;
    uint32_t n_paths;
    char *paths[AIS_OUTPUTS_MAX];
    ais_render_client client;
} ais_render_order;
