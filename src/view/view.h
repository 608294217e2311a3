// The map and its controls, free of any toolkit: input goes in, drawing and commands come out.
//
// One thread uses a view, and views share nothing. Sizes and positions are in device pixels, and
// times in seconds on any steady clock.
#pragma once

#include "view/editor/host.h"
#include "view/ui/input.h"

#include <cairo.h>

/// Sizes at scale 1.
enum {
    AIS_VIEW_MIN_WIDTH = 900,
    AIS_VIEW_MIN_HEIGHT = 600,
    AIS_VIEW_WIDTH = 1280,
    AIS_VIEW_HEIGHT = 800
};

typedef struct ais_view ais_view;

typedef struct ais_view_area {
    int32_t x, y, width, height;
} ais_view_area;

/// A view of the usual size. The host is copied. Returns NULL when memory runs out.
ais_view *ais_view_new(const ais_view_host *host);

/// Ends any gesture that is under way. Accepts NULL.
void ais_view_free(ais_view *view);

/// `scale` is device pixels to one of ours: 2 on a dense screen.
void ais_view_resize(ais_view *view, int32_t width, int32_t height, double scale);

/// Reads the engine and moves animations on. Call it 30 to 60 times a second; it is cheap when
/// nothing changes. Returns whether to redraw, and if so where; `damage` may be NULL.
bool ais_view_tick(ais_view *view, double now_s, ais_view_area *damage);

/// Paints the view from 0,0, one unit of `cr` to a device pixel, within the clip of `cr`.
void ais_view_draw(ais_view *view, cairo_t *cr);

// Input. `modifiers` are ais_view_modifier bits. The view detects double clicks itself.

void ais_view_motion(ais_view *view, double x, double y, uint32_t modifiers);
void ais_view_press(ais_view *view, ais_view_button button, bool is_down, double x, double y,
                    uint32_t modifiers);

/// The pointer left the window.
void ais_view_leave(ais_view *view);

/// `notches` is positive away from the user, and may be a fraction.
void ais_view_wheel(ais_view *view, double x, double y, double notches, uint32_t modifiers);

/// A key went down or repeated: an ais_view_keycode, or with Control a lower-case character.
/// Plain characters, space among them, are ignored here and belong to ais_view_text.
/// Both return whether the view had a use for it, so that a plugin can pass the rest on.
bool ais_view_key(ais_view *view, uint32_t key, uint32_t modifiers);

/// Typed UTF-8. Outside a text field, one character is a shortcut.
bool ais_view_text(ais_view *view, const char *text);

/// Outside a text field, what is pasted goes to the search field.
void ais_view_paste(ais_view *view, const char *text);

/// Shows a message at the foot of the window.
void ais_view_tell(ais_view *view, const char *message, bool is_error);

/// Shows the warnings of a preset one after another, in place of any that are left.
void ais_view_warn(ais_view *view, const ais_warnings *warnings);

/// Opens a preset or a take, as when one is dropped on the window.
void ais_view_open(ais_view *view, const char *path);

/// Names the file that the piece came from, which Save then offers; or its take.
void ais_view_set_path(ais_view *view, const char *path);

/// Where something lay at the last tick: a control by its key, such as "threshold", or a row by
/// its name. A slider's area is its track, from least to most. False if it is not showing.
bool ais_view_find(const ais_view *view, const char *name, ais_view_area *area);

/// Call it when the user closes the window. With unsaved changes or a running export it warns
/// once, and says no.
bool ais_view_may_close(ais_view *view);
