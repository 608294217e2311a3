#include "view/ui/field.h"

#include "base/utf8.h"

#include <math.h>
#include <string.h>

enum {
    BYTES_SHOWN = 160 ///< Before the cursor; more than any field is wide.
};

void ais_field_open(ais_field *field, const char *name, const char *text, ais_accept *accept,
                    void *owner)
{
    AIS_PRINT(field->name, "%s", name);
    AIS_PRINT(field->text, "%s", text);
    field->cursor = strlen(field->text);
    field->is_selected = field->cursor > 0;
    field->accept = accept;
    field->owner = owner;
}

void ais_field_close(ais_field *field)
{
    field->name[0] = 0;
}

bool ais_field_is_open(const ais_field *field)
{
    return field->name[0] != 0;
}

static void erase(ais_field *field, size_t from, size_t to)
{
    if (field->is_selected) {
        from = 0;
        to = strlen(field->text);
    }
    memmove(field->text + from, field->text + to, strlen(field->text + to) + 1);
    field->cursor = from;
    field->is_selected = false;
}

/// Pasted lines become a list, and other control characters spaces.
static char on_one_line(char byte)
{
    if (byte == '\n') {
        return ';';
    }
    return (char)((uint8_t)byte < ' ' ? ' ' : byte);
}

bool ais_field_type(ais_field *field, const char *text)
{
    size_t size = strlen(text);
    while (size > 0 && (text[size - 1] == '\n' || text[size - 1] == '\r')) {
        size--;
    }
    if (size + (field->is_selected ? 0 : strlen(field->text)) >= sizeof field->text) {
        ais_status_bar_show_error(field->status_bar,
                                  "A field holds 4095 bytes. Put a longer list in a preset file.");
        return false;
    }
    erase(field, field->cursor, field->cursor);
    char *at = field->text + field->cursor;
    memmove(at + size, at, strlen(at) + 1);
    for (size_t i = 0; i < size; i++) {
        at[i] = on_one_line(text[i]);
    }
    field->cursor += size;
    return true;
}

bool ais_field_commit(ais_field *field)
{
    char text[sizeof field->text]; // `accept` may open the field anew.
    ais_error err;
    AIS_PRINT(text, "%s", field->text);
    ais_status_bar_clear(field->status_bar);
    if (field->accept(field->owner, text, &err) == AIS_OK) {
        return true;
    }
    if (err.message[0]) {
        ais_status_bar_show_error(field->status_bar, err.message);
    }
    return false;
}

static size_t neighbor(const ais_field *field, bool is_before)
{
    size_t at = field->cursor;
    if (is_before ? at > 0 : field->text[at] != 0) {
        do {
            at = is_before ? at - 1 : at + 1;
        } while (at > 0 && ais_utf8_is_continuation(field->text[at]));
    }
    return at;
}

void ais_field_edit(ais_field *field, uint32_t key, uint32_t modifiers)
{
    const bool has_control = modifiers & AIS_VIEW_CONTROL;
    if (key == AIS_KEY_BACKSPACE) {
        erase(field, neighbor(field, true), field->cursor);
    } else if (key == AIS_KEY_DELETE) {
        erase(field, field->cursor, neighbor(field, false));
    } else if (key == AIS_KEY_HOME || key == AIS_KEY_LEFT) {
        field->cursor = key == AIS_KEY_HOME || field->is_selected ? 0 : neighbor(field, true);
        field->is_selected = false;
    } else if (key == AIS_KEY_END || key == AIS_KEY_RIGHT) {
        field->cursor =
            key == AIS_KEY_END || field->is_selected ? strlen(field->text) : neighbor(field, false);
        field->is_selected = false;
    } else if (has_control && key == 'a') {
        field->is_selected = true;
    } else if (has_control && key == 'c' && field->copy) {
        field->copy(field->clipboard, field->text);
    }
}

static void paint(cairo_t *cr, const ais_widget *widget)
{
    const ais_field *field = widget->state;
    const bool is_open = widget->flags & AIS_WIDGET_ON;
    ais_box inside = ais_box_inset(widget->box, 8, 4);
    ais_fill_box(cr, widget->box, 5, is_open ? ais_dark.ground : ais_dark.panel);
    ais_outline_box(cr, widget->box, 5, is_open ? ais_dark.accent : ais_dark.rule);
    if (widget->icon != AIS_ICON_NONE) {
        ais_icon_draw(cr, widget->icon, ais_box_middle(ais_cut_left(&inside, 14, 6)), ais_dark.dim);
    }
    cairo_rectangle(cr, inside.x, inside.y, inside.w, inside.h);
    cairo_clip(cr);
    const ais_font font = {.size = 12, .color = ais_dark.ink};
    char head[sizeof widget->text];
    AIS_PRINT(head, "%.*s", (int)widget->value, widget->text);
    const double before = ais_measure(cr, font, head);
    const ais_point at = {inside.x + fmin(0, inside.w - 2 - before), ais_box_middle(inside).y};
    if (is_open && field->is_selected) {
        const int32_t width = (int32_t)fmin(ais_measure(cr, font, widget->text) + 1, inside.w);
        ais_fill_box(cr, (ais_box){inside.x, inside.y, width, inside.h}, 0,
                     ais_blend(ais_dark.ground, ais_dark.hues[0], 0.4));
    }
    ais_write_at(cr, font, at, widget->text);
    ais_write_at(cr, (ais_font){.size = 12, .color = ais_dark.faint}, at,
                 widget->text[0] ? "" : widget->note);
    if (is_open) {
        ais_fill_box(cr, (ais_box){(int32_t)(at.x + before), inside.y + 1, 1, inside.h - 2}, 0,
                     ais_dark.accent);
    }
}

static void press(const ais_widget *widget, ais_pointer pointer)
{
    ais_field *field = widget->state;
    if (widget->flags & AIS_WIDGET_ON) {
        field->is_selected = false;
    } else {
        ais_widget_press(widget, pointer);
    }
}

ais_widget *ais_field_lay(ais_field *field, ais_widgets *widgets, const char *name, ais_box box,
                          const char *placeholder)
{
    static const ais_widget_kind kind = {
        .paint = paint, .press = press, .key = ais_widget_take_enter};
    ais_widget *widget = ais_widgets_add(widgets, &kind, field, name, box);
    AIS_PRINT(widget->note, "%s", placeholder);
    if (strcmp(field->name, name) == 0) {
        size_t first = field->cursor > BYTES_SHOWN ? field->cursor - BYTES_SHOWN : 0;
        while (first < field->cursor && ais_utf8_is_continuation(field->text[first])) {
            first++;
        }
        AIS_PRINT(widget->text, "%s", field->text + first);
        widget->value = (int32_t)(field->cursor - first);
        widget->stamp = field->is_selected;
        widget->flags = AIS_WIDGET_ON;
    }
    return widget;
}
