// The Devices menu, for a host that has devices.
#pragma once

#include "view/menu/menus.h"

/// Opens below a widget whose owner is an ais_menus.
ais_act ais_menus_open_devices;
