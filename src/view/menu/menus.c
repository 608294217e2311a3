#include "view/menu/menus.h"

#include "base/file_name.h"
#include "base/number.h"
#include "text/bundled.h"
#include "view/editor/templates.h"

#include <string.h>

/// The item's value is an ais_browse_kind.
static void browse(const ais_widget *item)
{
    ais_menus *menus = item->owner;
    ais_browser_open(menus->browser, (ais_browse_kind)item->value);
}

static void choose_preset(const ais_widget *item)
{
    ais_menus *menus = item->owner;
    ais_error err;
    ais_preset *preset = ais_preset_new();
    const ais_status status =
        preset ? ais_preset_read_bundled(preset, item->note, &err) : ais_error_memory(&err);
    if (status == AIS_OK) {
        ais_editor_replace_piece(menus->editor, preset, "");
    }
    ais_status_bar_report(menus->status_bar, status, &err);
    ais_preset_free(preset);
}

void ais_menus_open_presets(const ais_widget *widget)
{
    ais_menus *menus = widget->owner;
    ais_popup_open(menus->popup, widget);
    ais_preset *preset = ais_preset_new();
    for (size_t i = 0; i < ais_bundled_count && preset; i++) {
        if (ais_preset_read_bundled(preset, ais_bundled_presets[i].name, NULL) == AIS_OK) {
            ais_widget *item = ais_popup_add(menus->popup, preset->title, 0, choose_preset, menus);
            AIS_PRINT(item->note, "%s", ais_bundled_presets[i].name);
            AIS_PRINT(item->help, "%s", preset->about);
            item->flags = ais_flag_if(
                strcmp(preset->title, ais_editor_preset(menus->editor)->title) == 0, AIS_WIDGET_ON);
        }
    }
    ais_preset_free(preset);
    AIS_PRINT(ais_popup_add(menus->popup, "Open a file…", AIS_BROWSE_OPEN, browse, menus)->note,
              "Ctrl+O");
}

static void choose_piece(const ais_widget *item)
{
    ais_menus *menus = item->owner;
    ais_editor_set(menus->editor, &ais_params[AIS_PARAM_PIECE], AIS_ALL_VOICES, item->value);
}

void ais_menus_open_set(const ais_widget *widget)
{
    ais_menus *menus = widget->owner;
    const ais_snapshot *now = ais_editor_snapshot(menus->editor);
    ais_popup_open(menus->popup, widget);
    for (uint32_t i = 0; i < now->n_pieces; i++) {
        const ais_preset *piece = ais_engine_set_piece(ais_editor_host(menus->editor)->engine, i);
        ais_widget *item = ais_popup_add(menus->popup, "", (int32_t)i + 1, choose_piece, menus);
        AIS_PRINT(item->text, "%u  %s", (unsigned)i + 1,
                  piece->title[0] ? piece->title : "Untitled");
        AIS_PRINT(item->help, "%s", piece->about);
        item->flags = ais_flag_if(i + 1 == now->piece, AIS_WIDGET_ON);
    }
}

static ais_status accept_export_rows(void *owner, const char *text, ais_error *err)
{
    ais_menus *menus = owner;
    int64_t count = 0;
    if (!ais_number_read_whole(text, &count) || count < 1 || count > AIS_EXPORT_ROWS_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "Type a number of rows from 1 to %d.",
                             AIS_EXPORT_ROWS_MAX);
    }
    menus->exporter->n_rows = (int32_t)count;
    return AIS_OK;
}

void ais_menus_ask_row_count(const ais_widget *item)
{
    ais_menus *menus = item->owner;
    ais_popup_open_dialog(menus->popup, item, "Set",
                          ais_number_write(menus->exporter->n_rows, 0).text, accept_export_rows,
                          menus);
    AIS_PRINT(menus->popup->title, "Rows to export or freeze");
    AIS_PRINT(menus->popup->about,
              "From 1 to %d. Of what has been played, about 3000 notes are kept.",
              AIS_EXPORT_ROWS_MAX);
}

static void choose_template(const ais_widget *item)
{
    ais_menus *menus = item->owner;
    ais_error err;
    const ais_status status =
        ais_filing_new(menus->browser->filing, ais_templates[item->value].text, &err);
    ais_status_bar_report(menus->status_bar, status, &err);
}

/// A menu that is opened from an item of another takes that one's place.
static void open_submenu(ais_menus *menus, const ais_widget *widget, const char *heading)
{
    ais_popup_open(menus->popup, widget->state == menus->popup ? &menus->popup->source : widget);
    ais_popup_add(menus->popup, heading, 0, NULL, NULL);
    menus->n_paths = 0;
}

void ais_menus_open_new(const ais_widget *widget)
{
    ais_menus *menus = widget->owner;
    open_submenu(menus, widget, "Start a new piece from");
    for (size_t i = 0; i < ais_template_count; i++) {
        ais_widget *item =
            ais_popup_add(menus->popup, ais_templates[i].name, (int32_t)i, choose_template, menus);
        AIS_PRINT(item->help, "%s", ais_templates[i].help);
    }
    menus->popup->cursor = 1;
}

static const ais_view_store *store_of(const ais_menus *menus)
{
    return ais_editor_host(menus->editor)->files->store;
}

/// An item whose value is the place of its file in `paths`; or NULL if there is no room.
static ais_widget *add_path(ais_menus *menus, const char *path, const char *text, ais_act *act)
{
    if (menus->n_paths == sizeof menus->paths / sizeof *menus->paths) {
        return NULL;
    }
    AIS_PRINT(menus->paths[menus->n_paths], "%s", path);
    return ais_popup_add(menus->popup, text, (int32_t)menus->n_paths++, act, menus);
}

static void choose_recent(const ais_widget *item)
{
    ais_menus *menus = item->owner;
    ais_error err;
    const ais_status status =
        ais_filing_open(menus->browser->filing, menus->paths[item->value], &err);
    ais_status_bar_report(menus->status_bar, status, &err);
}

static void add_recent(void *context, const char *path)
{
    ais_menus *menus = context;
    if (menus->n_paths == 0) {
        ais_popup_add(menus->popup, "Recent files", 0, NULL, NULL);
    }
    ais_widget *item = add_path(menus, path, ais_path_base(path), choose_recent);
    if (item) {
        AIS_PRINT(item->help, "Open %s", path);
    }
}

static void choose_unsaved(const ais_widget *item)
{
    ais_menus *menus = item->owner;
    ais_error err;
    const ais_status status =
        ais_filing_recover(menus->browser->filing, menus->paths[item->value], &err);
    ais_status_bar_report(menus->status_bar, status, &err);
}

static void add_unsaved(void *context, const char *path)
{
    ais_menus *menus = context;
    ais_preset *preset = ais_preset_new();
    char origin[AIS_VIEW_PATH_SIZE] = "";
    ais_error err;
    // One that cannot be read is listed too, and choosing it tells why.
    const bool is_read =
        preset && store_of(menus)->read_unsaved(path, preset, origin, &err) == AIS_OK;
    ais_widget *item = add_path(menus, path, "", choose_unsaved);
    if (item) {
        AIS_PRINT(item->text, "%u  %s", (unsigned)menus->n_paths,
                  is_read && preset->title[0] ? preset->title : "Untitled");
        AIS_PRINT(item->note, "%s", ais_path_base(origin));
        AIS_PRINT(item->help, "Bring back this piece%s%s.", origin[0] ? ", a change of " : "",
                  origin);
    }
    ais_preset_free(preset);
}

void ais_menus_open_unsaved(const ais_widget *widget)
{
    ais_menus *menus = widget->owner;
    menus->browser->filing->has_news = false;
    open_submenu(menus, widget, "Unsaved work, the latest first");
    store_of(menus)->list_unsaved(add_unsaved, menus);
    if (menus->n_paths == 0) {
        ais_popup_add_text(menus->popup, "None has been left behind");
    }
}

void ais_menus_open_export(const ais_widget *widget)
{
    const ais_menus *menus = widget->owner;
    ais_export_dialog_open(menus->export_dialog);
}

static void add_commands(ais_menus *menus)
{
    static const struct {
        const char *text, *keys, *help;
        ais_act *act;
        int32_t value;
    } commands[] = {
        {"New…", "Ctrl+N", "Start a piece, from nothing or from a template.", ais_menus_open_new,
         0},
        {"Open…", "Ctrl+O", "Open a preset or a take.", browse, AIS_BROWSE_OPEN},
        {"Save…", "Ctrl+S", "Save the piece as a preset.", browse, AIS_BROWSE_SAVE},
        {"Export…", "Ctrl+E", "Write sound, stems, MIDI or a score, while the music plays on.",
         ais_menus_open_export, 0},
    };
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        ais_widget *item = ais_popup_add(menus->popup, commands[i].text, commands[i].value,
                                         commands[i].act, menus);
        AIS_PRINT(item->note, "%s", commands[i].keys);
        AIS_PRINT(item->help, "%s", commands[i].help);
    }
}

void ais_menus_open_file(const ais_widget *widget)
{
    ais_menus *menus = widget->owner;
    ais_popup_open(menus->popup, widget);
    add_commands(menus);
    if (store_of(menus)) {
        AIS_PRINT(
            ais_popup_add(menus->popup, "Unsaved work…", 0, ais_menus_open_unsaved, menus)->help,
            "Bring back a piece that was left with unsaved changes, or lost in a crash.");
        menus->n_paths = 0;
        store_of(menus)->list_recent(add_recent, menus);
    }
    ais_popup_add(menus->popup, "Catch the moment as MIDI", 0, NULL, NULL);
    ais_widget *last = ais_popup_add(menus->popup, "", AIS_BROWSE_EXPORT_LAST, browse, menus);
    AIS_PRINT(last->text, "The last %d rows played…", (int)menus->exporter->n_rows);
    AIS_PRINT(last->help, "Write the notes that you have just heard.");
    ais_widget *next = ais_popup_add(menus->popup, "", AIS_BROWSE_EXPORT_NEXT, browse, menus);
    AIS_PRINT(next->text, "The next %d rows…", (int)menus->exporter->n_rows);
    AIS_PRINT(next->help, "Write the notes that will come if nothing is touched.");
    AIS_PRINT(
        ais_popup_add(menus->popup, "Change the number of rows…", 0, ais_menus_ask_row_count, menus)
            ->help,
        "Say how many rows these two write, and Freeze keeps.");
}
