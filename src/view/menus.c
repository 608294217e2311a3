// What the menus and prompts hold, and what choosing from them does.
#include "base/number.h"
#include "piece/knob.h"
#include "text/bundled.h"
#include "text/value.h"
#include "view/state.h"

#include <string.h>

static void choose_preset(ais_view *view, const ais_widget *item)
{
    ais_error err;
    ais_preset *preset = ais_preset_new();
    const ais_status status =
        preset ? ais_preset_read_bundled(preset, item->note, &err) : ais_error_memory(&err);
    if (status == AIS_OK) {
        ais_change_piece(view, preset, "");
    }
    ais_report(view, status, &err);
    ais_preset_free(preset);
}

void ais_open_presets(ais_view *view, const ais_widget *widget)
{
    ais_popup_open(view, widget);
    ais_preset *preset = ais_preset_new();
    for (size_t i = 0; i < ais_bundled_count && preset; i++) {
        if (ais_preset_read_bundled(preset, ais_bundled_presets[i].name, NULL) == AIS_OK) {
            ais_widget *item = ais_popup_add(view, preset->title, choose_preset, 0);
            AIS_PRINT(item->note, "%s", ais_bundled_presets[i].name);
            AIS_PRINT(item->help, "%s", preset->about);
            item->flags =
                ais_flag_if(strcmp(preset->title, view->preset.title) == 0, AIS_WIDGET_ON);
        }
    }
    ais_preset_free(preset);
    AIS_PRINT(ais_popup_add(view, "Open a file…", ais_browse, AIS_BROWSE_OPEN)->note, "Ctrl+O");
}

static ais_status accept_export_rows(ais_view *view, const char *text, ais_error *err)
{
    int64_t count = 0;
    if (!ais_number_read_whole(text, &count) || count < 1 || count > AIS_EXPORT_ROWS_MAX) {
        return ais_error_set(err, AIS_ERR_INPUT, "Type a number of rows from 1 to %d.",
                             AIS_EXPORT_ROWS_MAX);
    }
    view->export_rows = (int32_t)count;
    return AIS_OK;
}

static void ask_export_rows(ais_view *view, const ais_widget *item)
{
    ais_dialog_open(view, item, "Set", ais_number_write(view->export_rows, 0).text,
                    accept_export_rows);
    AIS_PRINT(view->popup.title, "Rows to export");
    AIS_PRINT(view->popup.about,
              "From 1 to %d. Of what has been played, about 3000 notes are kept.",
              AIS_EXPORT_ROWS_MAX);
}

void ais_open_file_menu(ais_view *view, const ais_widget *widget)
{
    ais_popup_open(view, widget);
    AIS_PRINT(ais_popup_add(view, "Open a preset…", ais_browse, AIS_BROWSE_OPEN)->note, "Ctrl+O");
    AIS_PRINT(ais_popup_add(view, "Save the preset…", ais_browse, AIS_BROWSE_SAVE)->note, "Ctrl+S");
    ais_popup_add(view, "Export as MIDI", NULL, 0);
    ais_widget *last = ais_popup_add(view, "", ais_browse, AIS_BROWSE_EXPORT_LAST);
    AIS_PRINT(last->text, "The last %d rows played…", (int)view->export_rows);
    AIS_PRINT(last->note, "Ctrl+E");
    ais_widget *next = ais_popup_add(view, "", ais_browse, AIS_BROWSE_EXPORT_NEXT);
    AIS_PRINT(next->text, "The next %d rows…", (int)view->export_rows);
    ais_popup_add(view, "Change the number of rows…", ask_export_rows, 0);
}

static void choose_device(ais_view *view, const ais_widget *item)
{
    view->host.rig->choose(view->host.user, item->voice, item->value < 0 ? NULL : item->text);
}

static void rescan(ais_view *view, const ais_widget *item)
{
    (void)item;
    view->host.rig->rescan(view->host.user);
    ais_say(view, "Looking for devices. Open the list again in a moment.");
}

static void add_devices(ais_view *view, ais_view_port port)
{
    const ais_view_rig *rig = view->host.rig;
    const char *in_use = rig->chosen(view->host.user, port);
    char chosen[AIS_VIEW_NAME_SIZE];
    AIS_PRINT(chosen, "%s", in_use ? in_use : "");
    const char *name = "None";
    for (int32_t i = -1; name; name = rig->device(view->host.user, port, (uint32_t)++i)) {
        ais_widget *item = ais_popup_add(view, name, choose_device, i);
        item->voice = port;
        item->flags = ais_flag_if(i < 0 ? !in_use : strcmp(name, chosen) == 0, AIS_WIDGET_ON);
    }
}

void ais_open_devices(ais_view *view, const ais_widget *widget)
{
    static const char *const headings[] = {"Audio output", "MIDI output", "MIDI input"};
    ais_popup_open(view, widget);
    AIS_PRINT(ais_popup_add(view, "Look for devices again", rescan, 0)->help,
              "Finds what has been plugged in since. The sound breaks for a moment.");
    for (ais_view_port port = 0; port < AIS_VIEW_PORT_COUNT; port++) {
        ais_popup_add(view, headings[port], NULL, 0);
        add_devices(view, port);
    }
}

void ais_toggle_recording(ais_view *view, const ais_widget *widget)
{
    ais_error err;
    const bool starts = !(widget->flags & AIS_WIDGET_ON);
    ais_report(view, view->host.rig->record(view->host.user, starts, &err), &err);
}

static void choose_value(ais_view *view, const ais_widget *item)
{
    ais_set(view, view->popup.source.param, view->popup.source.voice, item->value);
}

void ais_open_choices(ais_view *view, const ais_widget *widget)
{
    const ais_param *param = widget->param;
    ais_popup_open(view, widget);
    for (uint32_t stop = 0; stop < ais_knob_stops(param); stop++) {
        const int32_t value = ais_knob_value(param, stop);
        ais_widget *item =
            ais_popup_add(view, ais_value_show(param, value).text, choose_value, value);
        AIS_PRINT(item->help, "%s", param->help);
        if (value == ais_value_of(view, param, widget->voice)) {
            item->flags = AIS_WIDGET_ON;
            view->popup.cursor = (int32_t)stop;
        }
    }
}

static ais_status accept_value(ais_view *view, const char *text, ais_error *err)
{
    return ais_set_typed(view, view->popup.source.param, view->popup.source.voice, text, err);
}

void ais_open_prompt(ais_view *view, const ais_widget *widget)
{
    const ais_param *param = widget->param;
    char present[AIS_VIEW_PATH_SIZE];
    ais_text text = ais_text_in(present, sizeof present);
    if (param->type == AIS_TYPE_TEXT) {
        ais_text_add(&text, ais_text_of(view, param, widget->voice));
    } else if (ais_param_is_list(param)) {
        ais_list_write(&text, param, ais_list_of(view, param, widget->voice));
    } else {
        ais_text_add(&text, ais_value_write(param, ais_value_of(view, param, widget->voice)).text);
    }
    // Half of a long chain must not pass for the whole.
    ais_dialog_open(view, widget, "Set", text.has_failed ? "too long to show" : present,
                    accept_value);
    AIS_PRINT(view->popup.title, "%s", param->label);
    ais_text about = ais_text_in(view->popup.about, sizeof view->popup.about);
    ais_text_printf(&about, "%s\nIt takes ", param->help);
    ais_value_describe(&about, param);
    ais_text_add(&about, ".");
}

/// The items of a context menu work on what it was opened from.
static void use_context(ais_view *view, const ais_widget *item)
{
    const ais_widget source = view->popup.source;
    if (item->value == AIS_PARAM_LEARN || item->value == AIS_PARAM_FORGET) {
        ais_set(view, &ais_params[item->value], AIS_ALL_VOICES,
                ais_address_make(ais_param_id_of(source.param), source.voice));
    } else {
        (item->value ? ais_reset_widget : ais_open_prompt)(view, &source);
    }
}

void ais_open_context(ais_view *view, const ais_widget *widget)
{
    const ais_param *param = widget->param;
    ais_popup_open(view, widget);
    ais_popup_add(view, param->label, NULL, 0);
    if (param->group != AIS_GROUP_ACTION) {
        ais_popup_add(view, "Type a value…", use_context, 0);
    }
    if (ais_param_has_slot(param)) {
        ais_popup_add(view, "Reset", use_context, 1);
    }
    if (!ais_param_is_list(param) && !(param->flags & AIS_IS_PIECE)) {
        ais_popup_add(view, "MIDI learn", use_context, AIS_PARAM_LEARN);
    }
    if (widget->flags & AIS_WIDGET_MAPPED) {
        ais_popup_add(view, "Forget its controller", use_context, AIS_PARAM_FORGET);
    }
}
