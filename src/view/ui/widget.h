// What a window is made of. The list of widgets is built anew from the state at every tick, and one
// is painted again only if its bytes have changed. So a widget holds all that its look depends on.
#pragma once

#include "view/message/print.h"
#include "view/paint/icon.h"
#include "view/ui/input.h"

typedef struct ais_widget ais_widget;

typedef struct ais_pointer {
    ais_point at;
    uint32_t modifiers;
} ais_pointer;

/// What using a widget does. It finds its data in `widget->owner`.
typedef void ais_act(const ais_widget *widget);
typedef void ais_pointer_handler(const ais_widget *widget, ais_pointer pointer);

/// How a kind of widget looks and takes input; these find their data in `widget->state`.
/// Any may be NULL. A kind with no `press` lets clicks through to what lies under it.
typedef struct ais_widget_kind {
    void (*paint)(cairo_t *cr, const ais_widget *widget);
    ais_pointer_handler *press, *drag, *release;
    void (*wheel)(const ais_widget *widget, ais_pointer pointer, double notches);
    /// A kind that has it can take the focus. Returns whether it had a use for the key.
    bool (*key)(const ais_widget *widget, uint32_t key, uint32_t modifiers);
    /// The part that is worked, such as a slider's track, if that is not the whole box.
    ais_box (*area)(const ais_widget *widget);
} ais_widget_kind;

typedef enum ais_widget_flag {
    AIS_WIDGET_ON = 1,
    AIS_WIDGET_HOVERED = 2,
    AIS_WIDGET_FOCUSED = 4,
    AIS_WIDGET_DISABLED = 8,
    AIS_WIDGET_FLAT = 16,      ///< It has no ground of its own until it is hovered or on.
    AIS_WIDGET_DIM = 32,       ///< It works, but does nothing as things stand.
    AIS_WIDGET_MAPPED = 64,    ///< It is marked with a dot.
    AIS_WIDGET_LEARNING = 128, ///< It has a dashed outline.
    AIS_WIDGET_BOLD = 256,
    AIS_WIDGET_MOVING = 512, ///< It is marked with a small wave.
} ais_widget_flag;

enum {
    AIS_WIDGET_NAME_SIZE = 32,
    AIS_WIDGETS_MAX = 768 ///< Enough for the fullest piece in a very wide window.
};

struct ais_widget {
    const ais_widget_kind *kind;
    void *state;                                ///< For the functions of `kind`.
    ais_act *act, *double_click, *context_menu; ///< Any may be NULL.
    void *owner;                                ///< For those three.
    const void *subject; ///< What it stands for, as its owner sees fit; or NULL.
    uint64_t stamp;      ///< Stands for whatever else `paint` reads.
    ais_box box;
    uint32_t index; ///< Which of several subjects that are alike.
    int32_t value;
    uint32_t flags;
    ais_icon icon;
    ais_color color;
    ais_align align;
    char name[AIS_WIDGET_NAME_SIZE]; ///< Unique, or empty; the same from one tick to the next.
    char text[AIS_VIEW_NAME_SIZE];
    char note[64];
    char help[AIS_VIEW_NAME_SIZE];
};

/// From the back to the front, which is also the order of the focus.
typedef struct ais_widgets {
    uint32_t count;
    ais_widget items[AIS_WIDGETS_MAX];
} ais_widgets;

/// Adds a widget in front, and returns it to be filled in. In a full list it replaces the last.
ais_widget *ais_widgets_add(ais_widgets *widgets, const ais_widget_kind *kind, void *state,
                            const char *name, ais_box box);

/// These give NULL if there is none.
const ais_widget *ais_widgets_find(const ais_widgets *widgets, const char *name);
const ais_widget *ais_widgets_at(const ais_widgets *widgets, ais_point point);

/// The part that is worked: a slider's track, say, or else the whole box.
ais_box ais_widget_area(const ais_widget *widget);

/// For a kind's `press` and `key`: a click or Enter calls the widget's `act`.
ais_pointer_handler ais_widget_press;
bool ais_widget_take_enter(const ais_widget *widget, uint32_t key, uint32_t modifiers);

/// Whole notches of a wheel. The fractions that a touchpad gives add up in `remainder`.
int32_t ais_wheel_count_steps(double *remainder, double notches);

/// Mixes a number into a stamp.
uint64_t ais_stamp_mix(uint64_t stamp, double number);

static inline uint32_t ais_flag_if(bool is_so, ais_widget_flag flag)
{
    return is_so ? flag : 0;
}
