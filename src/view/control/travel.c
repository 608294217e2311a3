#include "view/control/travel.h"

#include "piece/knob.h"
#include "view/editor/editor.h"
#include "view/ui/input.h"

#include <math.h>

enum {
    FINE_RATIO = 10
};

double ais_travel_of(const ais_param *param, int32_t value)
{
    return (double)ais_knob_travel_of(param, value) / AIS_KNOB_TRAVEL;
}

int32_t ais_travel_drag(const ais_param *param, double *travel, double moved, uint32_t modifiers)
{
    const bool is_fine = modifiers & AIS_VIEW_SHIFT;
    *travel += is_fine ? moved / FINE_RATIO : moved;
    const double share = fmin(fmax(*travel, 0), 1);
    const int32_t value = ais_knob_value_at(param, (uint32_t)lround(share * AIS_KNOB_TRAVEL));
    const int32_t step = ais_editor_step_size(param, is_fine);
    const int32_t rounded = (int32_t)lround((double)value / step) * step;
    return ais_param_accepts(param, rounded) ? rounded : value;
}

int32_t ais_travel_steps_for_key(uint32_t key)
{
    switch (key) {
    case AIS_KEY_RIGHT:
    case AIS_KEY_UP:
        return 1;
    case AIS_KEY_LEFT:
    case AIS_KEY_DOWN:
        return -1;
    case AIS_KEY_PAGE_UP:
        return 10;
    case AIS_KEY_PAGE_DOWN:
        return -10;
    default:
        return 0;
    }
}
