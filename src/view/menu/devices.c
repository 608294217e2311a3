#include "view/menu/devices.h"

#include "base/file_name.h"

#include <string.h>

void ais_devices_menu_init(ais_devices_menu *menu, ais_editor *editor, ais_popup *popup)
{
    *menu = (ais_devices_menu){.editor = editor,
                               .popup = popup,
                               .mappings = {.editor = editor, .popup = popup},
                               .picker = {.editor = editor, .popup = popup},
                               .set = {.editor = editor, .popup = popup, .picker = &menu->picker}};
}

static const ais_view_host *host_of(const ais_widget *item)
{
    return ais_editor_host(((const ais_devices_menu *)item->owner)->editor);
}

static void choose_device(const ais_widget *item)
{
    const ais_view_host *host = host_of(item);
    host->devices->choose(host->user, item->index, item->value < 0 ? NULL : item->text);
}

static void rescan(const ais_widget *item)
{
    ais_devices_menu *menu = item->owner;
    host_of(item)->devices->rescan(host_of(item)->user);
    ais_status_bar_show(menu->popup->status_bar,
                        "Looking for devices. Open the list again in a moment.");
}

static void add_devices(ais_devices_menu *menu, ais_view_port port)
{
    const ais_view_host *host = ais_editor_host(menu->editor);
    const char *in_use = host->devices->chosen(host->user, port);
    char chosen[AIS_VIEW_NAME_SIZE];
    AIS_PRINT(chosen, "%s", in_use ? in_use : "");
    const char *name = "None";
    for (int32_t i = -1; name; name = host->devices->device(host->user, port, (uint32_t)++i)) {
        ais_widget *item = ais_popup_add(menu->popup, name, i, choose_device, menu);
        item->index = port;
        item->flags = ais_flag_if(i < 0 ? !in_use : strcmp(name, chosen) == 0, AIS_WIDGET_ON);
    }
}

static const char latency_help[] =
    "How long the sound takes to follow your hands. Raise it if you hear dropouts.";

static void choose_latency(const ais_widget *item)
{
    host_of(item)->stage->set_latency(host_of(item)->user, item->value);
}

static void open_latencies(const ais_widget *item)
{
    static const int32_t choices_ms[] = {3, 5, 10, 15, 20, 30, 50, 100, 200};
    ais_devices_menu *menu = item->owner;
    ais_popup_open(menu->popup, &menu->popup->source);
    ais_popup_add(menu->popup, "Latency to ask of the device", 0, NULL, NULL);
    for (size_t i = 0; i < sizeof choices_ms / sizeof *choices_ms; i++) {
        ais_widget *choice = ais_popup_add(menu->popup, "", choices_ms[i], choose_latency, menu);
        AIS_PRINT(choice->text, "%d ms", (int)choices_ms[i]);
        AIS_PRINT(choice->help, "%s The sound breaks for a moment.", latency_help);
    }
}

static ais_status use_font(void *owner, const char *name, ais_error *err)
{
    ais_devices_menu *menu = owner;
    const ais_view_host *host = ais_editor_host(menu->editor);
    const ais_status status = host->stage->set_soundfont(host->user, name, err);
    if (status == AIS_OK) {
        ais_popup_close(menu->popup);
        ais_status_bar_show(menu->popup->status_bar, "Playing %s.",
                            name ? host->stage->soundfont(host->user) : "the built-in instruments");
    }
    return status;
}

/// The item's value is whether it is the system's font, and not none.
static void choose_font(const ais_widget *item)
{
    ais_devices_menu *menu = item->owner;
    ais_error err;
    const ais_status status = use_font(menu, item->value ? "system" : NULL, &err);
    ais_status_bar_report(menu->popup->status_bar, status, &err);
}

static void offer_fonts(void *owner)
{
    ais_devices_menu *menu = owner;
    AIS_PRINT(ais_popup_add(menu->popup, "Built-in instruments", false, choose_font, menu)->help,
              "Play aiswalk's own sounds, with no SoundFont.");
    AIS_PRINT(ais_popup_add(menu->popup, "The system's SoundFont", true, choose_font, menu)->help,
              "Play the General MIDI SoundFont that is installed on this computer.");
}

static void pick_font(const ais_widget *item)
{
    ais_devices_menu *menu = item->owner;
    ais_picker_open(&menu->picker, (ais_pick){"Choose a SoundFont", "Use", "sf2|sf3", offer_fonts,
                                              use_font, menu});
}

static void add_stage(ais_devices_menu *menu, const ais_view_host *host)
{
    AIS_PRINT(ais_popup_add(menu->popup, "Set list…", 0, ais_set_dialog_open, &menu->set)->help,
              "Line up the pieces of a performance.");
    ais_widget *latency = ais_popup_add(menu->popup, "Latency…", 0, open_latencies, menu);
    AIS_PRINT(latency->note, "%.0f ms", host->stage->latency_ms(host->user));
    AIS_PRINT(latency->help, "%s", latency_help);
    const char *path = host->stage->soundfont(host->user);
    ais_widget *font = ais_popup_add(menu->popup, "SoundFont…", 0, pick_font, menu);
    AIS_PRINT(font->note, "%s", path ? ais_path_base(path) : "none");
    AIS_PRINT(font->help, "Play sampled instruments: each voice sounds its Program.");
}

void ais_devices_menu_open(const ais_widget *widget)
{
    static const char *const headings[] = {"Audio output", "MIDI output", "MIDI input"};
    ais_devices_menu *menu = widget->owner;
    ais_popup *popup = menu->popup;
    ais_popup_open(popup, widget);
    AIS_PRINT(ais_popup_add(popup, "Look for devices again", 0, rescan, menu)->help,
              "Finds what has been plugged in since. The sound breaks for a moment.");
    AIS_PRINT(
        ais_popup_add(popup, "MIDI mappings…", 0, ais_mappings_dialog_open, &menu->mappings)->help,
        "List and edit what your knobs, pads and keys work.");
    if (host_of(widget)->stage) {
        add_stage(menu, host_of(widget));
    }
    for (ais_view_port port = 0; port < AIS_VIEW_PORT_COUNT; port++) {
        ais_popup_add(popup, headings[port], 0, NULL, NULL);
        add_devices(menu, port);
    }
}
