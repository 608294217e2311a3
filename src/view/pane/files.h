// What the foot of the window shows of files: a running export, and unsaved work to recover.
#pragma once

#include "view/menu/menus.h"

/// Takes the room that it needs, if any, from the right of `foot`.
void ais_files_pane_lay(ais_menus *menus, ais_widgets *widgets, ais_box *foot);
