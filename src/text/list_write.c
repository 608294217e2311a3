// Writing chains, subsets, rhythms and accents.
#include "row/write.h"
#include "text/filter_text.h"
#include "text/notation.h"
#include "text/value.h"

#include <stdlib.h>
#include <string.h>

static void write_item(ais_text *text, const ais_param *param, int32_t item)
{
    if (ais_param_holds_rows(param)) {
        ais_text_add(text, ais_placed_write(item).text);
        return;
    }
    ais_text_add(text, item < 0 ? "r" : "");
    if (abs(item) >= AIS_SHORTEST_NOTE) {
        ais_note_value_write(text, abs(item));
    } else {
        ais_text_printf(text, "%d", abs(item));
    }
}

void ais_list_write(ais_text *text, const ais_param *param, ais_list list)
{
    ais_filters filters;
    if (param->type == AIS_TYPE_SUBSET && ais_filters_unpack(list, &filters)) {
        ais_filters_write(text, &filters);
        return;
    }
    ais_text_add(text, list.count == 0 ? "none" : "");
    for (uint32_t i = 0; i < list.count; i++) {
        ais_text_add(text, i > 0 ? " " : "");
        write_item(text, param, list.items[i]);
    }
}

ais_value_text ais_list_show(const ais_param *param, ais_list list)
{
    enum {
        WIDTH = 24
    };
    ais_value_text out;
    ais_text text = ais_text_in(out.text, WIDTH);
    if (ais_param_holds_rows(param) && list.count > 1 && !ais_list_has_filters(list)) {
        ais_text_printf(&text, "%u rows", (unsigned)list.count);
        return out;
    }
    ais_list_write(&text, param, list);
    char *const last_space = strrchr(out.text, ' ');
    if (text.has_failed && last_space) {
        memcpy(last_space, " ...", sizeof " ...");
    }
    return out;
}
