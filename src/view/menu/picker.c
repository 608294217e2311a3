#include "view/menu/picker.h"

#include "base/file_name.h"
#include "base/words.h"
#include "view/menu/folder_list.h"
#include "view/menu/typed_path.h"

#include <string.h>

static void show(ais_picker *picker);

void ais_picker_resolve(ais_picker *picker, const char *name, char path[AIS_VIEW_PATH_SIZE])
{
    const ais_view_files *files = ais_editor_host(picker->editor)->files;
    if (!picker->folder[0]) {
        files->resolve("", picker->folder);
    }
    ais_view_resolve_in(files, picker->folder, name, path);
}

static ais_status take_name(void *owner, const char *name, ais_error *err)
{
    ais_picker *picker = owner;
    char path[AIS_VIEW_PATH_SIZE];
    ais_picker_resolve(picker, ais_skip_spaces(name), path);
    if (ais_editor_host(picker->editor)->files->probe(path) != AIS_VIEW_FOLDER) {
        return picker->pick.accept(picker->pick.owner, path, err);
    }
    AIS_PRINT(picker->folder, "%s", path);
    show(picker);
    return AIS_OK;
}

static void choose(const ais_widget *item)
{
    ais_picker *picker = item->owner;
    char name[AIS_VIEW_PATH_SIZE];
    AIS_PRINT(name, "%s%s", ais_path_has_folder(item->text) ? "" : "./", item->text);
    ais_error err;
    ais_status_bar_report(picker->popup->status_bar, take_name(picker, name, &err), &err);
}

static void offer(void *context, const char *name, bool is_folder)
{
    ais_picker *picker = context;
    const char *dot = strrchr(name, '.');
    const bool suits = is_folder || (dot && ais_word_find(dot + 1, picker->pick.extensions) >= 0);
    if (suits && name[0] != '.') {
        ais_widget *item = ais_popup_add(picker->popup, name, is_folder, choose, picker);
        AIS_PRINT(item->note, "%s", is_folder ? "folder" : "");
    }
}

/// Files come before folders, since they are what is looked for.
static int compare(const void *first, const void *second)
{
    const ais_widget *a = first;
    const ais_widget *b = second;
    return a->value != b->value ? a->value - b->value : strcmp(a->text, b->text);
}

static void show(ais_picker *picker)
{
    ais_popup *popup = picker->popup;
    ais_popup_open_list(popup, picker->pick.verb, "", take_name, picker);
    popup->first = 0;
    AIS_PRINT(popup->title, "%s", picker->pick.title);
    AIS_PRINT(popup->about, "%s", picker->folder);
    if (picker->pick.add_items) {
        picker->pick.add_items(picker->pick.owner);
    }
    AIS_PRINT(ais_popup_add(popup, "..", true, choose, picker)->note, "up");
    ais_popup_list_folder(popup, ais_editor_host(picker->editor)->files, picker->folder, offer,
                          picker, compare);
}

void ais_picker_open(ais_picker *picker, ais_pick pick)
{
    picker->pick = pick;
    if (!picker->folder[0]) {
        ais_editor_host(picker->editor)->files->resolve("", picker->folder);
    }
    show(picker);
}
