// Widgets tied to the piece's parameters. Each edits through the editor, has its help and a
// context menu, and where its parameter allows, MIDI learn and a double click to reset it.
#pragma once

#include "view/control/curve_edit.h"
#include "view/editor/editor.h"
#include "view/ui/popup.h"

typedef struct ais_controls {
    ais_editor *editor;
    ais_widgets *widgets;
    ais_popup *popup;
    double travel, dragged_x; ///< Of the slider that is held.
    double wheel_remainder;
    ais_curve_edit curve; ///< The one that is open.
} ais_controls;

/// Ties a widget to a parameter, and makes `controls` its owner. It gives it a line of help if it
/// has none, and may add a mark in front of it, to show that a section sets it.
void ais_controls_bind(ais_controls *controls, ais_widget *widget, const ais_param *param,
                       uint32_t voice);

/// A button that performs an action, or flips a toggle.
ais_widget *ais_controls_add_button(ais_controls *controls, ais_param_id id, ais_box box,
                                    const char *text);

/// The parameter that a widget is tied to, or NULL. The widget's `index` is the voice.
static inline const ais_param *ais_control_param(const ais_widget *widget)
{
    return widget->subject;
}

// What a widget that is tied to a parameter can do.

/// Performs its action with the widget's value, or flips its toggle.
ais_act ais_control_perform;
ais_act ais_control_reset;

/// A menu of all its values.
ais_act ais_control_open_choices;

/// A dialog in which to type its value.
ais_act ais_control_open_prompt;

/// Shows its curve, or a level line from which to make one.
ais_act ais_control_open_curve;
