// Small symbols for buttons, drawn so that they need no font.
#pragma once

#include "view/paint/paint.h"

typedef enum ais_icon {
    AIS_ICON_NONE,
    AIS_ICON_PLAY,
    AIS_ICON_STOP,
    AIS_ICON_REWIND,
    AIS_ICON_RECORD,
    AIS_ICON_UNDO,
    AIS_ICON_REDO,
    AIS_ICON_DOWN,
    AIS_ICON_TICK,
    AIS_ICON_SEARCH,
} ais_icon;

void ais_icon_draw(cairo_t *cr, ais_icon icon, ais_point at, ais_color color);
