// Writing a value of any type.
#include "text/value.h"

#include "row/write.h"
#include "text/key.h"
#include "text/notation.h"

#include <string.h>

static ais_value_text write_plain(const ais_param *param, int32_t value, bool with_unit)
{
    ais_value_text out;
    ais_text text = ais_text_in(out.text, sizeof out.text);
    switch (param->type) {
    case AIS_TYPE_NUMBER:
    case AIS_TYPE_SECONDS:
    case AIS_TYPE_VELOCITY:
    case AIS_TYPE_KEY:
        ais_quantity_write(&text, param, value, with_unit);
        break;
    case AIS_TYPE_TOGGLE:
    case AIS_TYPE_CHOICE:
    case AIS_TYPE_FLAGS:
        ais_choice_write(&text, param, value);
        break;
    case AIS_TYPE_ROW:
        if (value < 0) {
            ais_text_add(&text, value == AIS_RANDOM_ROW ? "random" : "auto");
        } else {
            ais_text_add(&text, ais_placed_write(value).text);
        }
        break;
    case AIS_TYPE_NOTE_VALUE:
        ais_note_value_write(&text, value);
        break;
    case AIS_TYPE_BEATS:
        ais_beats_write(&text, value);
        if (with_unit || strchr(out.text, '/')) { // A bare fraction looks like a note value.
            ais_text_add(&text, value == AIS_TICKS_PER_BEAT ? " beat" : " beats");
        }
        break;
    case AIS_TYPE_METER:
        ais_text_printf(&text, "%d/%d", value / 100, value % 100);
        break;
    case AIS_TYPE_PLACES:
        ais_places_write(&text, value);
        break;
    default:
        break;
    }
    return out;
}

static ais_value_text write_address(int32_t address)
{
    if (address == AIS_NO_ADDRESS) {
        return (ais_value_text){"none"};
    }
    ais_value_text out;
    ais_text text = ais_text_in(out.text, sizeof out.text);
    const ais_key key = {&ais_params[ais_address_param(address)], ais_address_voice(address)};
    ais_text_add(&text, ais_key_write(key).text);
    int32_t value = 0;
    if (ais_address_get_value(address, &value)) {
        ais_text_printf(&text, " %s", write_plain(key.param, value, false).text);
    }
    return out;
}

static ais_value_text write_value(const ais_param *param, int32_t value, bool with_unit)
{
    if (param->type == AIS_TYPE_ADDRESS) {
        return write_address(value);
    }
    return write_plain(param, value, with_unit);
}

ais_value_text ais_value_write(const ais_param *param, int32_t value)
{
    return write_value(param, value, false);
}

ais_value_text ais_value_show(const ais_param *param, int32_t value)
{
    return write_value(param, value, true);
}

const char *ais_link_name(ais_link link)
{
    static const char *const names[] = {"start", "edge", "swap", "op", "jump", "repeat"};
    return names[link];
}
