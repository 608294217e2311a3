#include "view/pane/actions.h"

#include "view/ui/basic.h"

void ais_actions_pane_lay(ais_actions_pane *pane, ais_box box)
{
    static const struct {
        const char *text;
        ais_param_id id;
        int32_t width, gap;
    } actions[] = {
        {"I", AIS_PARAM_APPLY_I, 26, 3},
        {"R", AIS_PARAM_APPLY_R, 26, 3},
        {"M", AIS_PARAM_APPLY_M, 26, 3},
        {"Q", AIS_PARAM_APPLY_Q, 26, 3},
        {"T", AIS_PARAM_APPLY_T, 26, 10},
        {"Next row", AIS_PARAM_NEXT_ROW, 68, 3},
        {"Next community", AIS_PARAM_NEXT_COMMUNITY, 112, 10},
        {"Hold", AIS_PARAM_HOLD, 44, 3},
        {"Lock", AIS_PARAM_LOCK, 44, 10},
        {"Reseed", AIS_PARAM_RESEED, 60, 10},
    };
    ais_widgets_add_plate(pane->widgets, box, ais_dark.panel);
    box = ais_box_inset(box, 12, 7);
    const int32_t ease = box.w > 760 ? 14 : 0;
    for (size_t i = 0; i < sizeof actions / sizeof *actions; i++) {
        ais_controls_add_button(pane->controls, actions[i].id,
                                ais_cut_left(&box, actions[i].width + ease, actions[i].gap),
                                actions[i].text);
    }
    ais_controls_add_button(pane->controls, AIS_PARAM_PANIC, ais_cut_right(&box, 50 + ease, 0),
                            "Panic");
}
