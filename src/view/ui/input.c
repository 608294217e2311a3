#include "view/ui/input.h"

#include <stddef.h>
#include <string.h>

uint32_t ais_key_letter_at(uint32_t scan_code)
{
    static const struct {
        uint32_t first;
        const char *letters;
    } rows[] = {{16, "qwertyuiop"}, {30, "asdfghjkl"}, {44, "zxcvbnm"}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        if (scan_code >= rows[i].first && scan_code - rows[i].first < strlen(rows[i].letters)) {
            return (uint8_t)rows[i].letters[scan_code - rows[i].first];
        }
    }
    return 0;
}
