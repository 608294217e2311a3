// What the terminal shows of a performance.
#pragma once

#include "app/live/stage.h"

enum {
    AIS_DISPLAY_NOTICES = 3
};

typedef struct ais_display {
    int32_t width, height;
    bool shows_help;
    const char *prompt;                      ///< The command being typed, or NULL.
    ais_notice notices[AIS_DISPLAY_NOTICES]; ///< The newest last.
} ais_display;

/// Adds the whole screen, as ANSI text that overwrites the last.
void ais_display_draw(const ais_display *display, ais_stage *stage, const ais_snapshot *now,
                      ais_text *screen);
