#include "view/pane/roll_menu.h"

#include "view/editor/keep_rows.h"

static void keep_as_chain(const ais_widget *item)
{
    ais_menus *menus = item->owner;
    ais_keep_rows_as_chain(menus->editor, menus->status_bar);
}

static void keep_as_scene(const ais_widget *item)
{
    ais_menus *menus = item->owner;
    ais_keep_rows_as_scene(menus->editor, item->value, menus->status_bar);
}

static void open_scenes(const ais_widget *opener)
{
    ais_menus *menus = opener->owner;
    const ais_widget source = menus->popup->source;
    ais_popup_open(menus->popup, &source);
    for (int32_t number = 1; number <= AIS_SCENE_COUNT; number++) {
        const ais_scene *scene = &ais_editor_preset(menus->editor)->scenes[number - 1];
        const bool is_empty = ais_layer_is_empty(&scene->changes);
        char text[AIS_VIEW_NAME_SIZE];
        AIS_PRINT(text, "Scene %d%s%s", (int)number, scene->name[0] ? ": " : "", scene->name);
        ais_widget *item = ais_popup_add(menus->popup, text, number, keep_as_scene, menus);
        AIS_PRINT(item->note, "%s", is_empty ? "empty" : "in use");
        AIS_PRINT(item->help, "%s",
                  is_empty ? "This scene will go round the rows, with whatever sound you have then."
                           : "This scene will go round the rows, and keep its own sound.");
    }
}

void ais_roll_menu_open(ais_menus *menus, const ais_widget *source)
{
    ais_popup *popup = menus->popup;
    const bool is_for_piece = ais_editor_scope(menus->editor) == AIS_WHOLE_PIECE;
    ais_popup_open(popup, source);
    ais_widget *item = ais_popup_add(
        popup, is_for_piece ? "Keep as the piece's chain" : "Keep as this section's chain", 0,
        keep_as_chain, menus);
    AIS_PRINT(item->help, "Play these rows in order, round and round, in place of the walk.");
    item = ais_popup_add(popup, "Keep as a scene…", 0, open_scenes, menus);
    AIS_PRINT(item->help, "Put these rows under a scene's button, to loop them when you press it.");
    item = ais_popup_add(popup, "Export…", 0, ais_menus_open_export, menus);
    AIS_PRINT(item->help, "Write these rows as sound, MIDI or a score.");
}
