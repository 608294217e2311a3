// Places in a row, counted from 1: "1-3 7 12", "all", "none", "odd" or "even".
#include "base/words.h"
#include "text/notation.h"

#include <string.h>

enum {
    ODD_PLACES = 0x555
};

static bool scan_place(const char **text, uint32_t *place)
{
    *text = ais_skip_spaces(*text);
    *place = 0;
    for (; ais_is_digit(**text) && *place <= AIS_ROW_LENGTH; ++*text) {
        *place = 10 * *place + (uint32_t)(**text - '0');
    }
    return *place >= 1 && *place <= AIS_ROW_LENGTH;
}

ais_reading ais_places_read(const char *text, int64_t *places)
{
    static const int32_t named[] = {AIS_ALL_PLACES, 0, ODD_PLACES, ODD_PLACES << 1};
    const int32_t name = ais_word_find(text, "all|none|odd|even");
    *places = name >= 0 ? named[name] : 0;
    if (name >= 0) {
        return AIS_READING_OK;
    }
    text += strspn(text, "[({ ");
    do {
        uint32_t first = 0;
        if (!scan_place(&text, &first)) {
            return AIS_READING_MALFORMED;
        }
        uint32_t last = first;
        if (ais_word_scan(&text, "-|..|to") >= 0 && (!scan_place(&text, &last) || last < first)) {
            return AIS_READING_MALFORMED;
        }
        *places |= (1 << last) - (1 << (first - 1));
        text += strspn(text, " \t,;+])}");
        ais_word_scan(&text, "and");
    } while (*text);
    return AIS_READING_OK;
}

void ais_places_write(ais_text *text, int32_t places)
{
    if (places == AIS_ALL_PLACES || places == 0) {
        ais_text_add(text, places ? "all" : "none");
        return;
    }
    const char *separator = "";
    for (int32_t place = 0; place < AIS_ROW_LENGTH; place++) {
        const bool follows = place > 0 && places >> (place - 1) & 1;
        const bool goes_on = places >> (place + 1) & 1;
        if (places >> place & 1 && !(follows && goes_on)) {
            ais_text_printf(text, "%s%d", follows ? "-" : separator, place + 1);
            separator = " ";
        }
    }
}
