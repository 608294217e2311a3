// The plainest widgets. Each is added in front, and returned to be filled in.
#pragma once

#include "view/ui/widget.h"

/// A filled box. Its `value` is the radius of its corners, and AIS_WIDGET_ON outlines it.
ais_widget *ais_widgets_add_plate(ais_widgets *widgets, ais_box box, ais_color color);

/// Its `value` is the size of the font.
ais_widget *ais_widgets_add_label(ais_widgets *widgets, ais_box box, ais_color color,
                                  const char *text);

ais_widget *ais_widgets_add_button(ais_widgets *widgets, const char *name, ais_box box,
                                   const char *text, ais_act *act, void *owner);
