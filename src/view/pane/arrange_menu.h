// A section's menu and dialogs, and the words for its length and for what it sets.
#pragma once

#include "base/text.h"
#include "view/editor/sections.h"
#include "view/ui/popup.h"

typedef struct ais_section_menu {
    ais_editor *editor;
    ais_popup *popup;
    ais_status_bar *status_bar;
    int32_t section; ///< That the open menu or dialog is about.
} ais_section_menu;

/// For a widget whose owner is the menu, and whose value is a section.
ais_act ais_section_menu_open, ais_section_menu_rename, ais_section_menu_delete;

/// Says that the piece has no room for another section.
void ais_section_menu_refuse(const ais_section_menu *menu);

/// Adds a sentence such as "It sets Tempo, Step (Voice 2) and 3 more."
void ais_section_describe(ais_text *text, const ais_preset *preset, int32_t section);
