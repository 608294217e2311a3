// The mixer: a column for each of the eight voices, which keeps its place whoever is playing.
#pragma once

#include "view/control/controls.h"

enum {
    AIS_MIXER_STRIP_HEIGHT = 44
};

typedef struct ais_mixer_pane {
    ais_editor *editor;
    ais_widgets *widgets;
    ais_controls *controls;
    ais_status_bar *status_bar;
    ais_act *choose_voice; ///< Shows the controls of the voice that is the widget's `index`.
    void *chooser;         ///< The owner, for that.

    double travel; ///< Of the fader or knob that is held, from 0 to 1.
    ais_point dragged_at;
    double wheel_remainder;
} ais_mixer_pane;

/// Each voice's number, with Mute and Solo. `chosen` is marked, unless it is AIS_ALL_VOICES.
void ais_mixer_pane_lay_strip(ais_mixer_pane *pane, ais_box box, uint32_t chosen);

/// Pans and faders, which go above a strip of the same width.
void ais_mixer_pane_lay_faders(ais_mixer_pane *pane, ais_box box);

/// A voice's column within a box.
static inline ais_box ais_mixer_column(ais_box box, uint32_t voice)
{
    return ais_box_column(box, voice, AIS_VOICE_COUNT, 3);
}
