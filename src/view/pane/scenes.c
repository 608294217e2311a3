#include "view/pane/scenes.h"

#include "base/number.h"
#include "base/words.h"
#include "text/draft.h"
#include "view/ui/basic.h"

enum {
    LINE = 22
};

_Static_assert(AIS_SCENES_HEIGHT == 3 * LINE + 14, "A heading and two lines of pads.");

/// The button's value is the action that it arms.
static void arm_storing(const ais_widget *widget)
{
    ais_scenes_pane *pane = widget->owner;
    const bool keeps_rows = widget->value == AIS_PARAM_KEEP_SCENE;
    pane->stores_scene = !pane->stores_scene || pane->keeps_rows != keeps_rows;
    pane->keeps_rows = keeps_rows;
}

static void use_scene(const ais_widget *widget)
{
    ais_scenes_pane *pane = widget->owner;
    ais_param_id id = AIS_PARAM_SCENE;
    if (pane->stores_scene) {
        ais_status_bar_show(pane->status_bar, "Stored scene %d.", (int)widget->value);
        id = pane->keeps_rows ? AIS_PARAM_KEEP_SCENE : AIS_PARAM_STORE_SCENE;
    }
    ais_editor_set(pane->editor, &ais_params[id], AIS_ALL_VOICES, widget->value);
    pane->stores_scene = false;
}

static int32_t address_of(int32_t number)
{
    return ais_address_with_value(ais_address_make(AIS_PARAM_SCENE, AIS_ALL_VOICES), number);
}

static const ais_scene *scene_at(const ais_scenes_pane *pane, int32_t number)
{
    return &ais_editor_preset(pane->editor)->scenes[number - 1];
}

// The items of a pad's menu work on the pad that it was opened from.

static ais_status accept_name(void *owner, const char *text, ais_error *err)
{
    ais_scenes_pane *pane = owner;
    char typed[AIS_VIEW_PATH_SIZE];
    AIS_PRINT(typed, "%s", text);
    ais_scene *scene = &ais_editor_draft(pane->editor)->scenes[pane->popup->source.value - 1];
    const ais_status status =
        ais_name_copy(scene->name, sizeof scene->name, "name", ais_trim(typed), err);
    if (status == AIS_OK) {
        ais_editor_commit(pane->editor);
    }
    return status;
}

static void ask_name(const ais_widget *item)
{
    ais_scenes_pane *pane = item->owner;
    const int32_t number = pane->popup->source.value;
    ais_popup_open_dialog(pane->popup, &pane->popup->source, "Name", scene_at(pane, number)->name,
                          accept_name, pane);
    AIS_PRINT(pane->popup->title, "Name scene %d", (int)number);
    AIS_PRINT(pane->popup->about, "It is shown above the pads while the scene plays or waits.");
}

static void clear_scene(const ais_widget *item)
{
    ais_scenes_pane *pane = item->owner;
    ais_editor_draft(pane->editor)->scenes[pane->popup->source.value - 1] = (ais_scene){0};
    ais_editor_commit(pane->editor);
}

/// The item's value is AIS_PARAM_LEARN or AIS_PARAM_FORGET.
static void map_scene(const ais_widget *item)
{
    ais_scenes_pane *pane = item->owner;
    ais_editor_set(pane->editor, &ais_params[item->value], AIS_ALL_VOICES,
                   address_of(pane->popup->source.value));
}

static void open_menu(const ais_widget *pad)
{
    ais_scenes_pane *pane = pad->owner;
    ais_popup *popup = pane->popup;
    const ais_scene *scene = scene_at(pane, pad->value);
    ais_popup_open(popup, pad);
    AIS_PRINT(ais_popup_add(popup, "", 0, NULL, NULL)->text, "Scene %d  %s", (int)pad->value,
              scene->name);
    AIS_PRINT(ais_popup_add(popup, "Name…", 0, ask_name, pane)->help, "Give the scene a name.");
    if (scene->name[0] || !ais_layer_is_empty(&scene->changes)) {
        AIS_PRINT(ais_popup_add(popup, "Clear", 0, clear_scene, pane)->help,
                  "Empty the scene. What is playing stays as it is.");
    }
    AIS_PRINT(ais_popup_add(popup, "MIDI learn", AIS_PARAM_LEARN, map_scene, pane)->help,
              "Have the next pad, key or button that you press recall this scene.");
    if (pad->flags & AIS_WIDGET_MAPPED) {
        AIS_PRINT(
            ais_popup_add(popup, "Forget its controller", AIS_PARAM_FORGET, map_scene, pane)->help,
            "Take away the mappings that recall this scene.");
    }
}

static bool is_mapped(const ais_preset *preset, int32_t number)
{
    for (uint32_t i = 0; i < preset->n_mappings; i++) {
        const ais_mapping *mapping = &preset->mappings[i];
        if (mapping->param == AIS_PARAM_SCENE && mapping->kind == AIS_MAPPING_VALUE &&
            mapping->low == number) {
            return true;
        }
    }
    return false;
}

static void lay_pad(ais_scenes_pane *pane, int32_t number, ais_box box)
{
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    const ais_scene *scene = scene_at(pane, number);
    const bool is_empty = ais_layer_is_empty(&scene->changes);
    const bool waits = now->scene_waiting == number;
    ais_widget *pad = ais_widgets_add_button(pane->widgets, "", box,
                                             ais_number_write(number, 0).text, use_scene, pane);
    const char *state = is_empty ? " is empty" : "";
    AIS_PRINT(pad->name, "scene%d", (int)number);
    AIS_PRINT(pad->help, "Scene %d%s%s%s. Right click to name, clear or learn it.", (int)number,
              scene->name[0] ? ": " : "", scene->name, waits ? " is waiting its turn" : state);
    pad->value = number;
    pad->context_menu = open_menu;
    pad->flags =
        ais_flag_if(is_empty && !pane->stores_scene, AIS_WIDGET_DIM | AIS_WIDGET_FLAT) |
        ais_flag_if(now->scene == number && !is_empty, AIS_WIDGET_ON) |
        ais_flag_if(is_mapped(ais_editor_preset(pane->editor), number), AIS_WIDGET_MAPPED) |
        ais_flag_if(waits || now->learning == address_of(number), AIS_WIDGET_LEARNING);
}

/// The name of the scene that waits or plays stands in for the heading.
static void lay_title(ais_scenes_pane *pane, ais_box box)
{
    const ais_snapshot *now = ais_editor_snapshot(pane->editor);
    const int32_t number = now->scene_waiting > 0 ? now->scene_waiting : now->scene;
    if (number > 0 && scene_at(pane, number)->name[0]) {
        const ais_color color = now->scene_waiting > 0 ? ais_dark.accent : ais_dark.ink;
        ais_widget *name =
            ais_widgets_add_label(pane->widgets, box, color, scene_at(pane, number)->name);
        AIS_PRINT(name->name, "scene-name");
        return;
    }
    ais_widget *label = ais_widgets_add_label(pane->widgets, box, ais_dark.faint, "SCENES");
    label->value = 10;
    label->flags = AIS_WIDGET_BOLD;
}

void ais_scenes_pane_cancel(ais_scenes_pane *pane)
{
    pane->stores_scene = false;
}

void ais_scenes_pane_lay(ais_scenes_pane *pane, ais_box box)
{
    ais_widgets_add_plate(pane->widgets, box, ais_dark.panel);
    box = ais_box_inset(box, 8, 4);
    ais_box line = ais_box_inset(ais_cut_top(&box, LINE, 3), 6, 0);
    ais_widget *store = ais_widgets_add_button(pane->widgets, "store", ais_cut_right(&line, 50, 0),
                                               "Store", arm_storing, pane);
    AIS_PRINT(store->help, "Press it and then a number, to keep the present sound and walk there.");
    store->flags = ais_flag_if(pane->stores_scene && !pane->keeps_rows, AIS_WIDGET_ON);
    ais_cut_right(&line, 3, 0);
    ais_widget *keep = ais_widgets_add_button(
        pane->widgets, "keep-scene", ais_cut_right(&line, 76, 0), "Keep rows", arm_storing, pane);
    AIS_PRINT(keep->help,
              "Press it and then a number, for a scene that goes round the last %d rows.",
              (int)ais_editor_value(pane->editor, &ais_params[AIS_PARAM_LOOP], 0));
    keep->value = AIS_PARAM_KEEP_SCENE;
    keep->flags = ais_flag_if(pane->stores_scene && pane->keeps_rows, AIS_WIDGET_ON);
    ais_cut_right(&line, 3, 0);
    ais_widget *mappings =
        ais_widgets_add_button(pane->widgets, "mappings", ais_cut_right(&line, 48, 3), "MIDI…",
                               ais_mappings_dialog_open, pane->mappings);
    AIS_PRINT(mappings->help, "List and edit the mappings: what your knobs, pads and keys work.");
    lay_title(pane, line);
    for (uint32_t i = 0; i < AIS_SCENE_COUNT; i++) {
        line = i % 8 == 0 ? ais_box_inset(ais_cut_top(&box, LINE, 3), 6, 0) : line;
        lay_pad(pane, (int32_t)i + 1, ais_box_column(line, i % 8, 8, 3));
    }
}
