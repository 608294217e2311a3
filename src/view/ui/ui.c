#include "view/ui/ui.h"

#include <math.h>
#include <string.h>

// A handler gets a copy of its widget, since what it does may rebuild the list.

static const double double_click_s = 0.4;
static const double double_click_reach = 4;

void ais_ui_init(ais_ui *ui, ais_status_bar *status_bar)
{
    ui->field.status_bar = status_bar;
    ui->popup.status_bar = status_bar;
    ui->popup.field = &ui->field;
}

void ais_ui_move_pointer(ais_ui *ui, ais_pointer pointer)
{
    ui->pointer = pointer;
    ui->is_inside = true;
    ui->shows_focus = false;
}

void ais_ui_leave(ais_ui *ui)
{
    ui->is_inside = false;
}

void ais_ui_set_focus(ais_ui *ui, const char *name)
{
    AIS_PRINT(ui->focus, "%s", name);
}

static bool is_enabled(const ais_widget *widget)
{
    return widget && !(widget->flags & AIS_WIDGET_DISABLED);
}

static bool is_double_click(const ais_ui *ui, double now_s)
{
    const ais_point at = ui->pointer.at;
    return now_s - ui->pressed_s < double_click_s &&
           hypot(at.x - ui->pressed_at.x, at.y - ui->pressed_at.y) < double_click_reach;
}

static void focus_on_pressed(ais_ui *ui)
{
    if (strcmp(ui->field.name, ui->held.name) != 0) {
        ais_field_close(&ui->field);
    }
    if (ui->held.kind->key) {
        ais_ui_set_focus(ui, ui->held.name);
    }
}

void ais_ui_press(ais_ui *ui, ais_view_button button, double now_s)
{
    const bool is_left = button == AIS_VIEW_LEFT_BUTTON;
    if (is_left && ui->held.double_click && is_double_click(ui, now_s)) {
        ais_popup_close(&ui->popup); // The first click may have opened it.
        ui->held.double_click(&ui->held);
        ui->held.double_click = NULL;
        return;
    }
    const ais_widget *widget = ais_widgets_at(&ui->widgets, ui->pointer.at);
    if (!is_enabled(widget)) {
        return;
    }
    ui->held = *widget;
    ui->pressed_at = ui->pointer.at;
    ui->pressed_s = is_left ? now_s : -INFINITY;
    if (!ui->popup.is_open) {
        focus_on_pressed(ui);
    }
    if (is_left) {
        ui->is_down = true;
        ui->held.kind->press(&ui->held, ui->pointer);
    } else if (ui->popup.is_open) {
        ais_popup_close(&ui->popup);
    } else if (ui->held.context_menu) {
        ui->held.context_menu(&ui->held);
    }
}

void ais_ui_hover(ais_ui *ui)
{
    const ais_widget *under = ais_widgets_at(&ui->widgets, ui->pointer.at);
    if (under && under->state == &ui->popup && under->name[0] && !ui->popup.verb) {
        ui->popup.cursor = -1;
    }
}

void ais_ui_drag(ais_ui *ui)
{
    if (ui->is_down && ui->held.kind->drag) {
        ui->held.kind->drag(&ui->held, ui->pointer);
    }
}

void ais_ui_release(ais_ui *ui)
{
    if (ui->is_down && ui->held.kind->release) {
        ui->held.kind->release(&ui->held, ui->pointer);
    }
    ui->is_down = false;
}

void ais_ui_turn_wheel(ais_ui *ui, double notches)
{
    const ais_widget *widget = ais_widgets_at(&ui->widgets, ui->pointer.at);
    if (ui->is_down || !is_enabled(widget) || !widget->kind->wheel) {
        return;
    }
    const ais_widget copy = *widget;
    copy.kind->wheel(&copy, ui->pointer, fmax(fmin(notches, 100), -100));
}

static void move_focus(ais_ui *ui, bool goes_back)
{
    const ais_widgets *widgets = &ui->widgets;
    const ais_widget *present = ais_widgets_find(widgets, ui->focus);
    uint32_t i = present ? (uint32_t)(present - widgets->items) : widgets->count - 1;
    for (uint32_t n_tried = 0; n_tried < widgets->count; n_tried++) {
        i = (i + (goes_back ? widgets->count - 1 : 1)) % widgets->count;
        if (widgets->items[i].kind->key && is_enabled(&widgets->items[i])) {
            ais_ui_set_focus(ui, widgets->items[i].name);
            break;
        }
    }
    ais_field_close(&ui->field);
    ui->shows_focus = true;
}

static bool give_to_focus(ais_ui *ui, uint32_t key, uint32_t modifiers)
{
    const ais_widget *focused = ais_widgets_find(&ui->widgets, ui->focus);
    if (!is_enabled(focused)) {
        return false;
    }
    const ais_widget copy = *focused;
    ui->shows_focus = true;
    if (key == AIS_KEY_MENU && copy.context_menu) {
        copy.context_menu(&copy);
        return true;
    }
    return copy.kind->key(&copy, key, modifiers);
}

static bool give_to_field(ais_ui *ui, uint32_t key, uint32_t modifiers)
{
    if (!ais_field_is_open(&ui->field) || key == AIS_KEY_TAB) {
        return false;
    }
    if (key == AIS_KEY_ENTER) {
        ais_popup_confirm(&ui->popup);
    } else {
        ais_field_edit(&ui->field, key, modifiers);
    }
    return true;
}

bool ais_ui_take_key(ais_ui *ui, uint32_t key, uint32_t modifiers)
{
    if (ui->popup.is_open) {
        if (!ais_popup_take_key(&ui->popup, key)) {
            give_to_field(ui, key, modifiers);
        }
        return true;
    }
    if (give_to_field(ui, key, modifiers)) {
        return true;
    }
    if (key == AIS_KEY_TAB) {
        move_focus(ui, modifiers & AIS_VIEW_SHIFT);
        return true;
    }
    const bool is_for_focus = key >= AIS_KEY_ENTER && key != AIS_KEY_F1;
    return is_for_focus && give_to_focus(ui, key, modifiers);
}

bool ais_ui_take_text(ais_ui *ui, const char *text)
{
    if (!ais_field_is_open(&ui->field)) {
        return ui->popup.is_open || ui->is_down;
    }
    if (ais_field_type(&ui->field, text)) {
        ui->popup.cursor = ui->popup.tool_cursor = -1; // Enter is for what was typed.
    }
    return true;
}

static const ais_widget *hovered_widget(const ais_ui *ui)
{
    if (ui->is_down) {
        return ais_widgets_find(&ui->widgets, ui->held.name);
    }
    return ui->is_inside ? ais_widgets_at(&ui->widgets, ui->pointer.at) : NULL;
}

void ais_ui_mark_hover_and_focus(ais_ui *ui)
{
    const ais_widget *hovered = hovered_widget(ui);
    const ais_widget *focused =
        ui->shows_focus && !ui->popup.is_open ? ais_widgets_find(&ui->widgets, ui->focus) : NULL;
    for (uint32_t i = 0; i < ui->widgets.count; i++) {
        ais_widget *widget = &ui->widgets.items[i];
        widget->flags |= ais_flag_if(widget == hovered && widget->name[0], AIS_WIDGET_HOVERED) |
                         ais_flag_if(widget == focused, AIS_WIDGET_FOCUSED);
    }
}

const ais_widget *ais_ui_marked_widget(const ais_ui *ui)
{
    const ais_widget *found = NULL;
    for (uint32_t i = 0; i < ui->widgets.count; i++) {
        const ais_widget *widget = &ui->widgets.items[i];
        if (widget->flags & AIS_WIDGET_FOCUSED || (widget->flags & AIS_WIDGET_HOVERED && !found)) {
            found = widget;
        }
    }
    return found;
}
