// What the user's desktop has chosen.
#pragma once

/// The name of the font family in which programs write.
const char *ais_desktop_font(void);

/// Visits the root of each drive, such as "D:\". A system with one root has none.
void ais_desktop_list_drives(void (*visit)(void *context, const char *root), void *context);
