// A view in an SDL window. A process has one.
#pragma once

#include "view/view.h"

typedef struct ais_window {
    struct SDL_Window *handle;
    double scale;        ///< As asked for, or as the screen suggests.
    double density;      ///< Pixels to one of SDL's units.
    bool follows_screen; ///< Its scale changes when it moves to another screen.
    uint32_t modifiers;
    bool is_exposed;
    bool is_resized;
    uint64_t changed_ms; ///< When the view last had something new to show.
} ais_window;

/// At scale 1.
typedef struct ais_window_size {
    int32_t width, height;
} ais_window_size;

/// A `scale` of 0 goes by the screen, and `size` is held to what the view and the screen allow.
/// Close it whatever the result.
ais_status ais_window_open(ais_window *window, double scale, ais_window_size size, ais_error *err);
void ais_window_close(ais_window *window);

/// Gives the view the window's size.
void ais_window_fit(ais_window *window, ais_view *view);

/// True once after the user has given the window a size, other than by maximizing it.
bool ais_window_was_resized(ais_window *window, ais_window_size *size);

/// Passes input on, waits out the frame and draws. Returns false once the user has closed it.
bool ais_window_turn(ais_window *window, ais_view *view);

/// For ais_view_host.
void ais_window_copy(void *user, const char *text);
