#include "view/ui/popup.h"

#include "base/utf8.h"
#include "view/ui/basic.h"

#include <math.h>

enum {
    ITEM_HEIGHT = 24,
    PADDING = 6,
    DIALOG_WIDTH = 540,
    DIALOG_ITEMS = 10,
};

void ais_popup_open(ais_popup *popup, const ais_widget *source)
{
    const ais_widget copy = source ? *source : (ais_widget){0};
    popup->source = copy;
    popup->is_open = true;
    popup->has_list = popup->stays = false;
    popup->placeholder = NULL;
    popup->n_tools = 0;
    popup->tool_cursor = -1;
    popup->verb = NULL;
    popup->count = popup->first = 0;
    popup->cursor = -1;
    ais_field_close(popup->field);
    ais_status_bar_clear(popup->status_bar);
}

void ais_popup_open_dialog(ais_popup *popup, const ais_widget *source, const char *verb,
                           const char *text, ais_accept *accept, void *owner)
{
    ais_popup_open(popup, source);
    popup->verb = verb;
    ais_field_open(popup->field, "dialog", text, accept, owner);
}

void ais_popup_open_list(ais_popup *popup, const char *verb, const char *text, ais_accept *accept,
                         void *owner)
{
    const bool goes_on = popup->is_open && popup->stays && popup->field->accept == accept;
    const int32_t first = goes_on ? popup->first : 0;
    const int32_t tool_cursor = goes_on ? popup->tool_cursor : -1;
    ais_popup_open_dialog(popup, NULL, verb, text, accept, owner);
    popup->has_list = popup->stays = true;
    popup->first = first;
    popup->tool_cursor = tool_cursor;
}

ais_widget *ais_popup_add_tool(ais_popup *popup, const char *text, ais_act *act, void *owner,
                               const char *help)
{
    popup->n_tools += popup->n_tools < AIS_POPUP_TOOLS_MAX;
    ais_widget *tool = &popup->tools[popup->n_tools - 1];
    *tool = (ais_widget){.act = act, .owner = owner};
    AIS_PRINT(tool->name, "tool %s", text);
    AIS_PRINT(tool->text, "%s", text);
    AIS_PRINT(tool->help, "%s", help);
    return tool;
}

void ais_popup_close(ais_popup *popup)
{
    popup->is_open = false;
    ais_field_close(popup->field);
}

void ais_popup_confirm(ais_popup *popup)
{
    if (ais_field_commit(popup->field) && !popup->stays) {
        ais_popup_close(popup);
    }
}

static void cancel(const ais_widget *widget)
{
    ais_popup_close(widget->owner);
}

static void confirm(const ais_widget *widget)
{
    ais_popup_confirm(widget->owner);
}

ais_widget *ais_popup_add(ais_popup *popup, const char *text, int32_t value, ais_act *act,
                          void *owner)
{
    popup->count += popup->count < AIS_POPUP_ITEMS_MAX;
    ais_widget *item = &popup->items[popup->count - 1];
    *item = (ais_widget){.act = act, .owner = owner, .value = value};
    AIS_PRINT(item->text, "%s", text);
    return item;
}

ais_widget *ais_popup_add_text(ais_popup *popup, const char *text)
{
    return ais_popup_add(popup, text, 0, cancel, popup);
}

static void choose(const ais_widget *item, ais_pointer pointer)
{
    ais_popup *popup = item->state;
    if (item->act && !popup->verb) {
        ais_popup_close(popup);
    }
    ais_widget_press(item, pointer);
}

static void scroll_to(ais_popup *popup, int32_t first)
{
    const int32_t last = popup->count - popup->n_shown;
    popup->first = first > last ? last : first;
    popup->first = popup->first < 0 ? 0 : popup->first;
}

static void scroll(const ais_widget *widget, ais_pointer pointer, double notches)
{
    ais_popup *popup = widget->state;
    (void)pointer;
    popup->cursor = -1;
    scroll_to(popup, popup->first - ais_wheel_count_steps(&popup->wheel_remainder, 3 * notches));
}

/// Tab goes through the tools, and then back to the field.
static bool give_to_tools(ais_popup *popup, uint32_t key)
{
    if (key == AIS_KEY_TAB && popup->n_tools > 0) {
        popup->cursor = -1;
        popup->tool_cursor = popup->tool_cursor + 1 < popup->n_tools ? popup->tool_cursor + 1 : -1;
        return true;
    }
    if (key != AIS_KEY_ENTER || popup->tool_cursor < 0) {
        popup->tool_cursor = -1;
        return false;
    }
    const ais_widget tool = popup->tools[popup->tool_cursor];
    if (!(tool.flags & AIS_WIDGET_DISABLED)) {
        tool.act(&tool);
    }
    return true;
}

bool ais_popup_take_key(ais_popup *popup, uint32_t key)
{
    if (give_to_tools(popup, key)) {
        return true;
    }
    if (key == AIS_KEY_ENTER && popup->cursor >= 0 && popup->cursor < popup->count) {
        ais_widget item = popup->items[popup->cursor];
        item.state = popup;
        choose(&item, (ais_pointer){0});
        return true;
    }
    const int32_t step = (key == AIS_KEY_DOWN) - (key == AIS_KEY_UP);
    if (step == 0 || popup->count == 0) {
        return false;
    }
    popup->cursor = popup->cursor < 0 && step < 0 ? 0 : popup->cursor;
    for (int32_t tries = 0; tries < popup->count; tries++) {
        popup->cursor = (popup->cursor + step + popup->count) % popup->count;
        if (popup->items[popup->cursor].act) {
            break;
        }
    }
    return true;
}

static void paint_item(cairo_t *cr, const ais_widget *item)
{
    ais_box line = ais_box_inset(item->box, 6, 0);
    if (!item->act) {
        ais_write_in(cr, (ais_font){11, ais_dark.faint, AIS_ALIGN_LEFT, true}, line, item->text);
        return;
    }
    if (item->flags & AIS_WIDGET_HOVERED) {
        ais_fill_box(cr, item->box, 4, ais_dark.rule);
    }
    const ais_box mark = ais_cut_left(&line, 12, 6);
    if (item->flags & AIS_WIDGET_ON) {
        ais_icon_draw(cr, AIS_ICON_TICK, ais_box_middle(mark), ais_dark.accent);
    }
    const double width =
        ais_write_in(cr, (ais_font){11, ais_dark.dim, AIS_ALIGN_RIGHT, false}, line, item->note);
    ais_cut_right(&line, (int32_t)width, 8);
    ais_write_in(cr, (ais_font){.size = 12, .color = ais_dark.ink}, line, item->text);
}

/// The nearest place to scroll to that has the cursor in sight.
static int32_t first_to_show(const ais_popup *popup)
{
    if (popup->cursor < 0) {
        return popup->first;
    }
    if (popup->cursor < popup->first) {
        return popup->cursor;
    }
    const int32_t least = popup->cursor - popup->n_shown + 1;
    return least > popup->first ? least : popup->first;
}

static void lay_items(ais_popup *popup, ais_widgets *widgets, ais_box box)
{
    static const ais_widget_kind kind = {.paint = paint_item, .press = choose, .wheel = scroll};
    popup->n_shown = box.h / ITEM_HEIGHT;
    scroll_to(popup, first_to_show(popup));
    if (popup->count > popup->n_shown) {
        ais_box thumb = ais_cut_right(&box, 4, 4);
        thumb.y += (box.h - 12) * popup->first / popup->count;
        thumb.h = 12 + (box.h - 12) * popup->n_shown / popup->count;
        ais_widgets_add_plate(widgets, thumb, ais_dark.faint)->value = 2;
    }
    for (int32_t i = popup->first; i < popup->count && box.h >= ITEM_HEIGHT; i++) {
        ais_widget *item = ais_widgets_add(widgets, &kind, popup, "", (ais_box){0});
        *item = popup->items[i];
        item->kind = &kind;
        item->state = popup;
        item->box = ais_cut_top(&box, ITEM_HEIGHT, 0);
        item->flags |= ais_flag_if(i == popup->cursor, AIS_WIDGET_HOVERED);
        AIS_PRINT(item->name, "item %s", item->text);
    }
}

static void add_sheet(ais_widgets *widgets, ais_box box)
{
    ais_widget *sheet =
        ais_widgets_add_plate(widgets, box, ais_blend(ais_dark.panel, ais_dark.raised, 0.6));
    sheet->value = 7;
    sheet->flags = AIS_WIDGET_ON;
}

static int32_t count_characters(const char *text)
{
    int32_t count = 0;
    for (; *text; text++) {
        count += !ais_utf8_is_continuation(*text);
    }
    return count;
}

static void lay_menu(ais_popup *popup, ais_widgets *widgets, ais_box room)
{
    const ais_box anchor = ais_widget_area(&popup->source);
    int32_t width = anchor.w;
    for (const ais_widget *item = popup->items; item < popup->items + popup->count; item++) {
        const int32_t needed =
            7 * (count_characters(item->text) + count_characters(item->note)) + 60;
        width = (int32_t)fmin(fmax(width, needed), 520);
    }
    const int32_t n_fitting = (room.h - 2 * PADDING) / ITEM_HEIGHT;
    const int32_t height =
        (popup->count < n_fitting ? popup->count : n_fitting) * ITEM_HEIGHT + 2 * PADDING;
    const ais_box box = {(int32_t)fmin(anchor.x, room.x + room.w - width),
                         (int32_t)fmin(anchor.y + anchor.h + 3, room.y + room.h - height), width,
                         height};
    add_sheet(widgets, box);
    lay_items(popup, widgets, ais_box_inset(box, PADDING, PADDING));
}

static void paint_about(cairo_t *cr, const ais_widget *widget)
{
    const ais_popup *popup = widget->state;
    ais_write_lines(cr, (ais_font){.size = 11, .color = ais_dark.dim}, widget->box, popup->about);
}

static void lay_tools(const ais_popup *popup, ais_widgets *widgets, ais_box line)
{
    for (int32_t i = 0; i < popup->n_tools; i++) {
        const ais_widget *tool = &popup->tools[i];
        ais_widget *button = ais_widgets_add_button(widgets, tool->name, ais_cut_left(&line, 72, 6),
                                                    tool->text, tool->act, tool->owner);
        button->value = tool->value;
        button->flags = tool->flags | ais_flag_if(i == popup->tool_cursor, AIS_WIDGET_FOCUSED);
        AIS_PRINT(button->help, "%s", tool->help);
    }
}

static void lay_dialog(ais_popup *popup, ais_widgets *widgets, ais_box room)
{
    static const ais_widget_kind about = {.paint = paint_about};
    const int32_t about_height =
        popup->has_list ? 18 : 15 * (2 + count_characters(popup->about) / 80);
    const int32_t list_height = popup->has_list ? DIALOG_ITEMS * ITEM_HEIGHT + 10 : 0;
    const int32_t height = 130 + about_height + list_height;
    ais_box box = {room.x + (room.w - DIALOG_WIDTH) / 2, room.y + (room.h - height) / 3,
                   DIALOG_WIDTH, height};
    add_sheet(widgets, box);
    box = ais_box_inset(box, 18, 14);
    ais_widget *title =
        ais_widgets_add_label(widgets, ais_cut_top(&box, 24, 4), ais_dark.ink, popup->title);
    title->value = 14;
    title->flags = AIS_WIDGET_BOLD;
    ais_widget *lines =
        ais_widgets_add(widgets, &about, popup, "", ais_cut_top(&box, about_height, 6));
    AIS_PRINT(lines->text, "%s", popup->about);
    if (popup->has_list) {
        const ais_box list = ais_cut_top(&box, list_height - 10, 10);
        ais_widgets_add_plate(widgets, list, ais_dark.panel)->value = 4;
        lay_items(popup, widgets, list);
    }
    const char *usual = popup->has_list ? "A name or a path" : "";
    ais_field_lay(popup->field, widgets, "dialog", ais_cut_top(&box, 28, 12),
                  popup->placeholder ? popup->placeholder : usual);
    lay_tools(popup, widgets, box);
    ais_widgets_add_button(widgets, "confirm", ais_cut_right(&box, 84, 8), popup->verb, confirm,
                           popup)
        ->flags = AIS_WIDGET_ON;
    ais_widgets_add_button(widgets, "cancel", ais_cut_right(&box, 84, 0),
                           popup->stays ? "Close" : "Cancel", cancel, popup);
}

static void paint_veil(cairo_t *cr, const ais_widget *widget)
{
    (void)widget;
    ais_set_color(cr, 0, 0.5);
    cairo_paint(cr);
}

void ais_popup_lay(ais_popup *popup, ais_widgets *widgets, ais_box window)
{
    static const ais_widget_kind clear = {.press = ais_widget_press};
    static const ais_widget_kind dark = {.paint = paint_veil, .press = ais_widget_press};
    if (!popup->is_open) {
        return;
    }
    ais_widget *veil = ais_widgets_add(widgets, popup->verb ? &dark : &clear, popup, "", window);
    veil->act = cancel;
    veil->owner = popup;
    const ais_box room = ais_box_inset(window, 6, 4);
    if (popup->verb) {
        lay_dialog(popup, widgets, room);
    } else {
        lay_menu(popup, widgets, room);
    }
}
