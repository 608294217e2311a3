#include "view/pane/files.h"

#include "view/ui/basic.h"

enum {
    EXPORT_WIDTH = 210,
    CANCEL_WIDTH = 64,
    RECOVER_WIDTH = 170,
};

static ais_box take_room(ais_widgets *widgets, ais_box *foot, int32_t width)
{
    const ais_box box = ais_cut_right(foot, width, 0);
    ais_widgets_add_plate(widgets, box, ais_dark.panel);
    return ais_box_inset(box, 6, 6);
}

/// The widget's value is the percentage.
static void paint_progress(cairo_t *cr, const ais_widget *widget)
{
    ais_box box = widget->box;
    ais_box track = ais_cut_bottom(&box, 4, 2);
    ais_fill_box(cr, track, 2, ais_dark.rule);
    track.w = 4 + (track.w - 4) * widget->value / 100;
    ais_fill_box(cr, track, 2, ais_dark.accent);
    ais_write_in(cr, (ais_font){.size = 11, .color = ais_dark.ink}, box, widget->text);
}

static void cancel(const ais_widget *widget)
{
    ais_export_dialog_cancel(widget->owner);
}

static void lay_export(ais_export_dialog *dialog, ais_widgets *widgets, ais_box box)
{
    static const ais_widget_kind kind = {.paint = paint_progress, .press = ais_widget_press};
    ais_widget *button = ais_widgets_add_button(
        widgets, "export-cancel", ais_cut_right(&box, CANCEL_WIDTH, 8), "Cancel", cancel, dialog);
    AIS_PRINT(button->help, "Stop the export. It leaves no file, and replaces none.");
    ais_widget *progress = ais_widgets_add(widgets, &kind, NULL, "export-progress", box);
    progress->value = (int32_t)(100 * dialog->progress);
    AIS_PRINT(progress->text, "Exporting: %d%%", (int)progress->value);
    AIS_PRINT(progress->help, "You can play and edit meanwhile. The export has its own copy.");
}

void ais_files_pane_lay(ais_menus *menus, ais_widgets *widgets, ais_box *foot)
{
    if (menus->export_dialog->job) {
        lay_export(menus->export_dialog, widgets, take_room(widgets, foot, EXPORT_WIDTH));
    } else if (menus->browser->filing->has_news) {
        ais_widget *button =
            ais_widgets_add_button(widgets, "recover", take_room(widgets, foot, RECOVER_WIDTH),
                                   "Recover unsaved work", ais_menus_open_unsaved, menus);
        AIS_PRINT(button->help, "Changes that were never saved have been kept. Choose a piece to "
                                "bring it back. They stay under File > Unsaved work.");
    }
}
