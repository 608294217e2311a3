#include "view/menu/menus.h"

#include "base/number.h"
#include "text/bundled.h"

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

void ais_menus_open_file(const ais_widget *widget)
{
    ais_menus *menus = widget->owner;
    ais_popup_open(menus->popup, widget);
    AIS_PRINT(ais_popup_add(menus->popup, "Open a preset…", AIS_BROWSE_OPEN, browse, menus)->note,
              "Ctrl+O");
    AIS_PRINT(ais_popup_add(menus->popup, "Save the preset…", AIS_BROWSE_SAVE, browse, menus)->note,
              "Ctrl+S");
    ais_popup_add(menus->popup, "Export as MIDI", 0, NULL, NULL);
    ais_widget *last = ais_popup_add(menus->popup, "", AIS_BROWSE_EXPORT_LAST, browse, menus);
    AIS_PRINT(last->text, "The last %d rows played…", (int)menus->exporter->n_rows);
    AIS_PRINT(last->note, "Ctrl+E");
    ais_widget *next = ais_popup_add(menus->popup, "", AIS_BROWSE_EXPORT_NEXT, browse, menus);
    AIS_PRINT(next->text, "The next %d rows…", (int)menus->exporter->n_rows);
    ais_popup_add(menus->popup, "Change the number of rows…", 0, ais_menus_ask_row_count, menus);
}
