#include "view/pane/scenes.h"

#include "base/number.h"
#include "view/ui/basic.h"

enum {
    LINE = 22
};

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

int32_t ais_scenes_pane_height(const ais_scenes_pane *pane)
{
    (void)pane;
    return 3 * LINE + 14;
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
    ais_widget *label = ais_widgets_add_label(pane->widgets, line, ais_dark.faint, "SCENES");
    label->value = 10;
    label->flags = AIS_WIDGET_BOLD;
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
    for (uint32_t i = 0; i < AIS_SCENE_COUNT; i++) {
        line = i % 8 == 0 ? ais_box_inset(ais_cut_top(&box, LINE, 3), 6, 0) : line;
        const ais_scene *scene = &ais_editor_preset(pane->editor)->scenes[i];
        const bool is_empty = ais_layer_is_empty(&scene->changes);
        const ais_number_text number = ais_number_write(i + 1, 0);
        ais_widget *pad = ais_widgets_add_button(
            pane->widgets, "", ais_box_column(line, i % 8, 8, 3), number.text, use_scene, pane);
        AIS_PRINT(pad->name, "scene%s", number.text);
        AIS_PRINT(pad->help, "Scene %s%s%s", number.text, scene->name[0] ? ": " : "",
                  is_empty && !scene->name[0] ? " is empty." : scene->name);
        pad->value = (int32_t)i + 1;
        pad->flags =
            ais_flag_if(is_empty && !pane->stores_scene, AIS_WIDGET_DIM | AIS_WIDGET_FLAT) |
            ais_flag_if(ais_editor_snapshot(pane->editor)->scene == pad->value, AIS_WIDGET_ON);
    }
}
