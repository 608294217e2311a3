// The dialog for files: opening and saving presets, and naming exports.
#include "base/words.h"
#include "view/state.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *title, *verb, *extension;
} errands[] = {
    [AIS_BROWSE_OPEN] = {"Open a preset", "Open", ".ais"},
    [AIS_BROWSE_SAVE] = {"Save the preset", "Save", ".ais"},
    [AIS_BROWSE_EXPORT_LAST] = {"Export the last rows played", "Export", ".mid"},
    [AIS_BROWSE_EXPORT_NEXT] = {"Export the next rows", "Export", ".mid"},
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

static bool has_extension(const ais_view *view, const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot && compare_names(dot, errands[view->browser.kind].extension) == 0;
}

static ais_status open_preset(ais_view *view, const char *path, ais_error *err)
{
    ais_preset *preset = ais_preset_new();
    if (!preset) {
        return ais_error_memory(err);
    }
    ais_warnings warnings = {0};
    const ais_status status = view->host.files->read_preset(path, preset, &warnings, err);
    if (status == AIS_OK) {
        ais_change_piece(view, preset, path);
        ais_view_warn(view, &warnings);
    }
    ais_preset_free(preset);
    return status;
}

void ais_view_open(ais_view *view, const char *path)
{
    char whole[AIS_VIEW_PATH_SIZE];
    ais_error err;
    view->host.files->resolve(path, whole);
    ais_report(view, open_preset(view, whole, &err), &err);
}

static ais_status save_preset(ais_view *view, const char *path, ais_error *err)
{
    ais_engine_get_preset(view->host.engine, &view->preset);
    ais_view_saved *const saved = &view->browser.saved;
    const ais_status status =
        view->host.files->write_preset(path, view->path, &view->preset, saved, err);
    if (status == AIS_OK) {
        AIS_PRINT(view->path, "%s", path);
        AIS_PRINT(view->browser.may_replace, "%s", path);
        view->has_edits = false;
        ais_say(view, "Saved %s%s%s", path,
                saved->backup[0] ? ", and kept the earlier one as " : "", saved->backup);
    }
    return status;
}

static ais_status write_file(ais_view *view, char path[AIS_VIEW_PATH_SIZE], ais_error *err)
{
    ais_browser *browser = &view->browser;
    if (!has_extension(view, path)) {
        ais_print(path, AIS_VIEW_PATH_SIZE, "%s%s", path, errands[browser->kind].extension);
    }
    if (view->host.files->probe(path) != AIS_VIEW_ABSENT &&
        strcmp(path, browser->may_replace) != 0) {
        AIS_PRINT(browser->may_replace, "%s", path);
        return ais_error_set(err, AIS_ERR_INPUT, "%s exists. %s again to replace it.", path,
                             errands[browser->kind].verb);
    }
    browser->may_replace[0] = 0;
    return browser->kind == AIS_BROWSE_SAVE          ? save_preset(view, path, err)
           : browser->kind == AIS_BROWSE_EXPORT_LAST ? ais_export_last(view, path, err)
                                                     : ais_export_next(view, path, err);
}

static ais_act choose_entry;
static ais_accept accept_name;

static void add_entry(void *context, const char *name, bool is_folder)
{
    ais_view *view = context;
    if (name[0] != '.' && (is_folder || has_extension(view, name))) {
        AIS_PRINT(ais_popup_add(view, name, choose_entry, is_folder)->note, "%s",
                  is_folder ? "folder" : "");
    }
}

static int compare_entries(const void *a, const void *b)
{
    const ais_widget *first = a;
    const ais_widget *second = b;
    return first->value != second->value ? second->value - first->value
                                         : compare_names(first->text, second->text);
}

static void show_folder(ais_view *view, const char *name)
{
    ais_popup *popup = &view->popup;
    const ais_browser *browser = &view->browser;
    char kept[AIS_VIEW_PATH_SIZE];
    AIS_PRINT(kept, "%s", browser->kind == AIS_BROWSE_OPEN ? "" : name);
    ais_dialog_open(view, NULL, errands[browser->kind].verb, kept, accept_name);
    popup->has_list = true;
    AIS_PRINT(popup->title, "%s", errands[browser->kind].title);
    AIS_PRINT(popup->about, "%s", browser->folder);
    AIS_PRINT(ais_popup_add(view, "..", choose_entry, true)->note, "up");
    ais_error err;
    ais_report(view, view->host.files->list(browser->folder, add_entry, view, &err), &err);
    qsort(popup->items + 1, (size_t)popup->count - 1, sizeof *popup->items, compare_entries);
}

static void locate(const ais_view *view, const char *name, char path[AIS_VIEW_PATH_SIZE])
{
    char joined[AIS_VIEW_PATH_SIZE];
    const bool is_whole = name[0] == '/' || (name[0] == '~' && (!name[1] || name[1] == '/'));
    AIS_PRINT(joined, "%s%s%s", is_whole ? "" : view->browser.folder, is_whole ? "" : "/", name);
    view->host.files->resolve(joined, path);
}

static ais_status accept_name(ais_view *view, const char *text, ais_error *err)
{
    char path[AIS_VIEW_PATH_SIZE];
    locate(view, ais_skip_spaces(text), path);
    const ais_view_entry entry = view->host.files->probe(path);
    if (entry == AIS_VIEW_FOLDER) {
        AIS_PRINT(view->browser.folder, "%s", path);
        show_folder(view, "");
        return ais_error_set(err, AIS_ERR_INPUT, "%s", ""); // The dialog stays.
    }
    if (view->browser.kind != AIS_BROWSE_OPEN) {
        return write_file(view, path, err);
    }
    if (entry == AIS_VIEW_ABSENT && !has_extension(view, path)) {
        AIS_PRINT(path, "%s.ais", path);
    }
    return open_preset(view, path, err);
}

static void choose_entry(ais_view *view, const ais_widget *item)
{
    if (item->value) {
        locate(view, item->text, view->browser.folder);
        show_folder(view, view->field.text);
        return;
    }
    ais_field_open(view, "dialog", item->text, accept_name);
    view->popup.cursor = -1;
    if (view->browser.kind == AIS_BROWSE_OPEN) {
        ais_field_commit(view, NULL);
    }
}

/// A title as the name of a file.
static void suggest_name(const ais_view *view, char name[AIS_VIEW_NAME_SIZE])
{
    ais_print(name, AIS_VIEW_NAME_SIZE, "%.100s%s",
              view->preset.title[0] ? view->preset.title : "untitled",
              errands[view->browser.kind].extension);
    for (char *at = name; *at; at++) {
        const bool is_odd = strchr("/\\:*?\"<>|~ ", *at) || (at == name && *at == '.');
        *at = (char)(is_odd ? '-' : *at);
    }
}

void ais_browse(ais_view *view, const ais_widget *widget)
{
    ais_browser *browser = &view->browser;
    browser->kind = (ais_browse_kind)widget->value;
    if (strcmp(browser->may_replace, view->path) != 0) {
        browser->may_replace[0] = 0;
    }
    char name[AIS_VIEW_NAME_SIZE];
    suggest_name(view, name);
    const char *slash = strrchr(view->path, '/');
    if (slash && (browser->kind == AIS_BROWSE_SAVE || !browser->folder[0])) {
        AIS_PRINT(browser->folder, "%.*s", (int)(slash - view->path) + (slash == view->path),
                  view->path);
    } else if (!browser->folder[0]) {
        view->host.files->resolve("", browser->folder);
    }
    show_folder(view, slash && browser->kind == AIS_BROWSE_SAVE ? slash + 1 : name);
}
