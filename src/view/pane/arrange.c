#include "view/pane/arrange.h"

#include "base/integer.h"
#include "base/number.h"
#include "view/ui/basic.h"

void ais_arrange_pane_init(ais_arrange_pane *pane, ais_editor *editor, ais_ui *ui,
                           ais_status_bar *status_bar)
{
    pane->editor = editor;
    pane->widgets = &ui->widgets;
    pane->menu = (ais_section_menu){editor, &ui->popup, status_bar, 0};
    pane->strip.editor = editor;
    pane->strip.ui = ui;
    pane->strip.menu = &pane->menu;
}

static void choose_whole_piece(const ais_widget *widget)
{
    const ais_arrange_pane *pane = widget->owner;
    ais_editor_set_scope(pane->editor, AIS_WHOLE_PIECE);
}

static void add_section(const ais_widget *widget)
{
    const ais_arrange_pane *pane = widget->owner;
    if (!ais_sections_add(pane->editor)) {
        ais_section_menu_refuse(&pane->menu);
        return;
    }
    ais_status_bar_show(
        pane->menu.status_bar, "What you change now goes to section %s, and holds from there on.",
        ais_section_name(ais_editor_preset(pane->editor), ais_editor_scope(pane->editor)).text);
}

static void toggle_loop(const ais_widget *widget)
{
    const ais_arrange_pane *pane = widget->owner;
    ais_sections_loop(pane->editor, widget->flags & AIS_WIDGET_ON ? -1 : widget->value);
}

/// The one that is chosen, or else the one that is playing.
static int32_t section_in_hand(const ais_arrange_pane *pane)
{
    const int32_t chosen = ais_editor_scope(pane->editor);
    const int32_t playing = ais_editor_snapshot(pane->editor)->section;
    return chosen >= 0 ? chosen : (int32_t)ais_clamp(playing, 0, pane->strip.plan.count - 1);
}

static void lay_section_buttons(ais_arrange_pane *pane, ais_box loop_box, ais_box menu_box)
{
    ais_widgets *widgets = pane->widgets;
    const int32_t section = section_in_hand(pane);
    const ais_name_text name = ais_section_name(ais_editor_preset(pane->editor), section);
    ais_widget *loop =
        ais_widgets_add_button(widgets, "loop-section", loop_box, "Loop", toggle_loop, pane);
    loop->value = section;
    if (!ais_editor_owns_transport(pane->editor)) {
        loop->flags = AIS_WIDGET_DISABLED;
        AIS_PRINT(loop->help, "The host moves the playhead. Loop %s there, from bar %s.", name.text,
                  ais_number_write(pane->strip.plan.places[section].bar + 1, 0).text);
    } else if (ais_editor_snapshot(pane->editor)->looped_section >= 0) {
        loop->flags = AIS_WIDGET_ON;
        AIS_PRINT(loop->help, "End the loop, and let the piece go on.");
    } else {
        AIS_PRINT(loop->help, "Play %s again and again, while you shape it.", name.text);
    }
    ais_widget *menu = ais_widgets_add_button(widgets, "section-menu", menu_box, "",
                                              ais_section_menu_open, &pane->menu);
    menu->icon = AIS_ICON_DOWN;
    menu->value = section;
    AIS_PRINT(menu->help, "Rename, resize, copy or delete %s, and see what it sets.", name.text);
}

static ais_box under_ruler(ais_box box)
{
    ais_cut_top(&box, AIS_STRIP_RULER_HEIGHT, 0);
    return box;
}

static void lay_whole_piece(ais_arrange_pane *pane, ais_box box)
{
    ais_widgets *widgets = pane->widgets;
    const bool has_sections = pane->strip.plan.count > 0;
    ais_widget *label = ais_widgets_add_label(widgets, ais_cut_top(&box, AIS_STRIP_RULER_HEIGHT, 0),
                                              ais_dark.faint, "EDITS GO TO");
    label->value = 10;
    label->flags = AIS_WIDGET_BOLD;
    ais_widget *whole = ais_widgets_add_button(
        widgets, "whole-piece", box, has_sections ? "Whole piece" : "Whole piece, with no sections",
        choose_whole_piece, pane);
    whole->flags = ais_flag_if(ais_editor_scope(pane->editor) < 0, AIS_WIDGET_ON) |
                   ais_flag_if(!has_sections, AIS_WIDGET_FLAT);
    AIS_PRINT(whole->help, "%s",
              has_sections ? "Send edits to the whole piece. They hold until a section sets its "
                             "own value."
                           : "Every edit holds from start to end. Add sections to give it a form.");
}

void ais_arrange_pane_lay(ais_arrange_pane *pane, ais_box box)
{
    ais_arrange_strip_update(&pane->strip);
    ais_widgets_add_plate(pane->widgets, box, ais_dark.panel);
    box = ais_box_inset(box, 8, 0);
    ais_cut_bottom(&box, 5, 0);
    ais_cut_top(&box, 1, 0);
    const ais_box add_box = under_ruler(ais_cut_right(&box, 74, 4));
    if (pane->strip.plan.count == 0) {
        lay_whole_piece(pane, box);
    } else {
        const ais_box menu_box = under_ruler(ais_cut_right(&box, 24, 4));
        const ais_box loop_box = under_ruler(ais_cut_right(&box, 44, 8));
        lay_whole_piece(pane, ais_cut_left(&box, 94, 8));
        ais_arrange_strip_lay(&pane->strip, box);
        lay_section_buttons(pane, loop_box, menu_box);
    }
    ais_widget *add = ais_widgets_add_button(pane->widgets, "add-section", add_box, "+ Section",
                                             add_section, pane);
    AIS_PRINT(add->help, "Add a section at the end: a stretch with its own tempo, voices or walk.");
    ais_arrange_strip_lay_drag(&pane->strip, under_ruler(box));
}
