// The menu of what can be done with the rows that are selected in the piano roll.
#pragma once

#include "view/menu/menus.h"

/// Opens it at a widget.
void ais_roll_menu_open(ais_menus *menus, const ais_widget *source);
