// How the piano roll looks: where each tick and key lies, and the painting.
#pragma once

#include "view/editor/outlook.h"
#include "view/paint/paint.h"

enum {
    AIS_ROLL_KEYS_WIDTH = 24, ///< The margin on the left, which names the octaves.
    AIS_ROLL_TAG_SIZE = 12,
};

typedef struct ais_roll_picture {
    const ais_outlook *outlook;
    ais_box box;         ///< Without the margin.
    int64_t pixel_ticks; ///< The ticks to a pixel.
    int64_t left;        ///< The tick at the left edge.
    int64_t selected_from, selected_to;

    // ais_roll_picture_fit sets these.
    int32_t low_key, high_key;
    ais_box tags[AIS_VOICE_COUNT]; ///< For each voice's number; empty if it has no note in sight.
} ais_roll_picture;

/// Fits the keys to the notes in sight, and gives each tag a place of its own.
void ais_roll_picture_fit(ais_roll_picture *picture);

/// Where a tick lies, held to a little outside the box.
int32_t ais_roll_picture_x(const ais_roll_picture *picture, int64_t at);

/// Paints all but the tags.
void ais_roll_picture_paint(const ais_roll_picture *picture, cairo_t *cr);
