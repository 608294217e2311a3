// A control's curve as the window shows and changes it, in the section that is being edited or in
// the whole piece.
#pragma once

#include "view/editor/editor.h"

/// Whose curve it is.
typedef struct ais_curve_edit {
    ais_editor *editor;
    const ais_param *param; ///< It takes a curve. NULL while none is open.
    uint32_t voice;
} ais_curve_edit;

/// Gives the curve, resolved. If there is none it gives a level one to start from, and false.
bool ais_curve_edit_get(const ais_curve_edit *edit, ais_curve *curve);

/// Takes a resolved curve. One that began from the value before it still does, unless its first
/// point has moved.
void ais_curve_edit_put(const ais_curve_edit *edit, ais_curve curve);

/// Leaves a plain value in the curve's place.
void ais_curve_edit_remove(const ais_curve_edit *edit);

/// Whether the curve can go by a source here.
bool ais_curve_edit_allows(const ais_curve_edit *edit, ais_curve_source source);
