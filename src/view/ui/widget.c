#include "view/ui/widget.h"

#include <string.h>

uint64_t ais_stamp_mix(uint64_t stamp, double number)
{
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    stamp = (stamp ^ bits ^ bits >> 32) * UINT64_C(0x9E3779B97F4A7C15) + 1;
    return stamp ^ stamp >> 29;
}

ais_widget *ais_widgets_add(ais_widgets *widgets, const ais_widget_kind *kind, void *state,
                            const char *name, ais_box box)
{
    widgets->count += widgets->count < AIS_WIDGETS_MAX;
    ais_widget *widget = &widgets->items[widgets->count - 1];
    *widget = (ais_widget){.kind = kind, .state = state, .box = box};
    AIS_PRINT(widget->name, "%s", name);
    return widget;
}

const ais_widget *ais_widgets_find(const ais_widgets *widgets, const char *name)
{
    for (uint32_t i = 0; i < widgets->count && *name; i++) {
        if (strcmp(widgets->items[i].name, name) == 0) {
            return &widgets->items[i];
        }
    }
    return NULL;
}

const ais_widget *ais_widgets_at(const ais_widgets *widgets, ais_point point)
{
    for (uint32_t i = widgets->count; i-- > 0;) {
        if (widgets->items[i].kind->press && ais_box_has(widgets->items[i].box, point)) {
            return &widgets->items[i];
        }
    }
    return NULL;
}

void ais_widget_press(const ais_widget *widget, ais_pointer pointer)
{
    (void)pointer;
    if (widget->act) {
        widget->act(widget);
    }
}

bool ais_widget_take_enter(const ais_widget *widget, uint32_t key, uint32_t modifiers)
{
    if (key == AIS_KEY_ENTER) {
        ais_widget_press(widget, (ais_pointer){.modifiers = modifiers});
    }
    return key == AIS_KEY_ENTER;
}

ais_box ais_widget_area(const ais_widget *widget)
{
    return widget->kind && widget->kind->area ? widget->kind->area(widget) : widget->box;
}

int32_t ais_wheel_count_steps(double *remainder, double notches)
{
    const int32_t whole = (int32_t)(*remainder + notches);
    *remainder += notches - whole;
    return whole;
}
