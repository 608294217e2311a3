#include "view/message/print.h"

#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void ais_print(char *out, size_t size, const char *format, ...)
{
    char whole[AIS_VIEW_PATH_SIZE + 4];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(whole, sizeof whole, format, arguments);
    va_end(arguments);
    memset(out, 0, size);
    ais_text text = ais_text_in(out, size);
    ais_text_add(&text, whole);
}
