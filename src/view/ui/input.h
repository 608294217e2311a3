// Keys, buttons and the pointer, as any toolkit reports them.
#pragma once

#include <stdint.h>

typedef enum ais_view_modifier {
    AIS_VIEW_SHIFT = 1,
    AIS_VIEW_CONTROL = 2,
    AIS_VIEW_ALT = 4
} ais_view_modifier;

typedef enum ais_view_button {
    AIS_VIEW_LEFT_BUTTON,
    AIS_VIEW_MIDDLE_BUTTON,
    AIS_VIEW_RIGHT_BUTTON
} ais_view_button;

/// Keys that are not characters. They lie above Unicode.
typedef enum ais_view_keycode {
    AIS_KEY_ENTER = 0x110000,
    AIS_KEY_ESCAPE,
    AIS_KEY_TAB,
    AIS_KEY_BACKSPACE,
    AIS_KEY_DELETE,
    AIS_KEY_LEFT,
    AIS_KEY_RIGHT,
    AIS_KEY_UP,
    AIS_KEY_DOWN,
    AIS_KEY_HOME,
    AIS_KEY_END,
    AIS_KEY_PAGE_UP,
    AIS_KEY_PAGE_DOWN,
    AIS_KEY_MENU,
    AIS_KEY_F1,
} ais_view_keycode;

/// The letter that a US keyboard has at a PC scan code, or 0. A shortcut goes by it under a layout
/// whose letters are not Latin.
uint32_t ais_key_letter_at(uint32_t scan_code);
