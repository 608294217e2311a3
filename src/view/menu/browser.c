#include "view/menu/browser.h"

#include "base/file_name.h"
#include "base/words.h"
#include "view/menu/folder_list.h"
#include "view/menu/typed_path.h"

#include <ctype.h>
#include <string.h>

static const struct {
    const char *title, *verb, *extension;
} kinds[] = {
    [AIS_BROWSE_OPEN] = {"Open a preset or a take", "Open", ".ais"},
    [AIS_BROWSE_SAVE] = {"Save the preset", "Save", ".ais"},
    [AIS_BROWSE_EXPORT_LAST] = {"Export the last rows played", "Export", ".mid"},
    [AIS_BROWSE_EXPORT_NEXT] = {"Export the next rows", "Export", ".mid"},
    [AIS_BROWSE_FOLDER] = {"Choose a folder", "Choose", ""},
};

/// Like strcmp, but capitals count as small letters.
static int compare_names(const char *a, const char *b)
{
    while (*a && tolower((uint8_t)*a) == tolower((uint8_t)*b)) {
        a++;
        b++;
    }
    return tolower((uint8_t)*a) - tolower((uint8_t)*b);
}

static bool has_extension(const ais_browser *browser, const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && compare_names(dot, kinds[browser->kind].extension) == 0;
}

static ais_status save_preset(ais_browser *browser, const char *path, ais_error *err)
{
    const ais_status status = ais_editor_save(browser->editor, path, err);
    if (status == AIS_OK) {
        AIS_PRINT(browser->may_replace, "%s", path);
    }
    return status;
}

static ais_status write_file(ais_browser *browser, char path[AIS_VIEW_PATH_SIZE], ais_error *err)
{
    if (!has_extension(browser, path)) {
        ais_print(path, AIS_VIEW_PATH_SIZE, "%s%s", path, kinds[browser->kind].extension);
    }
    if (ais_editor_host(browser->editor)->files->probe(path) != AIS_VIEW_ABSENT &&
        strcmp(path, browser->may_replace) != 0) {
        AIS_PRINT(browser->may_replace, "%s", path);
        return ais_error_set(err, AIS_ERR_INPUT, "%s exists. %s again to replace it.", path,
                             kinds[browser->kind].verb);
    }
    browser->may_replace[0] = 0;
    switch (browser->kind) {
    case AIS_BROWSE_SAVE:
        return save_preset(browser, path, err);
    case AIS_BROWSE_EXPORT_LAST:
        return ais_exporter_write_last(browser->exporter, path, err);
    default:
        return ais_exporter_request_next(browser->exporter, path, err);
    }
}

static ais_act choose_entry;
static ais_accept accept_name;

static void add_entry(void *context, const char *name, bool is_folder)
{
    ais_browser *browser = context;
    const bool is_take = browser->kind == AIS_BROWSE_OPEN && ais_filing_is_take(name);
    if (name[0] != '.' && (is_folder || is_take || has_extension(browser, name))) {
        ais_widget *item = ais_popup_add(browser->popup, name, is_folder, choose_entry, browser);
        if (is_folder || is_take) {
            AIS_PRINT(item->note, "%s", is_folder ? "folder" : "take");
        }
    }
}

static int compare_entries(const void *a, const void *b)
{
    const ais_widget *first = a;
    const ais_widget *second = b;
    return first->value != second->value ? second->value - first->value
                                         : compare_names(first->text, second->text);
}

static void show_folder(ais_browser *browser, const char *name)
{
    ais_popup *popup = browser->popup;
    char kept[AIS_VIEW_PATH_SIZE];
    AIS_PRINT(kept, "%s", browser->kind == AIS_BROWSE_OPEN ? "" : name);
    ais_popup_open_dialog(browser->popup, NULL, kinds[browser->kind].verb, kept, accept_name,
                          browser);
    popup->has_list = true;
    AIS_PRINT(popup->title, "%s", kinds[browser->kind].title);
    AIS_PRINT(popup->about, "%s", browser->folder);
    AIS_PRINT(ais_popup_add(browser->popup, "..", true, choose_entry, browser)->note, "up");
    ais_popup_list_folder(popup, ais_editor_host(browser->editor)->files, browser->folder,
                          add_entry, browser, compare_entries);
}

void ais_browser_locate(const ais_browser *browser, const char *name, char path[AIS_VIEW_PATH_SIZE])
{
    ais_view_resolve_in(ais_editor_host(browser->editor)->files, browser->folder, name, path);
}

static ais_status accept_name(void *owner, const char *text, ais_error *err)
{
    ais_browser *browser = owner;
    char path[AIS_VIEW_PATH_SIZE];
    ais_browser_locate(browser, ais_skip_spaces(text), path);
    const ais_view_entry entry = ais_editor_host(browser->editor)->files->probe(path);
    if (entry == AIS_VIEW_FOLDER) {
        AIS_PRINT(browser->folder, "%s", path);
        if (browser->kind == AIS_BROWSE_FOLDER) {
            browser->return_to(browser->owner);
        } else {
            show_folder(browser, "");
        }
        return ais_error_set(err, AIS_ERR_INPUT, "%s", ""); // A dialog stays.
    }
    if (browser->kind == AIS_BROWSE_FOLDER) {
        return ais_error_set(err, AIS_ERR_INPUT, "%s is not a folder.", path);
    }
    if (browser->kind != AIS_BROWSE_OPEN) {
        return write_file(browser, path, err);
    }
    if (entry == AIS_VIEW_ABSENT && !has_extension(browser, path) && !ais_filing_is_take(path)) {
        AIS_PRINT(path, "%s.ais", path);
    }
    return ais_filing_open(browser->filing, path, err);
}

static void choose_entry(const ais_widget *item)
{
    ais_browser *browser = item->owner;
    if (item->value) {
        ais_browser_locate(browser, item->text, browser->folder);
        show_folder(browser, browser->popup->field->text);
        return;
    }
    ais_field_open(browser->popup->field, "dialog", item->text, accept_name, browser);
    browser->popup->cursor = -1;
    if (browser->kind == AIS_BROWSE_OPEN) {
        ais_popup_confirm(browser->popup);
    }
}

void ais_browser_find_folder(ais_browser *browser)
{
    if (browser->folder[0]) {
        return;
    }
    const char *path = ais_editor_path(browser->editor);
    const char *source = path[0] ? path : browser->filing->take;
    char parent[AIS_VIEW_PATH_SIZE];
    AIS_PRINT(parent, "%s%s", source, source[0] ? "/.." : "");
    ais_editor_host(browser->editor)->files->resolve(parent, browser->folder);
}

void ais_browser_choose_folder(ais_browser *browser, void (*return_to)(void *owner), void *owner)
{
    browser->kind = AIS_BROWSE_FOLDER;
    browser->return_to = return_to;
    browser->owner = owner;
    show_folder(browser, "");
}

void ais_browser_open(ais_browser *browser, ais_browse_kind kind)
{
    const char *path = ais_editor_path(browser->editor);
    browser->kind = kind;
    if (strcmp(browser->may_replace, path) != 0) {
        browser->may_replace[0] = 0;
    }
    char name[AIS_VIEW_NAME_SIZE];
    ais_editor_suggest_name(browser->editor, kinds[kind].extension, name);
    const bool stays = browser->kind == AIS_BROWSE_SAVE && ais_path_has_folder(path);
    if (stays) {
        browser->folder[0] = 0;
    }
    ais_browser_find_folder(browser);
    show_folder(browser, stays ? ais_path_base(path) : name);
}
