#include "view/editor/overruled.h"

/// Sections, curves and the cadence go by the piece's own bars, even under a host.
static bool counts_own_bars(const ais_editor *editor)
{
    const ais_snapshot *now = ais_editor_snapshot(editor);
    return now->settings.control.free_run || ais_editor_preset(editor)->n_sections > 0 ||
           now->n_curves > 0 || now->settings.time.cadence > 0;
}

const char *ais_why_overruled(const ais_editor *editor, ais_param_id id)
{
    if (ais_editor_owns_transport(editor)) {
        const bool follows = ais_editor_snapshot(editor)->settings.control.sync == AIS_SYNC_MIDI;
        return id == AIS_PARAM_TEMPO && follows
                   ? "The MIDI clock sets the tempo, as Sync says under MIDI."
                   : NULL;
    }
    switch (id) {
    case AIS_PARAM_TEMPO:
        return "The host sets the tempo, so change it there. This one only turns lengths in "
               "seconds into beats.";
    case AIS_PARAM_METER:
        return counts_own_bars(editor)
                   ? NULL
                   : "The host sets the bars, so change its time signature. This one would only "
                     "measure sections and curves.";
    case AIS_PARAM_SYNC:
        return "A plugin keeps time with its host, and follows no MIDI clock.";
    default:
        return NULL;
    }
}
