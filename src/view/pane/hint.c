#include "view/pane/hint.h"

#include "view/ui/basic.h"

enum {
    HEIGHT = 76,
    BUTTON_WIDTH = 60,
    PADDING = 12
};

static void paint(cairo_t *cr, const ais_widget *widget)
{
    ais_fill_box(cr, widget->box, 6, ais_blend(ais_dark.panel, ais_dark.accent, 0.1));
    ais_outline_box(cr, widget->box, 6, ais_dark.accent);
    ais_box inside = ais_box_inset(widget->box, PADDING, 4);
    ais_cut_right(&inside, BUTTON_WIDTH, PADDING);
    ais_write_lines(cr, (ais_font){.size = 12, .color = ais_dark.ink}, inside, widget->text);
}

static void dismiss(const ais_widget *widget)
{
    ais_hint_pane *pane = widget->owner;
    pane->is_put_away = true;
    ais_error err;
    ais_status_bar_report(pane->status_bar, ais_editor_host(pane->editor)->dismiss_hint(&err),
                          &err);
}

void ais_hint_pane_lay(ais_hint_pane *pane, ais_box room)
{
    static const ais_widget_kind kind = {.paint = paint};
    const bool has_error =
        !ais_status_bar_is_empty(pane->status_bar) && pane->status_bar->shown.status != AIS_OK;
    pane->box = (ais_box){0};
    if (has_error || pane->is_put_away || !ais_editor_host(pane->editor)->dismiss_hint) {
        return;
    }
    pane->box = ais_cut_bottom(&room, HEIGHT, 0);
    AIS_PRINT(ais_widgets_add(pane->widgets, &kind, pane, "hint", pane->box)->text,
              "Each dot is a twelve-tone row, and the music walks among them. Click one to go "
              "there. %s Point at a control for help.",
              ais_editor_owns_transport(pane->editor) ? "Space plays and stops."
                                                      : "Your host plays and stops.");
    ais_box inside = ais_box_inset(pane->box, PADDING, (HEIGHT - 26) / 2);
    ais_widget *button =
        ais_widgets_add_button(pane->widgets, "dismiss-hint",
                               ais_cut_right(&inside, BUTTON_WIDTH, 0), "Got it", dismiss, pane);
    AIS_PRINT(button->help, "Do not show this hint again.");
}

void ais_hint_pane_notice_press(ais_hint_pane *pane, ais_point at)
{
    pane->is_put_away |= ais_box_has(pane->box, at);
}
