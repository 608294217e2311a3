// A folder's entries as the items of a dialog.
#pragma once

#include "view/editor/host.h"
#include "view/ui/popup.h"

/// Has `add_entry` add the items that it wants, after those that the dialog has, and sorts them.
/// The status bar tells of a folder that cannot be read, or is too long to list.
void ais_popup_list_folder(ais_popup *popup, const ais_view_files *files, const char *folder,
                           ais_view_visit *add_entry, void *context,
                           int (*compare_items)(const void *, const void *));
