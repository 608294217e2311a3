// A parameter's control: its label, and a slider, switch, menu or typed value, as its type asks.
#pragma once

#include "view/control/controls.h"

/// Its name is the parameter's key.
ais_widget *ais_controls_add(ais_controls *controls, ais_box box, const ais_param *param,
                             uint32_t voice);
