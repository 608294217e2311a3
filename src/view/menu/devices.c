#include "view/menu/devices.h"

#include <string.h>

static void choose_device(const ais_widget *item)
{
    ais_menus *menus = item->owner;
    ais_editor_host(menus->editor)
        ->devices->choose(ais_editor_host(menus->editor)->user, item->index,
                          item->value < 0 ? NULL : item->text);
}

static void rescan(const ais_widget *item)
{
    ais_menus *menus = item->owner;
    ais_editor_host(menus->editor)->devices->rescan(ais_editor_host(menus->editor)->user);
    ais_status_bar_show(menus->status_bar, "Looking for devices. Open the list again in a moment.");
}

static void add_devices(ais_menus *menus, ais_view_port port)
{
    const ais_view_devices *devices = ais_editor_host(menus->editor)->devices;
    const char *in_use = devices->chosen(ais_editor_host(menus->editor)->user, port);
    char chosen[AIS_VIEW_NAME_SIZE];
    AIS_PRINT(chosen, "%s", in_use ? in_use : "");
    const char *name = "None";
    for (int32_t i = -1; name;
         name = devices->device(ais_editor_host(menus->editor)->user, port, (uint32_t)++i)) {
        ais_widget *item = ais_popup_add(menus->popup, name, i, choose_device, menus);
        item->index = port;
        item->flags = ais_flag_if(i < 0 ? !in_use : strcmp(name, chosen) == 0, AIS_WIDGET_ON);
    }
}

void ais_menus_open_devices(const ais_widget *widget)
{
    ais_menus *menus = widget->owner;
    static const char *const headings[] = {"Audio output", "MIDI output", "MIDI input"};
    ais_popup_open(menus->popup, widget);
    AIS_PRINT(ais_popup_add(menus->popup, "Look for devices again", 0, rescan, menus)->help,
              "Finds what has been plugged in since. The sound breaks for a moment.");
    for (ais_view_port port = 0; port < AIS_VIEW_PORT_COUNT; port++) {
        ais_popup_add(menus->popup, headings[port], 0, NULL, NULL);
        add_devices(menus, port);
    }
}
