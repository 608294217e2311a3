#include "view/pane/memory.h"

#include "view/ui/basic.h"

enum {
    WIDTH = 140
};

static void clear(const ais_widget *item)
{
    ais_memory_pane *pane = item->owner;
    ais_editor_set(pane->editor, &ais_params[AIS_PARAM_CLEAR_MEMORY], AIS_ALL_VOICES, 0);
    ais_status_bar_show(pane->status_bar,
                        "The changes are forgotten. The piece plays as its controls stand.");
}

/// Clearing cannot be undone, so it takes a second click.
static void open_menu(const ais_widget *widget)
{
    ais_memory_pane *pane = widget->owner;
    ais_popup_open(pane->popup, widget);
    AIS_PRINT(ais_popup_add(pane->popup, "Clear the memory", 0, clear, pane)->help,
              "Forget every change that was played through. The host's own automation stays. There "
              "is no undo.");
}

void ais_memory_pane_lay(ais_memory_pane *pane, ais_box *foot)
{
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    if (now->n_remembered == 0) {
        return;
    }
    const ais_box box = ais_cut_right(foot, WIDTH, 0);
    ais_widgets_add_plate(pane->widgets, box, ais_dark.panel);
    ais_widget *button = ais_widgets_add_button(pane->widgets, "memory", ais_box_inset(box, 6, 6),
                                                "", open_menu, pane);
    if (now->is_memory_full) {
        button->flags = AIS_WIDGET_ON;
        AIS_PRINT(button->text, "Memory is full");
        AIS_PRINT(button->help, "No more changes can be remembered, so a jump past the last one "
                                "may not give the notes that you heard there. Click to clear.");
        return;
    }
    button->flags = AIS_WIDGET_FLAT;
    AIS_PRINT(button->text, "%u remembered", (unsigned)now->n_remembered);
    AIS_PRINT(button->help,
              "The automation, actions and MIDI that you played through are remembered, so a jump "
              "or a loop gives the notes that you heard there. Click to clear.");
}
