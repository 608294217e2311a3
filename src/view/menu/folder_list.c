#include "view/menu/folder_list.h"

#include <stdlib.h>

void ais_popup_list_folder(ais_popup *popup, const ais_view_files *files, const char *folder,
                           ais_view_visit *add_entry, void *context,
                           int (*compare_items)(const void *, const void *))
{
    const int32_t first = popup->count;
    ais_error err;
    ais_status_bar_report(popup->status_bar, files->list(folder, add_entry, context, &err), &err);
    const int32_t n_listed = popup->count - first;
    if (popup->count == AIS_POPUP_ITEMS_MAX) {
        ais_status_bar_show(popup->status_bar,
                            "Only %d names of a folder are listed. Type any that is missing.",
                            (int)n_listed);
    }
    qsort(popup->items + first, (size_t)n_listed, sizeof *popup->items, compare_items);
}
