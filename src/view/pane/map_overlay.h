// The part of the map pane that lies over it: search, zoom buttons, the key and a row's card.
#pragma once

#include "view/pane/map.h"

/// Call it after ais_map_pane_lay, with the same box.
void ais_map_pane_lay_overlay(ais_map_pane *map, ais_box box);

/// Opens the field in which to type a row.
void ais_map_pane_search(ais_map_pane *map);
